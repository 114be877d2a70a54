namespace R1qkp;

/// <summary>A point of a <see cref="SolutionPath"/>. Its arrays are unpacked from the path when first asked for.</summary>
public sealed class PathPoint
{
    private readonly SolutionPath _path;
    private readonly int _corner;
    private readonly double _fraction;

    internal PathPoint(SolutionPath path, int corner, double fraction, double t, double gain, double objective, double risk) =>
        (_path, _corner, _fraction, T, Gain, Objective, Risk) = (path, corner, fraction, t, gain, objective, risk);

    /// <summary>The price of the gain for which this point is optimal.</summary>
    public double T { get; }

    /// <summary>gain'x.</summary>
    public double Gain { get; }

    /// <summary>The problem's own objective, without the gain.</summary>
    public double Objective { get; }

    /// <summary>
    /// The root of Σ d[i] x[i]² + Σ aggregate²: a portfolio's standard deviation, or the norm of a fit's weighted
    /// residuals.
    /// </summary>
    public double Risk { get; }

    /// <summary>The optimal x.</summary>
    public double[] X => Arrays[0];

    /// <inheritdoc cref="Result.Multipliers"/>
    public double[] Multipliers => Arrays[1];

    /// <inheritdoc cref="Result.Aggregates"/>
    public double[] Aggregates => Arrays[2];

    private double[][] Arrays => field ??= _path.Read(_corner, _fraction);

    /// <summary>Gives the four figures in words.</summary>
    public override string ToString() => $"t {T}, gain {Gain}, objective {Objective}, risk {Risk}";
}
