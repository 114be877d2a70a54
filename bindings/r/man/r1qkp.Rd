\name{r1qkp}
\alias{r1qkp}
\alias{r1qkp-package}
\alias{r1qkp_problem}
\alias{r1qkp_solve}
\title{Solve a Quadratic Knapsack Problem}
\description{
  Finds the exact minimum of
  \deqn{\frac{1}{2} \sum_i d_i x_i^2 + \frac{1}{2} \sum_k (q_k^T x)^2 - c^T x}{sum(d * x^2) / 2 + sum(crossprod(factors, x)^2) / 2 - sum(c * x)}
  subject to \code{lower <= x <= upper} and \code{b_lower <= rows \%*\% x <= b_upper}. It takes any number
  of variables with up to 2,000 factors and rows that link them, or any number of factors and rows
  on up to 1,000 variables.

  \code{r1qkp} states and solves a problem in one call. \code{r1qkp_problem} and
  \code{r1qkp_solve} are its two halves. \code{vignette("recipes", package = "r1qkp")} has worked
  examples.
}
\usage{
r1qkp(q = 0, c = 0, a = NULL, b = NULL, lower = 0, upper = Inf, d = 0,
      solver = NULL, factors = NULL, rows = NULL, b_lower = NULL,
      b_upper = NULL)

r1qkp_problem(q = 0, c = 0, a = NULL, b = NULL, lower = 0, upper = Inf, d = 0,
              factors = NULL, rows = NULL, b_lower = NULL, b_upper = NULL)

r1qkp_solve(problem, solver = NULL)
}
\arguments{
  \item{d}{the diagonal, which is 0 or more.}
  \item{c}{the linear term. It is a gain, and is subtracted.}
  \item{lower, upper}{the bounds on \code{x}.}
  \item{q}{the only factor.}
  \item{factors}{in place of \code{q}, a matrix with a row for each variable and a column for each
    factor, or a list of vectors. The Hessian is \code{diag(d) + factors \%*\% t(factors)}, so a
    covariance matrix \code{S} is \code{factors = t(chol(S))}.}
  \item{a}{the coefficients of the only row, or \code{NULL}.}
  \item{rows}{in place of \code{a}, a matrix with a column for each variable, or a list of vectors.
    A list is safer than \code{rbind}, which ignores the order of names.}
  \item{b}{with \code{a}: one number for an equality, or \code{c(low, high)}. With \code{rows}: the
    values of the rows that are equalities.}
  \item{b_lower, b_upper}{the bounds of the other rows. These, and \code{b} with \code{rows}, have one
    number for all rows, a number for each, or named numbers for some. A bound that is not given is
    infinite.}
  \item{solver}{an \code{\link{r1qkp_solver}}, or \code{NULL} for the default settings.}
  \item{problem}{a problem from \code{r1qkp_problem}, or a result, which stands for its problem.}
}
\details{
  A vector has a number for each variable, or a single number for them all; no other length is
  recycled. It may be a matrix, data frame or time series with one column or one row. A row may be
  logical. Double vectors are read in place. A bound of magnitude \code{1e20} or more is infinite.

  These are errors, whose message names the argument and the variable: \code{NA} or \code{NaN}, a
  coefficient above \code{1e30} in magnitude, a negative \code{d}, and a lower bound above its upper
  bound. \code{r1qkp_problem} checks types and lengths; values are checked when the problem is used.

  To change a problem, use \code{\link[=update.r1qkp_result]{update}}: its components are not part of
  the interface. Problems and results that were saved can be read by every later 1.x version.
}
\section{Names}{
  The variables take their names and their order from the first of \code{q}, \code{c}, \code{a},
  \code{lower}, \code{upper}, \code{d}, \code{factors} and \code{rows} that has full length and names.
  An argument with the same names in another order is matched by name. One with no names is taken in
  the variables' order. An entry with no name takes a place that is left over.

  These get a warning of class \code{"r1qkp_ambiguous"}:
  \itemize{
    \item names that cannot be matched, which are then taken by position;
    \item a single number with a name, such as \code{lower = c(B = 0.33)}, which applies to all;
    \item a single \code{b} with a name such as \code{upper}, which makes an equality;
    \item a matrix in place of a vector, which is flattened;
    \item \code{factors} that are upper triangular, as \code{chol(S)} is.
  }
}
\value{
  \code{r1qkp_problem} returns an object of class \code{"r1qkp_problem"}. The others return a list
  of class \code{"r1qkp_result"}, which has \link[=summary.r1qkp_result]{methods} to print,
  summarize, plot and tabulate it.
  \item{status}{\code{"optimal"}, \code{"infeasible"}, \code{"unbounded"}, \code{"time_limit"}
    (also for a cancelled solve) or \code{"numerical_error"}. Unless it is \code{"optimal"}, asking
    for \code{x} is an error and the four parts after it are \code{NA}.}
  \item{x}{the solution.}
  \item{objective}{the minimum.}
  \item{multiplier}{for each row, the objective's rate of change in the bound that binds: positive at
    the lower bound, and negative at the upper. It is 0 if there is no row.}
  \item{aggregate}{\code{sum(q * x)} for each factor, or 0 if there is none.}
  \item{error}{the measured relative violation of the optimality conditions, at most \code{1e-12}.
    See \code{\link{check_solution}}.}
  \item{message}{why there is no solution, or \code{""}.}
  \item{problem}{the problem that was solved.}
  \item{conflict}{if it is infeasible, a weight for each row. Under them the rows add up to one that
    no \code{x} within its bounds can meet. A positive weight takes the row's lower bound, and a
    negative one its upper bound.}
  \item{conflicting_rows}{\code{which(conflict != 0)}.}
  \item{ray}{if it is unbounded, a direction in which any feasible \code{x} can move for ever while
    the objective falls.}
}
\seealso{\code{\link{r1qkp_batch}}, \code{\link{reduced_costs}}, \code{\link{dual_function}}}
\examples{
# The nearest point of the simplex to y.
y <- c(north = 0.9, south = 0.5, east = -0.2)
r1qkp(d = 1, c = y, a = 1, b = 1)

# The least variance, with a target return and a cap on two of the indices.
daily <- diff(log(EuStockMarkets))
fit <- r1qkp(
  factors = t(chol(cov(daily))),
  rows = list(
    budget = 1, return = 260 * colMeans(daily),
    euro = colnames(daily) \%in\% c("DAX", "CAC")
  ),
  b = c(budget = 1), b_lower = c(return = 0.18), b_upper = c(euro = 0.3)
)
summary(fit)

# The target cannot be met.
update(fit, b_lower = c(return = 0.3))$conflicting_rows
}
