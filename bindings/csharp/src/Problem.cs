using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>
/// Minimize ½ Σ d[i] x[i]² + ½ Σ (q'x)² − c'x, with a square for each factor q, subject to
/// BLower ≤ a'x ≤ BUpper for each row and lower ≤ x ≤ upper.
/// </summary>
/// <remarks>
/// <para>
/// Give one factor as <see cref="Q"/>, or any number as <see cref="Factors"/>. Give one row as
/// <see cref="A"/> and its bounds, or any number as <see cref="Rows"/>. Factors are counted in the order
/// of those, <see cref="SparseFactors"/>, <see cref="Hessian"/> and <see cref="LeastSquares"/>. Rows are
/// counted in the order of those and <see cref="SparseRows"/>.
/// </para>
/// <para>
/// A problem must be small in one direction: up to 2000 factors and rows; or up to 1000 variables; or up to
/// 2000 factors and rows that link, beside any number in blocks of up to 16 that share no variable with
/// another block.
/// </para>
/// <para>
/// The problem shares your arrays, and never writes to them. You may change them between calls, but not
/// during one. Threads may share a problem. <see cref="Each"/> stands for any array whose entries are
/// all the same. An array that is null or not given is all zeros, except that <see cref="Upper"/> is +∞.
/// A bound of magnitude 1e20 or more is infinite.
/// </para>
/// <para>
/// The data are checked whenever the problem is used. These get an <see cref="ArgumentException"/>
/// that names the array and the index: unequal lengths; a NaN; an entry of d, q, c or a above 1e30 in
/// magnitude; a negative d[i]; a lower bound above its upper bound; a lower bound of +∞; an upper
/// bound of −∞.
/// </para>
/// </remarks>
[JsonConverter(typeof(R1qkpJsonConverter))]
public sealed class Problem
{
    /// <summary>Creates a problem with no arrays, no factor and no row.</summary>
    public Problem() { }

    /// <summary>
    /// Creates a problem from arrays in any form, as in <c>new Problem(d: 1, c: [0.9, 0.5], upper: 0.35)</c>. Each
    /// argument sets the property of its name.
    /// </summary>
    public Problem(
        Numbers d = default, Numbers c = default, Numbers lower = default, Numbers upper = default, Numbers q = default,
        IEnumerable<Numbers>? factors = null, IEnumerable<Row>? rows = null)
    {
        (D, C, Lower, Upper, Q) = (d.Memory, c.Memory, lower.Memory, upper.Memory, q.Memory);
        Factors = [.. (factors ?? []).Select(factor => factor.Memory)];
        Rows = [.. rows ?? []];
    }

    /// <summary>Creates a problem like another, for an initializer to change. They share their arrays.</summary>
    /// <param name="problem">The other problem.</param>
    public Problem(Problem problem)
    {
        StatedSize = (problem ?? throw new ArgumentNullException(nameof(problem))).StatedSize;
        (D, C, Lower, Upper) = (problem.D, problem.C, problem.Lower, problem.Upper);
        (Q, Factors) = (problem.Q, problem.Factors);
        (A, BLower, BUpper, Rows) = (problem.A, problem.BLower, problem.BUpper, problem.Rows);
        (SparseFactors, Hessian, LeastSquares) = (problem.SparseFactors, problem.Hessian, problem.LeastSquares);
        (SparseRows, IsRowBoundSet, IsRowMeantAsNone) = (problem.SparseRows, problem.IsRowBoundSet, problem.IsRowMeantAsNone);
    }

    /// <summary>The diagonal: the curvature of each variable on its own.</summary>
    public ReadOnlyMemory<double> D { get; set; }

    /// <summary>The only factor: the vector of the term ½ (q'x)².</summary>
    public ReadOnlyMemory<double> Q { get; set; }

    /// <summary>The vector of the linear term, which the objective subtracts.</summary>
    public ReadOnlyMemory<double> C { get; set; }

    /// <summary>The coefficients of the only row.</summary>
    public ReadOnlyMemory<double> A { get; set; }

    /// <summary>The lower bounds on x.</summary>
    public ReadOnlyMemory<double> Lower { get; set; }

    /// <summary>The upper bounds on x.</summary>
    public ReadOnlyMemory<double> Upper { get; set; }

    /// <summary>The least value of the only row; at first −∞. For a'x = b, set both row bounds to b.</summary>
    public double BLower { get; set => (field, IsRowBoundSet) = (value, true); } = double.NegativeInfinity;

    /// <summary>The greatest value of the only row; at first +∞.</summary>
    public double BUpper { get; set => (field, IsRowBoundSet) = (value, true); } = double.PositiveInfinity;

    /// <summary>
    /// Any number of factors, in place of <see cref="Q"/>. Each has an entry for each variable. For a covariance,
    /// set <see cref="Hessian"/> instead.
    /// </summary>
    public IReadOnlyList<ReadOnlyMemory<double>> Factors
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>Any number of rows, in place of <see cref="A"/>, <see cref="BLower"/> and <see cref="BUpper"/>.</summary>
    public IReadOnlyList<Row> Rows
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>More factors, in blocks. A <see cref="Grouping"/> squares the sum of each group.</summary>
    public IReadOnlyList<SparseVectors> SparseFactors
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>More rows, in blocks.</summary>
    public IReadOnlyList<RowBlock> SparseRows
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = [];

    /// <summary>A matrix H whose ½ x'Hx is added to the objective, or null.</summary>
    public Hessian? Hessian { get; set; }

    /// <summary>Observations, half of whose weighted sum of squared residuals is added to the objective, or null.</summary>
    public LeastSquares? LeastSquares { get; set; }

    /// <summary>
    /// The number of variables: the length of the arrays; or 1 if there are only single numbers, and 0 if
    /// there is nothing. Only a problem that has no array needs it set.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public int Size
    {
        get
        {
            ReadOnlyMemory<double>[] arrays = [D, Q, .. Factors, C, A, .. Rows.Select(row => row.A), Lower, Upper];
            IEnumerable<Vectors> blocks = FactorBlocks().Concat(SparseRows.Select(rows => rows.A.Vectors));
            return StatedSize ?? arrays.Where(HasLength).Select(array => array.Length)
                .Concat(blocks.Where(block => block.HasSize).Select(block => block.Size))
                .Concat(arrays.Where(IsGiven).Select(single => 1)).FirstOrDefault();
        }
        set => StatedSize = value >= 0
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), $"Size cannot be {value}.");
    }

    internal int? StatedSize { get; private set; }

    internal bool IsRowBoundSet { get; private set; }

    /// <summary>The spans of <see cref="Knapsack"/> have no other way to leave out the row than a null with b = 0.</summary>
    internal bool IsRowMeantAsNone { get; set; }

    internal bool HasOwnRow => IsGiven(A) || !double.IsNegativeInfinity(BLower) || !double.IsPositiveInfinity(BUpper);

    internal Row OwnRow => new(A, BLower, BUpper);

    /// <summary>Stands for an array of any length, with the same number in each entry.</summary>
    /// <param name="value">The number.</param>
    /// <returns>Memory of length 1, which may be any array of a problem or of a row.</returns>
    public static ReadOnlyMemory<double> Each(double value) => new SingleNumber(value).Memory;

    /// <summary>
    /// Gives a row's name. After <c>Named</c> that is the name itself, such as "budget", or for a block the name and a
    /// label or an index, such as "region[north]". Otherwise it is the label of a grouping's row, or such as "Rows[3]".
    /// </summary>
    /// <param name="row">The row's index, from 0, among all the rows.</param>
    /// <exception cref="ArgumentOutOfRangeException">There is no such row.</exception>
    public string RowName(int row)
    {
        Model model = new(this);
        return row >= 0 && row < model.RowCount
            ? model.RowName(row)
            : throw new ArgumentOutOfRangeException(nameof(row), $"There is no row {row} among {model.RowCount}.");
    }

    /// <summary>Measures any proposed solution of a problem with at most one row.</summary>
    /// <param name="x">The proposed solution, with finite entries.</param>
    /// <param name="multiplier">Its multiplier of the row, which is finite.</param>
    /// <param name="aggregate">The value of q'x that came with it, or NaN to have that computed.</param>
    /// <returns>The objective at x, and how far x is from optimal.</returns>
    /// <exception cref="ArgumentException">The problem or an argument is invalid.</exception>
    public Check Check(ReadOnlySpan<double> x, double multiplier, double aggregate = double.NaN) =>
        Examine(new Model(this).Pad(), x, [multiplier], double.IsNaN(aggregate) ? [] : [aggregate], null);

    /// <summary>Measures any proposed solution, such as another solver's.</summary>
    /// <param name="x">The proposed solution, with finite entries.</param>
    /// <param name="multipliers">Its finite multiplier of each row, or null for zeros.</param>
    /// <param name="aggregates">The value of q'x for each factor, or null to have those computed.</param>
    /// <returns>The objective at x, and how far x is from optimal.</returns>
    /// <exception cref="ArgumentException">The problem or an argument is invalid.</exception>
    public Check Check(ReadOnlySpan<double> x, ReadOnlySpan<double> multipliers, ReadOnlySpan<double> aggregates) =>
        Examine(new Model(this), x, multipliers, aggregates, null);

    /// <summary>Computes the reduced costs of a problem with at most one row.</summary>
    /// <param name="x">A solution, with finite entries.</param>
    /// <param name="multiplier">Its multiplier of the row, which is finite.</param>
    /// <param name="aggregate">The value of q'x that came with it, or NaN to have that computed.</param>
    /// <returns>g[i] = d[i] x[i] + aggregate q[i] − c[i] − multiplier a[i], in a new array.</returns>
    /// <exception cref="ArgumentException">The problem or an argument is invalid.</exception>
    public double[] ReducedCosts(ReadOnlySpan<double> x, double multiplier, double aggregate = double.NaN)
    {
        double[] costs = new double[x.Length];
        Examine(new Model(this).Pad(), x, [multiplier], double.IsNaN(aggregate) ? [] : [aggregate], costs);
        return costs;
    }

    /// <summary>
    /// Computes g[i] = d[i] x[i] + Σ aggregate q[i] − c[i] − Σ multiplier a[i]. At an optimum g[i] is the
    /// objective's rate of change in the bound that holds x[i], and is 0, up to rounding, between the
    /// bounds.
    /// </summary>
    /// <param name="x">A solution, with finite entries.</param>
    /// <param name="multipliers">Its finite multiplier of each row, or null for zeros.</param>
    /// <param name="aggregates">The value of q'x for each factor, or null to have those computed.</param>
    /// <returns>g, in a new array.</returns>
    /// <exception cref="ArgumentException">The problem or an argument is invalid.</exception>
    public double[] ReducedCosts(ReadOnlySpan<double> x, ReadOnlySpan<double> multipliers, ReadOnlySpan<double> aggregates)
    {
        double[] costs = new double[x.Length];
        Examine(new Model(this), x, multipliers, aggregates, costs);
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
    public DualPoint DualFunction(double multiplier)
    {
        Model model = new(this);
        Span<double> point = stackalloc double[3];
        using Call call = new();
        model.AddTo(call).Add(multiplier).Make(Request.kDualFunction, point, model).RequireOk();
        return new(point[0], point[1], (Piece)point[2]);
    }

    /// <summary>Gives the shape, such as "5 variables, 1 factor, a'x = 7".</summary>
    public override string ToString()
    {
        Row[] rows = HasOwnRow ? [OwnRow, .. Rows] : [.. Rows];
        int factorCount = Factors.Count + (IsGiven(Q) ? 1 : 0) + FactorBlocks().Sum(block => block.Count);
        int sparseRowCount = SparseRows.Sum(block => block.A.Count);
        return $"{Counted(Size, "variable")}, {Counted(factorCount, "factor")}, "
            + (rows.Length == 1 && sparseRowCount == 0 ? rows[0].ToString() : Counted(rows.Length + sparseRowCount, "row"));
    }

    /// <summary>The factors that follow <see cref="Factors"/>. Any observations are the last.</summary>
    internal Vectors[] FactorBlocks() => SparseFactors.Count == 0 && Hessian is null && LeastSquares is null
        ? []
        : [.. SparseFactors.Select(block => block?.Vectors ?? throw new ArgumentException("One of the SparseFactors is null."))
            .Concat(new[] { Hessian?.Factors, LeastSquares?.Design }.OfType<Vectors>())];

    /// <summary>Null means "not given". An empty array is given, and must match the others.</summary>
    internal static bool IsGiven(ReadOnlyMemory<double> array) => !array.Equals(default);

    internal static bool HasLength(ReadOnlyMemory<double> array) => IsGiven(array) && !SingleNumber.Is(array);

    internal static string Counted(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static unsafe Check Examine(
        Model model, ReadOnlySpan<double> x, ReadOnlySpan<double> multipliers, ReadOnlySpan<double> aggregates,
        double[]? costs)
    {
        Model.RequireLength(x, nameof(x), model.Size, "variable");
        if (!multipliers.IsEmpty)
        {
            Model.RequireLength(multipliers, nameof(multipliers), model.RowCount, "row");
        }
        if (!aggregates.IsEmpty)
        {
            Model.RequireLength(aggregates, nameof(aggregates), model.FactorCount, "factor");
        }
        Span<double> found = stackalloc double[3];
        using Call call = new();
        fixed (double* pinnedX = x, pinnedMultipliers = multipliers, pinnedAggregates = aggregates, pinnedCosts = costs)
        {
            model.AddTo(call).AddPinned(pinnedX, x.Length).AddIfAny(pinnedMultipliers, multipliers.Length)
                .AddIfAny(pinnedAggregates, aggregates.Length).AddIfAny(pinnedCosts, costs?.Length ?? 0)
                .Make(Request.kCheck, found, model).RequireOk();
        }
        return new(error: found[1], objective: found[0], aggregate: found[2]);
    }
}
