package r1qkp;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The outcome of a solve: a solution, or a proof that there is none, or neither. Asking for a part
 * that its status does not come with throws {@link IllegalStateException}.
 */
public final class Result implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double[] NONE = {};
  private static final int MOST_SHOWN = 2000;

  /** See {@link #status}. */
  private final Status status;
  /** See {@link #message}. */
  private final String message;
  /** See {@link #objective}. */
  private final double objective;
  /** See {@link #error}. */
  private final double error;
  /** The solution, or the ray, or null. */
  private final Values x;
  /** The multipliers, or the weights of the conflict, or none. */
  private final double[] multipliers;
  /** The aggregates, or none. */
  private final double[] aggregates;
  /** The residuals, or null for none. */
  private final double[] residuals;
  /** Each row's miss, or null for zeros. */
  private final double[] misses;
  /** The names of the rows that were missed, or null for none. */
  private final String[] missedRows;

  /** Reads the answer that starts at {@code replies[at]}. */
  Result(Verdict verdict, AnswerShape shape, Values x, double[] replies, int at) {
    status = verdict.status();
    message = verdict.message();
    objective = replies[at + 1];
    error = replies[at + 2];
    boolean solved = status.hasSolution();
    this.x = solved ? x : Values.of(verdict.details);
    multipliers = slice(replies, at + 3, solved || status == Status.INFEASIBLE ? shape.rows : 0);
    aggregates = slice(replies, at + 3 + shape.rows, solved ? shape.factors : 0);
    residuals = solved && shape.observations > 0
        ? slice(replies, at + 3 + shape.rows + shape.factors, shape.observations)
        : null;
    misses = solved ? verdict.details : null;
    missedRows = misses == null ? null : namesOfMissed(misses, shape.problem);
  }

  /** The same for the status OK and no observations, in few enough steps for the JIT to inline. */
  Result(AnswerShape shape, Values x, double[] replies, int at) {
    status = Status.OK;
    message = "";
    objective = replies[at + 1];
    error = replies[at + 2];
    this.x = x;
    multipliers = slice(replies, at + 3, shape.rows);
    aggregates = slice(replies, at + 3 + shape.rows, shape.factors);
    residuals = null;
    misses = null;
    missedRows = null;
  }

  /**
   * Returns how the solve ended.
   *
   * @return the status
   */
  public Status status() {
    return status;
  }

  /**
   * Says whether there is a solution.
   *
   * @return whether the status is {@link Status#OK} or {@link Status#RELAXED}
   */
  public boolean hasSolution() {
    return status.hasSolution();
  }

  /**
   * Says why there is no solution, or which row was missed the most.
   *
   * @return a sentence, which is empty if the status is {@link Status#OK}
   */
  public String message() {
    return message;
  }

  /**
   * Returns the optimal x.
   *
   * @return the array that the solve wrote to; or a copy of the buffer that it wrote to
   */
  public double[] x() {
    status.require(Status.OK, "x", message);
    return x.toArray();
  }

  /**
   * Returns the optimal objective.
   *
   * @return ½ Σ d[i] x[i]² + ½ Σ aggregate² − c'x
   */
  public double objective() {
    status.require(Status.OK, "objective", message);
    return objective;
  }

  /**
   * Returns the multiplier of the first row.
   *
   * @return the first of {@link #multipliers}, or 0 if there is no row
   */
  public double multiplier() {
    status.require(Status.OK, "multiplier", message);
    return multipliers.length == 0 ? 0 : multipliers[0];
  }

  /**
   * Returns the multiplier of each row: the objective's rate of change in the row's binding bound.
   *
   * @return a new array, whose entries are positive at bLower, negative at bUpper and 0 between
   */
  public double[] multipliers() {
    status.require(Status.OK, "multiplier", message);
    return multipliers.clone();
  }

  /**
   * Returns the aggregate of the first factor.
   *
   * @return the first of {@link #aggregates}, or 0 if there is no factor
   */
  public double aggregate() {
    status.require(Status.OK, "aggregate", message);
    return aggregates.length == 0 ? 0 : aggregates[0];
  }

  /**
   * Returns the sums that the objective squares.
   *
   * @return a new array, with q'x for each factor, or √weight (q'x − response) for an observation
   */
  public double[] aggregates() {
    status.require(Status.OK, "aggregate", message);
    return aggregates.clone();
  }

  /**
   * Returns the residuals of least squares.
   *
   * @return a new array, with the response less its fitted value for each observation, unweighted
   */
  public double[] residuals() {
    status.require(Status.OK, "residual", message);
    return residuals == null ? new double[0] : residuals.clone();
  }

  /**
   * Returns each row's miss: the distance from a'x to its bounds.
   *
   * @return a new array, which is all zeros unless the status is {@link Status#RELAXED}
   */
  public double[] misses() {
    status.require(Status.OK, "miss", message);
    return misses == null ? new double[multipliers.length] : misses.clone();
  }

  /**
   * Returns the misses that are not 0.
   *
   * @return a new map in the order of the rows, by {@link Problem#rowName}. A name that an earlier
   *     entry has is followed by the row's index, as in "north (row 7)".
   */
  public Map<String, Double> missesByName() {
    double[] all = misses();
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int row = 0, k = 0; row < all.length; row++) {
      if (all[row] != 0) {
        String name = missedRows[k++];
        byName.put(byName.containsKey(name) ? name + " (row " + row + ")" : name, all[row]);
      }
    }
    return byName;
  }

  /**
   * Returns the solution's measured error.
   *
   * @return what {@link Check#error} describes, which here is at most 1e-12
   */
  public double error() {
    status.require(Status.OK, "error", message);
    return error;
  }

  /**
   * Returns the rows that no x within its bounds can meet together, after {@link
   * Status#INFEASIBLE}.
   *
   * @return the indices, in rising order, at which {@link #conflictWeights} is not 0
   */
  public int[] conflictingRows() {
    double[] weights = conflictWeights();
    return IntStream.range(0, weights.length).filter(row -> weights[row] != 0).toArray();
  }

  /**
   * Returns the proof of {@link Status#INFEASIBLE}: weights under which the rows add up to one that
   * no x within its bounds can meet. A positive weight takes a row's bLower, and a negative one its
   * bUpper.
   *
   * @return a new array, with a weight for each row
   */
  public double[] conflictWeights() {
    status.require(Status.INFEASIBLE, "conflict", message);
    return multipliers.clone();
  }

  /**
   * Returns the proof of {@link Status#UNBOUNDED}: a direction in which any feasible x can move for
   * ever, while the objective falls.
   *
   * @return a new array, with an entry for each variable
   */
  public double[] ray() {
    status.require(Status.UNBOUNDED, "ray", message);
    return x.toArray().clone();
  }

  @Override
  public String toString() {
    if (!hasSolution()) {
      return status.describe(message);
    }
    String prices = multipliers.length > MOST_SHOWN ? multipliers.length + " multipliers"
        : multipliers.length > 1 ? "multipliers " + Arrays.toString(multipliers)
        : "multiplier " + multiplier();
    return "objective " + objective + ", " + prices
        + (status == Status.OK ? "" : " (" + status.describe(message) + ")");
  }

  private static String[] namesOfMissed(double[] misses, Problem problem) {
    return IntStream.range(0, misses.length).filter(row -> misses[row] != 0)
        .mapToObj(problem::rowName).toArray(String[]::new);
  }

  private static double[] slice(double[] replies, int from, int length) {
    return length == 0 ? NONE
        : length == 1 ? new double[] {replies[from]}
        : Arrays.copyOfRange(replies, from, from + length);
  }

  /**
   * Checks what is read.
   *
   * @param in the stream
   * @throws IOException if no solve can have given this result
   * @throws ClassNotFoundException if the stream names an unknown class
   */
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    boolean needsX = status != null && (hasSolution() || status == Status.UNBOUNDED);
    if (status == null || message == null || multipliers == null || aggregates == null
        || (needsX && (!Values.hasLength(x) || x.toArray() == null))
        || (misses != null && (missedRows == null
            || missedRows.length != Arrays.stream(misses).filter(miss -> miss != 0).count()))) {
      throw new InvalidObjectException("the result lacks a part that its status comes with");
    }
    if (hasSolution() && !(error >= 0 && error <= 1e-12)) {
      throw new InvalidObjectException("the result is OK, but its error is " + error);
    }
  }
}
