using System.Text.Json;
using System.Text.Json.Serialization;
using static R1qkp.Tests.Problems;

namespace R1qkp.Tests;

public sealed partial class JsonTests
{
    private static readonly JsonSerializerOptions s_snakes = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    };

    public static TheoryData<JsonSerializerOptions> Options =>
        [JsonSerializerOptions.Default, JsonSerializerOptions.Web, s_snakes, Generated.Default.Options];

    [Theory]
    [MemberData(nameof(Options))]
    public void AProblemComesBackWhole(JsonSerializerOptions options)
    {
        Problem even = new() { Size = 4, D = Problem.Each(1), Lower = Problem.Each(double.NegativeInfinity), A = Problem.Each(1), BUpper = -2 };
        foreach (Problem problem in new[] { Model(), Paper(), Continuous(100), even, new() })
        {
            Problem back = RoundTrip(problem, options);
            Assert.Equal(problem.ToString(), back.ToString());
            Assert.Equal(Knapsack.Solve(problem).X, Knapsack.Solve(back).X);
        }
    }

    [Theory]
    [MemberData(nameof(Options))]
    public void ASolutionOfAnyStatusComesBackWhole(JsonSerializerOptions options)
    {
        using Solver hurried = new() { Method = Method.TwoPhase, TimeLimit = TimeSpan.Zero };
        Solution solved = Knapsack.Solve(Model());
        Solution back = RoundTrip(solved, options);
        Assert.Equal<double>(
            [.. solved.X, .. solved.Multipliers, .. solved.Aggregates, solved.Objective, solved.Error],
            [.. back.X, .. back.Multipliers, .. back.Aggregates, back.Objective, back.Error]);
        Solution infeasible = RoundTrip(Knapsack.Solve(Paper(1e6)), options);
        Assert.Equal([0], infeasible.ConflictingRows);
        Assert.Contains("can reach only", Assert.Throws<InvalidOperationException>(() => infeasible.X).Message);
        Assert.True(RoundTrip(Knapsack.Solve(new Problem { C = Problem.Each(1) }), options).Ray is [> 0]);
        Assert.Equal(Status.TimeLimit, RoundTrip(hurried.Solve(Continuous(5000)), options).Status);
    }

    [Fact]
    public void SoDoesAllElseThatACallReturns()
    {
        using Solver solver = new();
        AssertComesBack(solver.Solve(Paper(1e6), new double[5]));
        AssertComesBack(solver.Solve(Model(), new double[3]));
        AssertComesBack(solver.PhaseOne(Paper(1e6)));
        AssertComesBack(solver.PhaseOne(Paper(300)));
        AssertComesBack(Paper().Check([-1, 0, 0, 0, 0], 0));
        AssertComesBack(Paper().DualFunction(0));
        AssertComesBack(Row.AtMost(Problem.Each(1), 2));
        Assert.Equal(2, RoundTrip(solver.SolveAll(new Batch(Paper()) { B = { [0] = [0, 1e6] } }), s_snakes).Count);
    }

    [Fact]
    public void ReadsWhatEarlierVersionsWrote()
    {
        const string Problem10 = """{"D":[1,1],"Q":[],"C":[1,3],"A":[1,1],"Lower":[],"Upper":[],"BLower":6,"BUpper":6}""";
        const string Solution10 = """{"X":[2,4],"Status":0,"Message":"","Objective":-4,"Multiplier":1,"Aggregate":0,"Error":0}""";
        const string Problem11 = """
            {"D":1,"Q":[],"C":[3,2,2],"A":[],"Lower":[],"Upper":[],"BLower":"-Infinity","BUpper":"Infinity",
             "Factors":[[1,1,0],[0,1,-1]],
             "Rows":[{"A":1,"BLower":6,"BUpper":6},{"A":[1,0,0],"BLower":"-Infinity","BUpper":1}],"Size":3}
            """;
        Problem problem = JsonSerializer.Deserialize<Problem>(Problem10)!;
        Assert.Equal(Problem10, JsonSerializer.Serialize(problem));
        AssertClose([2, 4], Knapsack.Solve(problem).X);
        Assert.Equal([1], JsonSerializer.Deserialize<Solution>(Solution10)!.Multipliers);
        AssertClose([1, 2, 3], Knapsack.Solve(JsonSerializer.Deserialize<Problem>(Problem11)!).X);
    }

    /// <summary>Version 1.2.0 wrote these. Never write them again.</summary>
    [Theory]
    [MemberData(nameof(Options))]
    public void EachNewFormOpensAndComesBackWhole(JsonSerializerOptions options)
    {
        T Open<T>(string name) => RoundTrip(
            JsonSerializer.Deserialize<T>(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "stored", $"1.2.0-{name}.json")))!,
            options);
        Problem sparse = Open<Problem>("sparse");
        AssertClose([1, 2, 3], Knapsack.Solve(sparse).X);
        Assert.Equal("zone[b]", sparse.RowName(2));
        Problem covariance = Open<Problem>("hessian");
        AssertClose([0.875, 0.125], Knapsack.Solve(covariance).X);
        Assert.Equal((1e-6, "budget"), (covariance.Hessian!.Tolerance, covariance.RowName(0)));
        AssertClose([2], Knapsack.Solve(Open<Problem>("least-squares")).X);
        AssertClose([2], Knapsack.Solve(Open<Problem>("sparse-least-squares")).X);
        Solution relaxed = Open<Solution>("relaxed");
        AssertClose([0, 1, 4, 1], [.. relaxed.X, .. relaxed.Residuals, relaxed.MissesByName["cap"]]);
        AssertClose([0.6, 0.4], Open<SolutionPath>("path").BestSharpeRatio().X);
    }

    [Fact]
    public void ASolutionOpensAsAResultAndASchemaIsPassedOver()
    {
        Assert.Equal(-1, JsonSerializer.Deserialize<Result>(JsonSerializer.Serialize(Knapsack.Solve(Model())))!.Objective, 1e-11);
        Assert.Equal(2, JsonSerializer.Deserialize<Problem>("""{"$schema":"problem.json","C":[1,2]}""")!.Size);
    }

    [Fact]
    public void ANameInAnotherCaseIsNotDropped() =>
        Assert.Equal([2], Knapsack.Solve(JsonSerializer.Deserialize<Problem>("""{"c":[1],"upper":2}""")!).X);

    [Theory]
    [InlineData("""{"c":[1,"one"]}""", "C has a JSON String")]
    [InlineData("""{"rows":[1]}""", "Row has a JSON Number")]
    [InlineData("""{"size":1.5}""", "Size cannot be")]
    [InlineData("""{"uper":1}""", "no member uper")]
    [InlineData("""{"rows":[{"a":1,"bUpper":1,"bLowr":0}]}""", "no member bLowr")]
    [InlineData("""{"upper":1,"Upper":2}""", "Upper twice")]
    [InlineData("""{"hessian":{"matrix":[[1,2],[2,1]]}}""", "not semidefinite")]
    [InlineData("""{"SparseRows":[{"a":{"size":1,"starts":[0,1],"variables":[0.5],"values":1},"bUpper":1}]}""", "cannot be 0")]
    public void ABadProblemIsNamed(string json, string cause) => Assert.All([s_snakes, JsonSerializerOptions.Default], options =>
        Assert.Contains(cause, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Problem>(json, options)).Message));

    [Fact]
    public void AMemberUnderTwoSpellingsIsRefused() => Assert.Contains("twice", Assert.Throws<JsonException>(
        () => JsonSerializer.Deserialize<Problem>("""{"b_lower":1,"BLower":2}""", s_snakes)).Message);

    [Theory]
    [InlineData("{}", "Status is missing")]
    [InlineData("""{"Status":3}""", "Status cannot be 3")]
    [InlineData("""{"Status":0,"Objective":0,"Error":0,"Multiplier":0,"Aggregate":0}""", "X is missing")]
    public void ABadSolutionIsNamed(string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Solution>(json)).Message);

    private static void AssertComesBack<T>(T value) where T : notnull =>
        Assert.Equal(value.ToString(), RoundTrip(value, JsonSerializerOptions.Default).ToString());

    private static T RoundTrip<T>(T value, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options)!;

    [JsonSerializable(typeof(Problem))]
    [JsonSerializable(typeof(Solution))]
    [JsonSerializable(typeof(SolutionPath))]
    private sealed partial class Generated : JsonSerializerContext;
}
