using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>The conditions BLower ≤ a'x ≤ BUpper for each of some sparse vectors, as one of <see cref="Problem.SparseRows"/>.</summary>
[JsonConverter(typeof(R1qkpJsonConverter))]
public sealed class RowBlock
{
    /// <summary>Creates rows with any bounds.</summary>
    /// <param name="a">The rows, or a <see cref="Grouping"/> for one row for each level.</param>
    /// <param name="bLower">The least value of each row, or one for all, or null for none.</param>
    /// <param name="bUpper">The greatest value of each row, or one for all, or null for none.</param>
    /// <exception cref="ArgumentException">A bound has the wrong length, or neither is given.</exception>
    public RowBlock(SparseVectors a, Numbers bLower, Numbers bUpper)
    {
        A = a ?? throw new ArgumentNullException(nameof(a));
        BLower = bLower.OneForEach(a.Count, nameof(bLower), "row");
        BUpper = bUpper.OneForEach(a.Count, nameof(bUpper), "row");
        if (!Problem.IsGiven(BLower) && !Problem.IsGiven(BUpper) && a.Count > 0)
        {
            throw new ArgumentException("the rows have neither BLower nor BUpper");
        }
    }

    /// <summary>The coefficients.</summary>
    public SparseVectors A { get; }

    /// <summary>The least values, as they were given.</summary>
    public ReadOnlyMemory<double> BLower { get; }

    /// <summary>The greatest values, as they were given.</summary>
    public ReadOnlyMemory<double> BUpper { get; }

    /// <summary>The name that <see cref="Named"/> gave, or null.</summary>
    public string? Name { get; private set; }

    /// <summary>The rows a'x = b, with a b for each or one for all.</summary>
    public static RowBlock EqualTo(SparseVectors a, Numbers b) => new(a, b, b);

    /// <summary>The rows a'x ≥ b, with a b for each or one for all.</summary>
    public static RowBlock AtLeast(SparseVectors a, Numbers b) => new(a, b, default);

    /// <summary>The rows a'x ≤ b, with a b for each or one for all.</summary>
    public static RowBlock AtMost(SparseVectors a, Numbers b) => new(a, default, b);

    /// <summary>The same rows with a name, for messages and <see cref="Result.MissesByName"/>.</summary>
    /// <param name="name">The name. Each row adds its label or its index, as in "region[north]".</param>
    public RowBlock Named(string? name) => new(A, BLower, BUpper) { Name = name };

    /// <summary>Gives the count, such as "3 rows".</summary>
    public override string ToString() => Problem.Counted(A.Count, "row");

    internal string? NameOf(int j) => Name is null ? A.Vectors.Labels?[j] : $"{Name}[{A.Vectors.Labels?[j] ?? $"{j}"}]";
}
