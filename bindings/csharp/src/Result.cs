using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>
/// The outcome of a solve. Unless it <see cref="HasSolution"/>, asking for any part of one throws
/// <see cref="InvalidOperationException"/>. Its arrays are the caller's to keep, and are not copied.
/// </summary>
[JsonConverter(typeof(R1qkpJsonConverter))]
public class Result
{
    private const int MostShown = 2000;

    private readonly Outcome _outcome;

    internal Result(in Outcome outcome) => _outcome = outcome;

    /// <summary>How the solve ended.</summary>
    public Status Status => Verdict.Status;

    /// <summary>Whether the status is <see cref="Status.Ok"/> or <see cref="Status.Relaxed"/>.</summary>
    public bool HasSolution => Verdict.HasSolution;

    /// <summary>Why there is no solution, or which row was missed the most. It is empty if the status is <see cref="Status.Ok"/>.</summary>
    public string Message => Verdict.Message;

    /// <summary>The least value of ½ Σ d[i] x[i]² + ½ Σ aggregate² − c'x.</summary>
    public double Objective => Verdict.IfOk(_outcome.Objective);

    /// <summary>The first of <see cref="Multipliers"/>, or 0 if there is no row.</summary>
    public double Multiplier => Verdict.IfOk(_outcome.Multipliers.FirstOrDefault());

    /// <summary>The first of <see cref="Aggregates"/>, or 0 if there is no factor.</summary>
    public double Aggregate => Verdict.IfOk(_outcome.Aggregates.FirstOrDefault());

    /// <summary>What <see cref="Check.Error"/> describes, which here is at most 1e-12.</summary>
    public double Error => Verdict.IfOk(_outcome.Error);

    /// <summary>
    /// For each row, the objective's rate of change in the bound that binds: positive at the lower
    /// bound, negative at the upper, and 0 between them.
    /// </summary>
    public double[] Multipliers => Verdict.IfOk(_outcome.Multipliers);

    /// <summary>q'x for each factor, or √weight (q'x − response) for an observation.</summary>
    public double[] Aggregates => Verdict.IfOk(_outcome.Aggregates);

    /// <summary>For each observation of least squares, the response less its fitted value, unweighted.</summary>
    public double[] Residuals => Verdict.IfOk(_outcome.Extras?.Residuals ?? []);

    /// <summary>
    /// For each row, the distance from a'x to its bounds. They are all 0 unless the status is <see cref="Status.Relaxed"/>.
    /// </summary>
    public double[] Misses => Verdict.IfOk(Status == Status.Relaxed ? _outcome.Extras!.Misses : new double[_outcome.Multipliers.Length]);

    /// <summary>
    /// The misses that are not 0, by <see cref="Problem.RowName"/>. A name that an earlier entry has is followed by the
    /// row's index, as in "north (row 7)".
    /// </summary>
    public IReadOnlyDictionary<string, double> MissesByName
    {
        get
        {
            double[] misses = Misses;
            Dictionary<string, double> byName = [];
            foreach ((int row, string name) in Enumerable.Range(0, misses.Length).Where(row => misses[row] != 0).Zip(MissedRows, ValueTuple.Create))
            {
                byName[byName.ContainsKey(name) ? $"{name} (row {row})" : name] = misses[row];
            }
            return byName;
        }
    }

    /// <summary>
    /// The indices of rows that no x within its bounds can meet together. It is empty unless the status
    /// is <see cref="Status.Infeasible"/>.
    /// </summary>
    public int[] ConflictingRows => ConflictWeights is { } weights
        ? [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] != 0)]
        : [];

    /// <summary>
    /// The proof of <see cref="Status.Infeasible"/>, or else null: weights under which the rows add up to
    /// one that no x within its bounds can meet. A positive weight takes a row's lower bound, and a
    /// negative one its upper bound.
    /// </summary>
    public double[]? ConflictWeights => Status == Status.Infeasible ? _outcome.Multipliers : null;

    /// <summary>
    /// The proof of <see cref="Status.Unbounded"/>, or else null: a direction in which any feasible x can
    /// move for ever, while the objective falls.
    /// </summary>
    public double[]? Ray => Status == Status.Unbounded ? _outcome.Extras!.Ray : null;

    internal string[] MissedRows => _outcome.Extras?.MissedRows ?? [];

    private protected Verdict Verdict => _outcome.Verdict;

    /// <summary>Gives the objective and the multipliers, or why there are none.</summary>
    public override string ToString() =>
        !HasSolution ? Verdict.ToString()
        : Status == Status.Ok ? $"objective {Objective}, {Prices()}"
        : $"objective {Objective}, {Prices()} ({Verdict})";

    private string Prices() =>
        Multipliers.Length > MostShown ? $"{Multipliers.Length} multipliers"
        : Multipliers.Length > 1 ? $"multipliers [{string.Join(", ", Multipliers)}]"
        : $"multiplier {Multiplier}";
}
