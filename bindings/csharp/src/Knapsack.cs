namespace R1qkp;

/// <summary>Solves a problem in one call, and describes the library. Any thread may call at any time.</summary>
/// <remarks>
/// Here and in every other class, a call throws <see cref="PlatformNotSupportedException"/> if the
/// native library cannot be loaded, and <see cref="InsufficientMemoryException"/> if native memory is short.
/// </remarks>
public static class Knapsack
{
    /// <summary>The version of the library: the major, minor and patch numbers, joined by dots.</summary>
    public static string Version
    {
        get
        {
            NativeBinary.Require();
            return Verdict.Text(Glue.r1qkp_version());
        }
    }

    /// <summary>The instruction set chosen for this processor, such as "AVX2" or "NEON".</summary>
    public static string SimdTarget
    {
        get
        {
            NativeBinary.Require();
            return Verdict.Text(Glue.r1qkp_simd_target());
        }
    }

    /// <summary>
    /// Receives each warning, on the thread of the call, about input that is valid but seldom meant. At first it
    /// writes each different warning once to standard error. Null silences them, and whatever it throws reaches the
    /// caller.
    /// </summary>
    public static Action<string>? WarningHandler { get; set; } = Warnings.WriteOnce;

    /// <summary>Minimizes ½ (q'x)² − c'x subject to a'x = b and lower ≤ x ≤ upper.</summary>
    /// <param name="q">The rank-one term's vector, or null for zeros.</param>
    /// <param name="c">The linear term's vector, or null for zeros.</param>
    /// <param name="a">The row, or null for zeros.</param>
    /// <param name="b">The value that a'x must take, which messages call BLower and BUpper.</param>
    /// <param name="lower">The lower bounds, or null for zeros.</param>
    /// <param name="upper">The upper bounds, or null for none.</param>
    /// <returns>The status and, if that is <see cref="Status.Ok"/>, the solution.</returns>
    /// <exception cref="ArgumentException">The data break the rules of <see cref="Problem"/>.</exception>
    public static unsafe Solution Solve(
        ReadOnlySpan<double> q, ReadOnlySpan<double> c, ReadOnlySpan<double> a, double b,
        ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        fixed (double* pinnedQ = q, pinnedC = c, pinnedA = a, pinnedLower = lower, pinnedUpper = upper)
        {
            return Solve(new Problem
            {
                Q = PinnedSpan.AsMemory(q),
                C = PinnedSpan.AsMemory(c),
                A = PinnedSpan.AsMemory(a),
                Lower = PinnedSpan.AsMemory(lower),
                Upper = PinnedSpan.AsMemory(upper),
                BLower = b,
                BUpper = b,
                IsRowMeantAsNone = b == 0,
            });
        }
    }

    /// <summary>Solves any problem, by the default method on one thread.</summary>
    /// <param name="problem">The problem.</param>
    /// <returns>The status and, if that is <see cref="Status.Ok"/>, the solution.</returns>
    /// <exception cref="ArgumentException">The data break the rules of <see cref="Problem"/>.</exception>
    public static Solution Solve(Problem problem)
    {
        using Solver solver = new();
        return solver.Solve(problem);
    }
}
