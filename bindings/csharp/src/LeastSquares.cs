using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>
/// Observations, for the term ½ Σ weights[k] (design[k]'x − response[k])². That is never unbounded, whatever the
/// design's rank. As always x ≥ 0 unless you set <see cref="Problem.Lower"/>.
/// </summary>
/// <remarks>With over 2000 observations, a dense design may have up to 999 variables.</remarks>
/// <seealso cref="Result.Residuals"/>
[JsonConverter(typeof(R1qkpJsonConverter))]
public sealed class LeastSquares
{
    /// <summary>Takes a jagged design, whose arrays are shared.</summary>
    /// <param name="design">A vector for each observation, with an entry for each variable.</param>
    /// <param name="response">A number for each observation, or one for all.</param>
    /// <param name="weights">A number of 0 or more for each observation, or one for all; by default 1.</param>
    /// <exception cref="ArgumentException">The lengths do not fit together.</exception>
    public LeastSquares(double[][] design, Numbers response, Numbers weights = default)
        : this(Vectors.Of(design, nameof(design)), response, weights) { }

    /// <summary>Takes a rectangular design, which is copied.</summary>
    /// <inheritdoc cref="LeastSquares(double[][], Numbers, Numbers)"/>
    public LeastSquares(double[,] design, Numbers response, Numbers weights = default)
        : this(Vectors.Of(design, nameof(design)), response, weights) { }

    /// <summary>Takes a sparse design.</summary>
    /// <inheritdoc cref="LeastSquares(double[][], Numbers, Numbers)"/>
    public LeastSquares(SparseVectors design, Numbers response, Numbers weights = default)
        : this((design ?? throw new ArgumentNullException(nameof(design))).Vectors, response, weights) { }

    private LeastSquares(Vectors design, Numbers response, Numbers weights)
    {
        Design = design;
        Response = Problem.IsGiven(response.Memory) || Count == 0
            ? response.OneForEach(Count, nameof(response), "observation")
            : throw new ArgumentNullException(nameof(response));
        Weights = weights.OneForEach(Count, nameof(weights), "observation");
    }

    /// <summary>The number of observations.</summary>
    public int Count => Design.Count;

    /// <summary>The response, as it was given.</summary>
    public ReadOnlyMemory<double> Response { get; }

    /// <summary>The weights, as they were given.</summary>
    public ReadOnlyMemory<double> Weights { get; }

    internal Vectors Design { get; }

    /// <summary>Gives the shape, such as "500 observations of 20 variables".</summary>
    public override string ToString() => $"{Problem.Counted(Count, "observation")} of {Problem.Counted(Design.Size, "variable")}";
}
