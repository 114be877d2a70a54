package r1qkp;

import java.io.Serializable;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Objects;

/** One number for each variable: an array, a direct buffer, or a single number for them all. */
final class Values implements Serializable {
  private static final long serialVersionUID = 1;

  // Exactly one is not null.
  private final double[] array;
  private final Double number;
  private final transient DoubleBuffer buffer;

  private Values(double[] array, Double number, DoubleBuffer buffer) {
    this.array = array;
    this.number = number;
    this.buffer = buffer;
  }

  static Values of(double number) {
    return new Values(null, number, null);
  }

  /** Null stays null, which stands for the default. */
  static Values of(double[] array) {
    return array == null ? null : new Values(array, null, null);
  }

  /** Takes the entries from the buffer's position to its limit. */
  static Values of(DoubleBuffer buffer, String name) {
    if (!Objects.requireNonNull(buffer, name).isDirect()
        || buffer.order() != ByteOrder.nativeOrder()) {
      throw new IllegalArgumentException(name + " must be a direct buffer in the native order:"
          + " ByteBuffer.allocateDirect(8 * n).order(ByteOrder.nativeOrder()).asDoubleBuffer()");
    }
    return new Values(null, null, buffer.slice());
  }

  /** Whether these are an array or a buffer. */
  static boolean hasLength(Values values) {
    return values != null && !values.isSingle();
  }

  /** The array itself if there is one, or else a new one. */
  static double[] toArray(Values values, int size, double absent) {
    if (hasLength(values)) {
      return values.toArray();
    }
    double[] copies = new double[size];
    Arrays.fill(copies, values == null ? absent : values.number);
    return copies;
  }

  double[] toArray() {
    if (buffer == null) {
      return array;
    }
    double[] copy = new double[buffer.capacity()];
    buffer.duplicate().get(copy);
    return copy;
  }

  boolean isSingle() {
    return number != null;
  }

  double number() {
    return number;
  }

  /** Of an array or a single number. */
  double get(int k) {
    return isSingle() ? number : array[k];
  }

  /** The array or the buffer. */
  Object storage() {
    if (array == null && buffer == null) {
      throw new IllegalArgumentException(
          "an array has lost its numbers, as a buffer does when it is copied by reflection");
    }
    return array != null ? array : buffer;
  }

  int length() {
    return storage() == array ? array.length : buffer.capacity();
  }

  void fill(double value) {
    if (array != null) {
      Arrays.fill(array, value);
    }
    for (int i = 0; buffer != null && i < buffer.capacity(); i++) {
      buffer.put(i, value);
    }
  }

  private Object writeReplace() {
    return buffer == null ? this : of(toArray());
  }
}
