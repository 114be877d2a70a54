using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>The condition BLower ≤ a'x ≤ BUpper, as one of <see cref="Problem.Rows"/>.</summary>
/// <param name="a">The coefficients, which are not copied.</param>
/// <param name="bLower">The least value of a'x, which may be −∞.</param>
/// <param name="bUpper">The greatest value of a'x, which may be +∞.</param>
[JsonConverter(typeof(R1qkpJsonConverter))]
public readonly struct Row(ReadOnlyMemory<double> a, double bLower, double bUpper)
{
    /// <summary>Creates a row from an array in any form, such as [1, 0, 1] or 1.</summary>
    /// <param name="a">The coefficients.</param>
    /// <param name="bLower">The least value of a'x, which may be −∞.</param>
    /// <param name="bUpper">The greatest value of a'x, which may be +∞.</param>
    public Row(Numbers a, double bLower, double bUpper) : this(a.Memory, bLower, bUpper) { }

    private Row(Row row, string? name) : this(row.A, row.BLower, row.BUpper) => Name = name;

    /// <summary>The coefficients.</summary>
    public ReadOnlyMemory<double> A { get; } = a;

    /// <summary>The least value of a'x.</summary>
    public double BLower { get; } = bLower;

    /// <summary>The greatest value of a'x.</summary>
    public double BUpper { get; } = bUpper;

    /// <summary>The name that <see cref="Named"/> gave, or null.</summary>
    public string? Name { get; }

    /// <summary>The row a'x = b.</summary>
    public static Row EqualTo(ReadOnlyMemory<double> a, double b) => new(a, b, b);

    /// <summary>The row a'x ≥ b.</summary>
    public static Row AtLeast(ReadOnlyMemory<double> a, double b) => new(a, b, double.PositiveInfinity);

    /// <summary>The row a'x ≤ b.</summary>
    public static Row AtMost(ReadOnlyMemory<double> a, double b) => new(a, double.NegativeInfinity, b);

    /// <summary>The row a'x = b, for an array in any form.</summary>
    public static Row EqualTo(Numbers a, double b) => EqualTo(a.Memory, b);

    /// <summary>The row a'x ≥ b, for an array in any form.</summary>
    public static Row AtLeast(Numbers a, double b) => AtLeast(a.Memory, b);

    /// <summary>The row a'x ≤ b, for an array in any form.</summary>
    public static Row AtMost(Numbers a, double b) => AtMost(a.Memory, b);

    /// <summary>The same row with a name, for messages and <see cref="Result.MissesByName"/>.</summary>
    /// <param name="name">The name.</param>
    public Row Named(string? name) => new(this, name);

    /// <summary>Gives the condition, such as "a'x &lt;= 3".</summary>
    public override string ToString() =>
        BLower == BUpper ? $"a'x = {BLower}"
        : double.IsNegativeInfinity(BLower) ? $"a'x <= {BUpper}"
        : double.IsPositiveInfinity(BUpper) ? $"a'x >= {BLower}"
        : $"{BLower} <= a'x <= {BUpper}";
}
