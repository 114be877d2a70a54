// Solves the example of arXiv:2001.03766 in one call, then a portfolio, then by the paper's method.
using R1qkp;

double[] q = [1, 1, 1, 1, 1];
double[] c = [54, 44, 15, -8, -70];
double[] a = [-7, -5, 7, -5, 7];
double[] upper = [62, 48, 36, 84, 59];

// Minimize (q'x)^2 / 2 - c'x subject to a'x = 0 and 0 <= x <= upper.
Solution solution = Knapsack.Solve(q, c, a, b: 0, lower: null, upper);

Console.WriteLine($"x = {string.Join(", ", solution.X)}");
Console.WriteLine($"objective = {solution.Objective:F3}");

// Four made-up assets that share one market risk. Their weights sum to 1, and none is above the cap.
double[] cap = new double[4];
Problem portfolio = new()
{
    D = new[] { 0.04, 0.09, 0.02, 0.06 }, // each asset's own variance
    Q = new[] { 0.16, 0.24, 0.10, 0.20 }, // its beta, times the market's standard deviation
    C = new[] { 0.05, 0.08, 0.03, 0.06 }, // its expected return
    A = new[] { 1.0, 1.0, 1.0, 1.0 },
    BLower = 1,
    BUpper = 1,
    Upper = cap,
};

using Solver solver = new() { WarmStart = true };
double[] weights = new double[4];
foreach (double most in new[] { 0.4, 0.3, 0.2 })
{
    Array.Fill(cap, most);
    Result result = solver.Solve(portfolio, weights);
    Console.WriteLine(result.Status == Status.Ok
        ? $"cap {most}: weights {string.Join(", ", weights.Select(weight => $"{weight:F3}"))}"
        : $"cap {most}: {result}");
}

// The paper's own method takes quadratic time, so it can be cancelled.
Problem paper = new() { Q = q, C = c, A = a, BLower = 300, BUpper = 300, Upper = upper };
using CancellationTokenSource cancellation = new(TimeSpan.FromMinutes(1));
solver.Method = Method.TwoPhase;
solution = solver.Solve(paper, cancellation.Token);
Console.WriteLine($"two-phase: {solution}");
Console.WriteLine($"phase I's interval: {solver.PhaseOne(paper, cancellation.Token)}");
Console.WriteLine($"dual function's peak: {paper.DualFunction(solution.Multiplier)}");
