package r1qkp;

/** Follows the two-phase method, and can stop it. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Is called on the solving thread, as the method starts and then every few milliseconds. Whatever
   * it throws ends the solve and reaches the solve's caller.
   *
   * @param fraction an estimate, from 0 to 1, of the work done
   * @return true to go on, or false to end with {@link Status#TIME_LIMIT}
   */
  boolean onProgress(double fraction);
}
