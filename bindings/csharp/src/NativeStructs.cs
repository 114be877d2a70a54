using System.Runtime.InteropServices;

namespace R1qkp;

// The structs of native/entry.h.

[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct PinnedArray(void* values, int size)
{
    public readonly void* Values = values;
    public readonly nuint Size = (nuint)size;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Message
{
    public Errand Errand;
    public nuint Index, First;
    public nint Text;
    public double* Values;
    public nuint Size;
    public double Number;
}

[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct CallStruct(double* numbers, PinnedArray* arrays, int arrayCount, nint callback, nint context)
{
    public readonly double* Numbers = numbers;
    public readonly PinnedArray* Arrays = arrays;
    public readonly nuint ArrayCount = (nuint)arrayCount;
    public readonly nint Callback = callback, Context = context;
}
