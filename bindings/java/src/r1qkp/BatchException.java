package r1qkp;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * Says that {@code Solver.solveAll} refused some members, as invalid or as unsupported by the
 * chosen method. It solved all the others.
 */
public final class BatchException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** See {@link #results}. */
  @SuppressWarnings("serial") // Both kinds of list that a solver makes are serializable.
  private final List<Result> results;
  /** See {@link #refusals}. */
  private final TreeMap<Integer, String> refusals;

  private BatchException(List<Result> results, TreeMap<Integer, String> refusals) {
    super("member " + refusals.firstKey() + ": " + refusals.firstEntry().getValue()
        + (refusals.size() > 1 ? " (and " + (refusals.size() - 1) + " more were refused)" : ""));
    this.results = results;
    this.refusals = refusals;
  }

  /** Returns the results, or throws. Only a member with a note can have been refused. */
  static List<Result> unlessRefused(
      List<Result> results, Set<Integer> noted, IntFunction<Verdict> verdicts) {
    TreeMap<Integer, String> refusals = new TreeMap<>();
    for (int k : noted) {
      Verdict verdict = verdicts.apply(k);
      if (verdict.isRefusal()) {
        refusals.put(k, verdict.message());
      } else {
        verdict.status(); // Throws if memory ran out.
      }
    }
    if (!refusals.isEmpty()) {
      throw new BatchException(results, refusals);
    }
    return results;
  }

  /**
   * Returns what became of the others.
   *
   * @return a result for each member, or null where it was refused
   */
  public List<Result> results() {
    return results;
  }

  /**
   * Says why members were refused.
   *
   * @return each one's reason, by its index
   */
  public SortedMap<Integer, String> refusals() {
    return Collections.unmodifiableSortedMap(refusals);
  }
}
