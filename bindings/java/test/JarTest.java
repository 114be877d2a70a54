import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import r1qkp.Knapsack;
import r1qkp.Problem;
import r1qkp.Solver;

/** Tries the jar in new processes, each in an empty folder and with no environment. */
@Tag("process")
class JarTest {
  private static final String SOLVED = "objective -4.5";

  @TempDir
  private Path folder;

  @Test
  void loadsInThreeClassLoadersAndLeavesNoFile() throws Exception {
    assertEquals(3, count(SOLVED, run(ThreeLoaders.class, "-Djava.io.tmpdir=.")));
    assertEquals(0, folder.toFile().list().length);
  }

  @Test
  void loadsAsANamedModule() throws Exception {
    String output = Jvm.java(folder, "--module-path", Jvm.location(Knapsack.class),
        "--add-modules", "r1qkp", "-cp", Jvm.location(JarTest.class), SolveTwice.class.getName());
    assertEquals(2, count(SOLVED, output), output);
  }

  @Test
  void anUnsupportedPlatformIsNamedAtEachAttempt() throws Exception {
    String output = run(SolveTwice.class, "-Dos.arch=sparc");
    assertEquals(2, count("linux-sparc", output), output);
    assertEquals(2, count("-Dr1qkp.library=", output), output);
  }

  @Test
  void eachPlatformGetsTheNameOfItsFolder() throws Exception {
    String[][] platforms = {{"Linux", "aarch64", "linux-arm64"}, {"Windows 11", "amd64", "win-x64"},
        {"Windows Server 2022", "aarch64", "win-arm64"}, {"Mac OS X", "x86_64", "osx-x64"},
        {"Mac OS X", "aarch64", "osx-arm64"}, {"FreeBSD", "i386", "freebsd-x86"}};
    for (String[] platform : platforms) {
      String output = run(SolveTwice.class, "-Dr1qkp.library=absent", "-Dos.name=" + platform[0],
          "-Dos.arch=" + platform[1]);
      assertEquals(2, count(" on " + platform[2] + " (", output), output);
    }
  }

  @Test
  void muslIsToldByWhatTheProcessHasMapped() throws Exception {
    Files.writeString(folder.resolve(MapMusl.LOADER), "Only the name matters.");
    String output = run(MapMusl.class, "-Dos.arch=sparc");
    assertEquals(2, count(" on linux-sparc (", output), output);
    assertEquals(2, count(" on linux-musl-sparc (", output), output);
  }

  @Test
  void muslOnArmIsNotGivenTheLibraryForGlibc() throws Exception {
    Files.writeString(folder.resolve(MapMusl.LOADER), "Only the name matters.");
    String output = run(MapMusl.class, "-Dos.arch=aarch64");
    assertEquals(2, count("linux-musl-arm64 (java.io.FileNotFoundException: the jar holds none",
        output), output);
  }

  @Test
  void onWindowsTheCopiesOfEarlierProcessesAreDeleted() throws Exception {
    String suffix = "-" + System.mapLibraryName("r1qkp_java");
    for (String old : List.of("1" + suffix, "mine" + suffix)) {
      Files.setLastModifiedTime(Files.createFile(folder.resolve(old)), FileTime.fromMillis(1000));
    }
    Files.createFile(folder.resolve("2" + suffix));
    run(ThreeLoaders.class, "-Dos.name=Windows 11", "-Djava.io.tmpdir=.",
        "-Dr1qkp.library=" + System.getProperty("test.library"));
    assertEquals(Set.of("mine" + suffix, "2" + suffix), Set.of(folder.toFile().list()));
  }

  @Test
  void holdsHighwaysLicence() throws Exception {
    try (JarFile jar = new JarFile(Jvm.location(Knapsack.class))) {
      assertNotNull(jar.getEntry("META-INF/LICENSE-Highway"));
    }
  }

  @Test
  void aSuppliedLibraryServesAnUnsupportedPlatform() throws Exception {
    String supplied = "-Dr1qkp.library=" + System.getProperty("test.library");
    assertEquals(3, count(SOLVED, run(ThreeLoaders.class, "-Dos.arch=sparc", supplied)));
    assertEquals(2, count(SOLVED, run(SolveTwice.class, "-Djava.io.tmpdir=absent", supplied)));
  }

  @Test
  void aMissingSuppliedLibraryIsNamed() throws Exception {
    assertEquals(2, count("absent.so", run(SolveTwice.class, "-Dr1qkp.library=absent.so")));
  }

  @Test
  void forgottenSolversAreFreed() throws Exception {
    run(ForgetSolvers.class, "-Xms32m", "-Xmx32m", "-XX:+AlwaysPreTouch", "-Xint");
  }

  @Test
  void solvingLeavesTheCollectorFreeToServeOtherThreads() throws Exception {
    run(SolveBesideAllocators.class, "-XX:+UseG1GC", "-Xmx256m");
  }

  @Test
  void onlyTheDocumentedTypesArePublic() throws Exception {
    Set<String> found = new TreeSet<>();
    try (JarFile jar = new JarFile(Jvm.location(Knapsack.class))) {
      for (String name : jar.stream().map(Object::toString).collect(Collectors.toList())) {
        if (name.matches("r1qkp/.*\\.class")) {
          Class<?> type = Class.forName(name.replace(".class", "").replace('/', '.'));
          if (Modifier.isPublic(type.getModifiers())) {
            found.add(type.getSimpleName());
          }
        }
      }
    }
    assertEquals(Set.of("Batch", "BatchException", "Check", "DualPoint", "Grouping", "Interval",
        "Knapsack", "Method", "PathPoint", "Piece", "Problem", "ProgressListener", "Result",
        "SolutionPath", "Solver", "SparseVectors", "Status"), found);
  }

  static final class SolveTwice {
    public static void main(String[] args) {
      for (int attempt = 0; attempt < 2; attempt++) {
        try {
          System.out.println(
              Knapsack.solve(new double[] {1}, new double[] {3}, null, 0, null, null));
        } catch (UnsatisfiedLinkError error) {
          System.out.println(error.getMessage());
        }
      }
    }
  }

  static final class MapMusl {
    static final String LOADER = "ld-musl-x86_64.so.1";

    public static void main(String[] args) throws IOException {
      SolveTwice.main(args);
      try (FileChannel file = FileChannel.open(Path.of(LOADER))) {
        Object mapping = file.map(FileChannel.MapMode.READ_ONLY, 0, file.size());
        SolveTwice.main(args);
        Reference.reachabilityFence(mapping);
      }
    }
  }

  static final class ThreeLoaders {
    public static void main(String[] args) throws Exception {
      URL[] jar = {Knapsack.class.getProtectionDomain().getCodeSource().getLocation()};
      Class<?> array = double[].class;
      try (URLClassLoader first = new URLClassLoader(jar, null);
          URLClassLoader second = new URLClassLoader(jar, null)) {
        assertNotSame(first.loadClass("r1qkp.Knapsack"), second.loadClass("r1qkp.Knapsack"));
        for (ClassLoader loader : List.of(first, second, Knapsack.class.getClassLoader())) {
          System.out.println(loader.loadClass("r1qkp.Knapsack")
              .getMethod("solve", array, array, array, double.class, array, array)
              .invoke(null, new double[] {1}, new double[] {3}, null, 0, null, null));
        }
      }
    }
  }

  /** If nothing were freed, the process would grow by as much in each round as in the first. */
  static final class ForgetSolvers {
    private static final int ROUNDS = 12;

    public static void main(String[] args) throws IOException {
      Problem problem = Problems.continuous(500, 1);
      double[] x = Knapsack.solve(problem).x();
      long start = residentPages();
      long firstRound = 0;
      for (int round = 0; round < ROUNDS; round++) {
        List<Solver> solvers = new ArrayList<>();
        while (solvers.size() < 200) {
          solvers.add(new Solver());
          solvers.get(solvers.size() - 1).solve(problem, x);
        }
        if (round == 0) {
          firstRound = residentPages() - start;
        }
        solvers.clear();
        System.gc();
      }
      long allRounds = residentPages() - start;
      assertTrue(allRounds < firstRound * ROUNDS / 2, allRounds + " pages after " + firstRound);
    }

    private static long residentPages() throws IOException {
      return Long.parseLong(Files.readString(Path.of("/proc/self/statm")).split(" ")[1]);
    }
  }

  /** With pinned arrays, the threads that allocate get an OutOfMemoryError within a few solves. */
  static final class SolveBesideAllocators {
    public static void main(String[] args) throws Exception {
      Problem problem = Problems.continuous(1_000_000, 1);
      CountDownLatch solving = new CountDownLatch(4);
      List<Callable<Object>> tasks = new ArrayList<>(Collections.nCopies(4, () -> {
        try (Solver solver = new Solver()) {
          double[] x = new double[problem.size()];
          for (int round = 0; round < 40; round++) {
            solver.solve(problem, x).objective();
          }
          return x;
        } finally {
          solving.countDown();
        }
      }));
      tasks.addAll(Collections.nCopies(12, () -> {
        double[] garbage = null;
        while (solving.getCount() > 0) {
          garbage = new double[500_000];
        }
        return garbage;
      }));
      ExecutorService threads = Executors.newCachedThreadPool();
      List<Future<Object>> outcomes = threads.invokeAll(tasks);
      threads.shutdown();
      for (Future<Object> outcome : outcomes) {
        outcome.get();
      }
    }
  }

  private String run(Class<?> program, String... options) throws Exception {
    return Jvm.run(folder, program, options);
  }

  private static long count(String text, String output) {
    return output.lines().filter(line -> line.contains(text)).count();
  }
}
