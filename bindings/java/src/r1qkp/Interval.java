package r1qkp;

/**
 * The outcome of {@link Solver#phaseOne}: two consecutive crossings that enclose a maximizer of the
 * dual function. Unless the status is {@link Status#OK} there are none, and asking for an end
 * throws {@link IllegalStateException}.
 */
public final class Interval {
  private final Status status;
  private final Report report;
  private final double lower;
  private final double upper;

  Interval(Status status, Report report, double lower, double upper) {
    this.status = status;
    this.report = report;
    this.lower = lower;
    this.upper = upper;
  }

  /**
   * Returns how phase I ended.
   *
   * @return the status
   */
  public Status status() {
    return status;
  }

  /**
   * Says why there is no interval.
   *
   * @return the reason in words, which is empty if the status is {@link Status#OK}
   */
  public String message() {
    return report.message();
  }

  /**
   * Returns the left end.
   *
   * @return a crossing, or −∞ if the maximizer is left of them all
   */
  public double lower() {
    report.requireValue("interval");
    return lower;
  }

  /**
   * Returns the right end.
   *
   * @return a crossing, or +∞ if the maximizer is right of them all
   */
  public double upper() {
    report.requireValue("interval");
    return upper;
  }

  @Override
  public String toString() {
    return status == Status.OK ? "[" + lower + ", " + upper + "]" : report.toString();
  }
}
