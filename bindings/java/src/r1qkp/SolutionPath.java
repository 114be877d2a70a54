package r1qkp;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The optima of a problem's objective less t gain'x, as t rises: an efficient frontier if the gain
 * is the expected returns, or a supply curve if it is all ones. See {@link Solver#trace}.
 *
 * <p>The path is made of straight pieces, so every point between two corners is exact. It keeps
 * only the numbers that change from corner to corner. Threads may share it, and every later 1.x
 * version reads its serialized form.
 */
public final class SolutionPath implements Serializable {
  private static final long serialVersionUID = 1;
  // A line of the table of native/path.h.
  private static final int LINE = 6;
  private static final int PAGE = 5;

  /** See {@link #status}. */
  private final Status status;
  /** See {@link #message}. */
  private final String message;
  /** See {@link #error}. */
  private final double error;
  /** See {@link #isEndless}. */
  private final boolean isEndless;
  /** The number of variables. */
  private final int size;
  /** The number of rows. */
  private final int rowCount;
  /** The number of factors. */
  private final int factorCount;
  /** The figures of each corner. */
  private final double[] table;
  /** The changes from corner to corner. */
  private final double[][] pages;

  SolutionPath(Verdict verdict, Problem problem, Call call) {
    status = verdict.status();
    message = verdict.message();
    error = call.replies[0];
    isEndless = call.replies[1] != 0;
    size = problem.size();
    rowCount = problem.rowCount();
    factorCount = problem.factorCount();
    table = call.received.get(0);
    pages = call.received.stream().skip(1).toArray(double[][]::new);
  }

  /**
   * Returns how the trace ended. Whatever that was, the corners that it found stand.
   *
   * @return {@link Status#OK} if the path is whole
   */
  public Status status() {
    return status;
  }

  /**
   * Says why the path is not whole.
   *
   * @return the reason in words, which is empty if the status is {@link Status#OK}
   */
  public String message() {
    return message;
  }

  /**
   * Returns the measured error.
   *
   * @return the largest {@link Check#error} of any corner, which is at most 1e-12
   * @throws IllegalStateException if the path is not whole
   */
  public double error() {
    status.require(Status.OK, "error", message);
    return error;
  }

  /**
   * Says whether the last piece goes on for ever. If t is constant on it, the problem is unbounded
   * for any larger t.
   *
   * @return whether the path goes on through its last corner
   */
  public boolean isEndless() {
    return isEndless;
  }

  /**
   * Returns the corners. Where x or a multiplier jumps, two have the same t.
   *
   * @return a new list in order of t, which is empty if there is no optimum at the first t
   */
  public List<PathPoint> corners() {
    return IntStream.range(0, table.length / LINE).mapToObj(this::corner)
        .collect(Collectors.toList());
  }

  /**
   * Finds the optimum for a t. Where x jumps, it is the one with the most gain.
   *
   * @param t the price of the gain
   * @return the point
   * @throws IllegalArgumentException if the path does not reach {@code t}
   */
  public PathPoint atT(double t) {
    return at(Question.kAtT, t, "t", PathPoint::t);
  }

  /**
   * Finds the least objective for a gain.
   *
   * @param gain the value of gain'x
   * @return the point
   * @throws IllegalArgumentException if the path does not reach {@code gain}
   */
  public PathPoint atGain(double gain) {
    return at(Question.kAtGain, gain, "gain", PathPoint::gain);
  }

  /**
   * Finds the most gain for a risk.
   *
   * @param risk what {@link PathPoint#risk} describes
   * @return the point
   * @throws IllegalArgumentException if the path does not reach {@code risk}
   */
  public PathPoint atRisk(double risk) {
    return at(Question.kAtRisk, risk, "risk", PathPoint::risk);
  }

  /**
   * Finds the greatest (gain − riskFree) / risk. Of equals, as where holding nothing is allowed, it
   * gives the one with the most gain.
   *
   * @param riskFree the gain that takes no risk; 0 if the gains are excess returns
   * @return the point
   * @throws IllegalStateException if the path is not whole
   * @throws NoSuchElementException if no gain is above {@code riskFree}, or if the ratio has no
   *     peak, but rises for ever
   */
  public PathPoint bestSharpeRatio(double riskFree) {
    if (!Double.isFinite(riskFree)) {
      throw new IllegalArgumentException("riskFree = " + riskFree + " is not finite");
    }
    return best(Question.kBestRatio, riskFree, null, "best ratio",
        "no gain is above " + riskFree + ", or the ratio rises for ever along the path");
  }

  /**
   * Finds the least of objective + g(gain) on this path, for any function g, convex or not. It
   * tries each corner and about a thousand gains between, and narrows down each dip, to about eight
   * digits in the gain. Where g rises the least can be at a negative t, so trace from there.
   *
   * @param g the function. NaN counts as +∞, and whatever it throws reaches the caller.
   * @return the point
   * @throws IllegalStateException if the path is not whole
   * @throws NoSuchElementException if the sum is nowhere finite, or falls for ever
   */
  public PathPoint minimize(DoubleUnaryOperator g) {
    return best(Question.kLeast, 0, Objects.requireNonNull(g, "g"), "least",
        "the sum is nowhere finite, or falls for ever along the path");
  }

  @Override
  public String toString() {
    return "SolutionPath[" + Problem.counted(table.length / LINE, "corner")
        + (isEndless ? ", endless" : "")
        + (status == Status.OK ? "" : ", " + status.describe(message)) + "]";
  }

  /** Returns x, the multipliers and the aggregates. */
  double[][] read(int corner, double fraction) {
    double[] point = new double[size + rowCount + factorCount];
    new Call().addArray(pages[(int) table[corner * LINE + PAGE]]).add(corner).add(fraction)
        .addArray(point).expecting(0).make(Request.kReadPoint, null).requireSuccess();
    return new double[][] {Arrays.copyOf(point, size),
        Arrays.copyOfRange(point, size, size + rowCount),
        Arrays.copyOfRange(point, size + rowCount, point.length)};
  }

  private PathPoint corner(int k) {
    int at = k * LINE;
    return new PathPoint(
        this, k, 0, table[at], table[at + 1], table[at + 2], Math.sqrt(table[at + 3]));
  }

  private PathPoint at(
      Question question, double value, String name, ToDoubleFunction<PathPoint> figure) {
    PathPoint point = find(question, value, null);
    if (point != null) {
      return point;
    }
    double[] known = corners().stream().mapToDouble(figure).sorted().toArray();
    throw new IllegalArgumentException(name + " = " + value + " is not on the path"
        + (known.length == 0 ? "" : ", whose corners go from " + known[0] + " to "
            + known[known.length - 1])
        + (status == Status.OK ? "" : " (" + status.describe(message) + ")"));
  }

  private PathPoint best(
      Question question, double value, DoubleUnaryOperator g, String name, String whyNone) {
    status.require(Status.OK, name, message);
    PathPoint point = find(question, value, g);
    if (point == null) {
      throw new NoSuchElementException("there is no " + name + ": " + whyNone);
    }
    return point;
  }

  /** Null if there is no such point. */
  private PathPoint find(Question question, double value, DoubleUnaryOperator g) {
    Call call =
        new Call().addArray(table).add(isEndless).add(question.swigValue()).add(value).expecting(6);
    call.make(Request.kFindPlace, null, 0, 0, g).requireSuccess();
    double[] found = call.replies;
    return found[0] < 0
        ? null
        : new PathPoint(this, (int) found[0], found[1], found[2], found[3], found[4], found[5]);
  }

  /**
   * Checks what is read.
   *
   * @param in the stream
   * @throws IOException if no trace can have given this path
   * @throws ClassNotFoundException if the stream names an unknown class
   */
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    boolean isSound = status != null && message != null && table != null && pages != null
        && table.length % LINE == 0 && (size | rowCount | factorCount) >= 0;
    for (int at = PAGE; isSound && at < table.length; at += LINE) {
      isSound = table[at] >= 0 && table[at] < pages.length;
    }
    if (!isSound) {
      throw new InvalidObjectException("the path is damaged");
    }
  }
}
