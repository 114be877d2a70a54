using System.Collections;

namespace R1qkp;

/// <summary>
/// The solutions of a <see cref="Batch"/>, as the native call left them. Keeping an object for each member
/// would cost the garbage collector more than a small solve takes.
/// </summary>
internal sealed class PackedSolutions(Model model, int count, Memory<double>? room) : IReadOnlyList<Solution>
{
    public int Count { get; } = count;

    /// <summary>For each member in turn.</summary>
    public Memory<double> X { get; } = room ?? Unfilled((long)count * model.Size);
    public double[] Answers { get; } = Unfilled((long)count * model.AnswerSize);

    public Dictionary<int, Note> Notes { get; set; } = [];

    public Solution this[int index]
    {
        get
        {
            if (index < 0 || index >= Count)
            {
                throw new ArgumentOutOfRangeException(nameof(index), $"There is no member {index} among {Count}.");
            }
            ReadOnlySpan<double> answer = Answers.AsSpan(index * model.AnswerSize, model.AnswerSize);
            double[] x = X.Span.Slice(index * model.Size, model.Size).ToArray();
            // Only a BatchException, whose list is one of nullable solutions, shows a refused member.
            return Verdict.IsRefusal((int)answer[0]) ? null! : new(new(answer, answer[0] == 0 ? null : Notes[index], model), x);
        }
    }

    public int StatusOf(int index) => (int)Answers[index * model.AnswerSize];

    public IEnumerator<Solution> GetEnumerator()
    {
        for (int k = 0; k < Count; k++)
        {
            yield return this[k];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static double[] Unfilled(long length) =>
#if NET
        GC.AllocateUninitializedArray<double>(Stage.Length(length));
#else
        new double[Stage.Length(length)];
#endif
}
