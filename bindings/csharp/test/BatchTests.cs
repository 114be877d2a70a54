using static R1qkp.Tests.Problems;

namespace R1qkp.Tests;

public sealed class BatchTests : IDisposable
{
    private readonly Solver _solver = new();
    private readonly Problem _simplex = new() { D = Problem.Each(1), A = Problem.Each(1), BLower = 1, BUpper = 1 };

    public void Dispose() => _solver.Dispose();

    [Theory]
    [InlineData(3, 9001)]
    [InlineData(200, 50)]
    public void EachMemberGetsItsOwnAnswerOnAnyThreads(int n, int count)
    {
        double[][] points = Random(count, n, 0, 1);
        double[] totals = Random(1, count, 1, 2)[0];
        _solver.Threads = 2;
        IReadOnlyList<Solution> solutions = _solver.SolveAll(new Batch(_simplex) { C = points, B = { [0] = totals } });
        Assert.Equal(count, solutions.Count);
        Assert.All(solutions, (solution, k) =>
            AssertAlike(new(_simplex) { C = points[k], BLower = totals[k], BUpper = totals[k] }, solution));
    }

    [Fact]
    public void OneArrayTakesEveryMembersX()
    {
        Batch batch = new(new(c: 1)) { Upper = [[1, 2], [3, double.PositiveInfinity], [5, 6]] };
        double[] x = new double[6];
        IReadOnlyList<Solution> solutions = _solver.SolveAll(batch, x);
        Assert.Equal([1, 2, double.NaN, double.NaN, 5, 6], x);
        Assert.True(solutions[1].Ray is [0, > 0]);
        Assert.Throws<ArgumentException>("x", () => _solver.SolveAll(batch, new double[5]));
    }

    [Fact]
    public void EveryPartCanVary()
    {
        Problem model = Model();
        Batch batch = new(model)
        {
            D = Random(2, 3, 1, 2),
            Lower = Random(2, 3, -1, 0),
            Upper = Random(2, 3, 2.8, 3),
            BUpper = { [1] = [0.5, 1.5] },
            BLower = { [2] = [5, 4.9] },
        };
        Assert.All(_solver.SolveAll(batch), (solution, k) => AssertAlike(
            new(model)
            {
                D = batch.D[k],
                Lower = batch.Lower[k],
                Upper = batch.Upper[k],
                Rows = [model.Rows[0], Row.AtMost(model.Rows[1].A, batch.BUpper[1][k]), new(model.Rows[2].A, batch.BLower[2][k], 10)],
            },
            solution));
    }

    [Fact]
    public void AListMayMixShapesAndOutcomes()
    {
        Problem unbounded = new() { C = new double[] { -1, 1 } };
        IReadOnlyList<Solution> solutions = _solver.SolveAll([Paper(1e6), Model(), unbounded, Continuous(500)]);
        Assert.Equal([0], solutions[0].ConflictingRows);
        AssertAlike(Model(), solutions[1]);
        Assert.True(solutions[2].Ray is [0, > 0]);
        AssertAlike(Continuous(500), solutions[3]);
    }

    [Fact]
    public void ARefusedMemberIsNamedAndTheOthersAreKept()
    {
        double[][] points = [[1, 0], [0, double.NaN], [0, 1]];
        BatchException[] both =
        [
            Assert.Throws<BatchException>(() => _solver.SolveAll(new Batch(_simplex) { C = points })),
            Assert.Throws<BatchException>(() => _solver.SolveAll(points.Select(point => new Problem(_simplex) { C = point }))),
        ];
        Assert.All(both, thrown =>
        {
            Assert.Equal("member 1: c[1] is NaN", thrown.Message);
            Assert.Equal([1], thrown.Refusals.Keys);
            Assert.Null(thrown.Solutions[1]);
            AssertClose(points[2], thrown.Solutions[2]!.X);
        });
    }

    [Fact]
    public void AnInfeasibleMemberIsASolution() => Assert.Equal(
        [Status.Infeasible, Status.Ok],
        _solver.SolveAll(new Batch(Model()) { B = { [0] = [99, 6] } }).Select(solution => solution.Status));

    [Fact]
    public void ABatchMayBeEmpty()
    {
        Assert.Empty(_solver.SolveAll([]));
        Assert.Empty(_solver.SolveAll(new Batch(_simplex) { C = [] }));
    }

    [Fact]
    public void WrongShapesAreNamed()
    {
        AssertInvalid("C[1] has length 1", new(_simplex) { C = [[1, 2], [1]] });
        AssertInvalid("size 3", new(Model()) { C = [[1, 2]] });
        AssertInvalid("B[0] has 2 members but C has 1", new(_simplex) { C = [[1]], B = { [0] = [1, 2] } });
        AssertInvalid("1 row", new(_simplex) { BLower = { [1] = [1] } });
        AssertInvalid("BUpper[0] is set, and so is B[0]", new(_simplex) { B = { [0] = [1] }, BUpper = { [0] = [1] } });
        Problem ragged = new(Model()) { Upper = new double[2] };
        Assert.StartsWith("member 1: upper", Assert.Throws<ArgumentException>(() => _solver.SolveAll([Model(), ragged])).Message);
    }

    [Fact]
    public void CancellingEndsATwoPhaseBatch()
    {
        using CancellationTokenSource cancellation = new();
        _solver.Method = Method.TwoPhase;
        _solver.Progress = new Listener(_ => cancellation.Cancel());
        Assert.Throws<OperationCanceledException>(() => _solver.SolveAll([Paper(), Paper()], cancellation.Token));
    }

    private static double[][] Random(int count, int n, double least, double most)
    {
        Random random = new(1);
        return [.. Enumerable.Range(0, count).Select(_ => Array.ConvertAll(new double[n], _ => double.Lerp(least, most, random.NextDouble())))];
    }

    private static void AssertAlike(Problem problem, Solution found)
    {
        Solution expected = Knapsack.Solve(problem);
        AssertClose(
            [.. expected.X, .. expected.Multipliers, .. expected.Aggregates, expected.Objective],
            [.. found.X, .. found.Multipliers, .. found.Aggregates, found.Objective]);
    }

    private void AssertInvalid(string cause, Batch batch) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => _solver.SolveAll(batch)).Message);
}
