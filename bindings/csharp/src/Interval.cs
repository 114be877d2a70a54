namespace R1qkp;

/// <summary>
/// The outcome of <see cref="Solver.PhaseOne"/>: two consecutive crossings that enclose a maximizer
/// of the dual function. Unless the status is <see cref="Status.Ok"/> there are none, and asking
/// for an end throws <see cref="InvalidOperationException"/>.
/// </summary>
public sealed class Interval
{
    private readonly Report _report;
    private readonly NativeInterval _ends;

    internal Interval(Report report, NativeInterval ends) => (_report, _ends) = (report, ends);

    /// <summary>How phase I ended.</summary>
    public Status Status => _report.Status;

    /// <summary>Why there is no interval, or an empty string if there is one.</summary>
    public string Message => _report.Message;

    /// <summary>A crossing, or −∞ if the maximizer is left of them all.</summary>
    public double Lower => _report.IfOk(_ends.Lower);

    /// <summary>A crossing, or +∞ if the maximizer is right of them all.</summary>
    public double Upper => _report.IfOk(_ends.Upper);

    /// <summary>Gives the two ends, or why there are none.</summary>
    public override string ToString() =>
        Status == Status.Ok ? $"[{Lower}, {Upper}]" : _report.ToString();
}
