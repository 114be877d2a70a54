package r1qkp;

/**
 * {@link Problem#dualFunction} at one point. Where two pieces meet, the slope and the piece are
 * those of the one on the right.
 */
public final class DualPoint {
  private final double value;
  private final double slope;
  private final Piece piece;

  DualPoint(double value, double slope, Piece piece) {
    this.value = value;
    this.slope = slope;
    this.piece = piece;
  }

  /**
   * Returns the function's value.
   *
   * @return φ(λ), which is never above the optimal objective
   */
  public double value() {
    return value;
  }

  /**
   * Returns the function's slope.
   *
   * @return b − a'x, at the x that gives φ(λ)
   */
  public double slope() {
    return slope;
  }

  /**
   * Returns the type of the piece that λ lies on.
   *
   * @return the type
   */
  public Piece piece() {
    return piece;
  }

  @Override
  public String toString() {
    return "value " + value + ", slope " + slope + ", piece " + piece;
  }
}
