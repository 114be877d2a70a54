package r1qkp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Many problems that differ from one problem only in some numbers, for {@link
 * Solver#solveAll(Batch)}: the rows of a matrix to project, the hours of a year, the points of a
 * frontier.
 *
 * <pre>
 * new Batch(simplex).withC(points)
 * new Batch(dispatch).withB(0, loads)
 * new Batch(portfolio).withBLower(1, targetReturns)
 * </pre>
 *
 * <p>Each {@code with} method takes one entry for each member, copies the numbers, and returns a
 * new batch. It throws {@link IllegalArgumentException} if the members would differ in count or in
 * size. A problem of single numbers takes its size from the batch.
 */
public final class Batch {
  private final Problem problem;
  private final int count;
  private final List<Change> changes;

  /**
   * Creates a batch with no members yet.
   *
   * @param problem what the members have in common
   */
  public Batch(Problem problem) {
    this(Objects.requireNonNull(problem, "problem"), 0, List.of());
  }

  private Batch(Problem problem, int count, List<Change> changes) {
    this.problem = problem;
    this.count = count;
    this.changes = changes;
  }

  /**
   * Varies the diagonal.
   *
   * @param d each member's d
   * @return a batch like this one, with {@code d}
   */
  public Batch withD(double[][] d) {
    return withArrays(Part.D, d);
  }

  /**
   * Varies the linear term, which the objective subtracts.
   *
   * @param c each member's c
   * @return a batch like this one, with {@code c}
   */
  public Batch withC(double[][] c) {
    return withArrays(Part.C, c);
  }

  /**
   * Varies the lower bounds on x.
   *
   * @param lower each member's lower bounds
   * @return a batch like this one, with {@code lower}
   */
  public Batch withLower(double[][] lower) {
    return withArrays(Part.LOWER, lower);
  }

  /**
   * Varies the upper bounds on x.
   *
   * @param upper each member's upper bounds
   * @return a batch like this one, with {@code upper}
   */
  public Batch withUpper(double[][] upper) {
    return withArrays(Part.UPPER, upper);
  }

  /**
   * Varies the value that a row must take.
   *
   * @param row the row's index in the problem
   * @param b each member's value of a'x
   * @return a batch like this one, with {@code b} as both bounds of that row
   */
  public Batch withB(int row, double[] b) {
    return withBLower(row, Objects.requireNonNull(b, "b")).withBUpper(row, b);
  }

  /**
   * Varies the lower bound of a row.
   *
   * @param row the row's index in the problem
   * @param bLower each member's least value of a'x
   * @return a batch like this one, with {@code bLower}
   */
  public Batch withBLower(int row, double[] bLower) {
    return withRowBounds(Part.B_LOWER, row, bLower);
  }

  /**
   * Varies the upper bound of a row.
   *
   * @param row the row's index in the problem
   * @param bUpper each member's greatest value of a'x
   * @return a batch like this one, with {@code bUpper}
   */
  public Batch withBUpper(int row, double[] bUpper) {
    return withRowBounds(Part.B_UPPER, row, bUpper);
  }

  /**
   * Returns the number of members.
   *
   * @return the length of what was given, or 0 if nothing varies yet
   */
  public int count() {
    return count;
  }

  @Override
  public String toString() {
    return "Batch[" + count + " of " + problem + "]";
  }

  Problem problem() {
    return problem;
  }

  /** In the x of all the members. */
  int entryCount() {
    return Call.length((long) count * problem.size());
  }

  Call addTo(Call call) {
    problem.addTo(call).add(count).add(changes.size());
    for (Change change : changes) {
      call.add(change.part.ordinal()).add(change.row).add(change.size).add(Values.of(change.table));
    }
    return call;
  }

  private Batch withArrays(Part part, double[][] arrays) {
    Objects.requireNonNull(arrays, part.label);
    Problem sized = problem.hasSize() || arrays.length == 0 || arrays[0] == null
        ? problem
        : problem.withSize(arrays[0].length);
    int n = sized.size();
    double[] table = new double[Call.length((long) arrays.length * n)];
    for (int k = 0; k < arrays.length; k++) {
      if (arrays[k] == null) {
        throw new NullPointerException(part.label + "[" + k + "]");
      }
      if (arrays[k].length != n) {
        throw new IllegalArgumentException(part.label + "[" + k + "] has length "
            + arrays[k].length + " but the problem has size " + n);
      }
      System.arraycopy(arrays[k], 0, table, k * n, n);
    }
    return with(new Change(part, 0, n, table), arrays.length, sized);
  }

  private Batch withRowBounds(Part part, int row, double[] bounds) {
    problem.requireRow(row);
    double[] table = Objects.requireNonNull(bounds, part.label).clone();
    return with(new Change(part, row, 1, table), table.length, problem);
  }

  private Batch with(Change change, int members, Problem sized) {
    List<Change> kept = new ArrayList<>(changes);
    kept.removeIf(old -> old.part == change.part && old.row == change.row);
    if (!kept.isEmpty() && members != count) {
      throw new IllegalArgumentException(change.part.label + " has " + members + " members but "
          + kept.get(0).part.label + " has " + count);
    }
    kept.add(change);
    return new Batch(sized, members, kept);
  }

  /** In the order of native/batch.h. */
  private enum Part {
    D("d"), C("c"), LOWER("lower"), UPPER("upper"), B_LOWER("bLower"), B_UPPER("bUpper");

    final String label;

    Part(String label) {
      this.label = label;
    }
  }

  /** The table has {@code size} numbers for each member in turn. */
  private static final class Change {
    final Part part;
    final int row;
    final int size;
    final double[] table;

    Change(Part part, int row, int size, double[] table) {
      this.part = part;
      this.row = row;
      this.size = size;
      this.table = table;
    }
  }
}
