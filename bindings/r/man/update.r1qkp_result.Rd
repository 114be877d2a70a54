\name{update.r1qkp_result}
\alias{update.r1qkp_result}
\alias{update.r1qkp_problem}
\title{Change a Problem, or Solve It Again}
\description{
  Changes some arguments of a problem. Given a result, it also solves the changed problem.
}
\usage{
\method{update}{r1qkp_problem}(object, \dots)

\method{update}{r1qkp_result}(object, \dots, solver = NULL)
}
\arguments{
  \item{object}{a problem or a result.}
  \item{\dots}{named arguments of \code{\link{r1qkp_problem}}.}
  \item{solver}{an \code{\link{r1qkp_solver}}, or \code{NULL} for the default settings. A result does
    not remember its solver.}
}
\details{
  The variables keep their number, their names and their order, except that a problem of single
  numbers takes any size. A vector that names only some of
  them changes only those, and so does a row bound that names only some rows. \code{NULL} restores
  the default of an array, or removes the factors, the rows, the \code{hessian} or the \code{design}.
  New rows keep the old bounds if they
  are as many and have the same names. A new \code{hessian} has the tolerance that comes with it, or 0.
}
\value{A new problem, or a new result.}
\examples{
fit <- r1qkp(d = 1, c = c(A = 0.1, B = 0.2, C = 0.3), a = 1, b = 1)
coef(update(fit, b = 2))
coef(update(fit, upper = c(C = 0)))
}
