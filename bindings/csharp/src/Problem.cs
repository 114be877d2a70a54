namespace R1qkp;

/// <summary>
/// Minimize ½ Σ d[i] x[i]² + ½ (q'x)² − c'x, subject to BLower ≤ a'x ≤ BUpper and lower ≤ x ≤ upper.
/// </summary>
/// <remarks>
/// <para>
/// The arrays are not copied, and never written. You may change them between calls, but not during
/// one. Threads may share a problem. An array that is null or not given is all zeros, except that
/// <see cref="Upper"/> is +∞. A bound of magnitude 1e20 or more is infinite.
/// </para>
/// <para>
/// The data are checked whenever the problem is used. These get an <see cref="ArgumentException"/>
/// that names the array and the index: unequal lengths; a NaN; an entry of d, q, c or a above 1e30 in
/// magnitude; a negative d[i]; a lower bound above its upper bound; a lower bound of +∞; an upper
/// bound of −∞.
/// </para>
/// </remarks>
public sealed class Problem
{
    /// <summary>The diagonal: the curvature of each variable on its own.</summary>
    public ReadOnlyMemory<double> D { get; set; }

    /// <summary>The vector of the rank-one term ½ (q'x)².</summary>
    public ReadOnlyMemory<double> Q { get; set; }

    /// <summary>The vector of the linear term, which the objective subtracts.</summary>
    public ReadOnlyMemory<double> C { get; set; }

    /// <summary>The row.</summary>
    public ReadOnlyMemory<double> A { get; set; }

    /// <summary>The lower bounds on x.</summary>
    public ReadOnlyMemory<double> Lower { get; set; }

    /// <summary>The upper bounds on x.</summary>
    public ReadOnlyMemory<double> Upper { get; set; }

    /// <summary>The least value of a'x; at first −∞. For a'x = b, set both row bounds to b.</summary>
    public double BLower { get; set; } = double.NegativeInfinity;

    /// <summary>The greatest value of a'x; at first +∞.</summary>
    public double BUpper { get; set; } = double.PositiveInfinity;

    /// <summary>Measures any proposed solution, such as another solver's.</summary>
    /// <param name="x">The proposed solution, with finite entries.</param>
    /// <param name="multiplier">Its multiplier of the row, which is finite.</param>
    /// <param name="aggregate">The value of q'x that came with it, or NaN to have that computed.</param>
    /// <returns>The objective at x, and how far x is from optimal.</returns>
    /// <exception cref="ArgumentException">The problem or an argument is invalid.</exception>
    public unsafe Check Check(ReadOnlySpan<double> x, double multiplier, double aggregate = double.NaN)
    {
        ProblemView view = View(this);
        view.RequireSize(x);
        fixed (double* pinned = x)
        {
            double* input = pinned;
            return new(view.Call((problem, result) =>
                Glue.r1qkp_check_solution(problem, input, multiplier, aggregate, result)).RequireOk());
        }
    }

    /// <summary>
    /// Computes g[i] = d[i] x[i] + aggregate q[i] − c[i] − multiplier a[i]. At an optimum g[i] is the
    /// objective's rate of change in the bound that holds x[i], and is 0, up to rounding, between the
    /// bounds.
    /// </summary>
    /// <param name="x">A solution, with finite entries.</param>
    /// <param name="multiplier">Its multiplier of the row, which is finite.</param>
    /// <param name="aggregate">The value of q'x that came with it, or NaN to have that computed.</param>
    /// <returns>g, in a new array.</returns>
    /// <exception cref="ArgumentException">The problem or an argument is invalid.</exception>
    public unsafe double[] ReducedCosts(ReadOnlySpan<double> x, double multiplier, double aggregate = double.NaN)
    {
        ProblemView view = View(this);
        view.RequireSize(x);
        double[] costs = new double[view.Size];
        fixed (double* pinnedX = x, pinnedCosts = costs)
        {
            double* input = pinnedX, output = pinnedCosts;
            view.Call((problem, result) =>
                Glue.r1qkp_reduced_costs(problem, input, multiplier, aggregate, output, result)).RequireOk();
        }
        return costs;
    }

    /// <summary>
    /// Evaluates the concave function that the two-phase method maximizes: φ(λ), the least value of
    /// ½ (q'x)² − c'x + λ (b − a'x) within the bounds on x.
    /// </summary>
    /// <param name="multiplier">λ, which is finite.</param>
    /// <returns>φ(λ), with its slope and the type of its piece.</returns>
    /// <exception cref="ArgumentException">The problem or the multiplier is invalid.</exception>
    /// <exception cref="NotSupportedException"><see cref="Method.TwoPhase"/> does not take this problem.</exception>
    /// <exception cref="ArithmeticException">The value cannot be found in double precision.</exception>
    public unsafe DualPoint DualFunction(double multiplier)
    {
        NativeDualPoint point;
        NativeDualPoint* output = &point;
        View(this).Call((problem, result) =>
            Glue.r1qkp_dual_function(problem, multiplier, output, result)).RequireOk();
        return new(point);
    }

    internal static ProblemView View(Problem problem) => problem is null
        ? throw new ArgumentNullException(nameof(problem))
        : new(problem.D.Span, problem.Q.Span, problem.C.Span, problem.A.Span,
            problem.Lower.Span, problem.Upper.Span, problem.BLower, problem.BUpper);
}
