namespace R1qkp;

/// <summary>How a solve, or a run of phase I, ended.</summary>
public enum Status
{
    /// <summary>Done. After a solve, x is optimal and the error is at most 1e-12.</summary>
    Ok = r1qkp_status.R1QKP_OK,

    /// <summary>No x within its bounds meets the rows.</summary>
    Infeasible = r1qkp_status.R1QKP_INFEASIBLE,

    /// <summary>The objective falls without limit.</summary>
    Unbounded = r1qkp_status.R1QKP_UNBOUNDED,

    /// <summary>The <see cref="Solver.TimeLimit"/> passed.</summary>
    TimeLimit = r1qkp_status.R1QKP_TIME_LIMIT,

    /// <summary>No answer in double precision was found whose error is at most 1e-12.</summary>
    NumericalError = r1qkp_status.R1QKP_NUMERICAL_ERROR,

    /// <summary>
    /// The rows cannot all be met, and x is optimal once each is moved by its <see cref="Result.Misses"/>. Only a
    /// solver with a <see cref="Solver.RowTolerance"/> gives this.
    /// </summary>
    Relaxed = r1qkp_status.R1QKP_RELAXED,
}
