using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>
/// A symmetric positive semidefinite matrix H, such as a covariance, for the term ½ x'Hx. It is copied and split
/// into factors once, when it is created, so many problems can share it.
/// </summary>
[JsonConverter(typeof(R1qkpJsonConverter))]
public sealed class Hessian
{
    /// <summary>Takes a jagged matrix.</summary>
    /// <param name="matrix">H.</param>
    /// <param name="tolerance">
    /// How far the factors may be from H[i][j], over √(H[i][i] H[j][j]). A singular matrix that was rounded to a few
    /// digits needs more than 0.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The matrix is not symmetric and semidefinite to that tolerance. The message names an entry, and a tolerance
    /// that would do.
    /// </exception>
    public Hessian(double[][] matrix, double tolerance = 0)
        : this(Vectors.Of(matrix?.Select(row => row?.ToArray()!).ToArray()!, nameof(matrix)), tolerance) { }

    /// <summary>Takes a rectangular array.</summary>
    /// <inheritdoc cref="Hessian(double[][], double)"/>
    public Hessian(double[,] matrix, double tolerance = 0) : this(Vectors.Of(matrix, nameof(matrix)), tolerance) { }

    private Hessian(Vectors matrix, double tolerance)
    {
        using Call call = new();
        matrix.AddTo(call.Add(matrix.Size)).Add(tolerance).Make(Request.kFactorize, [], null).RequireOk();
        double[] factors = call.Received[0];
        (Matrix, Tolerance) = (matrix, tolerance);
        Factors = Vectors.Dense(Size == 0 ? 0 : factors.Length / Size, Size, factors);
    }

    /// <summary>The number of variables.</summary>
    public int Size => Matrix.Size;

    /// <summary>The number of factors, which is less than <see cref="Size"/> for a singular matrix.</summary>
    public int Rank => Factors.Count;

    /// <summary>The tolerance that was given.</summary>
    public double Tolerance { get; }

    internal Vectors Matrix { get; }

    internal Vectors Factors { get; }

    /// <summary>Gives the shape, such as "5 by 5, of rank 3".</summary>
    public override string ToString() => $"{Size} by {Size}, of rank {Rank}";
}
