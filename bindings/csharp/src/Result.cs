namespace R1qkp;

/// <summary>
/// The outcome of a solve. Unless the status is <see cref="Status.Ok"/> there is no solution, and
/// asking for any part of one throws <see cref="InvalidOperationException"/>.
/// </summary>
public class Result
{
    internal Result(Report report) => Report = report;

    /// <summary>How the solve ended.</summary>
    public Status Status => Report.Status;

    /// <summary>Why there is no solution, or an empty string if there is one.</summary>
    public string Message => Report.Message;

    /// <summary>The least value of ½ Σ d[i] x[i]² + ½ (q'x)² − c'x.</summary>
    public double Objective => Report.IfOk(Report.Objective);

    /// <summary>The objective's rate of change in the binding row bound.</summary>
    public double Multiplier => Report.IfOk(Report.Multiplier);

    /// <summary>q'x.</summary>
    public double Aggregate => Report.IfOk(Report.Aggregate);

    /// <summary>What <see cref="Check.Error"/> describes, which here is at most 1e-12.</summary>
    public double Error => Report.IfOk(Report.Error);

    private protected Report Report { get; }

    /// <summary>Gives the objective and the multiplier, or why there are none.</summary>
    public override string ToString() =>
        Status == Status.Ok ? $"objective {Objective}, multiplier {Multiplier}" : Report.ToString();
}
