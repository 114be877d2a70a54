\name{dual_function}
\alias{dual_function}
\alias{phase_one}
\title{Inside the Two-Phase Method}
\description{
  \code{dual_function} evaluates the concave function whose maximum is the optimal objective.
  \code{phase_one} runs the method's first phase, which encloses a maximizer.
}
\usage{
dual_function(problem, multiplier)

phase_one(problem, solver = NULL)
}
\arguments{
  \item{problem}{an \code{\link{r1qkp_problem}}, or a result, which stands for its problem.}
  \item{multiplier}{a vector of finite points.}
  \item{solver}{\code{NULL}, or an \code{\link{r1qkp_solver}} whose time limit and progress function
    apply, whatever its method.}
}
\details{
  The dual function at \eqn{\lambda}{lambda} is the least value, over the bounds on \eqn{x}, of
  \deqn{\frac{1}{2} (q^T x)^2 - c^T x + \lambda (b - a^T x).}{sum(q * x)^2 / 2 - sum(c * x) + lambda * (b - sum(a * x)).}

  These functions and the two-phase method need \code{d = 0}, finite bounds, at most one factor,
  and one equality row or none, as plain vectors. Any other problem is an error.
}
\value{
  \code{dual_function} returns a data frame of \code{multiplier}, \code{value}, \code{slope} and
  \code{piece}. The last is a factor of the paper's types: \code{A} is linear, and \code{B} and
  \code{C} are quadratic. Where two pieces meet, the slope and type are those on the right.

  \code{phase_one} returns a list of \code{status}, \code{lower}, \code{upper} and \code{message}.
  If the status is \code{"optimal"}, \code{lower} and \code{upper} are two consecutive crossings that
  enclose a maximizer, and are infinite beyond the outermost crossings. Otherwise they are \code{NA}.
}
\references{
  S. E. Monabbati, A Two-Phase Method for Solving Continuous Rank-One Quadratic Knapsack Problems,
  arXiv:2001.03766.
}
\examples{
problem <- r1qkp_problem(q = 1, c = c(-4, 0), a = 3, b = 3, upper = 2)
dual_function(problem, c(0, 1 / 3, 1))
phase_one(problem)
}
