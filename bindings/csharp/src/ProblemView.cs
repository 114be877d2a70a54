using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace R1qkp;

internal unsafe delegate r1qkp_status NativeCall(NativeProblem* problem, NativeResult* result);

/// <summary>
/// A problem as one call sees it. Its lengths have been checked, and no other thread can change them.
/// </summary>
internal readonly ref struct ProblemView
{
    private readonly ReadOnlySpan<double> _d, _q, _c, _a, _lower, _upper;
    private readonly double _bLower, _bUpper;

    public ProblemView(
        ReadOnlySpan<double> d, ReadOnlySpan<double> q, ReadOnlySpan<double> c, ReadOnlySpan<double> a,
        ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, double bLower, double bUpper)
    {
        CommonLength length = default;
        _d = length.Include(d, nameof(d));
        _q = length.Include(q, nameof(q));
        _c = length.Include(c, nameof(c));
        _a = length.Include(a, nameof(a));
        _lower = length.Include(lower, nameof(lower));
        _upper = length.Include(upper, nameof(upper));
        (_bLower, _bUpper, Size) = (bLower, bUpper, length.Value);
    }

    public int Size { get; }

    public void RequireSize(ReadOnlySpan<double> x)
    {
        if (x.Length != Size)
        {
            throw new ArgumentException($"x has length {x.Length} but the problem has size {Size}", nameof(x));
        }
    }

    /// <summary>Checks that x may be written to, whatever the library then says of the problem.</summary>
    public void RequireOutput(ReadOnlySpan<double> x)
    {
        RequireSize(x);
        RequireApart(x, _d, "d");
        RequireApart(x, _q, "q");
        RequireApart(x, _c, "c");
        RequireApart(x, _a, "a");
        RequireApart(x, _lower, "lower");
        RequireApart(x, _upper, "upper");
    }

    /// <summary>Makes a call with the arrays pinned.</summary>
    public unsafe Report Call(NativeCall call)
    {
        NativeBinary.Require();
        fixed (double* d = _d, q = _q, c = _c, a = _a, lower = _lower, upper = _upper)
        {
            NativeProblem problem = new()
            {
                N = (nuint)Size,
                D = d,
                Q = q,
                C = c,
                A = a,
                Lower = lower,
                Upper = upper,
                BLower = _bLower,
                BUpper = _bUpper,
            };
            NativeResult result;
            return Report.From(call(&problem, &result), &result);
        }
    }

    private static void RequireApart(ReadOnlySpan<double> x, ReadOnlySpan<double> input, string name)
    {
        if (x.Overlaps(input))
        {
            throw new ArgumentException($"x overlaps {name}", nameof(x));
        }
    }

    private struct CommonLength
    {
        private string? _first;

        public int Value { get; private set; }

        public ReadOnlySpan<double> Include(ReadOnlySpan<double> array, string name)
        {
            // Null means "not given". An empty array is given, and must match the others.
            if (Unsafe.IsNullRef(ref MemoryMarshal.GetReference(array)))
            {
                return default;
            }
            if (_first is null)
            {
                (_first, Value) = (name, array.Length);
            }
            return array.Length == Value
                ? array
                : throw new ArgumentException(
                    $"{name} has length {array.Length} but {_first} has length {Value}", name);
        }
    }
}
