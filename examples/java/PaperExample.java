import java.util.Arrays;
import r1qkp.Knapsack;
import r1qkp.Result;

/** Solves the example of arXiv:2001.03766 in one call. */
public class PaperExample {
  public static void main(String[] args) {
    double[] q = {1, 1, 1, 1, 1};
    double[] c = {54, 44, 15, -8, -70};
    double[] a = {-7, -5, 7, -5, 7};
    double[] upper = {62, 48, 36, 84, 59};

    // Minimize (q'x)^2 / 2 - c'x subject to a'x = 0 and 0 <= x <= upper.
    Result result = Knapsack.solve(q, c, a, 0, null, upper);

    System.out.println("x = " + Arrays.toString(result.x()));
    System.out.println("objective = " + result.objective());
  }
}
