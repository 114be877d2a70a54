/**
 * Exact solutions of continuous rank-one quadratic knapsack problems.
 *
 * <pre>
 * minimize    ½ Σ d[i] x[i]² + ½ (q'x)² − c'x
 * subject to  bLower ≤ a'x ≤ bUpper,   lower ≤ x ≤ upper,   with d ≥ 0
 * </pre>
 *
 * <p>{@link r1qkp.Knapsack} solves a problem in one call. A {@link r1qkp.Solver} adds settings, and
 * reuses its memory from one {@link r1qkp.Problem} to the next.
 *
 * <p>An infeasible or unbounded problem gets a {@link r1qkp.Status}. These are thrown instead:
 *
 * <ul>
 *   <li>{@link java.lang.IllegalArgumentException} for invalid data, naming the array and index;
 *   <li>{@link java.lang.NullPointerException} for a null that is not stated to be allowed;
 *   <li>{@link java.lang.OutOfMemoryError} if native memory is short;
 *   <li>{@link java.lang.UnsatisfiedLinkError} if the native library cannot be loaded.
 * </ul>
 */
package r1qkp;
