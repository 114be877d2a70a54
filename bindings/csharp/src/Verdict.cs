using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace R1qkp;

/// <summary>How a native call ended, if it was no fault. Faults are thrown.</summary>
internal readonly struct Verdict(Status status, string message)
{
    public Status Status { get; } = status;
    public string Message { get; } = message;

    public bool HasSolution => Status is Status.Ok or Status.Relaxed;

    public static Verdict From(int status, Note? note, Model? model) =>
        status == (int)r1qkp_status.R1QKP_OK ? new(Status.Ok, "") : FromFailure((r1qkp_status)status, MessageOf(note, model));

    /// <summary>Whether the library would not take the problem.</summary>
    public static bool IsRefusal(int status) =>
        (r1qkp_status)status is r1qkp_status.R1QKP_INVALID_ARGUMENT or r1qkp_status.R1QKP_UNSUPPORTED;

    public static string MessageOf(Note? note, Model? model) => note is null ? "" : model?.WithOwnNames(note.Message) ?? note.Message;

    public static string Text(nint text) => Marshal.PtrToStringAnsi(text)!;

    public static InsufficientMemoryException OutOfMemory() => new("r1qkp is out of native memory.");

    /// <summary>Concludes a call whose result has no status.</summary>
    public void RequireOk()
    {
        if (Status != Status.Ok)
        {
            throw new ArithmeticException(ToString());
        }
    }

    /// <summary>Guards a value that only a successful call produces.</summary>
    public T IfOk<T>(T value, [CallerMemberName] string name = "") =>
        HasSolution ? value : throw new InvalidOperationException($"There is no {name} ({this}).");

    public override string ToString() => Status switch
    {
        Status.TimeLimit => $"time limit: {Message}",
        Status.NumericalError => $"numerical error: {Message}",
        _ => $"{Status.ToString().ToLowerInvariant()}: {Message}",
    };

    // A message starts with the name of what is at fault, or else with a count of the problem's rows.
    private static string NameAtFault(string message) =>
        char.IsLetter(message.FirstOrDefault()) ? message.Split('[', ' ', ':')[0] : "problem";

    private static Verdict FromFailure(r1qkp_status status, string message) => status switch
    {
        r1qkp_status.R1QKP_INVALID_ARGUMENT => throw new ArgumentException(message, NameAtFault(message)),
        r1qkp_status.R1QKP_UNSUPPORTED => throw new NotSupportedException(message),
        r1qkp_status.R1QKP_OUT_OF_MEMORY => throw OutOfMemory(),
        _ => new((Status)status, message),
    };
}
