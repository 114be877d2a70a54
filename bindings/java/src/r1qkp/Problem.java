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

/**
 * The data of a problem, with factors q and rows a.
 *
 * <pre>
 * minimize    ½ Σ d[i] x[i]² + ½ Σ (q'x)² − c'x
 * subject to  bLower ≤ a'x ≤ bUpper for each row,   lower ≤ x ≤ upper,   with d ≥ 0
 * </pre>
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
  /** The factors. */
  private final Values[] q;
  /** The rows. */
  private final Row[] rows;

  /** Creates a problem with no arrays, no factor and no row. The first array sets its size. */
  public Problem() {
    this(-1, null, null, null, null, new Values[0], new Row[0]);
  }

  private Problem(
      int fixedSize, Values d, Values c, Values lower, Values upper, Values[] q, Row[] rows) {
    this.d = d;
    this.c = c;
    this.lower = lower;
    this.upper = upper;
    this.q = q;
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
    return new Problem(size, d, c, lower, upper, q, rows);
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
    return new Problem(fixedSize(), d, c, Values.of(lower), Values.of(upper), q, rows);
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
   * Sets all the factors.
   *
   * @param factors an array for each factor, with an entry for each variable
   * @return a problem like this one, with those factors
   */
  public Problem withFactors(double[]... factors) {
    Values[] all = new Values[Objects.requireNonNull(factors, "factors").length];
    Arrays.setAll(all, k -> Values.of(Objects.requireNonNull(factors[k], "a factor")));
    return replacingFactors(all);
  }

  /**
   * Adds a factor.
   *
   * @param q the vector of one more ½ (q'x)²
   * @return a problem like this one, with {@code q} after its factors
   */
  public Problem plusFactor(double[] q) {
    return adding(Values.of(Objects.requireNonNull(q, "q")));
  }

  /**
   * Adds a factor that is a single number.
   *
   * @param q the value for every variable
   * @return a problem like this one, with {@code q} after its factors
   */
  public Problem plusFactor(double q) {
    return adding(Values.of(q));
  }

  /**
   * Adds a factor that is a direct buffer.
   *
   * @param q the vector of one more ½ (q'x)²
   * @return a problem like this one, with {@code q} after its factors
   */
  public Problem plusFactorBuffer(DoubleBuffer q) {
    return adding(Values.of(q, "q"));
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
   * Sets the bounds of one row.
   *
   * @param row the row's index, from 0 in the order in which the rows were added
   * @param bLower the least value of a'x, which may be −∞
   * @param bUpper the greatest value of a'x, which may be +∞
   * @return a problem like this one, with those bounds
   */
  public Problem withRowBounds(int row, double bLower, double bUpper) {
    Row[] changed = rows.clone();
    changed[requireRow(row)] = new Row(rows[row].a, bLower, bUpper);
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
   * Returns the number of factors.
   *
   * @return 0 or more
   */
  public int factorCount() {
    return q.length;
  }

  /**
   * Returns the number of rows.
   *
   * @return 0 or more
   */
  public int rowCount() {
    return rows.length;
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
    return Values.toArray(q[Objects.checkIndex(factor, q.length)], size, 0);
  }

  /**
   * Returns a row's coefficients.
   *
   * @param row the row's index, from 0
   * @return the array that was given, or else a new one with an entry for each variable
   */
  public double[] a(int row) {
    return Values.toArray(rows[requireRow(row)].a, size, 0);
  }

  /**
   * Returns a row's lower bound.
   *
   * @param row the row's index, from 0
   * @return the least value of a'x
   */
  public double bLower(int row) {
    return rows[requireRow(row)].bLower;
  }

  /**
   * Returns a row's upper bound.
   *
   * @param row the row's index, from 0
   * @return the greatest value of a'x
   */
  public double bUpper(int row) {
    return rows[requireRow(row)].bUpper;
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
    requireRankOne();
    Call call = addTo(new Call()).add(multiplier).expecting(1, 4);
    Glue.dual_function(call);
    call.verdict(this).requireSuccess();
    return new DualPoint(call.replies[1], call.replies[2], Piece.values()[(int) call.replies[3]]);
  }

  @Override
  public String toString() {
    return "Problem[" + counted(size, "variable") + ", " + counted(q.length, "factor") + ", "
        + (rows.length == 1 ? rows[0] : counted(rows.length, "row")) + "]";
  }

  Call addTo(Call call) {
    call.add(size).add(d).add(c).add(lower).add(upper).add(q.length);
    for (Values factor : q) {
      call.add(factor);
    }
    call.add(rows.length);
    for (Row row : rows) {
      call.add(row.a).add(row.bLower).add(row.bUpper);
    }
    return call;
  }

  /** Whether an array or {@link #withSize} has set the size. */
  boolean hasSize() {
    return isSizeFixed || Arrays.stream(arrays()).anyMatch(Values::hasLength);
  }

  /** Room for x. A size that reflection has set may be far more than the arrays have. */
  double[] newOutput() {
    requireConsistent();
    return new double[size];
  }

  /** Checks that a solve may write to x. */
  void requireOutput(Values x) {
    requireLength("x", x.length(), size, "variable");
    Values[] arrays = arrays();
    for (int k = 0; k < arrays.length && size > 0; k++) {
      if (Values.hasLength(arrays[k]) && arrays[k].storage() == x.storage()) {
        throw new IllegalArgumentException("x is the same array as " + nameOf(k));
      }
    }
  }

  int requireRow(int row) {
    if (row < 0 || row >= rows.length) {
      throw new IndexOutOfBoundsException(
          "there is no row " + row + ": the problem has " + counted(rows.length, "row"));
    }
    return row;
  }

  void requireRankOne() {
    if (q.length > 1 || rows.length > 1) {
      throw new UnsupportedOperationException(
          "the two-phase method needs at most one factor and one row");
    }
  }

  private Problem replacingD(Values d) {
    return new Problem(fixedSize(), d, c, lower, upper, q, rows);
  }

  private Problem replacingC(Values c) {
    return new Problem(fixedSize(), d, c, lower, upper, q, rows);
  }

  private Problem replacingLower(Values lower) {
    return new Problem(fixedSize(), d, c, lower, upper, q, rows);
  }

  private Problem replacingUpper(Values upper) {
    return new Problem(fixedSize(), d, c, lower, upper, q, rows);
  }

  private Problem replacingFactors(Values... q) {
    return new Problem(fixedSize(), d, c, lower, upper, q, rows);
  }

  private Problem replacingRows(Row... rows) {
    return new Problem(fixedSize(), d, c, lower, upper, q, rows);
  }

  private Problem replacingOnlyFactor(Values factor) {
    if (q.length > 1) {
      throw new IllegalStateException("withQ sets the only factor, but the problem has " + q.length
          + ": use withFactors or plusFactor");
    }
    return factor == null ? replacingFactors() : replacingFactors(factor);
  }

  private Problem replacingOnlyRow(Row row) {
    if (rows.length > 1) {
      throw new IllegalStateException("withRow sets the only row, but the problem has "
          + rows.length + ": use withRowBounds or plusRow");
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
    return new Problem(size, d, c, lower, upper, q.length > 0 ? q : new Values[1],
        rows.length > 0 ? rows : new Row[] {new Row(null, 0, 0)});
  }

  private static double[] givenOrNull(double aggregate) {
    return Double.isNaN(aggregate) ? null : new double[] {aggregate};
  }

  private Check examine(double[] x, double[] multipliers, double[] aggregates, double[] costs) {
    requireLength("x", Objects.requireNonNull(x, "x").length, size, "variable");
    if (multipliers != null) {
      requireLength("multipliers", multipliers.length, rows.length, "row");
    }
    if (aggregates != null) {
      requireLength("aggregates", aggregates.length, q.length, "factor");
    }
    Call call = addTo(new Call()).add(Values.of(x)).add(Values.of(multipliers))
        .add(Values.of(aggregates)).add(Values.of(costs)).expecting(1, 4);
    Glue.check(call);
    call.verdict(this).requireSuccess();
    return new Check(call.replies[1], call.replies[2], call.replies[3]);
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
    for (int j = 0; j < rows.length; j++) {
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
    return length >= 0 ? length : hasSingle ? 1 : 0;
  }

  /** Checks what the constructor would have, had a stream or reflection not gone around it. */
  private void requireConsistent() {
    if (size < 0) {
      throw new IllegalArgumentException("size = " + size + " is negative");
    }
    if (q == null || rows == null || Arrays.asList(rows).contains(null)) {
      throw new IllegalArgumentException("the factors or a row are missing");
    }
    commonLength(size);
  }

  private static void requireLength(String name, int length, int needed, String noun) {
    if (length != needed) {
      throw new IllegalArgumentException(
          name + " has length " + length + " but the problem has " + counted(needed, noun));
    }
  }

  private static String counted(int count, String noun) {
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
}
