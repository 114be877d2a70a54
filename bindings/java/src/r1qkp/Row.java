package r1qkp;

import java.io.Serializable;
import java.util.Objects;

/** The condition bLower ≤ a'x ≤ bUpper, or a block of such rows that were given together. */
final class Row implements Serializable {
  private static final long serialVersionUID = 1;

  /** Null for zeros, and in a block. */
  final Values a;
  // NaN in a block, so that a version which knows of no blocks refuses one.
  private final double bLower;
  private final double bUpper;
  // Null unless this is a block.
  final Vectors block;
  private final Values lowers;
  private final Values uppers;
  /** Null for none. */
  private final String name;

  Row(Values a, double bLower, double bUpper) {
    this(a, bLower, bUpper, null, null, null, null);
  }

  private Row(Values a, double bLower, double bUpper, Vectors block, Values lowers, Values uppers,
      String name) {
    this.a = a;
    this.bLower = bLower;
    this.bUpper = bUpper;
    this.block = block;
    this.lowers = lowers;
    this.uppers = uppers;
    this.name = name;
    requireConsistent();
  }

  /** Either kind of bound may be null, for none. */
  static Row block(SparseVectors a, Values lowers, Values uppers) {
    if (lowers == null && uppers == null) {
      throw new IllegalArgumentException("the rows have neither bLower nor bUpper");
    }
    return new Row(null, Double.NaN, Double.NaN, Objects.requireNonNull(a, "a").vectors,
        lowers != null ? lowers : Values.of(Double.NEGATIVE_INFINITY),
        uppers != null ? uppers : Values.of(Double.POSITIVE_INFINITY), null);
  }

  int count() {
    return block == null ? 1 : block.count;
  }

  // In each of these, j counts this block's own rows.

  double[] coefficients(int j, int size) {
    return block == null ? Values.toArray(a, size, 0) : block.toArray(j);
  }

  double bLower(int j) {
    return block == null ? bLower : lowers.get(j);
  }

  double bUpper(int j) {
    return block == null ? bUpper : uppers.get(j);
  }

  /** Null for none. */
  String name(int j) {
    if (block == null) {
      return name;
    }
    String label = block.label(j);
    return name == null ? label : name + "[" + (label == null ? String.valueOf(j) : label) + "]";
  }

  Row withBounds(int j, double least, double most) {
    if (block == null) {
      return new Row(a, least, most, null, null, null, name);
    }
    return new Row(
        a, bLower, bUpper, block, changed(lowers, j, least), changed(uppers, j, most), name);
  }

  Row named(String other) {
    return new Row(a, bLower, bUpper, block, lowers, uppers, other);
  }

  Call addTo(Call call) {
    return block == null
        ? Vectors.addOne(call, a).addSingle(bLower).addSingle(bUpper)
        : block.addTo(call).add(lowers).add(uppers);
  }

  void requireConsistent() {
    if (block != null) {
      block.requireConsistent();
      requireOneForEach("bLower", lowers);
      requireOneForEach("bUpper", uppers);
    }
  }

  @Override
  public String toString() {
    if (block != null) {
      return Problem.counted(count(), "row");
    }
    if (bLower == bUpper) {
      return "a'x = " + bLower;
    }
    if (bLower == Double.NEGATIVE_INFINITY) {
      return "a'x <= " + bUpper;
    }
    return bUpper == Double.POSITIVE_INFINITY
        ? "a'x >= " + bLower
        : bLower + " <= a'x <= " + bUpper;
  }

  private Values changed(Values bounds, int j, double bound) {
    double[] copy = Values.toArray(bounds, count(), 0).clone();
    copy[j] = bound;
    return Values.of(copy);
  }

  private void requireOneForEach(String part, Values bounds) {
    if (bounds == null) {
      throw new IllegalArgumentException(part + " is missing");
    }
    if (!bounds.isSingle() && bounds.length() != count()) {
      throw new IllegalArgumentException(
          part + " has length " + bounds.length() + " but there are " + this);
    }
  }
}
