import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import r1qkp.Batch;
import r1qkp.Knapsack;
import r1qkp.Problem;
import r1qkp.Result;
import r1qkp.Solver;

/**
 * Compares work from Java with the same work from C. The two take turns on each of several
 * problems. The argument is the path of the program time_from_c.
 */
public class Benchmark {
  private static final int PROBLEMS = 9;
  private static final int TRIALS = 7;
  private static final Problem SIMPLEX = new Problem().withD(1).withRow(1, 1);

  private static String timeFromC;

  public static void main(String[] args) throws Exception {
    timeFromC = args[0];
    System.out.printf("Java %s, %s; medians over %d problems%n",
        Runtime.version(), Knapsack.simdTarget(), PROBLEMS);
    System.out.printf("%-28s %12s %12s %12s %7s%n",
        "", "C (us)", "Java (us)", "extra (us)", "ratio");
    compare("n = 1", (solver, random) -> solveArrays(solver, typeOne(1, random), 50_000));
    compare("n = 10^6, arrays",
        (solver, random) -> solveArrays(solver, typeOne(1_000_000, random), 1));
    compare("n = 10^6, Knapsack.solve", Benchmark::solveAfresh);
    compare("n = 10^6, direct buffers", Benchmark::solveBuffers);
    compare("10^5 projections of n = 10", (solver, random) -> project(solver, random, false));
    compare("  with making and reading", (solver, random) -> project(solver, random, true));
    compare("  the same, into one array", Benchmark::projectIntoArray);
  }

  private interface Contest {
    /** Returns the seconds that a call takes from C, and from Java. */
    double[] run(Solver solver, Random random) throws Exception;
  }

  private static void compare(String name, Contest contest) throws Exception {
    double[][] columns = new double[4][PROBLEMS];
    for (int k = 0; k < PROBLEMS; k++) {
      try (Solver solver = new Solver()) {
        double[] seconds = contest.run(solver, new Random(k));
        columns[0][k] = 1e6 * seconds[0];
        columns[1][k] = 1e6 * seconds[1];
        columns[2][k] = 1e6 * (seconds[1] - seconds[0]);
        columns[3][k] = seconds[1] / seconds[0];
      }
    }
    System.out.printf("%-28s %12.2f %12.2f %12.2f %7.2f%n",
        name, median(columns[0]), median(columns[1]), median(columns[2]), median(columns[3]));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  /** The paper's Type I. */
  private static Problem typeOne(int n, Random random) {
    double[] a = random.ints(n, -50, 51).asDoubleStream().toArray();
    double[] lower = random.ints(n, 0, 21).asDoubleStream().toArray();
    double[] upper = Arrays.stream(lower).map(bound -> bound + 1 + random.nextInt(100)).toArray();
    double b = 0;
    for (int i = 0; i < n; i++) {
      b += a[i] * (lower[i] + random.nextDouble() * (upper[i] - lower[i]));
    }
    return new Problem().withQ(random.ints(n, 1, 2).asDoubleStream().toArray())
        .withC(random.ints(n, -50, 51).asDoubleStream().toArray())
        .withRow(a, b).withBounds(lower, upper);
  }

  private static double[] solveArrays(Solver solver, Problem problem, int calls) throws Exception {
    double[] x = new double[problem.size()];
    return race(solveInC(problem, calls), calls, () -> solver.solve(problem, x).objective());
  }

  private static double[] solveAfresh(Solver unused, Random random) throws Exception {
    Problem problem = typeOne(1_000_000, random);
    return race(solveInC(problem, 1), 1, () -> Knapsack.solve(problem).objective());
  }

  private static double[] solveBuffers(Solver solver, Random random) throws Exception {
    Problem arrays = typeOne(1_000_000, random);
    Problem problem = new Problem().plusFactorBuffer(direct(arrays.q(0)))
        .withCBuffer(direct(arrays.c()))
        .plusRowBuffer(direct(arrays.a(0)), arrays.bLower(0), arrays.bUpper(0))
        .withLowerBuffer(direct(arrays.lower())).withUpperBuffer(direct(arrays.upper()));
    DoubleBuffer x = direct(new double[problem.size()]);
    return race(solveInC(arrays, 1), 1, () -> solver.solveInto(problem, x).objective());
  }

  /** The time can include making the batch, and unpacking each result. */
  private static double[] project(Solver solver, Random random, boolean whole) throws Exception {
    double[][] points = points(random);
    double[] inC = timeInC("project", 10, points.length, points);
    if (whole) {
      return race(inC, 1, () -> checksum(solver.solveAll(new Batch(SIMPLEX).withC(points))));
    }
    Batch batch = new Batch(SIMPLEX).withC(points);
    return race(new double[] {inC[0], points.length}, 1, () -> solver.solveAll(batch).size());
  }

  private static double[] projectIntoArray(Solver solver, Random random) throws Exception {
    double[][] points = points(random);
    double[] x = new double[10 * points.length];
    return race(timeInC("project", 10, points.length, points), 1, () -> {
      solver.solveAll(new Batch(SIMPLEX).withC(points), x);
      double sum = 0;
      for (int first = 0; first < x.length; first += 10) {
        sum += x[first];
      }
      return sum;
    });
  }

  private static double[][] points(Random random) {
    double[][] points = new double[100_000][];
    Arrays.setAll(points, k -> random.doubles(10).toArray());
    return points;
  }

  private static double checksum(List<Result> results) {
    double sum = 0;
    for (Result result : results) {
      sum += result.x()[0];
    }
    return sum;
  }

  private static DoubleBuffer direct(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocateDirect(Double.BYTES * values.length);
    return bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(values).flip();
  }

  /** Takes C's seconds and checksum, and a call that must give the same checksum. */
  private static double[] race(double[] inC, int calls, DoubleSupplier call) {
    double least = Double.POSITIVE_INFINITY;
    for (int trial = 0; trial < TRIALS; trial++) {
      long start = System.nanoTime();
      for (int k = 0; k < calls; k++) {
        if (Math.abs(call.getAsDouble() - inC[1]) > 1e-12 * Math.abs(inC[1])) {
          throw new AssertionError("C found " + inC[1] + " but Java " + call.getAsDouble());
        }
      }
      least = Math.min(least, (System.nanoTime() - start) / 1e9 / calls);
    }
    return new double[] {inC[0], least};
  }

  private static double[] solveInC(Problem problem, int calls) throws Exception {
    return timeInC("solve", problem.size(), calls, problem.q(0), problem.c(), problem.a(0),
        problem.lower(), problem.upper(), new double[] {problem.bLower(0)});
  }

  private static double[] timeInC(String work, int n, int count, double[]... data)
      throws IOException, InterruptedException {
    List<String> command = List.of(timeFromC, work, "" + n, "" + count, "" + TRIALS);
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (OutputStream input = process.getOutputStream()) {
      for (double[] array : data) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * array.length);
        bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer().put(array);
        input.write(bytes.array());
      }
    }
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(timeFromC + " failed");
    }
    return Arrays.stream(output.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
