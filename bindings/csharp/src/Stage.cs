using System.Buffers;

namespace R1qkp;

/// <summary>
/// Memory that stays put during one native call. Disposing of it ends the call, and keeps the memory
/// for the next.
/// </summary>
internal sealed unsafe class Stage : IDisposable
{
    // An array of up to this length is quicker to copy than to pin, and many pins slow the collector.
    private const int LongestCopied = 64;

    private readonly List<double[]> _blocks = [];
    private readonly List<MemoryHandle> _pins = [];
    private int _opened;
    private double* _next;
    private long _left = -1;

    /// <summary>Unfilled room, which is never null.</summary>
    public double* Allocate(int length)
    {
        if (length > _left)
        {
            OpenBlock(length);
        }
        double* room = _next;
        _next += length;
        _left -= length;
        return room;
    }

    public T* Pin<T>(ReadOnlyMemory<T> memory) where T : unmanaged
    {
        MemoryHandle pin = memory.Pin();
        _pins.Add(pin);
        return (T*)pin.Pointer;
    }

    /// <summary>The array itself, or a copy.</summary>
    public double* Hold(ReadOnlyMemory<double> array)
    {
        if (array.Length > LongestCopied)
        {
            return Pin(array);
        }
        double* copy = Allocate(array.Length);
        array.Span.CopyTo(new(copy, array.Length));
        return copy;
    }

    public void Dispose()
    {
        _pins.ForEach(pin => pin.Dispose());
        _pins.Clear();
        (_opened, _left) = (0, -1);
    }

    /// <summary>A length that an array can have.</summary>
    public static int Length(long count) => count <= int.MaxValue
        ? (int)count
        : throw new ArgumentException($"The batch has {count} numbers, more than an array holds: solve it in parts.");

    private void OpenBlock(long length)
    {
        if (_opened == _blocks.Count)
        {
            _blocks.Add([]);
        }
        // Later blocks are longer, so that there are few.
        long wanted = Math.Max(length, 256 << Math.Min(_opened, 10));
        if (_blocks[_opened].Length < wanted)
        {
            _blocks[_opened] = new double[Length(wanted)];
        }
        double[] block = _blocks[_opened++];
        _next = Pin<double>(block);
        _left = block.Length;
    }
}
