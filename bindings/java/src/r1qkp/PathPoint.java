package r1qkp;

/** A point of a {@link SolutionPath}. Its arrays are unpacked from the path when asked for. */
public final class PathPoint {
  private final SolutionPath path;
  private final int corner;
  private final double fraction;
  private final double t;
  private final double gain;
  private final double objective;
  private final double risk;

  PathPoint(SolutionPath path, int corner, double fraction, double t, double gain, double objective,
      double risk) {
    this.path = path;
    this.corner = corner;
    this.fraction = fraction;
    this.t = t;
    this.gain = gain;
    this.objective = objective;
    this.risk = risk;
  }

  /**
   * Returns the price of the gain.
   *
   * @return the t for which this point is optimal
   */
  public double t() {
    return t;
  }

  /**
   * Returns the gain.
   *
   * @return gain'x
   */
  public double gain() {
    return gain;
  }

  /**
   * Returns the objective.
   *
   * @return the problem's own, without the gain
   */
  public double objective() {
    return objective;
  }

  /**
   * Returns the risk: a portfolio's standard deviation, or the norm of a fit's weighted residuals.
   *
   * @return the root of Σ d[i] x[i]² + Σ aggregate²
   */
  public double risk() {
    return risk;
  }

  /**
   * Returns x.
   *
   * @return a new array
   */
  public double[] x() {
    return path.read(corner, fraction)[0];
  }

  /**
   * Returns what {@link Result#multipliers} describes.
   *
   * @return a new array
   */
  public double[] multipliers() {
    return path.read(corner, fraction)[1];
  }

  /**
   * Returns what {@link Result#aggregates} describes.
   *
   * @return a new array
   */
  public double[] aggregates() {
    return path.read(corner, fraction)[2];
  }

  @Override
  public String toString() {
    return "t " + t + ", gain " + gain + ", objective " + objective + ", risk " + risk;
  }
}
