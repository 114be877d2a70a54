using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

// One test reads the whole process's use of native memory.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace R1qkp.Tests;

public sealed class PackageTests
{
    private static readonly Assembly s_library = typeof(Solver).Assembly;

    [Fact]
    public void TheIntendedAssemblyIsUnderTest()
    {
        string? intended = Environment.GetEnvironmentVariable("TESTED_FRAMEWORK");
        string framework = s_library.GetCustomAttribute<TargetFrameworkAttribute>()!.FrameworkName;
        Assert.Equal(intended == "netstandard2.0", framework.Contains("NETStandard"));
    }

    [Fact]
    public void DescribesTheLibrary()
    {
        Assert.Equal(typeof(PackageTests).Assembly.GetName().Version!.ToString(3), Knapsack.Version);
        Assert.NotEmpty(Knapsack.SimdTarget);
    }

    [Fact]
    public void OnlyTheDocumentedTypesArePublic() => Assert.Equal(
        [
            "Batch", "BatchException", "Check", "DualPoint", "Grouping", "Grouping`1", "Hessian", "Interval", "Knapsack",
            "LeastSquares", "Method", "Numbers", "PathPoint", "Piece", "Problem", "R1qkpJsonConverter", "Result", "Row",
            "RowBlock", "Solution", "SolutionPath", "Solver", "SparseVectors", "Status",
        ],
        s_library.GetExportedTypes().Select(type => type.Name).Order());

    [Fact]
    public void ForgottenSolversAreFreed()
    {
        long start = NativeBytesInUse();
        long held = UseAndForgetSolvers() - start;
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Assert.InRange(NativeBytesInUse() - start, long.MinValue, held / 2);
    }

    /// <summary>Returns the bytes in use while they all live. Each has a listener that refers to it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static long UseAndForgetSolvers()
    {
        Problem problem = Problems.Continuous(100);
        Solver[] solvers = [.. Enumerable.Range(0, 500).Select(_ => new Solver { Method = Method.TwoPhase })];
        foreach (Solver solver in solvers)
        {
            solver.Progress = new Listener(_ => GC.KeepAlive(solver));
            solver.Solve(problem);
        }
        long bytes = NativeBytesInUse();
        GC.KeepAlive(solvers);
        return bytes;
    }

    private static long NativeBytesInUse() => mallinfo2().InUse;

    [DllImport("libc")]
    private static extern MallocInfo mallinfo2();

    // glibc's struct mallinfo2, of which only uordblks is read.
    [StructLayout(LayoutKind.Explicit, Size = 80)]
    private struct MallocInfo
    {
        [FieldOffset(56)]
        public long InUse;
    }
}
