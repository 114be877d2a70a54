package r1qkp;

/** Follows a solve, a batch or a trace, and can stop it. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Is called on the solving thread, at least every 100 ms or every pass over the data. A quick
   * solve need not call it. Whatever it throws ends the solve and reaches the solve's caller.
   *
   * @param fraction an estimate, from 0 to 1, of the work done
   * @return true to go on, or false to end with {@link Status#TIME_LIMIT}
   */
  boolean onProgress(double fraction);
}
