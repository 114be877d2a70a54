using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>
/// The outcome of <see cref="Solver.PhaseOne"/>: two consecutive crossings that enclose a maximizer
/// of the dual function. Unless the status is <see cref="Status.Ok"/> there are none, and asking
/// for an end throws <see cref="InvalidOperationException"/>.
/// </summary>
[JsonConverter(typeof(R1qkpJsonConverter))]
public sealed class Interval
{
    private readonly Verdict _verdict;
    private readonly (double Lower, double Upper) _ends;

    internal Interval(Verdict verdict, (double Lower, double Upper) ends) => (_verdict, _ends) = (verdict, ends);

    /// <summary>How phase I ended.</summary>
    public Status Status => _verdict.Status;

    /// <summary>Why there is no interval, or an empty string if there is one.</summary>
    public string Message => _verdict.Message;

    /// <summary>A crossing, or −∞ if the maximizer is left of them all.</summary>
    public double Lower => _verdict.IfOk(_ends.Lower);

    /// <summary>A crossing, or +∞ if the maximizer is right of them all.</summary>
    public double Upper => _verdict.IfOk(_ends.Upper);

    /// <summary>Gives the two ends, or why there are none.</summary>
    public override string ToString() =>
        Status == Status.Ok ? $"[{Lower}, {Upper}]" : _verdict.ToString();
}
