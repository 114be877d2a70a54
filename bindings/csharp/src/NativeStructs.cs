using System.Runtime.InteropServices;

namespace R1qkp;

// The structs of r1qkp.h, whose layouts never change.

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeProblem
{
    public nuint N;
    public double* D, Q, C, A, Lower, Upper;
    public double BLower, BUpper;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeResult
{
    public double Objective, Multiplier, Aggregate, Error;
    public long Index;
    public fixed byte Message[128];
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeDualPoint
{
    public double Value, Slope;
    public Piece Piece;
}

[StructLayout(LayoutKind.Sequential)]
internal struct NativeInterval
{
    public double Lower, Upper;
}
