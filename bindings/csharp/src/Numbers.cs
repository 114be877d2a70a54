using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace R1qkp;

/// <summary>
/// An argument that is an array, in any form: <c>[0.9, 0.5]</c>, a single number such as <c>0.35</c> for every
/// entry, or an array or memory of your own, which is shared. The default is "not given".
/// </summary>
[CollectionBuilder(typeof(Numbers), nameof(Create))]
public readonly struct Numbers
{
    private Numbers(ReadOnlyMemory<double> memory) => Memory = memory;

    /// <summary>The numbers, as a <see cref="Problem"/> holds them.</summary>
    public ReadOnlyMemory<double> Memory { get; }

    /// <summary>Does what <see cref="Problem.Each"/> does.</summary>
    /// <param name="value">The number for every entry.</param>
    public static implicit operator Numbers(double value) => new(Problem.Each(value));

    /// <summary>Shares an array.</summary>
    /// <param name="values">The array, or null for "not given".</param>
    public static implicit operator Numbers(double[]? values) => new(values);

    /// <summary>Shares memory.</summary>
    /// <param name="values">The memory.</param>
    public static implicit operator Numbers(ReadOnlyMemory<double> values) => new(values);

    /// <summary>Shares memory.</summary>
    /// <param name="values">The memory.</param>
    public static implicit operator Numbers(Memory<double> values) => new(values);

    /// <summary>Copies a span. The compiler calls this for a collection expression.</summary>
    /// <param name="values">The span.</param>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static Numbers Create(ReadOnlySpan<double> values) => new(values.ToArray());

    /// <summary>Enumerates <see cref="Memory"/>.</summary>
    public ReadOnlySpan<double>.Enumerator GetEnumerator() => Memory.Span.GetEnumerator();

    /// <summary>Of numbers that are one for all, or not given, or <paramref name="count"/> in number.</summary>
    internal ReadOnlyMemory<double> OneForEach(int count, string name, string noun) =>
        !Problem.HasLength(Memory) || Memory.Length == count
            ? Memory
            : throw new ArgumentException(
                $"{name} has length {Memory.Length}, but needs one number for all, or {count}: one for each {noun}", name);
}
