package r1qkp;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;

/** Some factors or rows, in one of the forms of calls/request.h. It shares the caller's arrays. */
final class Vectors implements Serializable {
  private static final long serialVersionUID = 1;

  /** In the order of calls/call.h. */
  enum Form { ARRAYS, DENSE, COMPRESSED, TRIPLETS, GROUPING }

  final int count;
  /** The number of variables. */
  final int size;
  private final Form form;
  /** For ARRAYS. */
  private final double[][] arrays;
  /** The starts, or each entry's vector. */
  private final int[] places;
  /** Each entry's variable, for COMPRESSED and TRIPLETS. */
  private final int[] variables;
  private final Values values;
  /** The label of each vector, for GROUPING. */
  private final String[] labels;

  private Vectors(Form form, int count, int size, double[][] arrays, int[] places, int[] variables,
      Values values, String[] labels) {
    this.form = form;
    this.count = count;
    this.size = size;
    this.arrays = arrays;
    this.places = places;
    this.variables = variables;
    this.values = values;
    this.labels = labels;
    requireConsistent();
  }

  static Vectors of(double[][] matrix, String name) {
    double[][] rows = Objects.requireNonNull(matrix, name).clone();
    for (int j = 0; j < rows.length; j++) {
      if (rows[j] == null) {
        throw new NullPointerException(name + "[" + j + "]");
      }
      if (rows[j].length != rows[0].length) {
        throw new IllegalArgumentException(name + "[" + j + "] has length " + rows[j].length
            + " but " + name + "[0] has length " + rows[0].length);
      }
    }
    int size = rows.length == 0 ? 0 : rows[0].length;
    return new Vectors(Form.ARRAYS, rows.length, size, rows, null, null, null, null);
  }

  /** Of vectors that follow one another. */
  static Vectors dense(int size, double[] values) {
    int count = size == 0 ? 0 : values.length / size;
    return new Vectors(Form.DENSE, count, size, null, null, null, Values.of(values), null);
  }

  static Vectors sparse(
      Form form, int count, int size, int[] places, int[] variables, double[] values) {
    return new Vectors(form, count, size, null, places, variables, Values.of(values), null);
  }

  static Vectors grouping(int[] groups, String[] labels) {
    return new Vectors(
        Form.GROUPING, labels.length, groups.length, null, groups, null, Values.of(1), labels);
  }

  Vectors withValues(double[] other) {
    return new Vectors(form, count, size, arrays, places, variables, Values.of(other), labels);
  }

  /** Whether these say how many variables there are. A matrix of no rows does not. */
  boolean hasSize() {
    return form != Form.ARRAYS || count > 0;
  }

  /** Null unless these are a grouping. */
  String label(int j) {
    return labels == null ? null : labels[j];
  }

  Call addTo(Call call) {
    call.add(form.ordinal()).add(count);
    if (form == Form.ARRAYS) {
      Arrays.stream(arrays).forEach(call::addArray);
      return call;
    }
    if (form != Form.DENSE) {
      call.add(entryCount()).addArray(places).addArray(variables);
    }
    return call.add(values);
  }

  /** Adds one array, or one number for all the variables. */
  static Call addOne(Call call, Values vector) {
    return call.add(Form.ARRAYS.ordinal()).add(1).add(vector);
  }

  /** The array that was given for vector j, or else a new one. */
  double[] toArray(int j) {
    if (form == Form.ARRAYS) {
      return arrays[j];
    }
    if (form == Form.DENSE) {
      return Arrays.copyOfRange(values.toArray(), j * size, (j + 1) * size);
    }
    double[] vector = new double[size];
    boolean isCompressed = form == Form.COMPRESSED;
    int end = isCompressed ? places[j + 1] : places.length;
    for (int k = isCompressed ? places[j] : 0; k < end; k++) {
      if (isCompressed || places[k] == j) {
        vector[form == Form.GROUPING ? k : variables[k]] += values.get(k);
      }
    }
    return vector;
  }

  /** Checks the lengths. The native side checks the entries, which the caller may change. */
  void requireConsistent() {
    require(count >= 0 && size >= 0, "a count or a size is negative");
    boolean lacksIndices = places == null || (form != Form.GROUPING && variables == null);
    require(form == Form.ARRAYS
        ? arrays != null && arrays.length == count
        : form != null && values != null && (form == Form.DENSE || !lacksIndices),
        "some vectors are missing");
    require(labels == null || labels.length == count, "some labels are missing");
    if (form == Form.TRIPLETS && places.length != variables.length) {
      throw new IllegalArgumentException(
          "vectors has length " + places.length + " but variables has length " + variables.length);
    }
    if (form != Form.ARRAYS && !values.isSingle() && values.length() != entryCount()) {
      throw new IllegalArgumentException(
          "there are " + entryCount() + " entries, but " + values.length() + " values");
    }
  }

  private long entryCount() {
    return form == Form.DENSE ? (long) count * size
        : form == Form.GROUPING ? places.length : variables.length;
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }
}
