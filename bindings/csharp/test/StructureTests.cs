using static R1qkp.Tests.Problems;

namespace R1qkp.Tests;

/// <summary>Sparse vectors, groupings, Hessians, least squares and the row tolerance.</summary>
public sealed class StructureTests : IDisposable
{
    private static readonly Grouping<string?> s_zones = Grouping.Of(["south", "north", null]);

    private readonly Solver _solver = new();

    public void Dispose() => _solver.Dispose();

    [Fact]
    public void AnArgumentIsAnArrayInAnyForm()
    {
        double[] shared = [0.9, 0.5, 0.1];
        AssertClose([0.35, 0.35], _solver.Solve(new Problem(d: 1, c: [0.9, 0.5], upper: 0.35)).X);
        Problem problem = new(c: shared.AsMemory(1), factors: [[1, 0], [0, 2]], rows: [Row.AtMost([1, 0], 0.2), new(1, 0, 9)]);
        shared[2] = 2;
        AssertClose([0.2, 0.5], _solver.Solve(problem).X);
    }

    [Fact]
    public void EveryFormOfTheSameRowsGivesTheSameAnswer() => Assert.All(
        [
            SparseVectors.Compressed(3, [0, 2, 3], [2, 0, 1], [2, 1, 3]),
            SparseVectors.Triplets(2, 3, [1, 0, 0, 1], [1, 2, 0, 1], [4, 2, 1, -1]),
            Grouping.Of([10, 20, 10]).WithCoefficients([1, 3, 2]),
        ],
        a =>
        {
            Problem problem = new(d: 1) { SparseRows = [RowBlock.EqualTo(a, [5, 6])] };
            AssertClose([1, 2, 2], _solver.Solve(problem).X);
            Assert.Equal("3 variables, 0 factors, 2 rows", problem.ToString());
        });

    [Fact]
    public void SparseRowsFollowTheOthers()
    {
        Problem problem = new(d: 1, rows: [Row.EqualTo(1, 9)]) { SparseRows = [RowBlock.AtMost(s_zones, [1, 2])] };
        Solution solution = _solver.Solve(problem);
        AssertClose([2, 1, 6, 6, -5, -4], [.. solution.X, .. solution.Multipliers]);
        Assert.InRange(problem.Check(solution.X, solution.Multipliers, null).Error, 0, 1e-12);
        AssertClose([2, 0, 7, 2, 3.5, 3.5], [.. _solver.SolveAll(new Batch(problem) { BUpper = { [1] = [0, 9] } }).SelectMany(each => each.X)]);
    }

    [Fact]
    public void ManyGroupsAreNeverMadeDense()
    {
        Solution solution = _solver.Solve(new(d: 1, c: 3) { SparseFactors = [Grouping.Of(Enumerable.Range(0, 200_000).Select(i => i % 100_000))] });
        AssertClose([1, 2], [solution.X[199_999], solution.Aggregates[99_999]]);
    }

    [Fact]
    public void TotalsGoByLabel()
    {
        Assert.Equal(["B", "a"], Grouping.Of(["a", "B"]).Levels);
        Assert.Equal([2, 1], s_zones.Arrange([new("south", 1), new("north", 2)]));
        AssertInvalid("no number for north", () => s_zones.Arrange([new("south", 1)]));
        AssertInvalid("label east", () => s_zones.Arrange([new("east", 1)]));
        AssertInvalid("two numbers", () => s_zones.Arrange([new("south", 1), new("south", 1)]));
    }

    [Fact]
    public void FaultsNameTheirPlace()
    {
        AssertInvalid("bUpper has length 3", () => RowBlock.AtMost(s_zones, [1, 2, 3]));
        AssertInvalid("neither", () => new RowBlock(s_zones, default, default));
        AssertInvalid("for 3 variables", () => _solver.Solve(new(c: [1, 2]) { SparseFactors = [s_zones] }));
        AssertInvalid("zone[south].BLower = 2 is above", () => _solver.Solve(
            new(rows: [Row.AtMost(1, 1)]) { SparseRows = [new RowBlock(s_zones, [0, 2], 1).Named("zone")] }));
        Problem outside = new() { SparseFactors = [SparseVectors.Triplets(1, 2, [0], [2], 1)] };
        AssertInvalid("variable 2, but there are 2", () => _solver.Solve(outside));
        AssertClose([1, 2, 3], Assert.Throws<BatchException>(() => _solver.SolveAll([outside, Model()])).Solutions[1]!.X);
    }

    [Fact]
    public void AHessianIsTakenAsItIs()
    {
        Assert.All([new Hessian([[1, 0.5], [0.5, 4]]), new(new[,] { { 1, 0.5 }, { 0.5, 4 } })], hessian =>
            AssertClose([0.875, 0.125], _solver.Solve(new(rows: [Row.EqualTo(1, 1)]) { Hessian = hessian }).X));
        double[][] rounded = [[1, 0.333334], [0.333334, 0.111111]];
        AssertInvalid("matrix[1][1]", () => new Hessian(rounded));
        Assert.Equal(1, new Hessian(rounded, 1e-4).Rank);
        AssertInvalid("1 rows but 2 columns", () => new Hessian(new double[1, 2]));
    }

    [Fact]
    public void LeastSquaresHasWeightsAndResiduals()
    {
        double[] response = [1, 4, 100], weights = [2, 1, 0];
        LeastSquares[] forms =
        [
            new([[1], [1], [1]], response, weights),
            new(new double[,] { { 1 }, { 1 }, { 1 } }, response, weights),
            new(SparseVectors.Compressed(1, [0, 1, 2, 3], [0, 0, 0], 1), response, weights),
        ];
        Assert.All(forms, form =>
        {
            Problem fit = new() { LeastSquares = form };
            Solution solution = _solver.Solve(fit);
            AssertClose([2, -1, 2, 98, 3], [.. solution.X, .. solution.Residuals, solution.Objective]);
            AssertClose([0, 3, 99], _solver.SolveAll(new Batch(fit) { Upper = [[5], [1]] })[1].Residuals);
            AssertInvalid("x overlaps", () => _solver.Solve(fit, response.AsSpan(2)));
        });
        AssertInvalid("response has length 3", () => new LeastSquares([[1]], response));
    }

    [Fact]
    public void LeastSquaresOfRankTwoIsNotUnbounded()
    {
        double[][] design = [.. Enumerable.Range(1, 160_000).Select(k => (double)k).Chunk(400)];
        Solution solution = _solver.Solve(new(lower: double.NegativeInfinity) { LeastSquares = new(design, 1) });
        Assert.InRange(solution.Residuals.Max(Math.Abs), 0, 1e-9);
    }

    [Fact]
    public void RowsThatCannotBeMetAreMissedByName()
    {
        Problem problem = new(d: 1, upper: [9, 9, 0], rows: [Row.EqualTo(1, 10).Named("south"), Row.AtMost(1, 99)])
        {
            SparseRows = [RowBlock.EqualTo(s_zones, [3, 4])],
        };
        Assert.Contains("north", _solver.Solve(problem).Message);
        _solver.RowTolerance = 0.9;
        Assert.Equal(Status.Infeasible, _solver.Solve(problem).Status);
        _solver.RowTolerance = 1.1;
        Solution solution = _solver.Solve(problem);
        Assert.Equal(Status.Relaxed, solution.Status);
        AssertClose([5, 4, 0, 1, 0, 1, 1], [.. solution.X, .. solution.Misses]);
        Assert.Equal(["south", "north", "south (row 3)"], solution.MissesByName.Keys);
        IReadOnlyList<Solution> varied = _solver.SolveAll(new Batch(problem) { B = { [0] = [7, 8.5] } });
        Assert.Empty(varied[0].MissesByName);
        AssertClose([0.5, 0, 0.5, 0.5], varied[1].Misses);
        Assert.Throws<ArgumentOutOfRangeException>(() => _solver.RowTolerance = double.NaN);
    }

    private static void AssertInvalid(string cause, Func<object> call) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(call).Message);
}
