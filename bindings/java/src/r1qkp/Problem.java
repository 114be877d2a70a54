package r1qkp;

import java.util.Objects;

/**
 * The data of a problem.
 *
 * <pre>
 * minimize    ½ Σ d[i] x[i]² + ½ (q'x)² − c'x
 * subject to  bLower ≤ a'x ≤ bUpper,   lower ≤ x ≤ upper,   with d ≥ 0
 * </pre>
 *
 * <p>Each {@code with} method returns a new problem, and throws {@link IllegalArgumentException} if
 * its arrays would differ in length. The arrays are not copied, and never written. You may change
 * their entries between calls, but not during one. Threads may share a problem.
 *
 * <p>An array that is null or not given is all zeros, except that {@code upper} is +∞. A bound of
 * magnitude 1e20 or more is infinite.
 *
 * <p>Entries are checked whenever the problem is used. These are invalid: a NaN; an entry of d, q,
 * c or a above 1e30 in magnitude; a negative d[i]; a lower bound above its upper bound; a lower
 * bound of +∞; an upper bound of −∞.
 */
public final class Problem {
  private static final String[] NAMES = {"d", "q", "c", "a", "lower", "upper"};

  // native/marshal.cc reads these by name, and trusts every array to have `size` entries.
  private final int size;
  private final double[] d;
  private final double[] q;
  private final double[] c;
  private final double[] a;
  private final double[] lower;
  private final double[] upper;
  private final double bLower;
  private final double bUpper;

  /** Creates a problem with no arrays and no row. The first array given sets its size. */
  public Problem() {
    this(null, null, null, null, null, null, 0, 0);
  }

  Problem(double[] d, double[] q, double[] c, double[] a, double[] lower, double[] upper,
      double bLower, double bUpper) {
    this.d = d;
    this.q = q;
    this.c = c;
    this.a = a;
    this.lower = lower;
    this.upper = upper;
    this.bLower = bLower;
    this.bUpper = bUpper;
    this.size = commonLength(arrays());
  }

  /**
   * Sets the diagonal.
   *
   * @param d the curvature of each variable on its own, or null for zeros
   * @return a problem like this one, with {@code d}
   */
  public Problem withD(double[] d) {
    return new Problem(d, q, c, a, lower, upper, bLower, bUpper);
  }

  /**
   * Sets the rank-one term.
   *
   * @param q the vector of ½ (q'x)², or null for zeros
   * @return a problem like this one, with {@code q}
   */
  public Problem withQ(double[] q) {
    return new Problem(d, q, c, a, lower, upper, bLower, bUpper);
  }

  /**
   * Sets the linear term, which the objective subtracts.
   *
   * @param c the vector of −c'x, or null for zeros
   * @return a problem like this one, with {@code c}
   */
  public Problem withC(double[] c) {
    return new Problem(d, q, c, a, lower, upper, bLower, bUpper);
  }

  /**
   * Sets the row to a'x = b.
   *
   * @param a the row, or null for zeros
   * @param b the value that a'x must take
   * @return a problem like this one, with that row
   */
  public Problem withRow(double[] a, double b) {
    return withRow(a, b, b);
  }

  /**
   * Sets the row to bLower ≤ a'x ≤ bUpper.
   *
   * @param a the row, or null for zeros
   * @param bLower the least value of a'x, which may be −∞
   * @param bUpper the greatest value of a'x, which may be +∞
   * @return a problem like this one, with that row
   */
  public Problem withRow(double[] a, double bLower, double bUpper) {
    return new Problem(d, q, c, a, lower, upper, bLower, bUpper);
  }

  /**
   * Sets the bounds on x.
   *
   * @param lower the lower bounds, or null for zeros
   * @param upper the upper bounds, or null for none
   * @return a problem like this one, with those bounds
   */
  public Problem withBounds(double[] lower, double[] upper) {
    return new Problem(d, q, c, a, lower, upper, bLower, bUpper);
  }

  /**
   * Returns the number of variables.
   *
   * @return the length of the arrays, or 0 if there are none
   */
  public int size() {
    return size;
  }

  /**
   * Measures any proposed solution, such as another solver's.
   *
   * @param x the proposed solution, with finite entries
   * @param multiplier its multiplier of the row, which is finite
   * @param aggregate the value of q'x that came with it, or NaN to have that computed
   * @return the objective at x, and how far x is from optimal
   * @throws IllegalArgumentException if the problem or an argument is invalid
   */
  public Check check(double[] x, double multiplier, double aggregate) {
    requireSize(x);
    NativeLibrary.require();
    Report report = new Report();
    report.requireSuccess(Glue.r1qkp_check_solution(this, x, multiplier, aggregate, report));
    return new Check(report);
  }

  /**
   * Computes g[i] = d[i] x[i] + aggregate q[i] − c[i] − multiplier a[i]. At an optimum g[i] is the
   * objective's rate of change in the bound that holds x[i], and is 0, up to rounding, between the
   * bounds.
   *
   * @param x a solution, with finite entries
   * @param multiplier its multiplier of the row, which is finite
   * @param aggregate the value of q'x that came with it, or NaN to have that computed
   * @return g, in a new array
   * @throws IllegalArgumentException if the problem or an argument is invalid
   */
  public double[] reducedCosts(double[] x, double multiplier, double aggregate) {
    requireSize(x);
    NativeLibrary.require();
    double[] costs = new double[size];
    Report report = new Report();
    report.requireSuccess(Glue.r1qkp_reduced_costs(this, x, multiplier, aggregate, costs, report));
    return costs;
  }

  /**
   * Evaluates the concave function that the two-phase method maximizes: φ(λ), the least value of
   * ½ (q'x)² − c'x + λ (b − a'x) within the bounds on x.
   *
   * @param multiplier λ, which is finite
   * @return φ(λ), with its slope and the type of its piece
   * @throws IllegalArgumentException if the problem or the multiplier is invalid
   * @throws UnsupportedOperationException if {@link Method#TWO_PHASE} does not take this problem
   * @throws ArithmeticException if the value cannot be found in double precision
   */
  public DualPoint dualFunction(double multiplier) {
    NativeLibrary.require();
    double[] point = new double[3];
    Report report = new Report();
    report.requireSuccess(Glue.r1qkp_dual_function(this, multiplier, point, report));
    return new DualPoint(point[0], point[1], Piece.values()[(int) point[2]]);
  }

  /** Checks that a solve may write to x. */
  void requireOutput(double[] x) {
    requireSize(x);
    double[][] arrays = arrays();
    for (int k = 0; k < arrays.length; k++) {
      if (arrays[k] == x && size > 0) {
        throw new IllegalArgumentException("x is the same array as " + NAMES[k]);
      }
    }
  }

  private void requireSize(double[] x) {
    if (Objects.requireNonNull(x, "x").length != size) {
      throw new IllegalArgumentException(
          "x has length " + x.length + " but the problem has size " + size);
    }
  }

  private double[][] arrays() {
    return new double[][] {d, q, c, a, lower, upper};
  }

  private static int commonLength(double[][] arrays) {
    int first = -1;
    for (int k = 0; k < arrays.length; k++) {
      if (arrays[k] == null) {
        continue;
      }
      if (first < 0) {
        first = k;
      } else if (arrays[k].length != arrays[first].length) {
        throw new IllegalArgumentException(NAMES[k] + " has length " + arrays[k].length
            + " but " + NAMES[first] + " has length " + arrays[first].length);
      }
    }
    return first < 0 ? 0 : arrays[first].length;
  }
}
