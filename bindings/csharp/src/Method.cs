namespace R1qkp;

/// <summary>How a <see cref="Solver"/> solves.</summary>
public enum Method
{
    /// <summary>The default: takes every problem, in about linear time.</summary>
    Auto = r1qkp_method.R1QKP_METHOD_AUTO,

    /// <summary>
    /// The plane sweep of S. E. Monabbati, arXiv:2001.03766, in O(n² log n) time. It needs d = 0,
    /// finite bounds on x, and an equality row or none.
    /// </summary>
    TwoPhase = r1qkp_method.R1QKP_METHOD_TWO_PHASE,
}
