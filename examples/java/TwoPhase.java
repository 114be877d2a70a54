import java.time.Duration;
import java.util.Random;
import r1qkp.Method;
import r1qkp.Problem;
import r1qkp.Result;
import r1qkp.Solver;

/** Watches the paper's two-phase method at work on a random problem. */
public class TwoPhase {
  public static void main(String[] args) {
    int n = 1000;
    Random random = new Random(1);
    Problem problem = new Problem()
        .withQ(random.doubles(n, 0, 1).toArray())
        .withC(random.doubles(n, 0, 100).toArray())
        .withRow(random.doubles(n, -1, 1).toArray(), 10)
        .withBounds(null, random.doubles(n, 0, 1).toArray());

    try (Solver solver = new Solver()) {
      solver.setMethod(Method.TWO_PHASE).setTimeLimit(Duration.ofMinutes(1));
      solver.setProgressListener(fraction -> {
        System.out.printf("\r%3.0f%%", 100 * fraction);
        return true;
      });
      Result result = solver.solve(problem);
      System.out.println("\rsolution: " + result);

      solver.setProgressListener(null);
      System.out.println("phase I's interval: " + solver.phaseOne(problem));
      System.out.println("dual function's peak: " + problem.dualFunction(result.multiplier()));
    }
  }
}
