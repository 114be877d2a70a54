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
    /// Receives an estimate, from 0 to 1, of the two-phase method's work done; at first null. It is
    /// called on the solving thread, as the method starts and then every few milliseconds. Whatever it
    /// throws ends the solve and reaches the solve's caller. The default method never calls it.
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
    /// <param name="cancellationToken">Stops the two-phase method. The default method reads it only at the start.</param>
    /// <returns>The status and, if that is <see cref="Status.Ok"/>, the solution.</returns>
    /// <exception cref="ArgumentException">The data break the rules of <see cref="Problem"/>.</exception>
    /// <exception cref="NotSupportedException">The chosen method does not take this problem.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Solution Solve(Problem problem, CancellationToken cancellationToken = default) =>
        Solve(Problem.View(problem), cancellationToken);

    /// <summary>
    /// Solves a problem into existing memory. A solve that starts and finds no solution, for whatever
    /// reason, fills that memory with NaN.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="x">Memory of the problem's size, which overlaps none of the problem's arrays.</param>
    /// <param name="cancellationToken">Stops the two-phase method. The default method reads it only at the start.</param>
    /// <returns>The status and, if that is <see cref="Status.Ok"/>, the rest of the solution.</returns>
    /// <exception cref="ArgumentException">x is unfit, or the data break the rules of <see cref="Problem"/>.</exception>
    /// <exception cref="NotSupportedException">The chosen method does not take this problem.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Result Solve(Problem problem, Span<double> x, CancellationToken cancellationToken = default) =>
        new(SolveInto(Problem.View(problem), x, cancellationToken));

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
    public unsafe Interval PhaseOne(Problem problem, CancellationToken cancellationToken = default)
    {
        ProblemView view = Problem.View(problem);
        using SolverHandle.Loan loan = _handle.Borrow();
        nint solver = loan.Address;
        NativeInterval ends = default;
        NativeInterval* output = &ends;
        Report report = new ProgressRelay(Progress, cancellationToken).Call(
            solver, view, (data, result) => Glue.r1qkp_solver_phase_one(solver, data, output, result));
        return new(report, ends);
    }

    /// <summary>
    /// Frees the native memory. Any thread may call this, at any time and more than once. It does not
    /// wait: a running solve goes on, and the memory is freed when that returns.
    /// </summary>
    public void Dispose() => _handle.Dispose();

    internal Solution Solve(in ProblemView problem, CancellationToken cancellationToken)
    {
        double[] x = new double[problem.Size];
        return new(SolveInto(problem, x, cancellationToken), x);
    }

    private unsafe Report SolveInto(in ProblemView problem, Span<double> x, CancellationToken cancellationToken)
    {
        problem.RequireOutput(x);
        using SolverHandle.Loan loan = _handle.Borrow();
        nint solver = loan.Address;
        bool solved = false;
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            fixed (double* pinned = x)
            {
                double* output = pinned;
                NativeCall solve = (data, result) => Glue.r1qkp_solver_solve(solver, data, output, result);
                Report report = Method == Method.TwoPhase
                    ? new ProgressRelay(Progress, cancellationToken).Call(solver, problem, solve)
                    : problem.Call(solve);
                solved = report.Status == Status.Ok;
                return report;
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

    private static T Accepted<T>(T value, r1qkp_status status, [CallerMemberName] string setting = "") =>
        status == r1qkp_status.R1QKP_OK
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), $"{setting} cannot be {value}.");
}
