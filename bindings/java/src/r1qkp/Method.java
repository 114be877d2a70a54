package r1qkp;

/** How a {@link Solver} solves. */
public enum Method {
  /** The default: takes every problem, in about linear time. */
  AUTO,
  /**
   * The plane sweep of S. E. Monabbati, arXiv:2001.03766, in O(n² log n) time. It needs d = 0,
   * finite bounds on x, and an equality row or none.
   */
  TWO_PHASE
}
