using System.Text.Json.Serialization;

namespace R1qkp;

/// <summary>
/// <see cref="Problem.DualFunction"/> at one point. Where two pieces meet, the slope and the piece
/// are those of the one on the right.
/// </summary>
[JsonConverter(typeof(R1qkpJsonConverter))]
public readonly struct DualPoint
{
    internal DualPoint(double value, double slope, Piece piece) => (Value, Slope, Piece) = (value, slope, piece);

    /// <summary>φ(λ), which is never above the optimal objective.</summary>
    public double Value { get; }

    /// <summary>b − a'x, at the x that gives φ(λ).</summary>
    public double Slope { get; }

    /// <summary>The type of the piece that λ lies on.</summary>
    public Piece Piece { get; }

    /// <summary>Gives all three in words.</summary>
    public override string ToString() => $"value {Value}, slope {Slope}, piece {Piece}";
}
