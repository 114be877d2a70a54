namespace R1qkp.Tests;

public sealed class MisuseTests : IDisposable
{
    private readonly Solver _solver = new();
    private readonly Problem _paper = Problems.Paper();

    public void Dispose() => _solver.Dispose();

    [Fact]
    public void AnInvalidEntryIsNamedAndLeavesNoSolution()
    {
        double[] x = new double[5];
        _paper.C = new double[] { 0, 0, 0, double.NaN, 0 };
        Assert.Contains("c[3]", Assert.Throws<ArgumentException>("c", () => _solver.Solve(_paper, x)).Message);
        Assert.Equal(double.NaN, x[0]);
    }

    [Fact]
    public void UnequalLengthsAreNamed()
    {
        Assert.Throws<ArgumentException>("x", () => _solver.Solve(_paper, new double[4]));
        Assert.Throws<ArgumentException>("x", () => _paper.Check(new double[6], 0));
        Assert.Throws<ArgumentException>("x", () => _paper.ReducedCosts(null, 0));
        Assert.StartsWith("a has length 1 but q has length 2",
            Assert.Throws<ArgumentException>("a", () => Knapsack.Solve([1, 1], null, [1], 0, null, null)).Message);
    }

    [Fact]
    public void AnEmptyArrayIsNotTakenForAnAbsentOne()
    {
        _paper.Upper = Array.Empty<double>();
        Assert.Throws<ArgumentException>("upper", () => _solver.Solve(_paper));
    }

    [Fact]
    public void OtherInvalidArgumentsAreNamed()
    {
        Assert.Throws<ArgumentNullException>("problem", () => _solver.Solve(null!));
        Assert.Throws<ArgumentException>("BLower", () => _solver.Solve(new Problem { BLower = 2, BUpper = 1 }));
        Assert.Throws<ArgumentException>("x", () => _paper.Check([0, double.NaN, 0, 0, 0], 0));
        Assert.Throws<ArgumentException>("multiplier", () => _paper.DualFunction(double.NaN));
    }

    [Fact]
    public void AnInvalidSettingChangesNothing()
    {
        Assert.Contains("Threads", Assert.Throws<ArgumentOutOfRangeException>(() => _solver.Threads = -1).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => _solver.Method = (Method)7);
        Assert.Throws<ArgumentOutOfRangeException>(() => _solver.TimeLimit = TimeSpan.FromSeconds(-1));
        Assert.Equal((1, Method.Auto, Timeout.InfiniteTimeSpan), (_solver.Threads, _solver.Method, _solver.TimeLimit));
    }

    [Fact]
    public void AnOutputThatOverlapsAnInputIsRefusedAndKept()
    {
        double[] shared = [1, 2, 3];
        Problem problem = new() { C = shared.AsMemory(0, 2) };
        Assert.Throws<ArgumentException>("x", () => _solver.Solve(problem, shared.AsSpan(1)));
        Assert.Equal([1, 2, 3], shared);
    }

    [Fact]
    public void ADisposedSolverRefusesWork()
    {
        _solver.Dispose();
        Assert.Equal("R1qkp.Solver", Assert.Throws<ObjectDisposedException>(() => _solver.Solve(_paper)).ObjectName);
        Assert.Throws<ObjectDisposedException>(() => _solver.PhaseOne(_paper));
        Assert.Throws<ObjectDisposedException>(() => _solver.WarmStart = true);
    }

    [Fact]
    public void ABusySolverRefusesItsListenerAndOtherThreads()
    {
        List<Exception?> refusals = [];
        void Intrude() => refusals.AddRange(
            Record.Exception(() => _solver.Solve(_paper)), Record.Exception(() => _solver.Method = Method.Auto));
        SweepWhile(Intrude);
        SweepWhile(() => OnAnotherThread(Intrude));
        Assert.NotEmpty(refusals);
        Assert.All(refusals, refusal => Assert.IsType<InvalidOperationException>(refusal));
    }

    [Fact]
    public void DisposingDuringASolveLetsItFinish()
    {
        SweepWhile(() => OnAnotherThread(_solver.Dispose));
        Assert.Throws<ObjectDisposedException>(() => _solver.Solve(_paper));
    }

    private static void OnAnotherThread(ThreadStart action)
    {
        Thread thread = new(action);
        thread.Start();
        thread.Join();
    }

    private void SweepWhile(Action action)
    {
        _solver.Method = Method.TwoPhase;
        _solver.Progress = new Listener(_ => action());
        Assert.Equal(Problems.PaperObjectiveAtZero, _solver.Solve(_paper).Objective, 1e-9);
    }
}
