\name{r1qkp}
\alias{r1qkp}
\alias{r1qkp-package}
\alias{r1qkp_problem}
\alias{r1qkp_solve}
\title{Solve a Rank-One Quadratic Knapsack Problem}
\description{
  Finds the exact minimum of
  \deqn{\frac{1}{2} \sum_i d_i x_i^2 + \frac{1}{2} (q^T x)^2 - c^T x}{sum(d * x^2) / 2 + sum(q * x)^2 / 2 - sum(c * x)}
  subject to \code{lower <= x <= upper} and one row, \code{b[1] <= sum(a * x) <= b[2]}.

  \code{r1qkp} states and solves a problem in one call. \code{r1qkp_problem} and
  \code{r1qkp_solve} are its two halves.
}
\usage{
r1qkp(q = 0, c = 0, a = NULL, b = NULL, lower = 0, upper = Inf, d = 0,
      solver = NULL)

r1qkp_problem(q = 0, c = 0, a = NULL, b = NULL, lower = 0, upper = Inf, d = 0)

r1qkp_solve(problem, solver = NULL)
}
\arguments{
  \item{q, c}{the rank-one term and the linear term. Note that \code{c} is subtracted.}
  \item{a}{the row's coefficients, or \code{NULL} for no row.}
  \item{b}{one number for an equality, or \code{c(low, high)}, of which either may be infinite.
    \code{NULL} for no row.}
  \item{lower, upper}{the bounds on \code{x}.}
  \item{d}{the diagonal, which is 0 or more.}
  \item{solver}{an \code{\link{r1qkp_solver}}, or \code{NULL} for the default settings.}
  \item{problem}{a problem from \code{r1qkp_problem}, or a result, which stands for its problem.}
}
\details{
  \code{q}, \code{c}, \code{a}, \code{lower}, \code{upper} and \code{d} are double or integer
  vectors of one length. A single number is recycled; no other length is. Double vectors are read
  in place. A bound of magnitude \code{1e20} or more is infinite.

  These are errors, whose message names the argument and the index: \code{NA} or \code{NaN}, a
  coefficient above \code{1e30} in magnitude, a negative \code{d}, and a lower bound above its upper
  bound. \code{r1qkp_problem} checks types and lengths; values are checked when the problem is used.
  To change a problem, make a new one: its components are not part of the interface.
}
\value{
  \code{r1qkp_problem} returns an object of class \code{"r1qkp_problem"}. The others return a list
  of class \code{"r1qkp_result"}, which has \link[=summary.r1qkp_result]{methods} to print,
  summarize and plot it.
  \item{status}{\code{"optimal"}, \code{"infeasible"}, \code{"unbounded"}, \code{"time_limit"}
    (also for a cancelled solve) or \code{"numerical_error"}. Unless it is \code{"optimal"}, the
    numbers below are \code{NA} and asking for \code{x} is an error.}
  \item{x}{the solution, with the names of the first of \code{q}, \code{c}, \code{a}, \code{lower},
    \code{upper} and \code{d} that has full length and names.}
  \item{objective}{the minimum.}
  \item{multiplier}{the objective's rate of change in the binding bound of the row.}
  \item{aggregate}{\code{sum(q * x)}.}
  \item{error}{the measured relative violation of the optimality conditions, at most \code{1e-12}.
    See \code{\link{check_solution}}.}
  \item{message}{why there is no solution, or \code{""}.}
  \item{problem}{the problem that was solved.}
}
\seealso{\code{\link{reduced_costs}}, \code{\link{dual_function}}}
\examples{
# The nearest point of the simplex to y.
y <- c(north = 0.9, south = 0.5, east = -0.2)
r1qkp(d = 1, c = y, a = 1, b = 1)

# The row cannot be met.
fit <- r1qkp(q = 1, c = 1:3, a = 1, b = 10, upper = 2)
fit$status
fit$message
}
