\name{r1qkp_solve_qp}
\alias{r1qkp_solve_qp}
\title{Solve a Quadratic Program as quadprog States It}
\description{
  Takes the place of \code{solve.QP} in the package quadprog. It minimizes
  \code{t(x) \%*\% Dmat \%*\% x / 2 - sum(dvec * x)} subject to \code{t(Amat) \%*\% x >= bvec}.
}
\usage{
r1qkp_solve_qp(Dmat, dvec, Amat, bvec, meq = 0, factorized = FALSE,
               hessian_tolerance = 0, solver = NULL)
}
\arguments{
  \item{Dmat}{a positive semidefinite matrix, which may be singular. As in quadprog, only its upper
    triangle counts, but a lower one that differs gets a warning.}
  \item{dvec}{the linear term.}
  \item{Amat}{a matrix with a column for each constraint. One with a single entry is taken as a
    bound, and does not count towards the limit on rows.}
  \item{bvec}{the right-hand sides, which are 0 if it is left out.}
  \item{meq}{how many of the first constraints are equalities.}
  \item{factorized}{whether \code{Dmat} is \code{solve(chol(D))}, in place of the Hessian \code{D}.}
  \item{hessian_tolerance, solver}{as for \code{\link{r1qkp}}.}
}
\details{
  The variables are free unless a constraint bounds them, and names are ignored. A problem with no
  solution is an error, which for constraints that conflict begins with quadprog's own words.

  If the Hessian is a diagonal plus a few factors, \code{\link{r1qkp}} is far quicker.
}
\value{
  A list of
  \item{solution, value}{the minimizer and the minimum.}
  \item{unconstrained.solution}{the minimizer under no constraint, or \code{NA} if \code{Dmat} is
    singular.}
  \item{iterations}{two \code{NA}s, since quadprog's steps have no counterpart here.}
  \item{Lagrangian}{the magnitude of each constraint's multiplier. quadprog gives the same, except
    that the order of its steps can leave an equality's negative. For multipliers whose signs have a
    meaning, use \code{\link{r1qkp}}.}
  \item{iact}{the equalities and the constraints whose multiplier is not 0, in rising order; or 0 if
    there are none.}
}
\examples{
# The least variance of four indices, with no short positions.
covariance <- cov(diff(log(EuStockMarkets)))
r1qkp_solve_qp(covariance, numeric(4), cbind(1, diag(4)), c(1, 0, 0, 0, 0), meq = 1)
}
