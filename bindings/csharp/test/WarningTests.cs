using System.Text.Json;

namespace R1qkp.Tests;

/// <summary>The handler is the process's own, so no other tests run beside these.</summary>
[CollectionDefinition(nameof(WarningTests), DisableParallelization = true)]
[Collection(nameof(WarningTests))]
public sealed class WarningTests : IDisposable
{
    private readonly Action<string>? _usual = Knapsack.WarningHandler;
    private readonly List<string> _warnings = [];

    public WarningTests() => Knapsack.WarningHandler = _warnings.Add;

    public void Dispose() => Knapsack.WarningHandler = _usual;

    [Fact]
    public void DoubtfulInputDrawsAWarning()
    {
        Knapsack.Solve(new(factors: [[1, 0.5], [0.5, 4]]));
        Knapsack.Solve(new(d: 1, c: [1, 2]) { BUpper = 1 });
        Knapsack.Solve(new(d: 1, rows: [Row.AtMost(null, 1)]));
        Knapsack.Solve(new(d: 1) { A = Problem.Each(1) });
        JsonSerializer.Deserialize<Problem>("""{"Rows":[{"A":1}]}""");
        Assert.Equal(["set Hessian", "no A", "no A", "neither", "neither"], _warnings, (cause, warning) => warning.Contains(cause));
    }

    [Fact]
    public void WhatIsMeantDrawsNone()
    {
        using Solver solver = new();
        solver.Solve(new(factors: [[1, 2], [3, 4]]));
        solver.Solve(new(d: 1) { A = Problem.Each(1), BUpper = double.PositiveInfinity });
        solver.SolveAll(new Batch(new(d: 1) { A = Problem.Each(1) }) { B = { [0] = [1, 2] } });
        Knapsack.Solve([1], [1], null, 0, null, null);
        Assert.Empty(_warnings);
    }
}
