import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import r1qkp.Knapsack;
import r1qkp.Problem;
import r1qkp.Solver;

/**
 * Compares a solve from Java with the same solve from C, on the paper's Type I. The two take turns
 * on each of several problems. The argument is the path of the program time_from_c.
 */
public class Benchmark {
  private static final int PROBLEMS = 15;
  private static final int BATCHES = 10;

  public static void main(String[] args) throws IOException, InterruptedException {
    System.out.printf("Java %s, %s; medians over %d problems%n",
        Runtime.version(), Knapsack.simdTarget(), PROBLEMS);
    System.out.printf("%9s %12s %12s %12s %7s%n",
        "n", "C (us)", "Java (us)", "extra (us)", "ratio");
    compare(args[0], 1, 10_000);
    compare(args[0], 1_000_000, 1);
  }

  private static void compare(String timeFromC, int n, int calls)
      throws IOException, InterruptedException {
    double[] inC = new double[PROBLEMS];
    double[] inJava = new double[PROBLEMS];
    double[] extra = new double[PROBLEMS];
    double[] ratio = new double[PROBLEMS];
    for (int k = 0; k < PROBLEMS; k++) {
      TypeOne data = new TypeOne(n, new Random(k));
      Timing c = data.timeInC(timeFromC, calls);
      Timing java = data.timeInJava(calls);
      if (c.objective != java.objective) {
        throw new AssertionError("C found " + c.objective + " but Java found " + java.objective);
      }
      inC[k] = 1e6 * c.seconds;
      inJava[k] = 1e6 * java.seconds;
      extra[k] = inJava[k] - inC[k];
      ratio[k] = inJava[k] / inC[k];
    }
    System.out.printf("%9d %12.2f %12.2f %12.2f %7.2f%n",
        n, median(inC), median(inJava), median(extra), median(ratio));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  /** The time of one call in the quickest batch, and the answer. */
  private static final class Timing {
    double seconds = Double.POSITIVE_INFINITY;
    double objective;
  }

  private static final class TypeOne {
    private final double[] q;
    private final double[] c;
    private final double[] a;
    private final double[] lower;
    private final double[] upper;
    private double b;

    TypeOne(int n, Random random) {
      q = new double[n];
      Arrays.fill(q, 1);
      c = random.ints(n, -50, 51).asDoubleStream().toArray();
      a = random.ints(n, -50, 51).asDoubleStream().toArray();
      lower = random.ints(n, 0, 21).asDoubleStream().toArray();
      upper = Arrays.stream(lower).map(bound -> bound + 1 + random.nextInt(100)).toArray();
      for (int i = 0; i < n; i++) {
        b += a[i] * (lower[i] + random.nextDouble() * (upper[i] - lower[i]));
      }
    }

    Timing timeInJava(int calls) {
      Problem problem = new Problem().withQ(q).withC(c).withRow(a, b).withBounds(lower, upper);
      double[] x = new double[q.length];
      Timing timing = new Timing();
      try (Solver solver = new Solver()) {
        for (int batch = 0; batch < BATCHES; batch++) {
          long start = System.nanoTime();
          for (int call = 0; call < calls; call++) {
            timing.objective = solver.solve(problem, x).objective();
          }
          timing.seconds = Math.min(timing.seconds, (System.nanoTime() - start) / 1e9 / calls);
        }
      }
      return timing;
    }

    Timing timeInC(String program, int calls) throws IOException, InterruptedException {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (5 * q.length + 1));
      DoubleBuffer doubles = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
      doubles.put(q).put(c).put(a).put(lower).put(upper).put(b);
      Process process = new ProcessBuilder(program, "" + q.length, "" + calls, "" + BATCHES)
          .redirectError(ProcessBuilder.Redirect.INHERIT).start();
      try (OutputStream input = process.getOutputStream()) {
        input.write(bytes.array());
      }
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IOException(program + " failed");
      }
      Timing timing = new Timing();
      timing.seconds = Double.parseDouble(output.split(" ")[0]);
      timing.objective = Double.parseDouble(output.split(" ")[1]);
      return timing;
    }
  }
}
