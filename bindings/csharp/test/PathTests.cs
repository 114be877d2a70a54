using static R1qkp.Tests.Problems;

namespace R1qkp.Tests;

public sealed class PathTests : IDisposable
{
    private static readonly double[] s_mean = [0.04, 0.06];

    private readonly Solver _solver = new();

    public void Dispose() => _solver.Dispose();

    [Fact]
    public void EachPointIsTheOptimumForItsT()
    {
        Problem problem = new(Continuous(300)) { D = Problem.Each(1), C = default };
        double[] gain = Continuous(300).C.ToArray();
        SolutionPath path = _solver.Trace(problem, gain);
        Assert.True(path is { Corners.Count: > 200, IsEndless: true, Error: <= 1e-12 });
        Assert.All([0.01, 0.3, 2], t =>
        {
            PathPoint point = path.AtT(t);
            Solution solved = _solver.Solve(new(problem) { C = Array.ConvertAll(gain, each => t * each) });
            AssertClose(
                [.. solved.X, .. solved.Multipliers, .. solved.Aggregates, solved.Objective],
                [.. point.X, .. point.Multipliers, .. point.Aggregates, point.Objective - (t * point.Gain)]);
            AssertClose(solved.X, path.AtGain(point.Gain).X);
            AssertClose(solved.X, path.AtRisk(point.Risk).X);
        });
    }

    [Fact]
    public void TheBestRatioNeedsNeitherAFullBudgetNorBounds()
    {
        AssertClose([0.6, 0.4], Frontier(Row.AtMost(1, 1)).BestSharpeRatio().X);
        SolutionPath shorts = Frontier(Row.EqualTo(1, 1), lower: double.NegativeInfinity);
        AssertClose([0.6, 0.4], shorts.BestSharpeRatio().X);
        Assert.Contains("for ever", Assert.Throws<InvalidOperationException>(() => shorts.BestSharpeRatio(0.05)).Message);
    }

    [Fact]
    public void AFunctionOfTheGainIsMinimized()
    {
        SolutionPath path = _solver.Trace(new(d: 1), [1, 1], tFirst: -1, tLast: 10);
        Assert.Equal(4, path.Minimize(sum => -8 * Math.Log(sum)).Gain, 1e-6);
        Assert.Throws<IOException>(() => path.Minimize(_ => throw new IOException()));
    }

    [Fact]
    public void WhatIsNotOnThePathIsRefused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("gain", () => Frontier(Row.EqualTo(1, 1)).AtGain(0.07));
        Assert.Throws<ArgumentException>("gain", () => _solver.Trace(Model(), s_mean));
        SolutionPath none = Frontier(Row.EqualTo(1, -1));
        Assert.Equal((Status.Infeasible, 0), (none.Status, none.Corners.Count));
        Assert.Contains("infeasible", Assert.Throws<InvalidOperationException>(() => none.BestSharpeRatio()).Message);
    }

    [Fact]
    public void ATokenStopsEveryKindOfCallOnceItHasStarted()
    {
        Problem model = new(Continuous(5000)) { D = Problem.Each(1), SparseFactors = [Grouping.Of(new int[5000])] };
        Func<CancellationToken, object>[] calls =
        [
            token => _solver.Solve(model, token),
            token => _solver.SolveAll([model, model], token),
            token => _solver.SolveAll(new Batch(model) { B = { [0] = [0, 1] } }, token),
            token => _solver.Trace(model, 1, cancellationToken: token),
        ];
        Assert.All(calls, call =>
        {
            using CancellationTokenSource source = new();
            _solver.Progress = new Listener(_ => source.Cancel());
            Assert.Throws<OperationCanceledException>(() => call(source.Token));
        });
    }

    private SolutionPath Frontier(Row budget, double lower = 0) => _solver.Trace(new(d: [0.04, 0.09], lower: lower, rows: [budget]), s_mean);
}
