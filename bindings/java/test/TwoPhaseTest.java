import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import r1qkp.Interval;
import r1qkp.Method;
import r1qkp.Piece;
import r1qkp.Problem;
import r1qkp.Solver;
import r1qkp.Status;

class TwoPhaseTest {
  private static final Problem SLOW = Problems.continuous(20_000, 1);

  private final Solver solver = new Solver().setMethod(Method.TWO_PHASE);

  @AfterEach
  void closeSolver() {
    solver.close();
  }

  @ParameterizedTest
  @CsvSource({"-5, B", "-2, A", "0, C", "4, A"})
  void theDualFunctionHasThePapersPieces(double multiplier, Piece piece) {
    assertEquals(piece, Problems.paper(0).dualFunction(multiplier).piece());
  }

  @Test
  void theDualFunctionPeaksAtTheOptimum() {
    Problem problem = Problems.paper(0);
    assertEquals(Problems.OBJECTIVE_AT_ZERO, problem.dualFunction(39.0 / 14).value(), 1e-9);
    assertTrue(problem.dualFunction(2.7).slope() > 0);
    assertTrue(problem.dualFunction(2.8).slope() < 0);
  }

  @Test
  void phaseOneGivesTheCrossingsAroundTheMultiplier() {
    Interval interval = solver.phaseOne(Problems.paper(300));
    assertEquals(Status.OK, interval.status());
    assertEquals(10, interval.lower(), 1e-12);
    assertEquals(31, interval.upper(), 1e-12);
  }

  @Test
  void anInfeasibleProblemHasNoIntervalToRead() {
    Interval interval = solver.phaseOne(Problems.paper(1e6));
    assertEquals(Status.INFEASIBLE, interval.status());
    assertFalse(interval.message().isEmpty());
    assertThrows(IllegalStateException.class, interval::lower);
    assertThrows(IllegalStateException.class, interval::upper);
  }

  @Test
  void aDiagonalIsUnsupported() {
    Problem problem = Problems.paper(0).withD(Problems.Q);
    assertTrue(assertThrows(UnsupportedOperationException.class, () -> solver.solve(problem))
        .getMessage().contains("d[0]"));
    assertThrows(UnsupportedOperationException.class, () -> solver.phaseOne(problem));
    assertThrows(UnsupportedOperationException.class, () -> problem.dualFunction(0));
  }

  @Test
  void aTimeLimitStopsTheSweepUntilItIsLifted() {
    assertEquals(Status.TIME_LIMIT, solver.setTimeLimit(Duration.ZERO).solve(SLOW).status());
    assertEquals(Status.OK, solver.setTimeLimit(null).solve(Problems.continuous(300, 1)).status());
  }

  @Test
  void theListenerFollowsTheSweepAndStopsIt() {
    List<Double> fractions = new ArrayList<>();
    solver.setProgressListener(fraction -> fractions.add(fraction) && fractions.size() < 3);
    assertEquals(Status.TIME_LIMIT, solver.solve(SLOW).status());
    assertEquals(3, fractions.size());
    assertTrue(fractions.stream().allMatch(fraction -> fraction >= 0 && fraction <= 1));
    assertEquals(Status.TIME_LIMIT, solver.phaseOne(SLOW).status());
  }

  @Test
  void whatTheListenerThrowsReachesTheCaller() {
    Error thrown = new StackOverflowError();
    solver.setProgressListener(fraction -> {
      throw thrown;
    });
    assertSame(thrown, assertThrows(Error.class, () -> solver.solve(SLOW)));
    assertSame(thrown, assertThrows(Error.class, () -> solver.phaseOne(SLOW)));
    assertEquals(Status.OK, solver.setProgressListener(null).solve(Problems.paper(0)).status());
  }

  @Test
  void anInterruptStopsTheSweepAndStaysSet() {
    solver.setProgressListener(fraction -> {
      Thread.currentThread().interrupt();
      return true;
    });
    Status status = solver.solve(SLOW).status();
    assertTrue(Thread.interrupted());
    assertEquals(Status.TIME_LIMIT, status);
  }

  @Test
  void garbageIsCollectedDuringTheSweep() {
    solver.setProgressListener(fraction -> {
      WeakReference<Object> garbage = new WeakReference<>(new Object());
      System.gc();
      assertNull(garbage.get());
      return false;
    });
    assertEquals(Status.TIME_LIMIT, solver.solve(SLOW).status());
  }
}
