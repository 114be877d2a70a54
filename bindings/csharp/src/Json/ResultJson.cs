namespace R1qkp;

/// <summary>The JSON of what calls return. It has only the members that the status comes with.</summary>
internal static class ResultJson
{
    public static void Write(ObjectWriter json, Solution solution)
    {
        if (solution.HasSolution)
        {
            json[nameof(solution.X)].Numbers(solution.X);
        }
        Write(json, (Result)solution);
    }

    public static Solution ReadSolution(ObjectReader json)
    {
        Outcome outcome = ReadOutcome(json);
        return new(outcome, outcome.Verdict.HasSolution ? Required(json, nameof(Solution.X)) : []);
    }

    public static void Write(ObjectWriter json, Result result)
    {
        Write(json, result.Status, result.Message);
        if (result.HasSolution)
        {
            json[nameof(result.Objective)].Number(result.Objective);
            json[nameof(result.Multiplier)].Number(result.Multiplier);
            json[nameof(result.Aggregate)].Number(result.Aggregate);
            json[nameof(result.Error)].Number(result.Error);
            json[nameof(result.Multipliers)].Numbers(result.Multipliers);
            json[nameof(result.Aggregates)].Numbers(result.Aggregates);
        }
        if (result.HasSolution && result.Residuals.Length > 0)
        {
            json[nameof(result.Residuals)].Numbers(result.Residuals);
        }
        if (result.Status == Status.Relaxed)
        {
            json[nameof(result.Misses)].Numbers(result.Misses);
            json[nameof(result.MissedRows)].List(result.MissedRows, json.Text);
        }
        if (result.ConflictWeights is { } weights)
        {
            json[nameof(result.ConflictingRows)].List(result.ConflictingRows, row => json.Number(row));
            json[nameof(result.ConflictWeights)].Numbers(weights);
        }
        if (result.Ray is { } ray)
        {
            json[nameof(result.Ray)].Numbers(ray);
        }
    }

    public static Result ReadResult(ObjectReader json)
    {
        json.Skip(nameof(Solution.X));
        return new(ReadOutcome(json));
    }

    public static void Write(ObjectWriter json, SolutionPath path)
    {
        Write(json, path.Status, path.Message);
        if (path.Status == Status.Ok)
        {
            json[nameof(path.Error)].Number(path.Error);
        }
        json[nameof(path.IsEndless)].Flag(path.IsEndless);
        BlockJson.WritePages(json, path);
    }

    public static SolutionPath ReadPath(ObjectReader json)
    {
        Verdict verdict = ReadVerdict(json);
        double error = verdict.HasSolution ? json.Number(nameof(SolutionPath.Error)) : double.NaN;
        return BlockJson.ReadPages(json, verdict, error, json.Flag(nameof(SolutionPath.IsEndless)));
    }

    public static void Write(ObjectWriter json, Interval interval)
    {
        Write(json, interval.Status, interval.Message);
        if (interval.Status == Status.Ok)
        {
            json[nameof(interval.Lower)].Number(interval.Lower);
            json[nameof(interval.Upper)].Number(interval.Upper);
        }
    }

    public static Interval ReadInterval(ObjectReader json)
    {
        Verdict verdict = ReadVerdict(json);
        return new(verdict, verdict.Status == Status.Ok
            ? (json.Number(nameof(Interval.Lower)), json.Number(nameof(Interval.Upper)))
            : default);
    }

    public static void Write(ObjectWriter json, Check check)
    {
        json[nameof(check.Error)].Number(check.Error);
        json[nameof(check.Objective)].Number(check.Objective);
        json[nameof(check.Aggregate)].Number(check.Aggregate);
    }

    public static Check ReadCheck(ObjectReader json) =>
        new(json.Number(nameof(Check.Error)), json.Number(nameof(Check.Objective)), json.Number(nameof(Check.Aggregate)));

    public static void Write(ObjectWriter json, DualPoint point)
    {
        json[nameof(point.Value)].Number(point.Value);
        json[nameof(point.Slope)].Number(point.Slope);
        json[nameof(point.Piece)].Enum(point.Piece);
    }

    public static DualPoint ReadDualPoint(ObjectReader json) =>
        new(json.Number(nameof(DualPoint.Value)), json.Number(nameof(DualPoint.Slope)), json.Enum<Piece>(nameof(DualPoint.Piece)));

    private static void Write(ObjectWriter json, Status status, string message)
    {
        json[nameof(Result.Status)].Enum(status);
        json[nameof(Result.Message)].Text(message);
    }

    private static Verdict ReadVerdict(ObjectReader json) =>
        new(json.Enum<Status>(nameof(Result.Status)), json.Text(nameof(Result.Message)) ?? "");

    private static Outcome ReadOutcome(ObjectReader json)
    {
        Outcome outcome = new(ReadVerdict(json));
        switch (outcome.Verdict.Status)
        {
            case Status.Ok or Status.Relaxed:
                outcome.Objective = json.Number(nameof(Result.Objective));
                outcome.Error = json.Number(nameof(Result.Error));
                outcome.Multipliers = AllOrOnly(json, nameof(Result.Multipliers), nameof(Result.Multiplier));
                outcome.Aggregates = AllOrOnly(json, nameof(Result.Aggregates), nameof(Result.Aggregate));
                outcome.Extras = new() { Residuals = json.Numbers(nameof(Result.Residuals)) ?? [] };
                if (outcome.Verdict.Status == Status.Relaxed)
                {
                    outcome.Extras.Misses = Required(json, nameof(Result.Misses));
                    outcome.Extras.MissedRows = json.Texts(nameof(Result.MissedRows));
                }
                break;
            case Status.Infeasible:
                json.Skip(nameof(Result.ConflictingRows));
                outcome.Multipliers = Required(json, nameof(Result.ConflictWeights));
                break;
            case Status.Unbounded:
                outcome.Extras = new() { Ray = Required(json, nameof(Result.Ray)) };
                break;
        }
        return outcome;
    }

    // Version 1.0 wrote only the single number.
    private static double[] AllOrOnly(ObjectReader json, string all, string only)
    {
        double? first = json.OptionalNumber(only);
        return json.Numbers(all) ?? [first ?? throw ObjectReader.Missing(all)];
    }

    private static double[] Required(ObjectReader json, string name) =>
        json.Numbers(name) ?? throw ObjectReader.Missing(name);
}
