package r1qkp;

/** What {@link Problem#check} measured. */
public final class Check {
  private final Report report;

  Check(Report report) {
    this.report = report;
  }

  /**
   * Returns the verdict.
   *
   * @return the largest violation of an optimality condition, relative to the magnitudes of that
   *     condition's terms; +∞ if x breaks a bound
   */
  public double error() {
    return report.error;
  }

  /**
   * Returns the objective at the proposed x.
   *
   * @return ½ Σ d[i] x[i]² + ½ (q'x)² − c'x
   */
  public double objective() {
    return report.objective;
  }

  /**
   * Returns the aggregate that the check used.
   *
   * @return the one given, or q'x if that was NaN
   */
  public double aggregate() {
    return report.aggregate;
  }

  @Override
  public String toString() {
    return "error " + error() + ", objective " + objective();
  }
}
