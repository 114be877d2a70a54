namespace R1qkp;

/// <summary>The outcome of a solve that allocated its own x.</summary>
public sealed class Solution : Result
{
    private readonly double[] _x;

    internal Solution(Report report, double[] x) : base(report) => _x = x;

    /// <summary>The optimal x. The array is the caller's to keep, and is not copied.</summary>
    public double[] X => Report.IfOk(_x);
}
