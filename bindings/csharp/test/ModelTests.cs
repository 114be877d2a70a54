using static R1qkp.Tests.Problems;

namespace R1qkp.Tests;

public sealed class ModelTests : IDisposable
{
    private static readonly double[] s_x = [1, 2, 3];

    private readonly Solver _solver = new();
    private readonly Problem _model = Model();

    public void Dispose() => _solver.Dispose();

    [Fact]
    public void GivesEveryMultiplierAndAggregate()
    {
        Solution solution = _solver.Solve(_model);
        AssertClose(s_x, solution.X);
        AssertClose([2, -1, 0], solution.Multipliers);
        AssertClose([3, -1], solution.Aggregates);
        AssertClose([2, 3, -1], [solution.Multiplier, solution.Aggregate, solution.Objective]);
        Assert.Equal((null, null, 0), (solution.Ray, solution.ConflictWeights, solution.ConflictingRows.Length));
    }

    [Fact]
    public void OnlyEachStandsForAnArray()
    {
        Problem even = new() { D = Problem.Each(2), Q = Problem.Each(1), A = Problem.Each(1), BLower = 2 };
        Assert.Equal(1, even.Size);
        even.Size = 4;
        AssertClose([0.5, 0.5, 0.5, 0.5], _solver.Solve(even).X);
        even.C = new double[1];
        Assert.Contains("Problem.Each", Assert.Throws<ArgumentException>("c", () => _solver.Solve(even)).Message);
        Assert.Equal(Paper().DualFunction(1).Value, new Problem(Paper()) { Q = Problem.Each(1) }.DualFunction(1).Value);
    }

    [Fact]
    public void AnInfeasibleModelNamesItsConflict()
    {
        _model.Rows = [_model.Rows[0], _model.Rows[1], Row.AtLeast(s_x, 0), Row.AtMost(_model.Rows[2].A, 4)];
        Solution solution = _solver.Solve(_model);
        Assert.Equal([0, 1, 3], solution.ConflictingRows);
        Assert.True(solution.ConflictWeights is [> 0, < 0, 0, < 0]);
        Assert.Contains("Rows[3]", solution.Message);
        Assert.Equal([0], _solver.Solve(Paper(1e6)).ConflictingRows);
    }

    [Fact]
    public void AnUnboundedModelHasARayAndLeavesNoX()
    {
        double[] x = new double[3];
        Problem open = new()
        {
            C = Problem.Each(1),
            Rows = [Row.EqualTo(new double[] { 1, -1, 0 }, 0), Row.AtMost(new double[] { 0, 0, 1 }, 5)],
        };
        double[] ray = _solver.Solve(open, x).Ray!;
        AssertClose([1, 1, 0], [.. ray.Select(entry => entry / Math.Abs(ray[0]))]);
        Assert.Equal(double.NaN, x[0]);
    }

    [Fact]
    public void ChecksAndPricesAModel()
    {
        Assert.Equal(0, _model.Check(s_x, [2, -1, 0], null).Error);
        Assert.True(_model.Check(s_x, null, null).Error > 0.01);
        AssertClose([1, 2, 2], _model.ReducedCosts(s_x, null, [3, -1]));
        Assert.Contains("3 rows", Assert.Throws<ArgumentException>(() => _model.Check(s_x, 2)).Message);
        Assert.Throws<ArgumentException>("aggregates", () => _model.Check(s_x, null, s_x));
        Assert.Throws<ArgumentException>("multiplier", () => Paper().Check(new double[5], double.NaN));
    }

    [Fact]
    public void FaultsNameTheirPlace()
    {
        double[] bad = [0, double.NaN, 0];
        AssertInvalid("Rows[3].A[1] is NaN", new(_model) { Rows = [.. _model.Rows, Row.AtMost(bad, 0)] });
        AssertInvalid("Factors[1][1] is NaN", new(_model) { Factors = [s_x, bad] });
        AssertInvalid("q[1] is NaN", new() { Q = bad });
        AssertInvalid("Rows[0].BLower", new() { Rows = [new(s_x, 2, 1)] });
        AssertInvalid("Factors[1] has length 2", new() { Factors = [s_x, new double[2]] });
        AssertInvalid("Q and Factors", new(_model) { Q = s_x });
        AssertInvalid("one of the Rows", new(_model) { BUpper = 1 });
        Assert.Throws<ArgumentException>("x", () => _solver.Solve(new Problem { Factors = [s_x, bad] }, bad));
    }

    [Fact]
    public void OnlyAModelThatIsLargeBothWaysIsRefused()
    {
        Assert.Equal(Status.Ok, _solver.Solve(new Problem { Factors = [.. Enumerable.Repeat(s_x, 2001)] }).Status);
        Problem large = new() { Size = 1001, Factors = [.. Enumerable.Repeat(Problem.Each(1), 2100)] };
        Assert.Contains("factors and rows link", Assert.Throws<ArgumentException>("problem", () => _solver.Solve(large)).Message);
    }

    [Fact]
    public void TheTwoPhaseMethodRefusesSeveralRows()
    {
        _solver.Method = Method.TwoPhase;
        Assert.Throws<NotSupportedException>(() => _solver.Solve(_model));
        Assert.Throws<NotSupportedException>(() => _solver.PhaseOne(_model));
        Assert.Throws<NotSupportedException>(() => _model.DualFunction(0));
    }

    [Fact]
    public void AProblemGivesItsShape()
    {
        Assert.Equal((3, 5, 0), (_model.Size, Paper().Size, new Problem().Size));
        Assert.Equal("3 variables, 2 factors, 3 rows", _model.ToString());
        Assert.Equal("5 variables, 1 factor, a'x = 7", Paper(7).ToString());
        Assert.Throws<ArgumentOutOfRangeException>(() => _model.Size = -1);
    }

    private void AssertInvalid(string cause, Problem problem) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => _solver.Solve(problem)).Message);
}
