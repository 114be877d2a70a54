using System.Collections.Concurrent;

namespace R1qkp;

/// <summary>Speaks up, through <see cref="Knapsack.WarningHandler"/>, about input that is valid but seldom meant.</summary>
internal static class Warnings
{
    private static readonly ConcurrentDictionary<string, bool> s_written = new();

    /// <param name="problem">A problem whose lengths have been checked.</param>
    /// <param name="boundsVary">Whether a batch gives the only row its bounds.</param>
    public static void Check(Problem problem, bool boundsVary = false)
    {
        if (IsSymmetric(problem.Factors))
        {
            Warn("Factors is a symmetric square matrix, which the objective squares: for a covariance, set Hessian.");
        }
        if (Problem.IsGiven(problem.A) && !problem.IsRowBoundSet && !boundsVary)
        {
            WarnOfNoBounds();
        }
        bool lacksA = problem.HasOwnRow && !Problem.IsGiven(problem.A) && !problem.IsRowMeantAsNone;
        for (int j = 0; j < problem.Rows.Count; j++)
        {
            lacksA |= !Problem.IsGiven(problem.Rows[j].A);
        }
        if (lacksA)
        {
            Warn("A row has bounds but no A, so it is all zeros and says nothing of x: for the sum of x, set A to Problem.Each(1).");
        }
    }

    public static void WarnOfNoBounds() =>
        Warn("A row has A but neither BLower nor BUpper, so it constrains nothing: set one, even if to infinity.");

    public static void WriteOnce(string message)
    {
        if (s_written.TryAdd(message, true))
        {
            Console.Error.WriteLine($"r1qkp: warning: {message}");
        }
    }

    private static void Warn(string message) => Knapsack.WarningHandler?.Invoke(message);

    /// <summary>But for an identity, which is its own square. The digits of a typed matrix can differ.</summary>
    private static bool IsSymmetric(IReadOnlyList<ReadOnlyMemory<double>> matrix)
    {
        bool isIdentity = true;
        for (int i = 0; i < matrix.Count; i++)
        {
            if (matrix[i].Length != matrix.Count)
            {
                return false;
            }
            for (int j = 0; j <= i; j++)
            {
                double entry = matrix[i].Span[j];
                if (!(Math.Abs(entry - matrix[j].Span[i]) <= 1e-6 * Math.Abs(entry)))
                {
                    return false;
                }
                isIdentity &= entry == (i == j ? 1 : 0);
            }
        }
        return matrix.Count > 1 && !isIdentity;
    }
}
