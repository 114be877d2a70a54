// Compares a solve from C# with the same solve from C, on the paper's Type I. The two take turns on
// each of several problems. The argument is the path of the program time_from_c.
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using R1qkp;

const int Problems = 15;
const int Batches = 10;

Console.WriteLine($".NET {Environment.Version}, {Knapsack.SimdTarget}; medians over {Problems} problems");
Console.WriteLine($"{"n",9} {"C (us)",12} {"C# (us)",12} {"extra (us)",12} {"ratio",7}");
Compare(n: 1, calls: 10_000);
Compare(n: 1_000_000, calls: 1);

void Compare(int n, int calls)
{
    List<(double C, double CSharp)> times = [];
    for (int seed = 0; seed < Problems; seed++)
    {
        Problem problem = TypeOne(n, new Random(seed));
        var (c, cSharp) = (TimeInC(problem, calls), TimeInCSharp(problem, calls));
        if (c.Objective != cSharp.Objective)
        {
            throw new InvalidOperationException($"C found {c.Objective} but C# found {cSharp.Objective}.");
        }
        times.Add((1e6 * c.Seconds, 1e6 * cSharp.Seconds));
    }
    double Median(Func<double, double, double> of) =>
        times.Select(time => of(time.C, time.CSharp)).Order().ElementAt(Problems / 2);
    Console.WriteLine($"{n,9} {Median((c, _) => c),12:F2} {Median((_, cSharp) => cSharp),12:F2} "
        + $"{Median((c, cSharp) => cSharp - c),12:F2} {Median((c, cSharp) => cSharp / c),7:F2}");
}

static Problem TypeOne(int n, Random random)
{
    double[] Integers(int least, int most) => [.. Enumerable.Range(0, n).Select(_ => random.Next(least, most + 1))];
    double[] a = Integers(-50, 50);
    double[] lower = Integers(0, 20);
    double[] upper = [.. lower.Select(bound => bound + random.Next(1, 101))];
    double b = Enumerable.Range(0, n).Sum(i => a[i] * double.Lerp(lower[i], upper[i], random.NextDouble()));
    return new() { Q = Integers(1, 1), C = Integers(-50, 50), A = a, Lower = lower, Upper = upper, BLower = b, BUpper = b };
}

// Each gives the time of one call in the quickest batch, and the answer.
static (double Seconds, double Objective) TimeInCSharp(Problem problem, int calls)
{
    using Solver solver = new();
    double[] x = new double[problem.Q.Length];
    double least = double.PositiveInfinity, objective = 0;
    for (int batch = 0; batch < Batches; batch++)
    {
        long start = Stopwatch.GetTimestamp();
        for (int call = 0; call < calls; call++)
        {
            objective = solver.Solve(problem, x).Objective;
        }
        least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalSeconds / calls);
    }
    return (least, objective);
}

(double Seconds, double Objective) TimeInC(Problem problem, int calls)
{
    using Process process = Process.Start(new ProcessStartInfo(args[0], $"{problem.Q.Length} {calls} {Batches}")
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
    })!;
    double[] b = [problem.BLower];
    foreach (ReadOnlyMemory<double> array in new[] { problem.Q, problem.C, problem.A, problem.Lower, problem.Upper, b })
    {
        process.StandardInput.BaseStream.Write(MemoryMarshal.AsBytes(array.Span));
    }
    process.StandardInput.Close();
    string[] words = process.StandardOutput.ReadToEnd().Split(' ');
    return (double.Parse(words[0], CultureInfo.InvariantCulture), double.Parse(words[1], CultureInfo.InvariantCulture));
}
