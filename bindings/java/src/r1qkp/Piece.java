package r1qkp;

/** A type of piece of the dual function. Variables are counted in the order of falling cost. */
public enum Piece {
  // In the order of r1qkp_piece.

  /** Linear: every variable is at a bound. */
  A,
  /** Quadratic: the paper's variable n̄ is in the lower half of its range. */
  B,
  /** Quadratic: the paper's variable n̄ − 1 is in the upper half of its range. */
  C
}
