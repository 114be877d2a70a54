package r1qkp;

import java.io.Serializable;
import java.util.Objects;

/** Factors that were given together: the terms ½ weight (q'x − response)². */
final class FactorBlock implements Serializable {
  private static final long serialVersionUID = 1;

  enum Kind {
    SPARSE("a block of factors"), HESSIAN("hessian"), OBSERVATIONS("design");

    final String label;

    Kind(String label) {
      this.label = label;
    }
  }

  final Kind kind;
  final Vectors q;
  /** Null unless these are observations. */
  private final double[] response;
  /** Null for ones. */
  private final double[] weights;

  private FactorBlock(Kind kind, Vectors q, double[] response, double[] weights) {
    this.kind = kind;
    this.q = q;
    this.response = response;
    this.weights = weights;
    requireConsistent();
  }

  static FactorBlock sparse(SparseVectors q) {
    return new FactorBlock(Kind.SPARSE, Objects.requireNonNull(q, "q").vectors, null, null);
  }

  static FactorBlock hessian(double[][] matrix, double tolerance) {
    Vectors rows = Vectors.of(matrix, "hessian");
    Call call = rows.addTo(new Call().add(rows.size)).add(tolerance).expecting(0);
    call.make(Request.kFactorize, null).requireSuccess();
    return new FactorBlock(
        Kind.HESSIAN, Vectors.dense(rows.size, call.received.get(0)), null, null);
  }

  static FactorBlock observations(Vectors design, double[] response, double[] weights) {
    Objects.requireNonNull(response, "response");
    return new FactorBlock(Kind.OBSERVATIONS, design, response, weights);
  }

  Call addTo(Call call) {
    return q.addTo(call).addArray(response).addArray(weights);
  }

  void requireConsistent() {
    if (kind == null || q == null || (kind == Kind.OBSERVATIONS) != (response != null)) {
      throw new IllegalArgumentException("a part of some factors is missing");
    }
    q.requireConsistent();
    requireOneForEach("response", response);
    requireOneForEach("weights", weights);
  }

  private void requireOneForEach(String name, double[] numbers) {
    if (numbers != null && numbers.length != q.count) {
      throw new IllegalArgumentException(name + " has length " + numbers.length
          + " but the design has " + Problem.counted(q.count, "row"));
    }
  }
}
