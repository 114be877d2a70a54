import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import r1qkp.PathPoint;
import r1qkp.Problem;
import r1qkp.Result;
import r1qkp.SolutionPath;
import r1qkp.Status;

class PathTest extends SolverFixture {
  private static final Problem ASSETS = new Problem().withD(new double[] {0.04, 0.09});
  private static final double[] MEAN = {0.04, 0.06};

  @Test
  void eachPointIsTheOptimumForItsT() {
    Random random = new Random(1);
    double[] mean = random.doubles(300).toArray();
    Problem problem = new Problem().withD(random.doubles(300, 1, 2).toArray())
        .withQ(random.doubles(300).toArray()).withUpper(0.1).withRow(1, 1);
    SolutionPath path = solver.trace(problem, mean);
    assertTrue(path.corners().size() > 100 && path.isEndless() && path.error() <= 1e-12);
    for (double t = 1e-3; t < 100; t *= 3) {
      PathPoint point = path.atT(t);
      double[] c = mean.clone();
      for (int i = 0; i < c.length; i++) {
        c[i] *= t;
      }
      Result solved = solver.solve(problem.withC(c));
      assertNear(point.x(), solved.x());
      assertNear(point.aggregates(), solved.aggregates());
      assertEquals(solved.objective(), point.objective() - t * point.gain(), 1e-10);
      assertNear(path.atGain(point.gain()).x(), solved.x());
      assertNear(path.atRisk(point.risk()).x(), solved.x());
    }
  }

  @Test
  void theBestRatioNeedsNeitherAFullBudgetNorBounds() {
    assertNear(solver.trace(ASSETS.withRow(1, 0, 1), MEAN).bestSharpeRatio(0).x(), 0.6, 0.4);
    SolutionPath shorts = solver.trace(ASSETS.withRow(1, 1).withLower(-INFINITY), MEAN);
    assertNear(shorts.bestSharpeRatio(0).x(), 0.6, 0.4);
    assertFails(NoSuchElementException.class, "for ever", () -> shorts.bestSharpeRatio(0.05));
  }

  @Test
  void aFunctionOfTheGainIsMinimized() {
    SolutionPath path = solver.trace(new Problem().withD(1), new double[] {1, 1}, -1, 10);
    assertEquals(4, path.minimize(sum -> -8 * Math.log(sum)).gain(), 1e-6);
    RuntimeException thrown = new RuntimeException();
    assertSame(thrown, assertThrows(RuntimeException.class, () -> path.minimize(sum -> {
      throw thrown;
    })));
  }

  @Test
  void whatIsNotOnThePathIsRefused() {
    SolutionPath path = solver.trace(ASSETS.withRow(1, 1), MEAN);
    assertInvalid("to 0.06", () -> path.atGain(0.07));
    assertInvalid("gain has length 1", () -> solver.trace(ASSETS, new double[1]));
    assertInvalid("tFirst", () -> solver.trace(ASSETS, MEAN, Double.NaN, 1));
    SolutionPath none = solver.trace(ASSETS.withRow(1, -1), MEAN);
    assertEquals(Status.INFEASIBLE, none.status());
    assertEquals(List.of(), none.corners());
    assertInvalid("infeasible", () -> none.atT(0));
    assertFails(IllegalStateException.class, "infeasible", () -> none.bestSharpeRatio(0));
  }
}
