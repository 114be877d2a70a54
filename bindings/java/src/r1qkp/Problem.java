package r1qkp;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import r1qkp.FactorBlock.Kind;

/**
 * The data of a problem, with factors q and rows a.
 *
 * <pre>
 * minimize    ½ Σ d[i] x[i]² + ½ Σ (q'x)² − c'x
 * subject to  bLower ≤ a'x ≤ bUpper for each row,   lower ≤ x ≤ upper,   with d ≥ 0
 * </pre>
 *
 * <p>It must be small in one direction: up to 2000 factors and rows; or up to 1000 variables; or up
 * to 2000 factors and rows that link, beside any number in blocks of up to 16 that share no
 * variable with another block. A Hessian and the observations of least squares are factors too.
 *
 * <p>A {@code with} method replaces a part, and a {@code plus} method adds a factor or a row. Each
 * returns a new problem, and throws {@link IllegalArgumentException} if its arrays would differ in
 * length. The problem shares your arrays, and never writes to them. You may change their entries
 * between calls, but not during one. Threads may share a problem.
 *
 * <p>Any array may be given as a single number for all the variables, or as a direct buffer in the
 * native byte order. A buffer's entries are those between its position and its limit when it is
 * given, and a solve reads them with no copy.
 *
 * <p>An array that is null or not given is all zeros, except that {@code upper} is +∞. There is no
 * row until one is given. A bound of magnitude 1e20 or more is infinite.
 *
 * <p>Entries are checked whenever the problem is used. These are invalid: a NaN; an entry of d, q,
 * c or a above 1e30 in magnitude; a negative d[i]; a lower bound above its upper bound; a lower
 * bound of +∞; an upper bound of −∞.
 *
 * <p>Every later 1.x version reads a serialized problem. Its buffers are read back as arrays.
 */
public final class Problem implements Serializable {
  private static final long serialVersionUID = 1;
  private static final FactorBlock[] NO_BLOCKS = {};

  /** See {@link #size}. */
  private final int size;
  /** Whether {@link #withSize} set the size. */
  private final boolean isSizeFixed;
  /** Null for zeros. */
  private final Values d;
  /** Null for zeros. */
  private final Values c;
  /** Null for zeros. */
  private final Values lower;
  /** Null for no bounds. */
  private final Values upper;
  /** The dense factors. */
  private final Values[] q;
  /** The other factors, or null for none. */
  private final FactorBlock[] blocks;
  /** The rows, some of which can be blocks. */
  private final Row[] rows;

  /** Creates a problem with no arrays, no factor and no row. The first array sets its size. */
  public Problem() {
    this(-1, null, null, null, null, new Values[0], NO_BLOCKS, new Row[0]);
  }

  private Problem(int fixedSize, Values d, Values c, Values lower, Values upper, Values[] q,
      FactorBlock[] blocks, Row[] rows) {
    this.d = d;
    this.c = c;
    this.lower = lower;
    this.upper = upper;
    this.q = q;
    this.blocks = blocks.length == 0 ? null : blocks;
    this.rows = rows;
    this.isSizeFixed = fixedSize >= 0;
    this.size = commonLength(fixedSize);
  }

  /**
   * Sets the number of variables. Only a problem that has no array needs this.
   *
   * @param size the length that every array must have
   * @return a problem like this one, with that size
   */
  public Problem withSize(int size) {
    if (size < 0) {
      throw new IllegalArgumentException("size = " + size + " is negative");
    }
    return new Problem(size, d, c, lower, upper, q, blocks(), rows);
  }

  /**
   * Sets the diagonal.
   *
   * @param d the curvature of each variable on its own, or null for zeros
   * @return a problem like this one, with {@code d}
   */
  public Problem withD(double[] d) {
    return replacingD(Values.of(d));
  }

  /**
   * Sets the diagonal to a single number.
   *
   * @param d the value for every variable
   * @return a problem like this one, with {@code d}
   */
  public Problem withD(double d) {
    return replacingD(Values.of(d));
  }

  /**
   * Sets the diagonal to a direct buffer.
   *
   * @param d the curvature of each variable on its own
   * @return a problem like this one, with {@code d}
   */
  public Problem withDBuffer(DoubleBuffer d) {
    return replacingD(Values.of(d, "d"));
  }

  /**
   * Sets the linear term, which the objective subtracts.
   *
   * @param c the vector of −c'x, or null for zeros
   * @return a problem like this one, with {@code c}
   */
  public Problem withC(double[] c) {
    return replacingC(Values.of(c));
  }

  /**
   * Sets the linear term, which the objective subtracts, to a single number.
   *
   * @param c the value for every variable
   * @return a problem like this one, with {@code c}
   */
  public Problem withC(double c) {
    return replacingC(Values.of(c));
  }

  /**
   * Sets the linear term, which the objective subtracts, to a direct buffer.
   *
   * @param c the vector of −c'x
   * @return a problem like this one, with {@code c}
   */
  public Problem withCBuffer(DoubleBuffer c) {
    return replacingC(Values.of(c, "c"));
  }

  /**
   * Sets the lower bounds on x.
   *
   * @param lower the least value of each variable, or null for zeros
   * @return a problem like this one, with {@code lower}
   */
  public Problem withLower(double[] lower) {
    return replacingLower(Values.of(lower));
  }

  /**
   * Sets the lower bounds on x to a single number.
   *
   * @param lower the value for every variable
   * @return a problem like this one, with {@code lower}
   */
  public Problem withLower(double lower) {
    return replacingLower(Values.of(lower));
  }

  /**
   * Sets the lower bounds on x to a direct buffer.
   *
   * @param lower the least value of each variable
   * @return a problem like this one, with {@code lower}
   */
  public Problem withLowerBuffer(DoubleBuffer lower) {
    return replacingLower(Values.of(lower, "lower"));
  }

  /**
   * Sets the upper bounds on x.
   *
   * @param upper the greatest value of each variable, or null for none
   * @return a problem like this one, with {@code upper}
   */
  public Problem withUpper(double[] upper) {
    return replacingUpper(Values.of(upper));
  }

  /**
   * Sets the upper bounds on x to a single number.
   *
   * @param upper the value for every variable
   * @return a problem like this one, with {@code upper}
   */
  public Problem withUpper(double upper) {
    return replacingUpper(Values.of(upper));
  }

  /**
   * Sets the upper bounds on x to a direct buffer.
   *
   * @param upper the greatest value of each variable
   * @return a problem like this one, with {@code upper}
   */
  public Problem withUpperBuffer(DoubleBuffer upper) {
    return replacingUpper(Values.of(upper, "upper"));
  }

  /**
   * Sets both bounds on x.
   *
   * @param lower the lower bounds, or null for zeros
   * @param upper the upper bounds, or null for none
   * @return a problem like this one, with those bounds
   */
  public Problem withBounds(double[] lower, double[] upper) {
    return new Problem(fixedSize(), d, c, Values.of(lower), Values.of(upper), q, blocks(), rows);
  }

  /**
   * Sets both bounds on x to single numbers.
   *
   * @param lower the least value of every variable, which may be −∞
   * @param upper the greatest value of every variable, which may be +∞
   * @return a problem like this one, with those bounds
   */
  public Problem withBounds(double lower, double upper) {
    return withLower(lower).withUpper(upper);
  }

  /**
   * Sets the only factor.
   *
   * @param q the vector of ½ (q'x)², or null for no factor
   * @return a problem like this one, with {@code q}
   * @throws IllegalStateException if the problem has several factors
   */
  public Problem withQ(double[] q) {
    return replacingOnlyFactor(Values.of(q));
  }

  /**
   * Sets the only factor to a single number.
   *
   * @param q the value for every variable
   * @return a problem like this one, with {@code q}
   * @throws IllegalStateException if the problem has several factors
   */
  public Problem withQ(double q) {
    return replacingOnlyFactor(Values.of(q));
  }

  /**
   * Sets all the factors, but for those of a Hessian or of least squares. For a covariance, use
   * {@link #withHessian}: a symmetric square matrix here draws a warning from the logger "r1qkp".
   *
   * @param factors an array for each factor, with an entry for each variable
   * @return a problem like this one, with those factors
   */
  public Problem withFactors(double[]... factors) {
    Values[] all = new Values[Objects.requireNonNull(factors, "factors").length];
    Arrays.setAll(all, k -> Values.of(Objects.requireNonNull(factors[k], "a factor")));
    Warnings.checkFactors(factors);
    return new Problem(fixedSize(), d, c, lower, upper, all, without(Kind.SPARSE), rows);
  }

  /**
   * Adds a factor.
   *
   * @param q the vector of one more ½ (q'x)²
   * @return a problem like this one, with {@code q} after its dense factors
   */
  public Problem plusFactor(double[] q) {
    return adding(Values.of(Objects.requireNonNull(q, "q")));
  }

  /**
   * Adds a factor that is a single number.
   *
   * @param q the value for every variable
   * @return a problem like this one, with {@code q} after its dense factors
   */
  public Problem plusFactor(double q) {
    return adding(Values.of(q));
  }

  /**
   * Adds a factor that is a direct buffer.
   *
   * @param q the vector of one more ½ (q'x)²
   * @return a problem like this one, with {@code q} after its dense factors
   */
  public Problem plusFactorBuffer(DoubleBuffer q) {
    return adding(Values.of(q, "q"));
  }

  /**
   * Adds sparse factors. A {@link Grouping} squares the sum of each group.
   *
   * @param q the vector of each ½ (q'x)²
   * @return a problem like this one, with {@code q} after all its factors
   */
  public Problem plusFactors(SparseVectors q) {
    return replacingBlocks(appended(blocks(), FactorBlock.sparse(q)));
  }

  /**
   * Sets the term ½ x'Hx, for a matrix that was computed in double precision.
   *
   * @param hessian a symmetric positive semidefinite matrix, such as a covariance
   * @return what {@link #withHessian(double[][], double)} does, with a tolerance of 0
   */
  public Problem withHessian(double[][] hessian) {
    return withHessian(hessian, 0);
  }

  /**
   * Sets the term ½ x'Hx, which adds to those of d and the factors. The matrix is read now, and
   * becomes as many factors as its rank.
   *
   * @param hessian a symmetric positive semidefinite matrix, such as a covariance
   * @param tolerance how far the factors may be from H[i][j], over √(H[i][i] H[j][j]). A singular
   *     matrix that was rounded to a few digits needs more than 0.
   * @return a problem like this one, with that term in place of any earlier Hessian
   * @throws IllegalArgumentException if the matrix is not symmetric and semidefinite to that
   *     tolerance; the message names an entry, and a tolerance that would do
   */
  public Problem withHessian(double[][] hessian, double tolerance) {
    return replacing(FactorBlock.hessian(hessian, tolerance));
  }

  /**
   * Sets the term ½ Σ (design[k]'x − response[k])².
   *
   * @param design an array for each observation, with an entry for each variable
   * @param response a number for each observation
   * @return what {@link #withLeastSquares(double[][], double[], double[])} does, with no weights
   */
  public Problem withLeastSquares(double[][] design, double[] response) {
    return withLeastSquares(design, response, null);
  }

  /**
   * Sets the term ½ Σ weights[k] (design[k]'x − response[k])², which is never unbounded, whatever
   * the design's rank. As always x ≥ 0 unless you set {@code lower}. With over 2000 observations, a
   * dense design may have up to 999 variables.
   *
   * @param design an array for each observation, with an entry for each variable
   * @param response a number for each observation
   * @param weights a number of 0 or more for each observation, or null for ones
   * @return a problem like this one, with these observations in place of any others
   * @see Result#residuals
   */
  public Problem withLeastSquares(double[][] design, double[] response, double[] weights) {
    return replacing(FactorBlock.observations(Vectors.of(design, "design"), response, weights));
  }

  /**
   * Sets the term of least squares, for a sparse design.
   *
   * @param design a vector for each observation
   * @param response a number for each observation
   * @return what {@link #withLeastSquares(double[][], double[], double[])} does, with no weights
   */
  public Problem withLeastSquares(SparseVectors design, double[] response) {
    return withLeastSquares(design, response, null);
  }

  /**
   * Sets the term of weighted least squares, for a sparse design.
   *
   * @param design a vector for each observation
   * @param response a number for each observation
   * @param weights a number of 0 or more for each observation, or null for ones
   * @return what {@link #withLeastSquares(double[][], double[], double[])} does
   */
  public Problem withLeastSquares(SparseVectors design, double[] response, double[] weights) {
    Objects.requireNonNull(design, "design");
    return replacing(FactorBlock.observations(design.vectors, response, weights));
  }

  /**
   * Sets the only row to a'x = b.
   *
   * @param a the row, or null for zeros
   * @param b the value that a'x must take
   * @return a problem like this one, with that row
   * @throws IllegalStateException if the problem has several rows
   */
  public Problem withRow(double[] a, double b) {
    return withRow(a, b, b);
  }

  /**
   * Sets the only row to bLower ≤ a'x ≤ bUpper.
   *
   * @param a the row, or null for zeros
   * @param bLower the least value of a'x, which may be −∞
   * @param bUpper the greatest value of a'x, which may be +∞
   * @return a problem like this one, with that row
   * @throws IllegalStateException if the problem has several rows
   */
  public Problem withRow(double[] a, double bLower, double bUpper) {
    Warnings.checkRow(a, bLower, bUpper);
    return replacingOnlyRow(new Row(Values.of(a), bLower, bUpper));
  }

  /**
   * Sets the only row to a'x = b, where a is a single number.
   *
   * @param a the coefficient of every variable
   * @param b the value that a'x must take
   * @return a problem like this one, with that row
   * @throws IllegalStateException if the problem has several rows
   */
  public Problem withRow(double a, double b) {
    return withRow(a, b, b);
  }

  /**
   * Sets the only row to bLower ≤ a'x ≤ bUpper, where a is a single number.
   *
   * @param a the coefficient of every variable
   * @param bLower the least value of a'x, which may be −∞
   * @param bUpper the greatest value of a'x, which may be +∞
   * @return a problem like this one, with that row
   * @throws IllegalStateException if the problem has several rows
   */
  public Problem withRow(double a, double bLower, double bUpper) {
    return replacingOnlyRow(new Row(Values.of(a), bLower, bUpper));
  }

  /**
   * Adds the row a'x = b.
   *
   * @param a the row
   * @param b the value that a'x must take
   * @return a problem like this one, with that row after its own
   */
  public Problem plusRow(double[] a, double b) {
    return plusRow(a, b, b);
  }

  /**
   * Adds the row bLower ≤ a'x ≤ bUpper.
   *
   * @param a the row
   * @param bLower the least value of a'x, which may be −∞
   * @param bUpper the greatest value of a'x, which may be +∞
   * @return a problem like this one, with that row after its own
   */
  public Problem plusRow(double[] a, double bLower, double bUpper) {
    return adding(new Row(Values.of(Objects.requireNonNull(a, "a")), bLower, bUpper));
  }

  /**
   * Adds the row a'x = b, where a is a single number.
   *
   * @param a the coefficient of every variable
   * @param b the value that a'x must take
   * @return a problem like this one, with that row after its own
   */
  public Problem plusRow(double a, double b) {
    return plusRow(a, b, b);
  }

  /**
   * Adds the row bLower ≤ a'x ≤ bUpper, where a is a single number.
   *
   * @param a the coefficient of every variable
   * @param bLower the least value of a'x, which may be −∞
   * @param bUpper the greatest value of a'x, which may be +∞
   * @return a problem like this one, with that row after its own
   */
  public Problem plusRow(double a, double bLower, double bUpper) {
    return adding(new Row(Values.of(a), bLower, bUpper));
  }

  /**
   * Adds the row bLower ≤ a'x ≤ bUpper, where a is a direct buffer.
   *
   * @param a the row
   * @param bLower the least value of a'x, which may be −∞
   * @param bUpper the greatest value of a'x, which may be +∞
   * @return a problem like this one, with that row after its own
   */
  public Problem plusRowBuffer(DoubleBuffer a, double bLower, double bUpper) {
    return adding(new Row(Values.of(a, "a"), bLower, bUpper));
  }

  /**
   * Adds the sparse rows a'x = b.
   *
   * @param a the rows, or a {@link Grouping} for one row for each level
   * @param b the value that each must take
   * @return a problem like this one, with those rows after its own
   */
  public Problem plusRows(SparseVectors a, double[] b) {
    return plusRows(a, Objects.requireNonNull(b, "b"), b);
  }

  /**
   * Adds the sparse rows bLower ≤ a'x ≤ bUpper.
   *
   * @param a the rows, or a {@link Grouping} for one row for each level
   * @param bLower the least value of each, or null for none
   * @param bUpper the greatest value of each, or null for none
   * @return a problem like this one, with those rows after its own
   */
  public Problem plusRows(SparseVectors a, double[] bLower, double[] bUpper) {
    return adding(Row.block(a, Values.of(bLower), Values.of(bUpper)));
  }

  /**
   * Adds the sparse rows a'x = b, where b is a single number.
   *
   * @param a the rows, or a {@link Grouping} for one row for each level
   * @param b the value that every one must take
   * @return a problem like this one, with those rows after its own
   */
  public Problem plusRows(SparseVectors a, double b) {
    return plusRows(a, b, b);
  }

  /**
   * Adds the sparse rows bLower ≤ a'x ≤ bUpper, where the bounds are single numbers.
   *
   * @param a the rows, or a {@link Grouping} for one row for each level
   * @param bLower the least value of every one, which may be −∞
   * @param bUpper the greatest value of every one, which may be +∞
   * @return a problem like this one, with those rows after its own
   */
  public Problem plusRows(SparseVectors a, double bLower, double bUpper) {
    return adding(Row.block(a, Values.of(bLower), Values.of(bUpper)));
  }

  /**
   * Names the row, or the sparse rows, that were added last. See {@link #rowName}.
   *
   * @param name what messages and {@link Result#missesByName} are to call them
   * @return a problem like this one, with that name
   * @throws IllegalStateException if the problem has no row
   */
  public Problem named(String name) {
    if (rows.length == 0) {
      throw new IllegalStateException("named follows a row, but the problem has none");
    }
    Row[] changed = rows.clone();
    changed[rows.length - 1] = rows[rows.length - 1].named(Objects.requireNonNull(name, "name"));
    return replacingRows(changed);
  }

  /**
   * Sets the bounds of one row.
   *
   * @param row the row's index, from 0 in the order in which the rows were added
   * @param bLower the least value of a'x, which may be −∞
   * @param bUpper the greatest value of a'x, which may be +∞
   * @return a problem like this one, with those bounds
   */
  public Problem withRowBounds(int row, double bLower, double bUpper) {
    Row[] changed = rows.clone();
    RowPlace place = find(row);
    changed[place.index] = place.row.withBounds(place.within, bLower, bUpper);
    return replacingRows(changed);
  }

  /**
   * Returns the number of variables.
   *
   * @return the length of the arrays; or 1 if there are only single numbers, and 0 if there is
   *     nothing
   */
  public int size() {
    return size;
  }

  /**
   * Returns the number of factors. The dense ones come first, and then the sparse ones, a Hessian's
   * and the observations, in the order in which they were given.
   *
   * @return 0 or more
   */
  public int factorCount() {
    int count = q.length;
    for (FactorBlock block : blocks()) {
      count += block.q.count;
    }
    return count;
  }

  /**
   * Returns the number of rows.
   *
   * @return 0 or more
   */
  public int rowCount() {
    int count = 0;
    for (Row row : rows) {
      count += row.count();
    }
    return count;
  }

  /**
   * Returns the diagonal.
   *
   * @return the array that was given, or else a new one with an entry for each variable
   */
  public double[] d() {
    return Values.toArray(d, size, 0);
  }

  /**
   * Returns the linear term.
   *
   * @return the array that was given, or else a new one with an entry for each variable
   */
  public double[] c() {
    return Values.toArray(c, size, 0);
  }

  /**
   * Returns the lower bounds on x.
   *
   * @return the array that was given, or else a new one with an entry for each variable
   */
  public double[] lower() {
    return Values.toArray(lower, size, 0);
  }

  /**
   * Returns the upper bounds on x.
   *
   * @return the array that was given, or else a new one with an entry for each variable
   */
  public double[] upper() {
    return Values.toArray(upper, size, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns a factor.
   *
   * @param factor the factor's index, from 0
   * @return the array that was given, or else a new one with an entry for each variable
   */
  public double[] q(int factor) {
    if (Objects.checkIndex(factor, factorCount()) < q.length) {
      return Values.toArray(q[factor], size, 0);
    }
    int within = factor - q.length;
    int index = 0;
    while (within >= blocks[index].q.count) {
      within -= blocks[index++].q.count;
    }
    return blocks[index].q.toArray(within);
  }

  /**
   * Returns a row's coefficients.
   *
   * @param row the row's index, from 0
   * @return the array that was given, or else a new one with an entry for each variable
   */
  public double[] a(int row) {
    RowPlace place = find(row);
    return place.row.coefficients(place.within, size);
  }

  /**
   * Returns a row's lower bound.
   *
   * @param row the row's index, from 0
   * @return the least value of a'x
   */
  public double bLower(int row) {
    RowPlace place = find(row);
    return place.row.bLower(place.within);
  }

  /**
   * Returns a row's upper bound.
   *
   * @param row the row's index, from 0
   * @return the greatest value of a'x
   */
  public double bUpper(int row) {
    RowPlace place = find(row);
    return place.row.bUpper(place.within);
  }

  /**
   * Returns a row's name. After {@link #named}, that is the name itself, such as "budget", or for
   * sparse rows the name and a label or an index, such as "region[north]".
   *
   * @param row the row's index, from 0
   * @return that name; or else the label of a grouping's row; or else such as "rows[3]"
   */
  public String rowName(int row) {
    RowPlace place = find(row);
    return Objects.requireNonNullElse(place.row.name(place.within), "rows[" + row + "]");
  }

  /**
   * Measures any proposed solution of a problem with at most one row.
   *
   * @param x the proposed solution, with finite entries
   * @param multiplier its multiplier of the only row, which is finite
   * @param aggregate the value of q'x that came with it, or NaN to have that computed
   * @return the objective at x, and how far x is from optimal
   * @throws IllegalArgumentException if the problem or an argument is invalid
   */
  public Check check(double[] x, double multiplier, double aggregate) {
    return padded().check(x, new double[] {multiplier}, givenOrNull(aggregate));
  }

  /**
   * Measures any proposed solution, such as another solver's.
   *
   * @param x the proposed solution, with finite entries
   * @param multipliers its finite multiplier of each row, or null for zeros
   * @param aggregates the value of q'x for each factor, or null to have those computed
   * @return the objective at x, and how far x is from optimal
   * @throws IllegalArgumentException if the problem or an argument is invalid
   */
  public Check check(double[] x, double[] multipliers, double[] aggregates) {
    return examine(x, multipliers, aggregates, null);
  }

  /**
   * Computes the reduced costs of a problem with at most one row.
   *
   * @param x a solution, with finite entries
   * @param multiplier its multiplier of the only row, which is finite
   * @param aggregate the value of q'x that came with it, or NaN to have that computed
   * @return what {@link #reducedCosts(double[], double[], double[])} describes
   * @throws IllegalArgumentException if the problem or an argument is invalid
   */
  public double[] reducedCosts(double[] x, double multiplier, double aggregate) {
    return padded().reducedCosts(x, new double[] {multiplier}, givenOrNull(aggregate));
  }

  /**
   * Computes g[i] = d[i] x[i] + Σ aggregate q[i] − c[i] − Σ multiplier a[i]. At an optimum g[i] is
   * the objective's rate of change in the bound that holds x[i], and is 0, up to rounding, between
   * the bounds.
   *
   * @param x a solution, with finite entries
   * @param multipliers its finite multiplier of each row, or null for zeros
   * @param aggregates the value of q'x for each factor, or null to have those computed
   * @return g, in a new array
   * @throws IllegalArgumentException if the problem or an argument is invalid
   */
  public double[] reducedCosts(double[] x, double[] multipliers, double[] aggregates) {
    double[] costs = newOutput();
    examine(x, multipliers, aggregates, costs);
    return costs;
  }

  /**
   * Evaluates the concave function that the two-phase method maximizes: φ(λ), the least value of ½
   * (q'x)² − c'x + λ (b − a'x) within the bounds on x.
   *
   * @param multiplier λ, which is finite
   * @return φ(λ), with its slope and the type of its piece
   * @throws IllegalArgumentException if the problem or the multiplier is invalid
   * @throws UnsupportedOperationException if {@link Method#TWO_PHASE} does not take this problem
   * @throws ArithmeticException if the value cannot be found in double precision
   */
  public DualPoint dualFunction(double multiplier) {
    Call call = addTo(new Call()).add(multiplier).expecting(3);
    call.make(Request.kDualFunction, this).requireSuccess();
    return new DualPoint(call.replies[0], call.replies[1], Piece.values()[(int) call.replies[2]]);
  }

  @Override
  public String toString() {
    return "Problem[" + counted(size, "variable") + ", " + counted(factorCount(), "factor") + ", "
        + (rows.length == 1 ? rows[0] : counted(rowCount(), "row")) + "]";
  }

  Call addTo(Call call) {
    call.add(size).add(d).add(c).add(lower).add(upper).add(q.length + blocks().length);
    for (Values factor : q) {
      Vectors.addOne(call, factor).addArray(null).addArray(null);
    }
    for (FactorBlock block : blocks()) {
      block.addTo(call);
    }
    call.add(rows.length);
    for (Row row : rows) {
      row.addTo(call);
    }
    return call;
  }

  int observationCount() {
    int count = 0;
    for (FactorBlock block : blocks()) {
      count += block.kind == Kind.OBSERVATIONS ? block.q.count : 0;
    }
    return count;
  }

  /** Whether an array, a block or {@link #withSize} has set the size. */
  boolean hasSize() {
    return isSizeFixed || Arrays.stream(arrays()).anyMatch(Values::hasLength)
        || Arrays.stream(blocks()).anyMatch(block -> block.q.hasSize())
        || Arrays.stream(rows).anyMatch(row -> row.block != null);
  }

  /** Room for x. A size that reflection has set may be far more than the arrays have. */
  double[] newOutput() {
    requireConsistent();
    return new double[size];
  }

  /** Checks that a solve may write to x. */
  void requireOutput(Values x, boolean isInput) {
    requireLength("x", x.length(), size, "variable");
    if (!isInput || size == 0) {
      return;
    }
    Values[] arrays = arrays();
    for (int k = 0; k < arrays.length; k++) {
      if (Values.hasLength(arrays[k]) && arrays[k].storage() == x.storage()) {
        throw new IllegalArgumentException("x is the same array as " + nameOf(k));
      }
    }
    throw new IllegalArgumentException("x is the same array as one of the problem's own");
  }

  int requireRow(int row) {
    if (row < 0 || row >= rowCount()) {
      throw new IndexOutOfBoundsException(
          "there is no row " + row + ": the problem has " + counted(rowCount(), "row"));
    }
    return row;
  }

  private Problem replacingD(Values d) {
    return new Problem(fixedSize(), d, c, lower, upper, q, blocks(), rows);
  }

  private Problem replacingC(Values c) {
    return new Problem(fixedSize(), d, c, lower, upper, q, blocks(), rows);
  }

  private Problem replacingLower(Values lower) {
    return new Problem(fixedSize(), d, c, lower, upper, q, blocks(), rows);
  }

  private Problem replacingUpper(Values upper) {
    return new Problem(fixedSize(), d, c, lower, upper, q, blocks(), rows);
  }

  private Problem replacingFactors(Values... q) {
    return new Problem(fixedSize(), d, c, lower, upper, q, blocks(), rows);
  }

  private Problem replacingBlocks(FactorBlock[] others) {
    return new Problem(fixedSize(), d, c, lower, upper, q, others, rows);
  }

  /** In place of the block of its kind. */
  private Problem replacing(FactorBlock block) {
    return replacingBlocks(appended(without(block.kind), block));
  }

  private Problem replacingRows(Row... rows) {
    return new Problem(fixedSize(), d, c, lower, upper, q, blocks(), rows);
  }

  private Problem replacingOnlyFactor(Values factor) {
    if (q.length > 1 || without(Kind.SPARSE).length < blocks().length) {
      throw new IllegalStateException("withQ sets the only factor, but the problem has "
          + factorCount() + ": use withFactors or plusFactor");
    }
    return factor == null ? replacingFactors() : replacingFactors(factor);
  }

  private Problem replacingOnlyRow(Row row) {
    if (rowCount() > 1) {
      throw new IllegalStateException("withRow sets the only row, but the problem has "
          + rowCount() + ": use withRowBounds or plusRow");
    }
    return replacingRows(row);
  }

  private Problem adding(Values factor) {
    return replacingFactors(appended(q, factor));
  }

  private Problem adding(Row row) {
    return replacingRows(appended(rows, row));
  }

  private static <T> T[] appended(T[] items, T item) {
    T[] longer = Arrays.copyOf(items, items.length + 1);
    longer[items.length] = item;
    return longer;
  }

  /** With a factor and a row of zeros if it has none, for one aggregate and one multiplier. */
  private Problem padded() {
    return new Problem(size, d, c, lower, upper, factorCount() > 0 ? q : new Values[1], blocks(),
        rowCount() > 0 ? rows : new Row[] {new Row(null, 0, 0)});
  }

  private static double[] givenOrNull(double aggregate) {
    return Double.isNaN(aggregate) ? null : new double[] {aggregate};
  }

  private Check examine(double[] x, double[] multipliers, double[] aggregates, double[] costs) {
    requireLength("x", Objects.requireNonNull(x, "x").length, size, "variable");
    if (multipliers != null) {
      requireLength("multipliers", multipliers.length, rowCount(), "row");
    }
    if (aggregates != null) {
      requireLength("aggregates", aggregates.length, factorCount(), "factor");
    }
    Call call = addTo(new Call()).add(Values.of(x)).add(Values.of(multipliers))
        .add(Values.of(aggregates)).add(Values.of(costs)).expecting(3);
    call.make(Request.kCheck, this).requireSuccess();
    return new Check(call.replies[0], call.replies[1], call.replies[2]);
  }

  private FactorBlock[] blocks() {
    return blocks == null ? NO_BLOCKS : blocks;
  }

  private FactorBlock[] without(Kind kind) {
    return blocks == null
        ? NO_BLOCKS
        : Arrays.stream(blocks).filter(block -> block.kind != kind).toArray(FactorBlock[]::new);
  }

  private RowPlace find(int row) {
    int within = requireRow(row);
    int index = 0;
    while (within >= rows[index].count()) {
      within -= rows[index++].count();
    }
    return new RowPlace(rows[index], index, within);
  }

  private int fixedSize() {
    return isSizeFixed ? size : -1;
  }

  private Values[] arrays() {
    Values[] all = new Values[4 + q.length + rows.length];
    int k = 0;
    all[k++] = d;
    for (Values factor : q) {
      all[k++] = factor;
    }
    all[k++] = c;
    for (Row row : rows) {
      all[k++] = row.a;
    }
    all[k++] = lower;
    all[k] = upper;
    return all;
  }

  /** Of {@code arrays()[k]}. */
  private String nameOf(int k) {
    List<String> names = new ArrayList<>(List.of("d"));
    for (int j = 0; j < q.length; j++) {
      names.add(q.length == 1 ? "q" : "factors[" + j + "]");
    }
    names.add("c");
    for (int index = 0, j = 0; index < rows.length; j += rows[index++].count()) {
      names.add(rows.length == 1 ? "a" : "rows[" + j + "].a");
    }
    names.addAll(List.of("lower", "upper"));
    return names.get(k);
  }

  /** The length of every array, which must be {@code fixedSize} unless that is negative. */
  private int commonLength(int fixedSize) {
    int length = fixedSize;
    int first = -1;
    boolean hasSingle = false;
    Values[] arrays = arrays();
    for (int k = 0; k < arrays.length; k++) {
      Values array = arrays[k];
      if (!Values.hasLength(array)) {
        hasSingle |= array != null;
      } else if (length < 0) {
        length = array.length();
        first = k;
      } else if (array.length() != length) {
        throw new IllegalArgumentException(nameOf(k) + " has length " + array.length() + " but "
            + (first < 0 ? "the problem has size " : nameOf(first) + " has length ") + length);
      }
    }
    for (FactorBlock block : blocks()) {
      length = commonLength(length, block.q, block.kind.label);
    }
    for (Row row : rows) {
      length = commonLength(length, row.block, "a block of rows");
    }
    return length >= 0 ? length : hasSingle ? 1 : 0;
  }

  private static int commonLength(int length, Vectors vectors, String name) {
    if (vectors == null || !vectors.hasSize()) {
      return length;
    }
    if (length >= 0 && vectors.size != length) {
      throw new IllegalArgumentException(name + " is for " + counted(vectors.size, "variable")
          + " but the problem has size " + length);
    }
    return vectors.size;
  }

  /** Checks what the constructor would have, had a stream or reflection not gone around it. */
  private void requireConsistent() {
    if (size < 0) {
      throw new IllegalArgumentException("size = " + size + " is negative");
    }
    if (q == null || rows == null || Arrays.asList(rows).contains(null)
        || Arrays.asList(blocks()).contains(null)) {
      throw new IllegalArgumentException("the factors or a row are missing");
    }
    for (FactorBlock block : blocks()) {
      block.requireConsistent();
    }
    for (Row row : rows) {
      row.requireConsistent();
    }
    commonLength(size);
  }

  private static void requireLength(String name, int length, int needed, String noun) {
    if (length != needed) {
      throw new IllegalArgumentException(
          name + " has length " + length + " but the problem has " + counted(needed, noun));
    }
  }

  static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /**
   * Checks what is read.
   *
   * @param in the stream
   * @throws IOException if the parts of the problem do not fit together
   * @throws ClassNotFoundException if the stream names an unknown class
   */
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    try {
      requireConsistent();
    } catch (IllegalArgumentException fault) {
      throw new InvalidObjectException(fault.getMessage());
    }
  }

  /** Where a row is: {@code within} the block {@code rows[index]}. */
  private static final class RowPlace {
    final Row row;
    final int index;
    final int within;

    RowPlace(Row row, int index, int within) {
      this.row = row;
      this.index = index;
      this.within = within;
    }
  }
}
