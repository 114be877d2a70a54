package r1qkp;

/** How a solve, or a run of phase I, ended. */
public enum Status {
  /** Done. After a solve, x is optimal and {@link Result#error} is at most 1e-12. */
  OK,
  /** No x within its bounds meets the row. */
  INFEASIBLE,
  /** The objective falls without limit. */
  UNBOUNDED,
  /** The time limit passed, the progress listener said to stop, or the thread was interrupted. */
  TIME_LIMIT,
  /** No answer in double precision was found whose error is at most 1e-12. */
  NUMERICAL_ERROR
}
