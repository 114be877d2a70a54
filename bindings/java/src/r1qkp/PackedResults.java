package r1qkp;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The results of a {@link Batch}, as the native call left them. Keeping an object for each member
 * would cost the garbage collector more than a small solve takes.
 */
final class PackedResults extends AbstractList<Result> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  private final transient AnswerShape shape;
  private final int count;
  private final double[] x;
  private final double[] replies;
  private final transient Map<Integer, Call.Note> notes;

  PackedResults(AnswerShape shape, int count, double[] x, Call call) {
    this.shape = shape;
    this.count = count;
    this.x = x;
    this.replies = call.replies;
    this.notes = call.notes;
  }

  @Override
  public int size() {
    return count;
  }

  /** Null for a member that was refused. */
  @Override
  public Result get(int k) {
    int at = Objects.checkIndex(k, count) * shape.size();
    int n = shape.problem.size();
    double[] own = new double[n];
    System.arraycopy(x, k * n, own, 0, n);
    if (replies[at] == 0 && shape.observations == 0) {
      return new Result(shape, Values.of(own), replies, at);
    }
    Verdict verdict = verdict(k);
    return verdict.isRefusal() ? null : new Result(verdict, shape, Values.of(own), replies, at);
  }

  Verdict verdict(int k) {
    double code = replies[k * shape.size()];
    return Verdict.of(code, code == 0 ? null : notes.get(k), shape.problem);
  }

  private Object writeReplace() {
    return new ArrayList<>(this);
  }
}
