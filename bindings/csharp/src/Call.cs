using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace R1qkp;

/// <summary>
/// The arguments of one native call, in the order of calls/request.h, and what comes back. Disposing of it ends
/// the call, and keeps the memory for the next.
/// </summary>
internal sealed unsafe class Call : IDisposable
{
    // The field keeps the delegate alive for as long as its pointer may be called.
    private static readonly Callback s_callback = OnMessage;
    private static readonly nint s_pointer = Marshal.GetFunctionPointerForDelegate(s_callback);

    private readonly Stage _stage = new();
    private readonly Dictionary<int, TableCopier> _tables = [];
    private double[] _numbers = new double[40];
    private PinnedArray[] _arrays = new PinnedArray[8];
    private int _numberCount, _arrayCount;
    private Func<double, double>? _function;
    private ExceptionDispatchInfo? _thrown;

    /// <summary>Fills <paramref name="room"/> with a table's numbers, from the one at an index.</summary>
    public delegate void TableCopier(long first, Span<double> room);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int Callback(Message* message, nint context);

    private enum Kind { Absent, Number, Array }

    /// <summary>The arrays that the native side handed over.</summary>
    public List<double[]> Received { get; } = [];

    /// <summary>By member, for those whose status is not Ok.</summary>
    public Dictionary<int, Note> Notes { get; } = [];

    public Call Add(double number)
    {
        if (_numberCount == _numbers.Length)
        {
            Array.Resize(ref _numbers, Stage.Length(2L * _numberCount));
        }
        _numbers[_numberCount++] = number;
        return this;
    }

    public Call Add(bool flag) => Add(flag ? 1 : 0);

    /// <summary>Stands for an array.</summary>
    public Call AddSingle(double number) => Add((int)Kind.Number).Add(number);

    public Call AddAbsent() => Add((int)Kind.Absent);

    public Call AddArray(ReadOnlyMemory<double> array) =>
        !Problem.IsGiven(array) ? AddAbsent()
        : SingleNumber.Is(array) ? AddSingle(array.Span[0])
        : AddPinned(_stage.Hold(array), array.Length);

    public Call AddIndices(int[]? indices) =>
        indices is null ? AddAbsent() : AddPinned(_stage.Pin<int>(indices), indices.Length);

    public Call AddOutput(Memory<double> output) => AddPinned(_stage.Pin<double>(output), output.Length);

    /// <summary>Adds memory that stays put until the call has been made.</summary>
    public Call AddPinned(void* values, int size) => Add((int)Kind.Array).Add(Register(values, size));

    public Call AddIfAny(double* values, int size) => size == 0 ? AddAbsent() : AddPinned(values, size);

    /// <summary>Adds an output, which lasts as long as the call.</summary>
    public double* AddRoom(int size)
    {
        double* room = _stage.Allocate(size);
        AddPinned(room, size);
        return room;
    }

    /// <summary>Room that lasts as long as the call.</summary>
    public Span<double> Room(long size) => new(_stage.Allocate(Stage.Length(size)), (int)size);

    /// <summary>Adds a table that is never in one piece.</summary>
    public Call AddTable(long size, TableCopier copier)
    {
        _tables[_arrayCount] = copier;
        return AddPinned(null, Stage.Length(size));
    }

    /// <summary>Makes a request that needs no solver. The model, if there is one, names things.</summary>
    public Verdict Make(Request request, Span<double> replies, Model? model, Func<double, double>? function = null) =>
        Make(request, replies, model, function, solver: 0, arena: 0);

    public Verdict Make(
        Request request, Span<double> replies, Model? model, Func<double, double>? function, nint solver, nint arena)
    {
        NativeBinary.Require();
        _function = function;
        GCHandle context = GCHandle.Alloc(this);
        try
        {
            fixed (double* pinnedReplies = replies)
            {
                Register(pinnedReplies, replies.Length);
                fixed (double* numbers = _numbers)
                fixed (PinnedArray* arrays = _arrays)
                {
                    CallStruct call = new(numbers, arrays, _arrayCount, s_pointer, GCHandle.ToIntPtr(context));
                    int status = Glue.serve(request, solver, arena, &call);
                    _thrown?.Throw();
                    return Verdict.From(status, NoteOn(0), model);
                }
            }
        }
        finally
        {
            context.Free();
        }
    }

    public Note? NoteOn(int member) => Notes.TryGetValue(member, out Note? note) ? note : null;

    public void Dispose()
    {
        _stage.Dispose();
        _tables.Clear();
        Received.Clear();
        Notes.Clear();
        (_numberCount, _arrayCount, _function, _thrown) = (0, 0, null, null);
    }

    private int Register(void* values, int size)
    {
        if (_arrayCount == _arrays.Length)
        {
            Array.Resize(ref _arrays, Stage.Length(2L * _arrayCount));
        }
        _arrays[_arrayCount] = new(values, size);
        return _arrayCount++;
    }

    // An exception that crossed the native frames would end the process. So it is held, and thrown afterwards.
    private static int OnMessage(Message* message, nint context)
    {
        Call call = (Call)GCHandle.FromIntPtr(context).Target!;
        try
        {
            call.Handle(message);
            return 0;
        }
        catch (Exception exception)
        {
            call._thrown = ExceptionDispatchInfo.Capture(exception);
            return 1;
        }
    }

    private void Handle(Message* message)
    {
        Span<double> values = new(message->Values, checked((int)message->Size));
        switch (message->Errand)
        {
            case Errand.kEvaluate:
                message->Number = _function?.Invoke(message->Number) ?? 0;
                break;
            case Errand.kExplain:
                Notes[(int)message->Index] = new(Verdict.Text(message->Text), values.ToArray());
                break;
            case Errand.kHandOver:
                Received.Add(values.ToArray());
                break;
            case Errand.kCopyTable:
                _tables[(int)message->Index]((long)message->First, values);
                break;
        }
    }
}
