using System.Collections;
using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>
/// The optima of a problem's objective less t gain'x, as t rises: an efficient frontier if the gain is the expected
/// returns, or a supply curve if it is all ones. See <see cref="Solver.Trace"/>.
/// </summary>
/// <remarks>
/// The path is made of straight pieces, so every point between two corners is exact. It keeps only the numbers that
/// change from corner to corner. Threads may share it.
/// </remarks>
[JsonConverter(typeof(R1qkpJsonConverter))]
public sealed class SolutionPath
{
    // A line of the table of native/path.h.
    internal const int LineSize = 6, PageColumn = 5;

    private readonly Verdict _verdict;
    private readonly double _error;

    internal SolutionPath(
        Verdict verdict, double error, bool isEndless, (int Size, int Rows, int Factors) shape, double[] table, double[][] pages)
    {
        (_verdict, _error, IsEndless, Shape, Table, Pages) = (verdict, error, isEndless, shape, table, pages);
        Corners = new CornerList(this);
    }

    /// <summary>How the trace ended: <see cref="Status.Ok"/> if the path is whole. Whatever it was, the corners stand.</summary>
    public Status Status => _verdict.Status;

    /// <summary>Why the path is not whole, or an empty string if it is.</summary>
    public string Message => _verdict.Message;

    /// <summary>The largest <see cref="Check.Error"/> of any corner, which is at most 1e-12.</summary>
    /// <exception cref="InvalidOperationException">The path is not whole.</exception>
    public double Error => _verdict.IfOk(_error);

    /// <summary>
    /// Whether the last piece goes on for ever, through the last corner. If t is constant on it, the problem is
    /// unbounded for any larger t.
    /// </summary>
    public bool IsEndless { get; }

    /// <summary>
    /// The corners, in order of t. Where x or a multiplier jumps, two have the same t. There are none if there is no
    /// optimum at the first t.
    /// </summary>
    public IReadOnlyList<PathPoint> Corners { get; }

    internal (int Size, int Rows, int Factors) Shape { get; }

    internal double[] Table { get; }

    internal double[][] Pages { get; }

    /// <summary>Finds the optimum for a t. Where x jumps, it is the one with the most gain.</summary>
    /// <param name="t">The price of the gain.</param>
    /// <exception cref="ArgumentOutOfRangeException">The path does not reach it.</exception>
    public PathPoint AtT(double t) => At(Question.kAtT, t, nameof(t), corner => corner.T);

    /// <summary>Finds the least objective for a gain.</summary>
    /// <param name="gain">The value of gain'x.</param>
    /// <exception cref="ArgumentOutOfRangeException">The path does not reach it.</exception>
    public PathPoint AtGain(double gain) => At(Question.kAtGain, gain, nameof(gain), corner => corner.Gain);

    /// <summary>Finds the most gain for a risk.</summary>
    /// <param name="risk">What <see cref="PathPoint.Risk"/> describes.</param>
    /// <exception cref="ArgumentOutOfRangeException">The path does not reach it.</exception>
    public PathPoint AtRisk(double risk) => At(Question.kAtRisk, risk, nameof(risk), corner => corner.Risk);

    /// <summary>
    /// Finds the greatest (gain − riskFree) / risk. Of equals, as where holding nothing is allowed, it gives the one
    /// with the most gain.
    /// </summary>
    /// <param name="riskFree">The gain that takes no risk; 0 if the gains are excess returns.</param>
    /// <exception cref="InvalidOperationException">
    /// The path is not whole, or no gain is above <paramref name="riskFree"/>, or the ratio rises for ever.
    /// </exception>
    public PathPoint BestSharpeRatio(double riskFree = 0) =>
        double.IsNaN(riskFree) || double.IsInfinity(riskFree)
            ? throw new ArgumentOutOfRangeException(nameof(riskFree), $"riskFree cannot be {riskFree}.")
            : Find(_verdict.IfOk(Question.kBestRatio, "best ratio"), riskFree) ?? throw new InvalidOperationException(
                $"There is no best ratio: no gain is above {riskFree}, or the ratio rises for ever along the path.");

    /// <summary>Finds the least of objective + g(gain) on this path, for any function g, convex or not.</summary>
    /// <remarks>
    /// It tries each corner and about a thousand gains between, and narrows down each dip, to about eight digits in
    /// the gain. Where g rises the least can be at a negative t, so trace from there.
    /// </remarks>
    /// <param name="g">The function. NaN counts as +∞, and whatever it throws reaches the caller.</param>
    /// <exception cref="InvalidOperationException">The path is not whole, or the sum is nowhere finite or falls for ever.</exception>
    public PathPoint Minimize(Func<double, double> g) =>
        Find(_verdict.IfOk(Question.kLeast, "least"), 0, g ?? throw new ArgumentNullException(nameof(g)))
        ?? throw new InvalidOperationException("There is no least: the sum is nowhere finite, or falls for ever along the path.");

    /// <summary>Gives the number of corners, and why there are no more.</summary>
    public override string ToString() =>
        Problem.Counted(Corners.Count, "corner") + (IsEndless ? ", endless" : "") + (Status == Status.Ok ? "" : $", {_verdict}");

    /// <summary>Returns x, the multipliers and the aggregates.</summary>
    internal double[][] Read(int corner, double fraction)
    {
        double[] point = new double[Stage.Length((long)Shape.Size + Shape.Rows + Shape.Factors)];
        using Call call = new();
        call.AddArray(Pages[(int)Table[(corner * LineSize) + PageColumn]]).Add(corner).Add(fraction).AddOutput(point)
            .Make(Request.kReadPoint, [], null).RequireOk();
        return [point.AsSpan(0, Shape.Size).ToArray(), point.AsSpan(Shape.Size, Shape.Rows).ToArray(), point.AsSpan(Shape.Size + Shape.Rows).ToArray()];
    }

    private PathPoint At(Question question, double value, string name, Func<PathPoint, double> figure) =>
        Find(question, value) ?? throw new ArgumentOutOfRangeException(
            name,
            $"{name} = {value} is not on the path"
            + (Corners.Count == 0 ? "" : $", whose corners go from {Corners.Min(figure)} to {Corners.Max(figure)}")
            + (Status == Status.Ok ? "." : $" ({_verdict})."));

    private PathPoint? Find(Question question, double value, Func<double, double>? g = null)
    {
        double[] found = new double[6];
        using Call call = new();
        call.AddArray(Table).Add(IsEndless).Add((int)question).Add(value).Make(Request.kFindPlace, found, null, g).RequireOk();
        return found[0] < 0 ? null : new(this, (int)found[0], found[1], found[2], found[3], found[4], found[5]);
    }

    /// <summary>It makes each corner anew, so that the arrays of those that were read do not pile up.</summary>
    private sealed class CornerList(SolutionPath path) : IReadOnlyList<PathPoint>
    {
        public int Count => path.Table.Length / LineSize;

        public PathPoint this[int index]
        {
            get
            {
                ReadOnlySpan<double> line = index >= 0 && index < Count
                    ? path.Table.AsSpan(index * LineSize, LineSize)
                    : throw new ArgumentOutOfRangeException(nameof(index), $"There is no corner {index} among {Count}.");
                return new(path, index, 0, line[0], line[1], line[2], Math.Sqrt(line[3]));
            }
        }

        public IEnumerator<PathPoint> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
