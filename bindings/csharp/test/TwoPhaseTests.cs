namespace R1qkp.Tests;

public sealed class TwoPhaseTests : IDisposable
{
    private static readonly Problem s_slow = Problems.Continuous(20_000);

    private readonly Solver _solver = new() { Method = Method.TwoPhase };

    public void Dispose() => _solver.Dispose();

    [Theory]
    [InlineData(-5, Piece.B)]
    [InlineData(-2, Piece.A)]
    [InlineData(0, Piece.C)]
    public void TheDualFunctionHasThePapersPieces(double multiplier, Piece piece) =>
        Assert.Equal(piece, Problems.Paper().DualFunction(multiplier).Piece);

    [Fact]
    public void TheDualFunctionPeaksAtTheOptimum()
    {
        Problem problem = Problems.Paper();
        Assert.Equal(Problems.PaperObjectiveAtZero, problem.DualFunction(39.0 / 14).Value, 1e-9);
        Assert.True(problem.DualFunction(2.7).Slope > 0);
        Assert.True(problem.DualFunction(2.8).Slope < 0);
    }

    [Fact]
    public void PhaseOneGivesTheCrossingsAroundTheMultiplier()
    {
        Interval interval = _solver.PhaseOne(Problems.Paper(300));
        Assert.Equal(10, interval.Lower, 1e-12);
        Assert.Equal(31, interval.Upper, 1e-12);
    }

    [Fact]
    public void AnInfeasibleProblemHasNoIntervalToRead()
    {
        Interval interval = _solver.PhaseOne(Problems.Paper(1e6));
        Assert.Equal(Status.Infeasible, interval.Status);
        Assert.NotEmpty(interval.Message);
        Assert.Throws<InvalidOperationException>(() => interval.Lower);
        Assert.Throws<InvalidOperationException>(() => interval.Upper);
    }

    [Fact]
    public void ADiagonalIsNotSupported()
    {
        Problem problem = Problems.Paper();
        problem.D = problem.Q;
        Assert.Contains("d[0]", Assert.Throws<NotSupportedException>(() => _solver.Solve(problem)).Message);
        Assert.Throws<NotSupportedException>(() => _solver.PhaseOne(problem));
        Assert.Throws<NotSupportedException>(() => problem.DualFunction(0));
    }

    [Fact]
    public void ATimeLimitStopsTheSweepUntilItIsLifted()
    {
        _solver.TimeLimit = TimeSpan.Zero;
        Assert.Equal(Status.TimeLimit, _solver.Solve(s_slow).Status);
        _solver.TimeLimit = Timeout.InfiniteTimeSpan;
        Assert.Equal(Status.Ok, _solver.Solve(Problems.Continuous(300)).Status);
    }

    [Fact]
    public void ATokenStopsTheSweepAtTheNextReport()
    {
        using CancellationTokenSource source = new();
        List<double> fractions = [];
        _solver.Progress = new Listener(fraction =>
        {
            fractions.Add(fraction);
            if (fractions.Count == 3)
            {
                source.Cancel();
            }
        });
        var thrown = Assert.Throws<OperationCanceledException>(() => _solver.Solve(s_slow, source.Token));
        Assert.Equal(source.Token, thrown.CancellationToken);
        Assert.Equal(3, fractions.Count);
        Assert.All(fractions, fraction => Assert.InRange(fraction, 0, 1));
    }

    [Fact]
    public void ACancelledTokenStopsEveryKindOfCall()
    {
        CancellationToken cancelled = new(canceled: true);
        Assert.Throws<OperationCanceledException>(() => _solver.PhaseOne(s_slow, cancelled));
        _solver.Method = Method.Auto;
        Assert.Throws<OperationCanceledException>(() => _solver.Solve(s_slow, cancelled));
    }

    [Fact]
    public void WhatProgressThrowsReachesTheCaller()
    {
        IOException thrown = new();
        _solver.Progress = new Listener(_ => throw thrown);
        Assert.Same(thrown, Assert.Throws<IOException>(() => _solver.Solve(s_slow)));
        Assert.Same(thrown, Assert.Throws<IOException>(() => _solver.PhaseOne(s_slow)));
        _solver.Progress = null;
        Assert.Equal(Status.Ok, _solver.Solve(Problems.Paper()).Status);
    }

    [Fact]
    public void ArraysStayInPlaceWhileTheHeapIsCompacted()
    {
        Problem problem = Problems.Continuous(300);
        _solver.Progress = new Listener(_ => GC.Collect(2, GCCollectionMode.Forced, blocking: true, compacting: true));
        Solution solution = _solver.Solve(problem);
        Assert.InRange(problem.Check(solution.X, solution.Multiplier, solution.Aggregate).Error, 0, 1e-12);
    }
}
