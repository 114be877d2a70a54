namespace R1qkp;

/// <summary>All that a solve found but x. An array that the status does not come with is empty.</summary>
internal struct Outcome(Verdict verdict)
{
    public Verdict Verdict = verdict;
    public double Objective, Error;

    /// <summary>For an infeasible problem, the weights of the conflict.</summary>
    public double[] Multipliers = [];
    public double[] Aggregates = [];

    /// <summary>Null for most solves, so that a batch's many solutions are small.</summary>
    public Extras? Extras;

    /// <summary>Keeps the parts of an answer of calls/request.h that mean something under its status.</summary>
    public Outcome(ReadOnlySpan<double> answer, Note? note, Model model)
        : this(Verdict.From((int)answer[0], note, model))
    {
        (Objective, Error) = (answer[1], answer[2]);
        if (Verdict.HasSolution || Verdict.Status == Status.Infeasible)
        {
            Multipliers = answer.Slice(3, model.RowCount).ToArray();
        }
        if (Verdict.HasSolution)
        {
            Aggregates = answer.Slice(3 + model.RowCount, model.FactorCount).ToArray();
        }
        if (Verdict.Status == Status.Unbounded)
        {
            Extras = new() { Ray = [.. note!.Details] };
        }
        else if (Verdict.HasSolution && (model.ObservationCount > 0 || note is not null))
        {
            Extras = new(answer.Slice(3 + model.RowCount + model.FactorCount, model.ObservationCount), note?.Details ?? [], model);
        }
    }
}

/// <summary>The parts of an outcome that only some solves have.</summary>
internal sealed class Extras()
{
    public Extras(ReadOnlySpan<double> residuals, double[] misses, Model model) : this()
    {
        (Residuals, Misses) = (residuals.ToArray(), [.. misses]);
        MissedRows = [.. Enumerable.Range(0, misses.Length).Where(row => misses[row] != 0).Select(model.RowName)];
    }

    public double[] Ray { get; set; } = [];
    public double[] Residuals { get; set; } = [];
    public double[] Misses { get; set; } = [];

    /// <summary>The name of each row whose miss is not 0.</summary>
    public string[] MissedRows { get; set; } = [];
}
