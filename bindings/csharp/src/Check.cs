namespace R1qkp;

/// <summary>What <see cref="Problem.Check"/> measured.</summary>
public sealed class Check
{
    private readonly Report _report;

    internal Check(Report report) => _report = report;

    /// <summary>
    /// The largest violation of an optimality condition, relative to the magnitudes of that
    /// condition's terms; +∞ if x breaks a bound.
    /// </summary>
    public double Error => _report.Error;

    /// <summary>The objective at the proposed x.</summary>
    public double Objective => _report.Objective;

    /// <summary>The aggregate given, or q'x if none was.</summary>
    public double Aggregate => _report.Aggregate;

    /// <summary>Gives the error and the objective in words.</summary>
    public override string ToString() => $"error {Error}, objective {Objective}";
}
