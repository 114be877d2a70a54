// Compares work from C# with the same work from C. The two take turns on each of several problems.
// The argument is the path of the program time_from_c.
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using R1qkp;

const int Problems = 9;
const int Trials = 7;

Console.WriteLine($".NET {Environment.Version}, {Knapsack.SimdTarget}; medians over {Problems} problems");
Console.WriteLine($"{"",-28} {"C (us)",12} {"C# (us)",12} {"extra (us)",12} {"ratio",7}");
Compare("n = 1", (solver, random) => Solve(solver, TypeOne(1, random), calls: 50_000));
Compare("n = 10^6", (solver, random) => Solve(solver, TypeOne(1_000_000, random), calls: 1));
Compare("10^5 projections of n = 10", (solver, random) => Project(solver, random, Reading.None));
Compare("  with reading", (solver, random) => Project(solver, random, Reading.Solutions));
Compare("  the same, into one array", (solver, random) => Project(solver, random, Reading.OneArray));

// A contest gives the seconds that a call takes from C, and from C#.
static void Compare(string name, Func<Solver, Random, (double C, double CSharp)> contest)
{
    List<(double C, double CSharp)> times = [];
    for (int seed = 0; seed < Problems; seed++)
    {
        using Solver solver = new();
        times.Add(contest(solver, new Random(seed)));
    }
    double Median(Func<double, double, double> of) =>
        times.Select(time => of(1e6 * time.C, 1e6 * time.CSharp)).Order().ElementAt(Problems / 2);
    Console.WriteLine($"{name,-28} {Median((c, _) => c),12:F2} {Median((_, cSharp) => cSharp),12:F2} "
        + $"{Median((c, cSharp) => cSharp - c),12:F2} {Median((c, cSharp) => cSharp / c),7:F2}");
}

// The paper's Type I.
static Problem TypeOne(int n, Random random)
{
    double[] Integers(int least, int most) => [.. Enumerable.Range(0, n).Select(_ => random.Next(least, most + 1))];
    double[] a = Integers(-50, 50);
    double[] lower = Integers(0, 20);
    double[] upper = [.. lower.Select(bound => bound + random.Next(1, 101))];
    double b = Enumerable.Range(0, n).Sum(i => a[i] * double.Lerp(lower[i], upper[i], random.NextDouble()));
    return new() { Q = Integers(1, 1), C = Integers(-50, 50), A = a, Lower = lower, Upper = upper, BLower = b, BUpper = b };
}

(double, double) Solve(Solver solver, Problem problem, int calls)
{
    double[] x = new double[problem.Size], b = [problem.BLower];
    var inC = TimeInC($"solve {x.Length} {calls}", [problem.Q, problem.C, problem.A, problem.Lower, problem.Upper, b]);
    return Race(inC, calls, () => solver.Solve(problem, x).Objective);
}

// C#'s time includes making the batch, and can include unpacking each solution.
(double, double) Project(Solver solver, Random random, Reading reading)
{
    double[][] points = [.. Enumerable.Range(0, 100_000).Select(_ => Array.ConvertAll(new double[10], _ => random.NextDouble()))];
    Problem simplex = new() { D = Problem.Each(1), Rows = [Row.EqualTo(Problem.Each(1), 1)] };
    (double seconds, double checksum) = TimeInC($"project 10 {points.Length}", [.. points]);
    IReadOnlyList<Solution> SolveAll() => solver.SolveAll(new Batch(simplex) { C = points });
    double[] x = new double[10 * points.Length];
    double SumFromArray()
    {
        solver.SolveAll(new Batch(simplex) { C = points }, x);
        return Enumerable.Range(0, points.Length).Sum(k => x[10 * k]);
    }
    return reading switch
    {
        Reading.None => Race((seconds, points.Length), calls: 1, () => SolveAll().Count),
        Reading.Solutions => Race((seconds, checksum), calls: 1, () => SolveAll().Sum(solution => solution.X[0])),
        _ => Race((seconds, checksum), calls: 1, SumFromArray),
    };
}

// The call must give C's checksum.
static (double, double) Race((double Seconds, double Checksum) inC, int calls, Func<double> call)
{
    double least = double.PositiveInfinity;
    for (int trial = 0; trial < Trials; trial++)
    {
        long start = Stopwatch.GetTimestamp();
        for (int k = 0; k < calls; k++)
        {
            if (Math.Abs(call() - inC.Checksum) > 1e-12 * Math.Abs(inC.Checksum))
            {
                throw new InvalidOperationException($"C found {inC.Checksum} but C# found {call()}.");
            }
        }
        least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalSeconds / calls);
    }
    return (inC.Seconds, least);
}

(double Seconds, double Checksum) TimeInC(string work, ReadOnlyMemory<double>[] data)
{
    using Process process = Process.Start(new ProcessStartInfo(args[0], $"{work} {Trials}")
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    })!;
    using (BufferedStream input = new(process.StandardInput.BaseStream))
    {
        foreach (ReadOnlyMemory<double> array in data)
        {
            input.Write(MemoryMarshal.AsBytes(array.Span));
        }
    }
    string[] words = process.StandardOutput.ReadToEnd().Split(' ');
    return (double.Parse(words[0], CultureInfo.InvariantCulture), double.Parse(words[1], CultureInfo.InvariantCulture));
}

internal enum Reading { None, Solutions, OneArray }
