package r1qkp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/**
 * The arguments of one native call, and its replies. calls/request.h gives the order of both.
 * native/entry.cc uses {@code numbers}, {@code arrays} and the private methods by name.
 */
final class Call {
  private static final int ABSENT = 0;
  private static final int NUMBER = 1;
  private static final int ARRAY = 2;

  private double[] numbers = new double[40];
  private int numberCount;
  private Object[] arrays;
  // An array that many problems share is copied once.
  private final Map<Object, Integer> indices = new IdentityHashMap<>(8);
  private DoubleUnaryOperator function;

  double[] replies;
  /** The arrays that the native side handed over. */
  final List<double[]> received = new ArrayList<>();
  /** By member, for those whose status is not OK. */
  final Map<Integer, Note> notes = new HashMap<>();

  Call add(double number) {
    if (numberCount == numbers.length) {
      numbers = Arrays.copyOf(numbers, length(2L * numberCount));
    }
    numbers[numberCount++] = number;
    return this;
  }

  Call add(boolean flag) {
    return add(flag ? 1 : 0);
  }

  Call add(Values values) {
    return values != null && values.isSingle()
        ? addSingle(values.number())
        : addArray(values == null ? null : values.storage());
  }

  /** Stands for an array. */
  Call addSingle(double number) {
    return add(NUMBER).add(number);
  }

  /** An array of doubles or ints, a direct buffer, or null. */
  Call addArray(Object array) {
    return array == null
        ? add(ABSENT)
        : add(ARRAY).add(indices.computeIfAbsent(array, added -> indices.size()));
  }

  boolean has(Values values) {
    return indices.containsKey(values.storage());
  }

  /** Ends the arguments, and makes room for the replies. */
  Call expecting(long replyCount) {
    NativeLibrary.require();
    replies = new double[length(replyCount)];
    arrays = new Object[indices.size() + 1];
    indices.forEach((array, index) -> arrays[index] = array);
    arrays[indices.size()] = replies;
    return this;
  }

  /** Makes a request that needs no solver. The problem, if there is one, names things. */
  Verdict make(Request request, Problem problem) {
    return make(request, problem, 0, 0, null);
  }

  Verdict make(
      Request request, Problem problem, long solver, long arena, DoubleUnaryOperator function) {
    this.function = function;
    int status = Glue.serve(request, solver, arena, this);
    return Verdict.of(status, notes.get(0), problem);
  }

  static int length(long count) {
    if (count > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "the batch has " + count + " numbers, more than an array holds: solve it in parts");
    }
    return (int) count;
  }

  private void explain(int member, String message, double[] details) {
    notes.put(member, new Note(message, details));
  }

  private void receive(double[] array) {
    received.add(array);
  }

  private double evaluate(double argument) {
    return function.applyAsDouble(argument);
  }

  /** What comes with a status other than OK. */
  static final class Note {
    final String message;
    /** The misses, or the ray, or null. */
    final double[] details;

    Note(String message, double[] details) {
      this.message = message;
      this.details = details;
    }
  }
}
