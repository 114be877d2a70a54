namespace R1qkp.Tests;

public sealed class SolveTests
{
    // Its solution is x = (1/2, 1/2, 0), with multiplier -3/2 and aggregate 1.
    private static readonly Problem s_wider = new()
    {
        D = new double[] { 2, 4, 1 },
        Q = new double[] { 1, 1, 3 },
        C = new double[] { 3.5, 4.5, 1 },
        A = new double[] { 1, 1, 1 },
        BUpper = 1,
    };

    [Theory]
    [InlineData(-500, -27532.0 / 25, -156.0 / 25)]
    [InlineData(0, -4761.0 / 8, 39.0 / 14)]
    [InlineData(300, 42060.0 / 49, 790.0 / 49)]
    public void OneCallSolvesThePapersExample(double b, double objective, double multiplier)
    {
        Problem paper = Problems.Paper();
        Solution solution = Knapsack.Solve([1, 1, 1, 1, 1], paper.C.Span, paper.A.Span, b, null, paper.Upper.Span);
        Assert.Equal(Status.Ok, solution.Status);
        Assert.Equal(objective, solution.Objective, 1e-9);
        Assert.Equal(multiplier, solution.Multiplier, 1e-11);
        Assert.InRange(solution.Error, 0, 1e-12);
        Assert.Empty(solution.Message);
    }

    [Fact]
    public void SolvesWithADiagonalAndARange()
    {
        Solution solution = Knapsack.Solve(s_wider);
        Assert.Equal([0.5, 0.5, 0], solution.X.Select(entry => Math.Round(entry, 11)));
        Assert.Equal(-1.5, solution.Multiplier, 1e-11);
        Assert.Equal(1, solution.Aggregate, 1e-12);
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.TwoPhase)]
    public void AProblemNeedsNoRowAndNoVariables(Method method)
    {
        using Solver solver = new() { Method = method };
        double[] table = [1, -1, -2, -3, 4, 5];
        Problem box = new() { C = table.AsMemory(0, 2), Lower = table.AsMemory(2, 2), Upper = table.AsMemory(4, 2) };
        Assert.Equal([4, -3], solver.Solve(box).X);
        Assert.Empty(solver.Solve(new Problem()).X);
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.TwoPhase)]
    public void SolvesIntoASliceOfTheStack(Method method)
    {
        using Solver solver = new() { Method = method };
        Span<double> room = [9, 0, 0, 0, 0, 0, 9];
        Result result = solver.Solve(Problems.Paper(), room[1..^1]);
        Assert.Equal(Problems.PaperObjectiveAtZero, Problems.Paper().Check(room[1..^1], result.Multiplier).Objective, 1e-9);
        Assert.Equal((9, 9), (room[0], room[^1]));
    }

    [Fact]
    public void NoArrayIsCopied()
    {
        using Solver solver = new();
        Problem problem = Problems.Continuous(10_000);
        double[] x = solver.Solve(problem).X;
        long before = GC.GetAllocatedBytesForCurrentThread();
        solver.Solve(problem, x);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.TwoPhase)]
    public void AnInfeasibleProblemHasNoSolutionToRead(Method method)
    {
        using Solver solver = new() { Method = method };
        Solution solution = solver.Solve(Problems.Paper(1e6));
        Assert.Equal(Status.Infeasible, solution.Status);
        Assert.NotEmpty(solution.Message);
        Assert.Contains("infeasible", Assert.Throws<InvalidOperationException>(() => solution.X).Message);
        Assert.Throws<InvalidOperationException>(() => solution.Objective);
        Assert.Throws<InvalidOperationException>(() => solution.Multiplier);
        Assert.Throws<InvalidOperationException>(() => solution.Aggregate);
        Assert.Throws<InvalidOperationException>(() => solution.Error);

        double[] x = new double[5];
        solver.Solve(Problems.Paper(1e6), x);
        Assert.All(x, entry => Assert.Equal(double.NaN, entry));
    }

    [Fact]
    public void AnUnboundedProblemIsAStatus() =>
        Assert.Equal(Status.Unbounded, Knapsack.Solve(null, [1], null, 0, null, null).Status);

    [Fact]
    public void ThreadsDoNotChangeTheAnswer()
    {
        using Solver solver = new() { Threads = 2 };
        Problem problem = Problems.Continuous(400_000);
        Assert.Equal(Knapsack.Solve(problem).X.AsSpan(), solver.Solve(problem).X.AsSpan());
    }

    [Fact]
    public void ABadWarmStartStillFindsTheOptimum()
    {
        using Solver solver = new() { WarmStart = true };
        solver.Solve(Problems.Continuous(1000));
        Assert.Equal(Problems.PaperObjectiveAtZero, solver.Solve(Problems.Paper()).Objective, 1e-9);
    }

    [Fact]
    public void CheckTellsARightAnswerFromAWrongOne()
    {
        Check right = s_wider.Check([0.5, 0.5, 0], -1.5);
        Assert.Equal((0, -2.75, 1), (right.Error, right.Objective, right.Aggregate));
        Assert.True(s_wider.Check([1, 0, 0], -1.5).Error > 0.01);
    }

    [Fact]
    public void ReducedCostsPriceTheBounds() =>
        Assert.Equal([0, 0, 3.5], s_wider.ReducedCosts([0.5, 0.5, 0], -1.5, 1));
}
