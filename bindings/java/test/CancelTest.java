import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import r1qkp.Batch;
import r1qkp.Problem;
import r1qkp.Result;
import r1qkp.Status;

/** Stopping and watching the default method. */
class CancelTest extends SolverFixture {
  private static final Problem MODEL = Problems.continuous(5000, 1).withD(1).plusRow(1, 0);

  private final List<Supplier<Status>> calls = List.of(
      () -> solver.solve(MODEL).status(),
      () -> solver.solveAll(List.of(MODEL, MODEL)).get(1).status(),
      () -> solver.solveAll(new Batch(MODEL).withB(1, new double[2])).get(1).status(),
      () -> solver.trace(MODEL, MODEL.c()).status());

  @Test
  void anInterruptStopsEveryKindOfCallAndStaysSet() {
    for (Supplier<Status> call : calls) {
      Thread.currentThread().interrupt();
      Status status = call.get();
      assertTrue(Thread.interrupted());
      assertEquals(Status.TIME_LIMIT, status);
    }
    assertEquals(Status.OK, solver.solve(MODEL).status());
  }

  @Test
  void whatTheListenerThrowsReachesTheCaller() {
    RuntimeException thrown = new RuntimeException();
    solver.setProgressListener(fraction -> {
      throw thrown;
    });
    calls.forEach(call -> assertSame(thrown, assertThrows(RuntimeException.class, call::get)));
  }

  @Test
  void aStoppedBatchKeepsTheMembersThatAreDone() {
    List<Double> fractions = new ArrayList<>();
    solver.setProgressListener(fraction -> fractions.add(fraction) && fraction < 0.5);
    Batch batch = new Batch(Problems.model()).withB(0, new double[20_000]);
    List<Result> results = solver.solveAll(batch);
    assertEquals(Status.OK, results.get(9000).status());
    assertEquals(Status.TIME_LIMIT, results.get(19_999).status());
    assertEquals(fractions.stream().sorted().collect(Collectors.toList()), fractions);
  }
}
