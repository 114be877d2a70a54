import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.function.Executable;
import r1qkp.Solver;

/** Gives each test a solver, and ways to say that a call must fail and name its cause. */
abstract class SolverFixture {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  final Solver solver = new Solver();

  @AfterEach
  void closeSolver() {
    solver.close();
  }

  static void assertNear(double[] found, double... expected) {
    assertArrayEquals(expected, found, 1e-9);
  }

  static void assertInvalid(String cause, Executable call) {
    assertFails(IllegalArgumentException.class, cause, call);
  }

  static void assertFails(Class<? extends Exception> type, String cause, Executable call) {
    String message = assertThrows(type, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
