import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import r1qkp.Batch;
import r1qkp.BatchException;
import r1qkp.Knapsack;
import r1qkp.Method;
import r1qkp.Problem;
import r1qkp.Result;
import r1qkp.Status;

class BatchTest extends SolverFixture {
  private static final Problem SIMPLEX = new Problem().withD(1).withRow(1, 1);
  private static final Problem MODEL = Problems.model();

  @Test
  void oneArrayTakesEveryMembersX() {
    Batch batch = new Batch(new Problem().withC(1))
        .withUpper(new double[][] {{1, 2}, {3, INFINITY}, {5, 6}});
    double[] x = new double[6];
    List<Result> results = solver.solveAll(batch, x);
    assertArrayEquals(new double[] {1, 2, Double.NaN, Double.NaN, 5, 6}, x);
    assertEquals(1, Math.signum(results.get(1).ray()[1]));
    assertInvalid("needs 6", () -> solver.solveAll(batch, new double[5]));
  }

  @Test
  void eachMemberOfALongBatchGetsItsOwnAnswerOnAnyThreads() {
    double[][] points = random(9001, 0, 1);
    double[] totals = new Random(2).doubles(points.length, 1, 2).toArray();
    Batch batch = new Batch(SIMPLEX).withC(points).withB(0, totals);
    List<Result> results = solver.setThreads(2).solveAll(batch);
    assertEquals(points.length, results.size());
    for (int k = 0; k < points.length; k++) {
      assertAlike(solver.solve(SIMPLEX.withC(points[k]).withRow(1, totals[k])), results.get(k));
    }
  }

  @Test
  void everyPartCanVary() {
    double[][] d = random(2, 1, 2);
    double[][] lower = random(2, -1, 0);
    double[][] upper = random(2, 2.8, 3);
    double[] most = {0.5, 1.5};
    double[] least = {5, 4.9};
    List<Result> results = solver.solveAll(new Batch(MODEL).withD(d).withLower(lower)
        .withUpper(upper).withBUpper(1, most).withBLower(2, least));
    for (int k = 0; k < 2; k++) {
      assertAlike(Knapsack.solve(MODEL.withD(d[k]).withBounds(lower[k], upper[k])
          .withRowBounds(1, -INFINITY, most[k]).withRowBounds(2, least[k], 10)), results.get(k));
    }
  }

  @Test
  void aListMayMixShapesAndOutcomes() {
    Problem unbounded = new Problem().withC(new double[] {-1, 1});
    List<Result> results =
        solver.solveAll(List.of(Problems.paper(1e6), MODEL, unbounded, Problems.paper(0)));
    assertArrayEquals(new int[] {0}, results.get(0).conflictingRows());
    assertAlike(Knapsack.solve(MODEL), results.get(1));
    assertArrayEquals(Knapsack.solve(unbounded).ray(), results.get(2).ray());
    assertAlike(Knapsack.solve(Problems.paper(0)), results.get(3));
  }

  @Test
  void aRefusedMemberIsNamedAndTheOthersAreKept() {
    double[][] points = {{1, 0}, {0, Double.NaN}, {0, 1}};
    List<Problem> problems =
        List.of(SIMPLEX.withC(points[0]), SIMPLEX.withC(points[1]), SIMPLEX.withC(points[2]));
    Batch batch = new Batch(SIMPLEX).withC(points);
    for (BatchException thrown : List.of(
        assertThrows(BatchException.class, () -> solver.solveAll(problems)),
        assertThrows(BatchException.class, () -> solver.solveAll(batch)))) {
      assertEquals("member 1: c[1] is NaN", thrown.getMessage());
      assertEquals(Set.of(1), thrown.refusals().keySet());
      assertNull(thrown.results().get(1));
      assertArrayEquals(points[2], thrown.results().get(2).x(), 1e-12);
    }
  }

  @Test
  void anInfeasibleMemberIsAResult() {
    List<Result> results = solver.solveAll(new Batch(MODEL).withB(0, new double[] {99, 6}));
    assertEquals(Status.INFEASIBLE, results.get(0).status());
    assertEquals(Status.OK, results.get(1).status());
  }

  @Test
  void aBatchMayBeEmpty() {
    assertEquals(List.of(), solver.solveAll(List.of()));
    assertEquals(List.of(), solver.solveAll(new Batch(SIMPLEX).withC(new double[0][])));
  }

  @Test
  void wrongShapesAreNamed() {
    Batch batch = new Batch(SIMPLEX);
    assertInvalid("c[1] has length 1", () -> batch.withC(new double[][] {{1, 2}, {1}}));
    assertInvalid("size 3", () -> new Batch(MODEL).withC(new double[2][2]));
    assertInvalid("bLower has 3 members but c has 2",
        () -> batch.withC(new double[2][2]).withB(0, new double[3]));
    assertFails(IndexOutOfBoundsException.class, "no row 1", () -> batch.withB(1, new double[3]));
  }

  @Test
  void whatTheListenerThrowsEndsTheBatch() {
    solver.setMethod(Method.TWO_PHASE).setProgressListener(fraction -> {
      throw new ArithmeticException("enough");
    });
    Batch batch = new Batch(Problems.paper(0)).withB(0, new double[] {0, 1});
    assertFails(ArithmeticException.class, "enough", () -> solver.solveAll(batch));
  }

  private static double[][] random(int count, double least, double most) {
    Random random = new Random(1);
    double[][] arrays = new double[count][];
    Arrays.setAll(arrays, k -> random.doubles(3, least, most).toArray());
    return arrays;
  }

  private static void assertAlike(Result expected, Result found) {
    assertArrayEquals(expected.x(), found.x(), 1e-11);
    assertArrayEquals(expected.multipliers(), found.multipliers(), 1e-11);
    assertArrayEquals(expected.aggregates(), found.aggregates(), 1e-11);
    assertEquals(expected.objective(), found.objective(), 1e-11);
  }
}
