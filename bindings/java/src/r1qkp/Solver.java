package r1qkp;

import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;

/**
 * Settings, and native memory that is reused from one solve to the next.
 *
 * <p>A solver serves one call at a time. A call made while another is running, from another thread
 * or from the progress listener, throws {@link IllegalStateException}, as does any call after
 * {@link #close}. A solver that is never closed is freed once it has been garbage collected.
 *
 * <p>The default method works on the caller's arrays in place, so a garbage collection may have to
 * wait for it. The two-phase method, which can take long, works on copies. Interrupting its thread
 * ends it with {@link Status#TIME_LIMIT}, and leaves the thread's interrupt status set.
 */
public final class Solver implements AutoCloseable {
  private final Handle handle = new Handle();

  // Touched only while the handle is acquired.
  private Method method = Method.AUTO;
  private ProgressListener listener;

  /** Creates a solver that uses the default method on one thread, with no time limit. */
  public Solver() {}

  /**
   * Chooses the method.
   *
   * @param method the method; at first {@link Method#AUTO}
   * @return this solver
   */
  public Solver setMethod(Method method) {
    r1qkp_method code = Objects.requireNonNull(method, "method") == Method.TWO_PHASE
        ? r1qkp_method.R1QKP_METHOD_TWO_PHASE
        : r1qkp_method.R1QKP_METHOD_AUTO;
    return configure(solver -> {
      Glue.r1qkp_solver_set_method(solver, code);
      this.method = method;
    });
  }

  /**
   * Limits the threads of the default method. The answer is the same, bit for bit, for any count.
   *
   * @param threads the most to use, or 0 for one for each processor; at first 1
   * @return this solver
   * @throws IllegalArgumentException if {@code threads} is negative
   */
  public Solver setThreads(int threads) {
    if (threads < 0) {
      throw new IllegalArgumentException("threads = " + threads + " is negative");
    }
    return configure(solver -> Glue.r1qkp_solver_set_threads(solver, threads));
  }

  /**
   * Has the default method start from the multipliers of this solver's last successful solve. A bad
   * start costs only time, but where several x are optimal, the start can decide which is returned.
   *
   * @param enabled whether to do so; at first false
   * @return this solver
   */
  public Solver setWarmStart(boolean enabled) {
    return configure(solver -> Glue.r1qkp_solver_set_warm_start(solver, enabled ? 1 : 0));
  }

  /**
   * Ends each solve with {@link Status#TIME_LIMIT} soon after a time. Only steps that can be slow
   * read the clock, so a quick solve can succeed even with a limit of zero.
   *
   * @param limit the time, or null for no limit; at first null
   * @return this solver
   * @throws IllegalArgumentException if {@code limit} is negative
   */
  public Solver setTimeLimit(Duration limit) {
    if (limit != null && limit.isNegative()) {
      throw new IllegalArgumentException("limit = " + limit + " is negative");
    }
    double seconds =
        limit == null ? Double.POSITIVE_INFINITY : limit.getSeconds() + limit.getNano() / 1e9;
    return configure(solver -> Glue.r1qkp_solver_set_time_limit(solver, seconds));
  }

  /**
   * Sets the listener of the two-phase method. The default method never calls it.
   *
   * @param listener the listener, or null for none; at first null
   * @return this solver
   */
  public Solver setProgressListener(ProgressListener listener) {
    return configure(solver -> this.listener = listener);
  }

  /**
   * Solves a problem into a new array.
   *
   * @param problem the problem
   * @return the status and, if that is {@link Status#OK}, the solution
   * @throws IllegalArgumentException if the data break the rules of {@link Problem}
   * @throws UnsupportedOperationException if the chosen method does not take this problem
   */
  public Result solve(Problem problem) {
    return solve(problem, new double[Objects.requireNonNull(problem, "problem").size()]);
  }

  /**
   * Solves a problem into an existing array. A solve that starts and finds no solution, for
   * whatever reason, fills the array with NaN.
   *
   * @param problem the problem
   * @param x an array of the problem's size, which is not one of the problem's own
   * @return the status and, if that is {@link Status#OK}, the solution
   * @throws IllegalArgumentException if x is unfit, or the data break the rules of {@link Problem}
   * @throws UnsupportedOperationException if the chosen method does not take this problem
   */
  public Result solve(Problem problem, double[] x) {
    Objects.requireNonNull(problem, "problem").requireOutput(x);
    Report report = new Report();
    Status status = null;
    long solver = handle.acquire();
    try {
      status = report.conclude(method == Method.TWO_PHASE
          ? Glue.monitored_solve(solver, this::shouldGoOn, problem, x, report)
          : Glue.r1qkp_solver_solve(solver, problem, x, report));
      return new Result(status, report, x);
    } finally {
      handle.release();
      if (status != Status.OK) {
        Arrays.fill(x, Double.NaN);
      }
    }
  }

  /**
   * Runs phase I of the two-phase method alone, under this solver's time limit and listener,
   * whatever its method.
   *
   * @param problem the problem
   * @return the status and, if that is {@link Status#OK}, an interval that holds the multiplier
   * @throws IllegalArgumentException if the data break the rules of {@link Problem}
   * @throws UnsupportedOperationException if {@link Method#TWO_PHASE} does not take this problem
   */
  public Interval phaseOne(Problem problem) {
    Objects.requireNonNull(problem, "problem");
    Report report = new Report();
    double[] ends = new double[2];
    long solver = handle.acquire();
    try {
      Status status = report.conclude(
          Glue.monitored_phase_one(solver, this::shouldGoOn, problem, ends, report));
      return new Interval(status, report, ends[0], ends[1]);
    } finally {
      handle.release();
    }
  }

  /**
   * Frees the native memory. Any thread may call this, at any time and more than once. It does not
   * wait: a running solve goes on, and the memory is freed when that returns.
   */
  @Override
  public void close() {
    handle.close();
  }

  private Solver configure(LongConsumer change) {
    long solver = handle.acquire();
    try {
      change.accept(solver);
      return this;
    } finally {
      handle.release();
    }
  }

  private boolean shouldGoOn(double fraction) {
    return !Thread.currentThread().isInterrupted()
        && (listener == null || listener.onProgress(fraction));
  }
}
