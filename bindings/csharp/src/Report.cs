using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace R1qkp;

/// <summary>What a native call reported, if it was no fault. Faults are thrown.</summary>
internal readonly struct Report(Status status, string message, in NativeResult result)
{
    public Status Status { get; } = status;
    public string Message { get; } = message;
    public double Objective { get; } = result.Objective;
    public double Multiplier { get; } = result.Multiplier;
    public double Aggregate { get; } = result.Aggregate;
    public double Error { get; } = result.Error;

    public static unsafe Report From(r1qkp_status status, NativeResult* result)
    {
        string message = status == r1qkp_status.R1QKP_OK
            ? ""
            : Text((nint)result->Message).Replace("b_lower", "BLower").Replace("b_upper", "BUpper");
        return status switch
        {
            // Such a message starts with the name of what is at fault.
            r1qkp_status.R1QKP_INVALID_ARGUMENT =>
                throw new ArgumentException(message, message.Split('[', ' ')[0]),
            r1qkp_status.R1QKP_UNSUPPORTED => throw new NotSupportedException(message),
            r1qkp_status.R1QKP_OUT_OF_MEMORY => throw OutOfMemory(),
            _ => new((Status)status, message, *result),
        };
    }

    public static string Text(nint text) => Marshal.PtrToStringAnsi(text)!;

    public static InsufficientMemoryException OutOfMemory() => new("r1qkp is out of native memory.");

    /// <summary>Concludes a call whose result has no status.</summary>
    public Report RequireOk() => Status == Status.Ok ? this : throw new ArithmeticException(ToString());

    /// <summary>Guards a value that only a successful call produces.</summary>
    public T IfOk<T>(T value, [CallerMemberName] string name = "") =>
        Status == Status.Ok ? value : throw new InvalidOperationException($"There is no {name} ({this}).");

    public override string ToString() =>
        $"{Text(Glue.r1qkp_status_string((r1qkp_status)Status))}: {Message}";
}
