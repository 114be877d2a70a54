import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import r1qkp.Method;
import r1qkp.Problem;
import r1qkp.Result;
import r1qkp.Status;

class ModelTest extends SolverFixture {
  private static final Problem MODEL = Problems.model();
  private static final double[] X = {1, 2, 3};

  @Test
  void givesEveryMultiplierAndAggregate() {
    Result result = solver.solve(MODEL);
    assertArrayEquals(X, result.x(), 1e-11);
    assertArrayEquals(new double[] {2, -1, 0}, result.multipliers(), 1e-11);
    assertArrayEquals(new double[] {3, -1}, result.aggregates(), 1e-11);
    assertEquals(result.multipliers()[0], result.multiplier());
    assertEquals(result.aggregates()[0], result.aggregate());
    assertEquals(-1, result.objective(), 1e-11);
  }

  @Test
  void singleNumbersStandForArrays() {
    Problem even = new Problem().withD(2).withC(1).withQ(1).withBounds(-1, 1).withRow(1, 2);
    assertEquals(1, even.size());
    assertArrayEquals(new double[] {0.5, 0.5, 0.5, 0.5}, solver.solve(even.withSize(4)).x(), 1e-12);
    assertInvalid("c has length 1 but the problem has size 4",
        () -> even.withSize(4).withC(new double[1]));
    assertEquals(Problems.paper(0).dualFunction(1).value(),
        Problems.paper(0).withQ(1).dualFunction(1).value());
  }

  @Test
  void anInfeasibleModelNamesItsConflict() {
    Result result = solver.solve(MODEL.withRowBounds(2, 0, 4));
    assertEquals(Status.INFEASIBLE, result.status());
    assertArrayEquals(new int[] {0, 1, 2}, result.conflictingRows());
    double[] weights = result.conflictWeights();
    assertTrue(6 * weights[0] + weights[1] + 4 * weights[2] > 0);
    assertArrayEquals(new int[] {2},
        solver.solve(MODEL.withRowBounds(2, -2, -1)).conflictingRows());
    assertArrayEquals(new int[] {0}, solver.solve(Problems.paper(1e6)).conflictingRows());
    assertFails(IllegalStateException.class, "infeasible", result::ray);
    assertFails(IllegalStateException.class, "no conflict", solver.solve(MODEL)::conflictingRows);
  }

  @Test
  void anUnboundedModelHasARayAndLeavesNoX() {
    double[] x = new double[3];
    Result result = solver.solve(new Problem().withC(1).plusRow(new double[] {1, -1, 0}, 0)
        .plusRow(new double[] {0, 0, 1}, 0, 5), x);
    double[] ray = result.ray();
    assertTrue(ray[0] > 0);
    assertArrayEquals(new double[] {ray[0], ray[0], 0}, ray, 1e-12 * ray[0]);
    assertEquals(Double.NaN, x[0]);
  }

  @Test
  void checksAndPricesAModel() {
    double[] multipliers = {2, -1, 0};
    assertEquals(0, MODEL.check(X, multipliers, null).error());
    assertTrue(MODEL.check(X, null, null).error() > 0.01);
    assertArrayEquals(new double[] {0, 0, 0}, MODEL.reducedCosts(X, multipliers, null), 0);
    assertArrayEquals(new double[] {1, 2, 2}, MODEL.reducedCosts(X, null, new double[] {3, -1}));
    assertInvalid("multipliers has length 1 but the problem has 3 rows",
        () -> MODEL.check(X, 2, 3));
    assertInvalid("2 factors", () -> MODEL.check(X, multipliers, X));
  }

  @Test
  void faultsNameTheirPlace() {
    double[] bad = {0, Double.NaN, 0};
    assertInvalid("rows[3].a[1] is NaN", () -> solver.solve(MODEL.plusRow(bad, 0)));
    assertInvalid("factors[2][1] is NaN", () -> solver.solve(MODEL.plusFactor(bad)));
    assertInvalid("q[1] is NaN", () -> solver.solve(new Problem().withQ(bad)));
    assertInvalid("rows[1].bLower", () -> solver.solve(MODEL.withRowBounds(1, 2, 1)));
    assertInvalid("rows[3].a has length 2", () -> MODEL.plusRow(new double[2], 0));
    assertFails(IndexOutOfBoundsException.class, "3 rows", () -> MODEL.withRowBounds(3, 0, 0));
  }

  @Test
  void onlyAModelThatIsLargeBothWaysIsRefused() {
    assertEquals(Status.OK, solver.solve(MODEL.withFactors(new double[2001][3])).status());
    double[] ones = new double[1001];
    Arrays.fill(ones, 1);
    double[][] factors = Collections.nCopies(2100, ones).toArray(new double[0][]);
    assertInvalid("factors and rows link", () -> solver.solve(new Problem().withFactors(factors)));
  }

  @Test
  void theSettersOfOneRowOrFactorDropNoOthers() {
    assertFails(IllegalStateException.class, "plusRow", () -> MODEL.withRow(X, 1));
    assertFails(IllegalStateException.class, "plusFactor", () -> MODEL.withQ(X));
  }

  @Test
  void theTwoPhaseMethodRefusesSeveralRows() {
    Class<UnsupportedOperationException> refusal = UnsupportedOperationException.class;
    assertFails(refusal, "one row", () -> MODEL.dualFunction(0));
    assertFails(refusal, "one row", () -> solver.phaseOne(MODEL));
    assertFails(refusal, "one row", () -> solver.setMethod(Method.TWO_PHASE).solve(MODEL));
  }

  @Test
  void aProblemShowsItsParts() {
    assertSame(Problems.C, Problems.paper(0).c());
    assertArrayEquals(new double[] {1, 1, 1}, MODEL.d());
    assertArrayEquals(new double[3], MODEL.lower());
    assertArrayEquals(new double[] {INFINITY, INFINITY, INFINITY}, MODEL.upper());
    assertArrayEquals(new double[] {0, 1, -1}, MODEL.q(1));
    assertArrayEquals(new double[] {0, 1, 1, 0, 10}, new double[] {
        MODEL.a(2)[0], MODEL.a(2)[1], MODEL.a(2)[2], MODEL.bLower(2), MODEL.bUpper(2)});
    assertEquals("Problem[3 variables, 2 factors, 3 rows]", MODEL.toString());
    assertEquals("Problem[5 variables, 1 factor, a'x = 7.0]", Problems.paper(7).toString());
  }

  @Test
  void buffersAreUsedInPlaceFromTheirPosition() {
    DoubleBuffer c = direct(9, 0, 0, 0).position(1);
    DoubleBuffer x = direct(0, 0, 0);
    Problem problem = new Problem().withDBuffer(direct(1, 1, 1)).withCBuffer(c)
        .withLowerBuffer(direct(0, 0, 0)).withUpperBuffer(direct(9, 9, 9).asReadOnlyBuffer())
        .plusFactorBuffer(direct(1, 1, 0)).plusFactor(MODEL.q(1))
        .plusRowBuffer(direct(1, 1, 1), 6, 6).plusRow(MODEL.a(1), -INFINITY, 1);
    c.put(MODEL.c());
    assertArrayEquals(X, solver.solveInto(problem, x).x(), 1e-11);
    assertEquals(3, x.get(2), 1e-11);
    solver.solveInto(problem.withRowBounds(0, 99, 99), x);
    assertEquals(Double.NaN, x.get(2));
  }

  @Test
  void unfitBuffersAreRefusedAndKept() {
    DoubleBuffer c = direct(3, 2, 2);
    assertInvalid("direct", () -> MODEL.withCBuffer(DoubleBuffer.wrap(X)));
    ByteOrder foreign = ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN
        ? ByteOrder.LITTLE_ENDIAN
        : ByteOrder.BIG_ENDIAN;
    assertInvalid("native order",
        () -> MODEL.withCBuffer(ByteBuffer.allocateDirect(24).order(foreign).asDoubleBuffer()));
    assertInvalid("read-only", () -> solver.solveInto(MODEL, c.asReadOnlyBuffer()));
    assertInvalid("x has length 2", () -> solver.solveInto(MODEL, direct(0, 0)));
    assertInvalid("x overlaps c", () -> solver.solveInto(MODEL.withCBuffer(c), c));
    assertEquals(direct(3, 2, 2), c);
  }

  static DoubleBuffer direct(double... values) {
    ByteBuffer bytes = ByteBuffer.allocateDirect(Double.BYTES * values.length);
    return bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(values).flip();
  }
}
