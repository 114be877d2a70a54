namespace R1qkp;

/// <summary>
/// Says that <c>Solver.SolveAll</c> refused some members, as invalid or as unsupported by the chosen method.
/// It solved all the others.
/// </summary>
public sealed class BatchException : ArgumentException
{
    private BatchException(IReadOnlyList<Solution?> solutions, SortedList<int, string> refusals)
        : base($"member {refusals.Keys[0]}: {refusals.Values[0]}"
            + (refusals.Count > 1 ? $" (and {refusals.Count - 1} more were refused)" : "")) =>
        (Solutions, Refusals) = (solutions, refusals);

    /// <summary>A solution for each member, or null where it was refused.</summary>
    public IReadOnlyList<Solution?> Solutions { get; }

    /// <summary>The reason for each refusal, by the member's index.</summary>
    public IReadOnlyDictionary<int, string> Refusals { get; }

    /// <summary>Returns the solutions, or throws. Only a member with a note can have been refused.</summary>
    internal static IReadOnlyList<Solution> UnlessRefused(
        IReadOnlyList<Solution> solutions, Dictionary<int, Note> notes, Func<int, int> statusOf, Func<int, Model> modelOf)
    {
        SortedList<int, string> refusals = [];
        foreach (int k in notes.Keys.OrderBy(k => k))
        {
            if (Verdict.IsRefusal(statusOf(k)))
            {
                refusals.Add(k, Verdict.MessageOf(notes[k], modelOf(k)));
            }
            else if (statusOf(k) == (int)r1qkp_status.R1QKP_OUT_OF_MEMORY)
            {
                throw Verdict.OutOfMemory();
            }
        }
        return refusals.Count == 0 ? solutions : throw new BatchException(solutions, refusals);
    }
}
