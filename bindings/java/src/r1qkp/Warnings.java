package r1qkp;

/** Speaks up, through the platform's logger, about input that is valid but seldom meant. */
final class Warnings {
  private Warnings() {}

  /** A covariance that is given as factors is squared. */
  static void checkFactors(double[][] factors) {
    if (isSymmetric(factors)) {
      warn("the factors are a symmetric square matrix, which the objective squares:"
          + " for a covariance, use withHessian. If they are factors, add each by plusFactor.");
    }
  }

  /** Knapsack.solve has no other way to leave out the row than a null with b = 0. */
  static void checkRow(double[] a, double bLower, double bUpper) {
    if (a == null && (bLower != 0 || bUpper != 0)) {
      warn("a row has bounds, but a is null, which is all zeros: for the sum of x, make a = 1.");
    }
  }

  /** But for an identity, which is its own square. The digits of a typed matrix can differ. */
  private static boolean isSymmetric(double[][] matrix) {
    boolean isIdentity = true;
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i].length != matrix.length) {
        return false;
      }
      for (int j = 0; j <= i; j++) {
        if (!(Math.abs(matrix[i][j] - matrix[j][i]) <= 1e-6 * Math.abs(matrix[i][j]))) {
          return false;
        }
        isIdentity &= matrix[i][j] == (i == j ? 1 : 0);
      }
    }
    return matrix.length > 1 && !isIdentity;
  }

  private static void warn(String message) {
    System.getLogger("r1qkp").log(System.Logger.Level.WARNING, message);
  }
}
