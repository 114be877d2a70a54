import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import r1qkp.Batch;
import r1qkp.Check;
import r1qkp.DualPoint;
import r1qkp.Grouping;
import r1qkp.Interval;
import r1qkp.Piece;
import r1qkp.Problem;
import r1qkp.Result;
import r1qkp.SolutionPath;
import r1qkp.Solver;
import r1qkp.SparseVectors;

class StorageTest extends SolverFixture {
  private static final double[] X = {1, 2, 3};

  /** Version 1.1.0 wrote the file. Never write it again: add one for a later format. */
  @Test
  void readsWhatWasStored() throws Exception {
    Path file = Path.of(System.getProperty("test.stored"), "1.1.0.ser");
    List<?> stored = (List<?>) read(Files.readAllBytes(file));
    assertArrayEquals(X, solver.solve((Problem) stored.get(0)).x(), 1e-11);
    assertInvalid("size 4", () -> ((Problem) stored.get(1)).withC(X));
    Result solved = (Result) stored.get(2);
    assertArrayEquals(X, solved.x(), 1e-11);
    assertArrayEquals(new double[] {2, -1, 0}, solved.multipliers(), 1e-11);
    assertArrayEquals(new double[] {3, -1}, solved.aggregates(), 1e-11);
    assertEquals(-1, solved.objective(), 1e-11);
    assertArrayEquals(new int[] {2}, ((Result) stored.get(3)).conflictingRows());
    assertTrue(((Result) stored.get(4)).ray()[1] > 0);
    assertEquals(-1, ((Check) stored.get(5)).objective());
    assertEquals(31, ((Interval) stored.get(6)).upper(), 1e-12);
    assertEquals(Piece.C, ((DualPoint) stored.get(7)).piece());
  }

  /** Version 1.2.0 wrote the file, from {@link #newForms}. Never write it again either. */
  @Test
  void readsEachNewFormAsStoredAndAsWrittenNow() throws Exception {
    Path file = Path.of(System.getProperty("test.stored"), "1.2.0.ser");
    for (byte[] bytes : List.of(Files.readAllBytes(file), write(newForms()))) {
      List<?> stored = (List<?>) read(bytes);
      Problem sparse = (Problem) stored.get(0);
      assertArrayEquals(X, solver.solve(sparse).x(), 1e-11);
      assertEquals("zone[b]", sparse.rowName(2));
      assertEquals(0.875, solver.solve((Problem) stored.get(1)).x()[0], 1e-11);
      assertArrayEquals(new double[] {2}, solver.solve((Problem) stored.get(2)).x(), 1e-11);
      assertArrayEquals(new double[] {-1, 2}, ((Result) stored.get(3)).residuals(), 1e-11);
      assertEquals(1, ((Result) stored.get(4)).missesByName().get("cap"), 1e-9);
      SolutionPath path = (SolutionPath) stored.get(5);
      assertArrayEquals(new double[] {0.6, 0.4}, path.bestSharpeRatio(0).x(), 1e-11);
    }
  }

  static List<Object> newForms() {
    Problem sparse = new Problem().withD(1).withC(new double[] {3, 2, 2})
        .plusFactors(SparseVectors.compressed(
            3, new int[] {0, 2, 4}, new int[] {0, 1, 1, 2}, new double[] {1, 1, 1, -1}))
        .plusRows(SparseVectors.triplets(
            1, 3, new int[] {0, 0, 0}, new int[] {0, 1, 2}, new double[] {1, 1, 1}), 6)
        .plusRows(Grouping.of(List.of("a", "b", "b")), null, new double[] {1, 10}).named("zone");
    Problem covariance =
        new Problem().withHessian(new double[][] {{1, 0.5}, {0.5, 4}}).plusRow(1, 1);
    Problem fit = new Problem()
        .withLeastSquares(new double[][] {{1}, {1}}, new double[] {1, 4}, new double[] {2, 1});
    Problem assets = new Problem().withD(new double[] {0.04, 0.09}).plusRow(1, 0, 1);
    try (Solver lenient = new Solver().setRowTolerance(2)) {
      return List.of(sparse, covariance, fit, lenient.solve(fit),
          lenient.solve(fit.plusRow(1, -1).named("cap")),
          lenient.trace(assets, new double[] {0.04, 0.06}));
    }
  }

  @Test
  @Tag("process")
  void anotherJvmSolvesAndAThirdReadsTheResultsWithNoNativeLibrary(@TempDir Path folder)
      throws Exception {
    Problem inBuffer = Problems.model().withCBuffer(ModelTest.direct(3, 2, 2));
    Files.write(folder.resolve("problems"), write(List.of(inBuffer, Problems.paper(1e6))));
    Jvm.run(folder, Worker.class);
    List<?> results = (List<?>) read(Files.readAllBytes(folder.resolve("results")));
    assertArrayEquals(solver.solve(inBuffer).x(), ((Result) results.get(0)).x());
    assertTrue(Jvm.run(folder, Reader.class, "-Dr1qkp.library=absent.so").contains("infeasible"));
  }

  @Test
  void theResultsOfABatchAndOfABufferAreStoredWhole() throws Exception {
    Batch batch = new Batch(Problems.model()).withB(0, new double[] {6});
    List<?> results = (List<?>) read(write(solver.solveAll(batch)));
    assertArrayEquals(X, ((Result) results.get(0)).x(), 1e-11);
    Result inBuffer = solver.solveInto(Problems.model(), ModelTest.direct(0, 0, 0));
    assertArrayEquals(X, ((Result) read(write(inBuffer))).x(), 1e-11);
  }

  @Test
  void whatIsReadIsChecked() throws Exception {
    assertUnreadable("size 9", Problems.model(), "size", 9);
    assertUnreadable("negative", new Problem(), "size", -1);
    assertUnreadable("missing", Problems.model(), "rows", null);
    assertUnreadable("lacks", solver.solve(Problems.model()), "x", null);
    assertUnreadable("lacks", solver.solve(Problems.model()), "status", null);
    assertUnreadable("error is 0.5", solver.solve(Problems.model()), "error", 0.5);
    assertUnreadable("order", solver.phaseOne(Problems.paper(300)), "lower", 99.0);
    assertUnreadable("damaged", newForms().get(5), "pages", new double[0][]);
    assertUnreadable("lacks", newForms().get(4), "missedRows", null);
    assertUnreadable("piece", Problems.paper(0).dualFunction(0), "piece", null);
  }

  @Test
  void gsonCarriesAProblemButCannotMakeOneReadPastAnArray() {
    Gson gson = new Gson();
    String json = gson.toJson(Problems.paper(0));
    Problem whole = gson.fromJson(json, Problem.class);
    assertEquals(Problems.OBJECTIVE_AT_ZERO, solver.solve(whole).objective(), 1e-9);

    Problem cut = gson.fromJson(json.replace("54.0,44.0,15.0,-8.0,", ""), Problem.class);
    String cause = "c has length 1 but the problem has size 5";
    assertInvalid(cause, () -> solver.solve(cut));
    assertInvalid(cause, () -> solver.solve(cut, new double[5]));
    assertInvalid(cause, () -> solver.solveAll(new Batch(cut).withB(0, X)));
    assertInvalid(cause, () -> solver.phaseOne(cut));
    assertInvalid(cause, () -> cut.dualFunction(0));
    assertInvalid(cause, () -> cut.check(new double[5], 0, 0));
  }

  static final class Worker {
    public static void main(String[] args) throws Exception {
      List<?> problems = (List<?>) read(Files.readAllBytes(Path.of("problems")));
      try (Solver solver = new Solver()) {
        List<Result> results = solver.solveAll(List.of(problems.toArray(Problem[]::new)));
        Files.write(Path.of("results"), write(results));
      }
    }
  }

  static final class Reader {
    public static void main(String[] args) throws Exception {
      System.out.println(read(Files.readAllBytes(Path.of("results"))));
    }
  }

  private static void assertUnreadable(String cause, Object object, String name, Object value)
      throws Exception {
    Field field = object.getClass().getDeclaredField(name);
    field.setAccessible(true);
    field.set(object, value);
    byte[] bytes = write(object);
    assertFails(InvalidObjectException.class, cause, () -> read(bytes));
  }

  private static byte[] write(Object object) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  private static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }
}
