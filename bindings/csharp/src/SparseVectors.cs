using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>Rows, factors or observations, stated without their zeros. They are never made dense.</summary>
/// <remarks>
/// Entries may come in any order, and those in the same place add up. Indices count from 0. The arrays are shared,
/// as a <see cref="Problem"/>'s are, and their entries are checked at each use.
/// </remarks>
[JsonConverter(typeof(R1qkpJsonConverter))]
public class SparseVectors
{
    internal SparseVectors(Vectors vectors) => Vectors = vectors;

    /// <summary>The number of vectors.</summary>
    public int Count => Vectors.Count;

    /// <summary>The number of variables: the length that each vector would have with its zeros.</summary>
    public int Size => Vectors.Size;

    internal Vectors Vectors { get; }

    /// <summary>Takes compressed rows (CSR). Vector j has the entries from starts[j] up to starts[j + 1].</summary>
    /// <param name="size">The number of variables.</param>
    /// <param name="starts">Where each vector starts, from 0, and then the number of entries.</param>
    /// <param name="variables">The variable of each entry.</param>
    /// <param name="values">The value of each entry, or one for all.</param>
    /// <exception cref="ArgumentException">The lengths do not fit together.</exception>
    public static SparseVectors Compressed(int size, int[] starts, int[] variables, Numbers values) =>
        (starts ?? throw new ArgumentNullException(nameof(starts))).Length == 0
            ? throw new ArgumentException("starts is empty, but must begin with 0", nameof(starts))
            : new(Vectors.Sparse(
                Form.Compressed, starts.Length - 1, size, starts, variables ?? throw new ArgumentNullException(nameof(variables)), values));

    /// <summary>Takes triplets (COO).</summary>
    /// <param name="count">The number of vectors.</param>
    /// <param name="size">The number of variables.</param>
    /// <param name="vectors">The vector of each entry.</param>
    /// <param name="variables">The variable of each entry.</param>
    /// <param name="values">The value of each entry, or one for all.</param>
    /// <exception cref="ArgumentException">The lengths do not fit together.</exception>
    public static SparseVectors Triplets(int count, int size, int[] vectors, int[] variables, Numbers values) =>
        (vectors ?? throw new ArgumentNullException(nameof(vectors))).Length
        != (variables ?? throw new ArgumentNullException(nameof(variables))).Length
            ? throw new ArgumentException(
                $"vectors has length {vectors.Length} but variables has length {variables.Length}", nameof(variables))
            : new(Vectors.Sparse(Form.Triplets, count, size, vectors, variables, values));

    /// <summary>Gives the shape, such as "3 by 500".</summary>
    public override string ToString() => $"{Count} by {Size}";
}
