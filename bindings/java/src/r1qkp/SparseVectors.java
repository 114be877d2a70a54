package r1qkp;

import java.util.Objects;

/**
 * Rows, factors or observations, stated without their zeros. They are never made dense.
 *
 * <p>Entries may come in any order, and those in the same place add up. Indices count from 0. The
 * arrays are shared, as a {@link Problem}'s are, and their entries are checked at each use.
 */
public class SparseVectors {
  final Vectors vectors;

  SparseVectors(Vectors vectors) {
    this.vectors = vectors;
  }

  /**
   * Takes compressed rows (CSR). Vector j has the entries from {@code starts[j]} up to {@code
   * starts[j + 1]}.
   *
   * @param size the number of variables
   * @param starts where each vector starts, from 0, and then the number of entries
   * @param variables the variable of each entry
   * @param values the value of each entry
   * @return {@code starts.length - 1} vectors
   * @throws IllegalArgumentException if the lengths do not fit together
   */
  public static SparseVectors compressed(int size, int[] starts, int[] variables, double[] values) {
    if (Objects.requireNonNull(starts, "starts").length == 0) {
      throw new IllegalArgumentException("starts is empty, but must begin with 0");
    }
    return of(Vectors.Form.COMPRESSED, starts.length - 1, size, starts, variables, values);
  }

  /**
   * Takes triplets (COO).
   *
   * @param count the number of vectors
   * @param size the number of variables
   * @param vectors the vector of each entry
   * @param variables the variable of each entry
   * @param values the value of each entry
   * @return {@code count} vectors
   * @throws IllegalArgumentException if the lengths do not fit together
   */
  public static SparseVectors triplets(
      int count, int size, int[] vectors, int[] variables, double[] values) {
    Objects.requireNonNull(vectors, "vectors");
    return of(Vectors.Form.TRIPLETS, count, size, vectors, variables, values);
  }

  /**
   * Returns the number of vectors.
   *
   * @return 0 or more
   */
  public final int count() {
    return vectors.count;
  }

  /**
   * Returns the number of variables.
   *
   * @return the length that each vector would have with its zeros
   */
  public final int size() {
    return vectors.size;
  }

  @Override
  public String toString() {
    return getClass().getSimpleName() + "[" + count() + " by " + size() + "]";
  }

  private static SparseVectors of(
      Vectors.Form form, int count, int size, int[] places, int[] variables, double[] values) {
    return new SparseVectors(Vectors.sparse(form, count, size, places,
        Objects.requireNonNull(variables, "variables"), Objects.requireNonNull(values, "values")));
  }
}
