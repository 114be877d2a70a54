package r1qkp;

import java.util.Locale;

/** How a solve, or a run of phase I, ended. */
public enum Status {
  /** Done. After a solve, x is optimal and {@link Result#error} is at most 1e-12. */
  OK,
  /** No x within its bounds meets the rows. */
  INFEASIBLE,
  /** The objective falls without limit. */
  UNBOUNDED,
  /** The time limit passed, the progress listener said to stop, or the thread was interrupted. */
  TIME_LIMIT,
  /** No answer in double precision was found whose error is at most 1e-12. */
  NUMERICAL_ERROR,
  /**
   * The rows cannot all be met, and x is optimal once each is moved by its {@link Result#misses}.
   * Only a solver with a {@linkplain Solver#setRowTolerance row tolerance} gives this.
   */
  RELAXED;

  boolean hasSolution() {
    return this == OK || this == RELAXED;
  }

  String describe(String message) {
    String words = name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return message.isEmpty() ? words : words + ": " + message;
  }

  /** Guards a value that only the status {@code needed} comes with. RELAXED counts as OK. */
  void require(Status needed, String value, String message) {
    if (this != needed && !(needed == OK && hasSolution())) {
      throw new IllegalStateException("there is no " + value + " (" + describe(message) + ")");
    }
  }
}
