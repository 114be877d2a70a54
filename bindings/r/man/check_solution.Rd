\name{check_solution}
\alias{check_solution}
\alias{reduced_costs}
\title{Examine a Solution}
\description{
  Measures how far any proposed solution is from optimal, or gives its reduced costs.
}
\usage{
check_solution(problem, x = NULL, multiplier = NULL, aggregate = NULL)

reduced_costs(problem, x = NULL, multiplier = NULL, aggregate = NULL)
}
\arguments{
  \item{problem}{an \code{\link{r1qkp_problem}} or a result. A result given alone supplies the other
    three arguments. If it is relaxed, it is judged with its missed rows moved.}
  \item{x}{the proposed solution.}
  \item{multiplier}{its multiplier of each row. It may be left out if there is no row.}
  \item{aggregate}{its value of \code{sum(q * x)} for each factor, or \code{NULL} to have those
    computed.}
}
\details{
  The reduced costs are \code{g = d * x + aggregate * q - c - multiplier * a}, with a term for
  each factor and row. Names are matched as by \code{\link{r1qkp}}. At an optimum
  \code{g[i]} is the objective's rate of change in the bound that holds \code{x[i]}.
  \code{x} is optimal when
  \enumerate{
    \item it is within its bounds;
    \item \code{g[i] > 0} only at the lower bound, and \code{g[i] < 0} only at the upper bound;
    \item each row holds, at its lower bound if \code{multiplier > 0} and at its upper bound if
      \code{multiplier < 0};
    \item each \code{aggregate} is \code{sum(q * x)}.
  }
  The error is the largest violation of 2 to 4, each divided by the sum of the magnitudes of its own
  terms. It is \code{Inf} if 1 is violated.
}
\value{
  \code{check_solution} returns a list of \code{error}, \code{objective}, \code{multiplier} and
  \code{aggregate}. \code{reduced_costs} returns \code{g}, named as a result's \code{x} is.
}
\examples{
problem <- r1qkp_problem(d = 1, c = c(0.9, 0.5, -0.2), a = 1, b = 1)
reduced_costs(r1qkp_solve(problem))
check_solution(problem, x = c(0.7, 0.3, 0), multiplier = -0.2)$error
check_solution(problem, x = c(0.6, 0.4, 0), multiplier = -0.2)$error
}
