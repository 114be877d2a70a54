import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import r1qkp.Batch;
import r1qkp.BatchException;
import r1qkp.Grouping;
import r1qkp.Problem;
import r1qkp.Result;
import r1qkp.SparseVectors;
import r1qkp.Status;

/** Sparse vectors, groupings, Hessians, least squares and the row tolerance. */
class StructureTest extends SolverFixture {
  private static final Problem NEAREST_ZERO = new Problem().withD(1);
  private static final Grouping<String> ZONES = Grouping.of(new String[] {"south", "north", null});
  private static final double[][] COVARIANCE = {{1, 0.5}, {0.5, 4}};

  @Test
  void everyFormOfTheSameRowsGivesTheSameAnswer() {
    for (SparseVectors a : List.of(
        SparseVectors.compressed(3, ints(0, 2, 3), ints(2, 0, 1), new double[] {2, 1, 3}),
        SparseVectors.triplets(
            2, 3, ints(1, 0, 0, 1), ints(1, 2, 0, 1), new double[] {4, 2, 1, -1}),
        Grouping.of(ints(10, 20, 10)).withCoefficients(new double[] {1, 3, 2}))) {
      Problem problem = NEAREST_ZERO.plusRows(a, new double[] {5, 6});
      assertNear(solver.solve(problem).x(), 1, 2, 2);
      assertNear(problem.a(1), 0, 3, 0);
      assertEquals("Problem[3 variables, 0 factors, 2 rows]", problem.toString());
    }
  }

  @Test
  void rowsKeepTheOrderInWhichTheyWereAdded() {
    Problem problem = NEAREST_ZERO.plusRows(ZONES, 0, 1).plusRow(1, 9).withRowBounds(1, 0, 2);
    Result result = solver.solve(problem);
    assertNear(result.x(), 2, 1, 6);
    assertNear(result.multipliers(), -5, -4, 6);
    assertNear(new double[] {problem.bUpper(0), problem.bUpper(1), problem.bLower(2)}, 1, 2, 9);
    assertTrue(problem.check(result.x(), result.multipliers(), null).error() <= 1e-12);
    List<Result> varied = solver.solveAll(new Batch(problem).withBUpper(0, new double[] {0, 9}));
    assertNear(varied.get(0).x(), 2, 0, 7);
    assertNear(varied.get(1).x(), 2, 3.5, 3.5);
  }

  @Test
  void manyGroupsAreNeverMadeDense() {
    int[] labels = IntStream.range(0, 200_000).map(i -> i % 100_000).toArray();
    Problem problem = NEAREST_ZERO.withC(3).plusFactors(Grouping.of(labels));
    assertEquals(1, solver.solve(problem).x()[199_999], 1e-12);
    assertEquals(2, solver.solve(problem).aggregates()[99_999], 1e-12);
  }

  @Test
  void totalsGoByLabel() {
    assertEquals(List.of("north", "south"), ZONES.levels());
    assertNear(ZONES.arrange(Map.of("south", 1, "north", 2)), 2, 1);
    assertInvalid("no number for north", () -> ZONES.arrange(Map.of("south", 1)));
    assertInvalid("label east", () -> ZONES.arrange(Map.of("south", 1, "north", 2, "east", 3)));
  }

  @Test
  void faultsNameTheirPlace() {
    assertInvalid("bLower has length 3", () -> NEAREST_ZERO.plusRows(ZONES, new double[3]));
    assertInvalid("neither", () -> NEAREST_ZERO.plusRows(ZONES, null, null));
    assertInvalid("3 variables", () -> NEAREST_ZERO.withC(new double[2]).plusRows(ZONES, 1));
    assertInvalid("3 entries, but 1 values", () -> ZONES.withCoefficients(new double[1]));
    assertInvalid("zone[south].bLower = 2 is above", () -> solver.solve(
        NEAREST_ZERO.plusRow(1, 1).plusRows(ZONES, 0, 1).named("zone").withRowBounds(2, 2, 1)));
    Problem outside = NEAREST_ZERO
        .plusRows(SparseVectors.triplets(1, 2, ints(0), ints(2), new double[] {1}), 1);
    assertInvalid("variable 2, but there are 2", () -> solver.solve(outside));
    BatchException refused = assertThrows(BatchException.class,
        () -> solver.solveAll(List.of(outside, NEAREST_ZERO.plusRows(ZONES, 1))));
    assertNear(refused.results().get(1).x(), 1, 1, 0);
    assertFails(UnsupportedOperationException.class, "dense", () -> solver.phaseOne(
        new Problem().plusRows(Grouping.of(ints(0)), 1)));
  }

  @Test
  void aHessianIsTakenAsItIs() {
    Problem problem = new Problem().withHessian(new double[][] {{9, 0}, {0, 1}}).plusRow(1, 1);
    assertNear(solver.solve(problem.withHessian(COVARIANCE)).x(), 0.875, 0.125);
    double[][] rounded = {{1, 0.333334}, {0.333334, 0.111111}};
    assertInvalid("hessian[1][1]", () -> problem.withHessian(rounded));
    assertEquals(1, problem.withHessian(rounded, 1e-4).factorCount());
    assertInvalid("1 rows but 2 columns", () -> problem.withHessian(new double[1][2]));
  }

  @Test
  void doubtfulInputDrawsAWarning() {
    List<String> warnings = new ArrayList<>();
    Logger logger = Logger.getLogger("r1qkp");
    logger.setFilter(entry -> !warnings.add(entry.getMessage()));
    try {
      new Problem().withFactors(new double[][] {{1, 2}, {3, 4}}).withRow(null, 0);
      assertEquals(List.of(), warnings);
      new Problem().withFactors(COVARIANCE).withRow(null, 0, 1);
      assertTrue(warnings.get(0).contains("withHessian") && warnings.get(1).contains("a is null"));
    } finally {
      logger.setFilter(null);
    }
  }

  @Test
  void leastSquaresHasWeightsAndResiduals() {
    double[] response = {1, 4, 100};
    double[] weights = {2, 1, 0};
    SparseVectors ones = SparseVectors.compressed(1, ints(0, 1, 2, 3), new int[3], ones(3));
    for (Problem fit : List.of(new Problem().withLeastSquares(ones, response, weights),
        new Problem().withLeastSquares(new double[][] {{1}, {1}, {1}}, response, weights))) {
      assertNear(solver.solve(fit).residuals(), -1, 2, 98);
      assertEquals(3, solver.solve(fit).objective(), 1e-12);
      Batch capped = new Batch(fit).withUpper(new double[][] {{5}, {1}});
      assertNear(solver.solveAll(capped).get(1).residuals(), 0, 3, 99);
    }
    assertInvalid("response has length 2", () -> new Problem().withLeastSquares(ones, ones(2)));
    double[] one = ones(1);
    assertInvalid("same array",
        () -> solver.solve(new Problem().withLeastSquares(new double[][] {{2}}, one), one));
  }

  @Test
  void leastSquaresOfRankTwoIsNotUnbounded() {
    double[][] design = new double[400][];
    Arrays.setAll(design, k -> IntStream.rangeClosed(400 * k + 1, 400 * k + 400).asDoubleStream()
        .toArray());
    Problem fit = new Problem().withLeastSquares(design, ones(400)).withLower(-INFINITY);
    assertArrayEquals(new double[400], solver.solve(fit).residuals(), 1e-9);
  }

  @Test
  void rowsThatCannotBeMetAreMissedByName() {
    Problem problem = NEAREST_ZERO.withUpper(new double[] {9, 9, 0})
        .plusRows(ZONES, new double[] {3, 4}).plusRow(1, 10).named("south").plusRow(1, 0, 99);
    assertTrue(solver.solve(problem).message().contains("north"));
    assertEquals(Status.INFEASIBLE, solver.setRowTolerance(0.9).solve(problem).status());
    Result result = solver.setRowTolerance(1.1).solve(problem);
    assertEquals(Status.RELAXED, result.status());
    assertNear(result.x(), 5, 4, 0);
    assertNear(result.misses(), 1, 1, 1, 0);
    assertEquals(List.of("north", "south", "south (row 2)"),
        List.copyOf(result.missesByName().keySet()));
    List<Result> varied = solver.solveAll(new Batch(problem).withB(2, new double[] {7, 8.5}));
    assertEquals(Map.of(), varied.get(0).missesByName());
    assertNear(varied.get(1).misses(), 0.5, 0.5, 0.5, 0);
    assertInvalid("tolerance", () -> solver.setRowTolerance(Double.NaN));
  }

  private static int[] ints(int... values) {
    return values;
  }

  private static double[] ones(int count) {
    return IntStream.range(0, count).mapToDouble(k -> 1).toArray();
  }
}
