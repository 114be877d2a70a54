using System.Globalization;

namespace R1qkp;

/// <summary>Makes a <see cref="Grouping{TLabel}"/>.</summary>
public static class Grouping
{
    /// <summary>Groups the variables by their labels, which are read now.</summary>
    /// <typeparam name="TLabel">Any type that can be sorted. Strings are sorted ordinally, in any culture.</typeparam>
    /// <param name="labels">Each variable's label, or null for a variable that is in no group.</param>
    /// <returns>A vector for each level.</returns>
    public static Grouping<TLabel> Of<TLabel>(IEnumerable<TLabel> labels)
    {
        TLabel[] all = [.. labels ?? throw new ArgumentNullException(nameof(labels))];
        IComparer<TLabel> order = typeof(TLabel) == typeof(string) ? (IComparer<TLabel>)StringComparer.Ordinal : Comparer<TLabel>.Default;
        TLabel[] levels = [.. all.Where(label => label is not null).Distinct().OrderBy(label => label, order)];
        // A tuple can be a key where its label, whose type may allow null, cannot.
        Dictionary<ValueTuple<TLabel>, int> indices = Enumerable.Range(0, levels.Length).ToDictionary(j => ValueTuple.Create(levels[j]));
        int[] groups = Array.ConvertAll(all, label => label is null ? -1 : indices[new(label)]);
        string[] names = Array.ConvertAll(levels, level => Convert.ToString(level, CultureInfo.InvariantCulture) ?? "");
        return new(Vectors.Grouping(groups, names, 1), Array.AsReadOnly(levels), indices);
    }
}

/// <summary>
/// A label for each variable, which states one vector for each level: the sum of the variables that have that
/// label. The levels are the distinct labels, in rising order.
/// </summary>
/// <typeparam name="TLabel">The type of the labels.</typeparam>
/// <example>
/// <code>
/// Grouping&lt;string&gt; byRegion = Grouping.Of(region);
/// problem.SparseRows = [RowBlock.EqualTo(byRegion, byRegion.Arrange(totals))];
/// </code>
/// </example>
public sealed class Grouping<TLabel> : SparseVectors
{
    private readonly Dictionary<ValueTuple<TLabel>, int> _indices;

    internal Grouping(Vectors vectors, IReadOnlyList<TLabel> levels, Dictionary<ValueTuple<TLabel>, int> indices)
        : base(vectors) => (Levels, _indices) = (levels, indices);

    /// <summary>The label of each vector, in order.</summary>
    public IReadOnlyList<TLabel> Levels { get; }

    /// <summary>Weighs each variable in its group's sum, as by its cost.</summary>
    /// <param name="coefficients">A number for each variable, in place of 1.</param>
    /// <returns>A grouping like this one, with those coefficients.</returns>
    /// <exception cref="ArgumentException">There is not one for each label.</exception>
    public Grouping<TLabel> WithCoefficients(Numbers coefficients) => new(
        Vectors.Grouping(Vectors.Places!, Vectors.Labels!, coefficients.OneForEach(Size, nameof(coefficients), "label")),
        Levels, _indices);

    /// <summary>Finds a level.</summary>
    /// <param name="label">One of the labels.</param>
    /// <returns>The index of its vector, from 0.</returns>
    /// <exception cref="ArgumentException">No variable has that label.</exception>
    public int IndexOf(TLabel label) => _indices.TryGetValue(new(label), out int index)
        ? index
        : throw new ArgumentException($"no variable has the label {label}", nameof(label));

    /// <summary>Puts numbers, such as totals, in the order of the levels.</summary>
    /// <param name="byLabel">A number for each level, as in a dictionary.</param>
    /// <returns>A new array, with an entry for each vector.</returns>
    /// <exception cref="ArgumentException">A level has no number or two, or a number has no level.</exception>
    public double[] Arrange(IEnumerable<KeyValuePair<TLabel, double>> byLabel)
    {
        double?[] numbers = new double?[Count];
        foreach (KeyValuePair<TLabel, double> pair in byLabel ?? throw new ArgumentNullException(nameof(byLabel)))
        {
            ref double? number = ref numbers[IndexOf(pair.Key)];
            number = number is null ? pair.Value : throw new ArgumentException($"there are two numbers for {pair.Key}", nameof(byLabel));
        }
        return [.. numbers.Select((number, j) => number ?? throw new ArgumentException($"there is no number for {Levels[j]}", nameof(byLabel)))];
    }
}
