using System.Runtime.CompilerServices;

namespace R1qkp;

/// <summary>Settings, and native memory that is reused from one solve to the next.</summary>
/// <remarks>
/// A solver serves one call at a time. A solve or a change of setting made while another is running,
/// from another thread or from <see cref="Progress"/>, throws <see cref="InvalidOperationException"/>.
/// After <see cref="Dispose"/> it throws <see cref="ObjectDisposedException"/>. A solver that is never
/// disposed is freed once it has been garbage collected.
/// </remarks>
public sealed class Solver : IDisposable
{
    private readonly SolverHandle _handle = new();

    // Touched only while the handle is borrowed.
    private readonly Call _call = new();

    /// <summary>The method; at first <see cref="Method.Auto"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a method.</exception>
    public Method Method
    {
        get;
        set
        {
            using SolverHandle.Loan solver = _handle.Borrow();
            field = Accepted(value, Glue.r1qkp_solver_set_method(solver.Address, (r1qkp_method)value));
        }
    }

    /// <summary>
    /// The most threads that the default method may use, or 0 for one for each processor; at first 1.
    /// The answer is the same, bit for bit, for any count.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative.</exception>
    public int Threads
    {
        get;
        set
        {
            using SolverHandle.Loan solver = _handle.Borrow();
            field = Accepted(value, Glue.r1qkp_solver_set_threads(solver.Address, value));
        }
    } = 1;

    /// <summary>
    /// Whether the default method starts from the multipliers of this solver's last successful solve;
    /// at first false. A bad start costs only time, but where several x are optimal, the start can
    /// decide which is returned.
    /// </summary>
    public bool WarmStart
    {
        get;
        set
        {
            using SolverHandle.Loan solver = _handle.Borrow();
            field = Accepted(value, Glue.r1qkp_solver_set_warm_start(solver.Address, value ? 1 : 0));
        }
    }

    /// <summary>
    /// Each solve ends with <see cref="Status.TimeLimit"/> soon after this time; at first
    /// <see cref="Timeout.InfiniteTimeSpan"/>. Only steps that can be slow read the clock, so a quick
    /// solve can succeed even with a limit of zero.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative and not infinite.</exception>
    public TimeSpan TimeLimit
    {
        get;
        set
        {
            using SolverHandle.Loan solver = _handle.Borrow();
            double seconds = value == Timeout.InfiniteTimeSpan ? double.PositiveInfinity : value.TotalSeconds;
            field = Accepted(value, Glue.r1qkp_solver_set_time_limit(solver.Address, seconds));
        }
    } = Timeout.InfiniteTimeSpan;

    /// <summary>
    /// The most by which each row may be missed, in its own units, if the rows cannot all be met; at first 0. So 1e-9
    /// forgives noise, and +∞ finds the nearest feasible answer. The solve finds the least sum of squared misses. If
    /// none of those is above this, it returns <see cref="Status.Relaxed"/> and the optimum of the problem whose rows
    /// are moved by just that much.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is negative or NaN.</exception>
    public double RowTolerance
    {
        get;
        set
        {
            using SolverHandle.Loan solver = _handle.Borrow();
            field = Accepted(value, Glue.r1qkp_solver_set_row_tolerance(solver.Address, value));
        }
    }

    /// <summary>
    /// Receives an estimate, from 0 to 1, of the work done on a solve, a batch or a trace; at first null. It is called
    /// on the solving thread, at least every 100 ms or every pass over the data. A quick solve need not call it.
    /// Whatever it throws ends the solve and reaches the solve's caller.
    /// </summary>
    public IProgress<double>? Progress
    {
        get;
        set
        {
            using SolverHandle.Loan solver = _handle.Borrow();
            field = value;
        }
    }

    /// <summary>Solves a problem into a new array.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="cancellationToken">Stops the work, as often as <see cref="Progress"/> could be called.</param>
    /// <returns>The status and, if there is one, the solution.</returns>
    /// <exception cref="ArgumentException">The data break the rules of <see cref="Problem"/>.</exception>
    /// <exception cref="NotSupportedException">The chosen method does not take this problem.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Solution Solve(Problem problem, CancellationToken cancellationToken = default)
    {
        Model model = new Model(problem).Warn();
        double[] x = new double[model.Size];
        return new(SolveInto(model, x, cancellationToken), x);
    }

    /// <summary>
    /// Solves a problem into existing memory. A solve that starts and finds no solution, for whatever
    /// reason, fills that memory with NaN.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="x">Memory of the problem's size, which overlaps none of the problem's arrays.</param>
    /// <param name="cancellationToken">Stops the work, as often as <see cref="Progress"/> could be called.</param>
    /// <returns>The status and, if there is a solution, the rest of it.</returns>
    /// <exception cref="ArgumentException">x is unfit, or the data break the rules of <see cref="Problem"/>.</exception>
    /// <exception cref="NotSupportedException">The chosen method does not take this problem.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Result Solve(Problem problem, Span<double> x, CancellationToken cancellationToken = default) =>
        new(SolveInto(new Model(problem).Warn(), x, cancellationToken));

    /// <summary>
    /// Solves the members of a batch in one native call, which shares them among this solver's threads.
    /// The time limit applies to each. With a warm start, each starts from the one before it.
    /// </summary>
    /// <param name="batch">The batch.</param>
    /// <param name="cancellationToken">Stops the work, as often as <see cref="Progress"/> could be called.</param>
    /// <returns>A solution for each member. The list keeps them packed, and unpacks one each time that it is read.</returns>
    /// <exception cref="ArgumentException">The batch's parts do not fit together.</exception>
    /// <exception cref="BatchException">Some members are invalid or unsupported. It holds the other solutions.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<Solution> SolveAll(Batch batch, CancellationToken cancellationToken = default) =>
        SolveAll(new Variations(batch), null, cancellationToken);

    /// <summary>
    /// Solves the members of a batch into existing memory, which is the quickest way to read many small solutions. A
    /// member that has no solution leaves NaN there. After any exception but a <see cref="BatchException"/>, its
    /// contents are unspecified.
    /// </summary>
    /// <param name="batch">The batch.</param>
    /// <param name="x">Room for each member's x in turn, which overlaps none of the batch's or the problem's arrays.</param>
    /// <param name="cancellationToken">Stops the work, as often as <see cref="Progress"/> could be called.</param>
    /// <returns>A solution for each member, which takes its X from that memory when it is read from the list.</returns>
    /// <exception cref="ArgumentException">x is unfit, or the batch's parts do not fit together.</exception>
    /// <exception cref="BatchException">Some members are invalid or unsupported. It holds the other solutions.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public IReadOnlyList<Solution> SolveAll(Batch batch, Memory<double> x, CancellationToken cancellationToken = default)
    {
        Variations members = new(batch);
        members.RequireOutput(x.Span);
        return SolveAll(members, x, cancellationToken);
    }

    /// <summary>
    /// Solves any problems in one native call, as for a <see cref="Batch"/>, which is quicker for very
    /// many small ones.
    /// </summary>
    /// <param name="problems">The problems, which may differ in every way.</param>
    /// <param name="cancellationToken">Stops the work, as often as <see cref="Progress"/> could be called.</param>
    /// <returns>A solution for each problem.</returns>
    /// <exception cref="ArgumentException">A problem's arrays differ in length.</exception>
    /// <exception cref="BatchException">Some problems are invalid or unsupported. It holds the other solutions.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public unsafe IReadOnlyList<Solution> SolveAll(
        IEnumerable<Problem> problems, CancellationToken cancellationToken = default)
    {
        Model[] models = [.. (problems ?? throw new ArgumentNullException(nameof(problems))).Select(Model.OfMember)];
        using SolverHandle.Loan loan = _handle.Borrow();
        using Call call = _call;
        call.Add(Method == Method.TwoPhase).Add(models.Length);
        double*[] outputs = new double*[models.Length];
        for (int k = 0; k < models.Length; k++)
        {
            outputs[k] = models[k].AddTo(call).AddRoom(models[k].Size);
        }
        Span<double> answers = call.Room(models.Sum(model => (long)model.AnswerSize));
        Make(Request.kSolveAll, loan, answers, null, cancellationToken).RequireOk();

        Solution[] solutions = new Solution[models.Length];
        int[] statuses = new int[models.Length];
        for (int k = 0; k < models.Length; answers = answers.Slice(models[k++].AnswerSize))
        {
            statuses[k] = (int)answers[0];
            if (!Verdict.IsRefusal(statuses[k]))
            {
                double[] x = new Span<double>(outputs[k], models[k].Size).ToArray();
                solutions[k] = new(new(answers, call.NoteOn(k), models[k]), x);
            }
        }
        return BatchException.UnlessRefused(solutions, call.Notes, k => statuses[k], k => models[k]);
    }

    /// <summary>
    /// Finds the optimum of the objective less t gain'x, for every t in a range. By default, for a portfolio, that is
    /// the whole efficient frontier. The time limit applies, and the row tolerance does not.
    /// </summary>
    /// <param name="problem">The problem. One of single numbers takes its size from the gain.</param>
    /// <param name="gain">A number for each variable, such as its expected return, or one for all. To go downwards, negate it.</param>
    /// <param name="tFirst">The first t, which is finite.</param>
    /// <param name="tLast">The last t, which is no less.</param>
    /// <param name="cancellationToken">Stops the work, as often as <see cref="Progress"/> could be called.</param>
    /// <returns>The status, and the corners that were found.</returns>
    /// <exception cref="ArgumentException">An argument or the data break the rules of <see cref="Problem"/>.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public SolutionPath Trace(
        Problem problem, Numbers gain, double tFirst = 0, double tLast = double.PositiveInfinity,
        CancellationToken cancellationToken = default)
    {
        if (!Problem.IsGiven(gain.Memory))
        {
            throw new ArgumentNullException(nameof(gain));
        }
        Model model = new Model(problem, Problem.HasLength(gain.Memory) ? gain.Memory.Length : null).Warn();
        Span<double> found = stackalloc double[2];
        using SolverHandle.Loan loan = _handle.Borrow();
        using Call call = _call;
        model.AddTo(call).AddArray(gain.Memory).Add(tFirst).Add(tLast);
        Verdict verdict = Make(Request.kTrace, loan, found, model, cancellationToken);
        return new(
            verdict, error: found[0], isEndless: found[1] != 0, (model.Size, model.RowCount, model.FactorCount),
            call.Received[0], [.. call.Received.Skip(1)]);
    }

    /// <summary>
    /// Runs phase I of the two-phase method alone, under this solver's <see cref="TimeLimit"/> and
    /// <see cref="Progress"/>, whatever its method.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="cancellationToken">Stops the sweep.</param>
    /// <returns>The status and, if that is <see cref="Status.Ok"/>, an interval that holds the multiplier.</returns>
    /// <exception cref="ArgumentException">The data break the rules of <see cref="Problem"/>.</exception>
    /// <exception cref="NotSupportedException"><see cref="Method.TwoPhase"/> does not take this problem.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Interval PhaseOne(Problem problem, CancellationToken cancellationToken = default)
    {
        Model model = new(problem);
        Span<double> ends = stackalloc double[2];
        using SolverHandle.Loan loan = _handle.Borrow();
        using Call call = _call;
        model.AddTo(call);
        return new(Make(Request.kPhaseOne, loan, ends, model, cancellationToken), (ends[0], ends[1]));
    }

    /// <summary>
    /// Frees the native memory. Any thread may call this, at any time and more than once. It does not
    /// wait: a running solve goes on, and the memory is freed when that returns.
    /// </summary>
    public void Dispose() => _handle.Dispose();

    private IReadOnlyList<Solution> SolveAll(Variations members, Memory<double>? x, CancellationToken cancellationToken)
    {
        PackedSolutions solutions = new(members.Model, members.Count, x);
        using SolverHandle.Loan loan = _handle.Borrow();
        using Call call = _call;
        members.AddTo(call.Add(Method == Method.TwoPhase)).AddOutput(solutions.X);
        Make(Request.kSolveBatch, loan, solutions.Answers, members.Model, cancellationToken).RequireOk();
        solutions.Notes = new(call.Notes);
        return BatchException.UnlessRefused(solutions, call.Notes, solutions.StatusOf, _ => members.Model);
    }

    private unsafe Outcome SolveInto(Model model, Span<double> x, CancellationToken cancellationToken)
    {
        model.RequireOutput(x);
        using SolverHandle.Loan loan = _handle.Borrow();
        using Call call = _call;
        bool solved = false;
        try
        {
            fixed (double* pinned = x)
            {
                model.AddTo(call.Add(Method == Method.TwoPhase).Add(1)).AddPinned(pinned, x.Length);
                Span<double> answer = call.Room(model.AnswerSize);
                Make(Request.kSolveAll, loan, answer, model, cancellationToken).RequireOk();
                Outcome outcome = new(answer, call.NoteOn(0), model);
                solved = outcome.Verdict.HasSolution;
                return outcome;
            }
        }
        finally
        {
            if (!solved)
            {
                x.Fill(double.NaN);
            }
        }
    }

    private Verdict Make(Request request, SolverHandle.Loan loan, Span<double> replies, Model? model, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Func<double, double>? monitor = Progress is null && !cancellationToken.CanBeCanceled ? null : Monitor(cancellationToken);
        return _call.Make(request, replies, model, monitor, loan.Address, loan.Arena);
    }

    private Func<double, double> Monitor(CancellationToken cancellationToken) => fraction =>
    {
        Progress?.Report(fraction);
        cancellationToken.ThrowIfCancellationRequested();
        return 0;
    };

    private static T Accepted<T>(T value, r1qkp_status status, [CallerMemberName] string setting = "") =>
        status == r1qkp_status.R1QKP_OK
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), $"{setting} cannot be {value}.");
}
