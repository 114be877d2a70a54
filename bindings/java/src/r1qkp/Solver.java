package r1qkp;

import java.nio.DoubleBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongConsumer;

/**
 * Settings, and native memory that is reused from one solve to the next.
 *
 * <p>A solver serves one call at a time. A call made while another is running, from another thread
 * or from the progress listener, throws {@link IllegalStateException}, as does any call after
 * {@link #close}. A solver that is never closed is freed once it has been garbage collected.
 *
 * <p>A solve copies arrays to native memory, which the solver keeps, and so never holds up the
 * garbage collector. It uses direct buffers in place.
 *
 * <p>Interrupting the thread of a solve, a batch or a trace ends it with {@link Status#TIME_LIMIT},
 * and leaves the thread's interrupt status set. A quick solve may finish instead.
 */
public final class Solver implements AutoCloseable {
  private final Handle handle = new Handle();

  // Changed only while the handle is acquired.
  private ProgressListener listener;
  private volatile boolean isTwoPhase;

  // Returns 0 to go on.
  private final DoubleUnaryOperator monitor = fraction -> !Thread.currentThread().isInterrupted()
      && (listener == null || listener.onProgress(fraction)) ? 0 : 1;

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
      isTwoPhase = method == Method.TWO_PHASE;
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
   * Lets each row be missed, if the rows cannot all be met. The solve then finds the least sum of
   * squared misses. If none of those is above {@code most}, it returns {@link Status#RELAXED} and
   * the optimum of the problem whose rows are moved by just that much.
   *
   * @param most the largest miss, in each row's own units: 1e-9 forgives noise, and +∞ finds the
   *     nearest feasible answer; at first 0
   * @return this solver
   * @throws IllegalArgumentException if {@code most} is negative or NaN
   */
  public Solver setRowTolerance(double most) {
    if (!(most >= 0)) {
      throw new IllegalArgumentException("the row tolerance cannot be " + most);
    }
    return configure(solver -> Glue.r1qkp_solver_set_row_tolerance(solver, most));
  }

  /**
   * Sets the listener of every solve, batch and trace.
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
   * @return the status and, if there is one, the solution
   * @throws IllegalArgumentException if the data break the rules of {@link Problem}
   * @throws UnsupportedOperationException if the chosen method does not take this problem
   */
  public Result solve(Problem problem) {
    return solve(problem, Objects.requireNonNull(problem, "problem").newOutput());
  }

  /**
   * Solves a problem into an existing array. A solve that starts and finds no solution, for
   * whatever reason, fills the array with NaN.
   *
   * @param problem the problem
   * @param x an array of the problem's size, which is not one of the problem's own
   * @return the status and, if there is one, the solution
   * @throws IllegalArgumentException if x is unfit, or the data break the rules of {@link Problem}
   * @throws UnsupportedOperationException if the chosen method does not take this problem
   */
  public Result solve(Problem problem, double[] x) {
    Objects.requireNonNull(problem, "problem");
    Values output = Values.of(Objects.requireNonNull(x, "x"));
    AnswerShape shape = new AnswerShape(problem);
    Call call = callToSolve(shape, output);
    long solver = handle.acquire();
    try {
      call.make(Request.kSolveAll, problem, solver, handle.arena(), monitor).requireSuccess();
      return resultOf(call, shape, output);
    } catch (RuntimeException | Error thrown) {
      output.fill(Double.NaN);
      throw thrown;
    } finally {
      handle.release();
    }
  }

  /**
   * Solves a problem into a direct buffer, with no copy of x. A result with no solution leaves NaN
   * in the buffer. After an exception its contents are unspecified.
   *
   * @param problem the problem
   * @param x a buffer as {@link Problem} describes, which overlaps none of the problem's own
   * @return the status and, if there is one, the solution
   * @throws IllegalArgumentException if x is unfit, or the data break the rules of {@link Problem}
   * @throws UnsupportedOperationException if the chosen method does not take this problem
   */
  public Result solveInto(Problem problem, DoubleBuffer x) {
    Objects.requireNonNull(problem, "problem");
    Values output = Values.of(x, "x");
    if (x.isReadOnly()) {
      throw new IllegalArgumentException("x is read-only");
    }
    AnswerShape shape = new AnswerShape(problem);
    Call call = callToSolve(shape, output);
    make(Request.kSolveAll, call, problem).requireSuccess();
    return resultOf(call, shape, output);
  }

  /**
   * Solves the members of a batch in one native call, which shares them among this solver's
   * threads. The time limit applies to each. With a warm start, each starts from the one before it.
   * A batch that is stopped keeps the members that are done.
   *
   * @param batch the batch
   * @return a result for each member. The list keeps them packed, and each {@code get} unpacks one.
   * @throws BatchException if some members are invalid or unsupported; it holds the other results
   */
  public List<Result> solveAll(Batch batch) {
    return solveAll(batch, new double[Objects.requireNonNull(batch, "batch").entryCount()]);
  }

  /**
   * Solves the members of a batch into an existing array, which is the quickest way to read many
   * small solutions. A member that has no solution leaves NaN there. After any exception but a
   * {@link BatchException}, its contents are unspecified.
   *
   * @param batch the batch
   * @param x room for each member's x in turn, which is not one of the problem's own arrays
   * @return what {@link #solveAll(Batch)} does. Each {@code get} reads its x from that array.
   * @throws IllegalArgumentException if x is unfit
   * @throws BatchException if some members are invalid or unsupported; it holds the other results
   */
  public List<Result> solveAll(Batch batch, double[] x) {
    Problem problem = Objects.requireNonNull(batch, "batch").problem();
    if (Objects.requireNonNull(x, "x").length != batch.entryCount()) {
      throw new IllegalArgumentException(
          "x has length " + x.length + " but the batch needs " + batch.entryCount());
    }
    AnswerShape shape = new AnswerShape(problem);
    Call call = batch.addTo(new Call().add(isTwoPhase));
    if (x.length > 0 && call.has(Values.of(x))) {
      throw new IllegalArgumentException("x is the same array as one of the problem's own");
    }
    call.addArray(x).expecting((long) batch.count() * shape.size());
    make(Request.kSolveBatch, call, problem).requireSuccess();
    PackedResults results = new PackedResults(shape, batch.count(), x, call);
    return BatchException.unlessRefused(results, call.notes.keySet(), results::verdict);
  }

  /**
   * Solves any problems in one native call, as {@link #solveAll(Batch)} does. For very many small
   * ones, a {@link Batch} is quicker.
   *
   * @param problems the problems, which may differ in every way
   * @return a result for each problem
   * @throws BatchException if some problems are invalid or unsupported; it holds the other results
   */
  public List<Result> solveAll(List<Problem> problems) {
    List<Problem> members = List.copyOf(Objects.requireNonNull(problems, "problems"));
    Values[] outputs = new Values[members.size()];
    Call call = new Call().add(isTwoPhase).add(members.size());
    long replyCount = 0;
    for (int k = 0; k < outputs.length; k++) {
      outputs[k] = Values.of(members.get(k).newOutput());
      members.get(k).addTo(call).add(outputs[k]);
      replyCount += new AnswerShape(members.get(k)).size();
    }
    make(Request.kSolveAll, call.expecting(replyCount), null).requireSuccess();

    Verdict[] verdicts = new Verdict[outputs.length];
    Result[] results = new Result[outputs.length];
    int at = 0;
    for (int k = 0; k < outputs.length; k++) {
      AnswerShape shape = new AnswerShape(members.get(k));
      verdicts[k] = Verdict.of(call.replies[at], call.notes.get(k), shape.problem);
      if (!verdicts[k].isRefusal()) {
        results[k] = new Result(verdicts[k], shape, outputs[k], call.replies, at);
      }
      at += shape.size();
    }
    return BatchException.unlessRefused(Collections.unmodifiableList(Arrays.asList(results)),
        call.notes.keySet(), k -> verdicts[k]);
  }

  /**
   * Traces a path for t from 0 to +∞. For a portfolio, that is the whole efficient frontier.
   *
   * @param problem the problem
   * @param gain a number for each variable, such as its expected return
   * @return the status, and the corners that were found
   * @throws IllegalArgumentException if the gain or the data break the rules of {@link Problem}
   */
  public SolutionPath trace(Problem problem, double[] gain) {
    return trace(problem, gain, 0, Double.POSITIVE_INFINITY);
  }

  /**
   * Finds the optimum of the objective less t gain'x, for every t in a range. The time limit and
   * the listener apply, and the row tolerance does not. To go downwards, negate the gain.
   *
   * @param problem the problem. One of single numbers takes its size from the gain.
   * @param gain a number for each variable, such as its expected return
   * @param tFirst the first t, which is finite
   * @param tLast the last t, which is no less, and may be +∞
   * @return the status, and the corners that were found
   * @throws IllegalArgumentException if an argument or the data break the rules of {@link Problem}
   */
  public SolutionPath trace(Problem problem, double[] gain, double tFirst, double tLast) {
    Objects.requireNonNull(gain, "gain");
    Problem sized = Objects.requireNonNull(problem, "problem").hasSize()
        ? problem
        : problem.withSize(gain.length);
    Call call = sized.addTo(new Call()).addArray(gain).add(tFirst).add(tLast).expecting(2);
    return new SolutionPath(make(Request.kTrace, call, sized), sized, call);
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
    Call call = Objects.requireNonNull(problem, "problem").addTo(new Call()).expecting(2);
    Verdict verdict = make(Request.kPhaseOne, call, problem);
    return new Interval(verdict.status(), verdict.message(), call.replies[0], call.replies[1]);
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

  private Verdict make(Request request, Call call, Problem problem) {
    long solver = handle.acquire();
    try {
      return call.make(request, problem, solver, handle.arena(), monitor);
    } finally {
      handle.release();
    }
  }

  private Call callToSolve(AnswerShape shape, Values x) {
    Call call = shape.problem.addTo(new Call().add(isTwoPhase).add(1));
    shape.problem.requireOutput(x, call.has(x));
    return call.add(x).expecting(shape.size());
  }

  private static Result resultOf(Call call, AnswerShape shape, Values x) {
    Verdict verdict = Verdict.of(call.replies[0], call.notes.get(0), shape.problem);
    Result result = new Result(verdict, shape, x, call.replies, 0);
    if (!result.hasSolution()) {
      x.fill(Double.NaN);
    }
    return result;
  }
}
