package r1qkp;

/**
 * The outcome of a solve. Unless the status is {@link Status#OK} there is no solution, and asking
 * for any part of one throws {@link IllegalStateException}.
 */
public final class Result {
  private final Status status;
  private final Report report;
  private final double[] x;

  Result(Status status, Report report, double[] x) {
    this.status = status;
    this.report = report;
    this.x = x;
  }

  /**
   * Returns how the solve ended.
   *
   * @return the status
   */
  public Status status() {
    return status;
  }

  /**
   * Says why there is no solution.
   *
   * @return the reason in words, which is empty if the status is {@link Status#OK}
   */
  public String message() {
    return report.message();
  }

  /**
   * Returns the optimal x.
   *
   * @return the array that the solve wrote to, not a copy
   */
  public double[] x() {
    report.requireValue("x");
    return x;
  }

  /**
   * Returns the optimal objective.
   *
   * @return ½ Σ d[i] x[i]² + ½ (q'x)² − c'x
   */
  public double objective() {
    report.requireValue("objective");
    return report.objective;
  }

  /**
   * Returns the multiplier of the row.
   *
   * @return the objective's rate of change in the binding row bound
   */
  public double multiplier() {
    report.requireValue("multiplier");
    return report.multiplier;
  }

  /**
   * Returns the sum that the rank-one term squares.
   *
   * @return q'x
   */
  public double aggregate() {
    report.requireValue("aggregate");
    return report.aggregate;
  }

  /**
   * Returns the solution's measured error.
   *
   * @return what {@link Check#error} describes, which here is at most 1e-12
   */
  public double error() {
    report.requireValue("error");
    return report.error;
  }

  @Override
  public String toString() {
    return status == Status.OK
        ? "objective " + report.objective + ", multiplier " + report.multiplier
        : report.toString();
  }
}
