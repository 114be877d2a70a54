namespace R1qkp;

/// <summary>
/// A type of piece of the dual function. Variables are counted in the order of falling cost.
/// </summary>
public enum Piece
{
    /// <summary>Linear: every variable is at a bound.</summary>
    A = r1qkp_piece.R1QKP_PIECE_A,

    /// <summary>Quadratic: the paper's variable n̄ is in the lower half of its range.</summary>
    B = r1qkp_piece.R1QKP_PIECE_B,

    /// <summary>Quadratic: the paper's variable n̄ − 1 is in the upper half of its range.</summary>
    C = r1qkp_piece.R1QKP_PIECE_C,
}
