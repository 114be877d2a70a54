\name{r1qkp}
\alias{r1qkp}
\alias{r1qkp-package}
\alias{r1qkp_problem}
\alias{r1qkp_solve}
\title{Solve a Quadratic Knapsack Problem}
\description{
  Finds the exact minimum of
  \deqn{\frac{1}{2} \sum_i d_i x_i^2 + \frac{1}{2} \sum_k (q_k^T x)^2 - c^T x}{sum(d * x^2) / 2 + sum(crossprod(factors, x)^2) / 2 - sum(c * x)}
  subject to \code{lower <= x <= upper} and \code{b_lower <= rows \%*\% x <= b_upper}. A full Hessian
  and a sum of squared residuals may be added to the objective.

  \code{r1qkp} states and solves a problem in one call. \code{r1qkp_problem} and
  \code{r1qkp_solve} are its two halves. \code{vignette("recipes", package = "r1qkp")} has worked
  examples.
}
\usage{
r1qkp(q = 0, c = 0, a = NULL, b = NULL, lower = 0, upper = Inf, d = 0,
      solver = NULL, factors = NULL, rows = NULL, b_lower = NULL,
      b_upper = NULL, hessian = NULL, hessian_tolerance = 0, design = NULL,
      response = NULL, weights = NULL)

r1qkp_problem(q = 0, c = 0, a = NULL, b = NULL, lower = 0, upper = Inf, d = 0,
              factors = NULL, rows = NULL, b_lower = NULL, b_upper = NULL,
              hessian = NULL, hessian_tolerance = 0, design = NULL,
              response = NULL, weights = NULL)

r1qkp_solve(problem, solver = NULL)
}
\arguments{
  \item{d}{the diagonal, which is 0 or more.}
  \item{c}{the linear term. It is a gain, and is subtracted.}
  \item{lower, upper}{the bounds on \code{x}.}
  \item{q}{the only factor.}
  \item{factors}{in place of \code{q}, a matrix with a row for each variable and a column for each
    factor, which adds \code{factors \%*\% t(factors)} to the Hessian. It takes the same forms as
    \code{rows}.}
  \item{hessian}{a covariance or other positive semidefinite matrix, which adds
    \code{t(x) \%*\% hessian \%*\% x / 2} to the objective. It may be singular.}
  \item{hessian_tolerance}{how far each entry of \code{hessian} may be moved to make it symmetric and
    semidefinite, on the scale of a correlation. A singular matrix that was rounded needs more than 0,
    and the error says how much.}
  \item{design, response, weights}{these add
    \code{sum(weights * (response - design \%*\% x)^2) / 2} to the objective. \code{design} is a dense
    or sparse matrix of any rank, with a column for each variable. The others have a number for each
    of its rows, or one for all. Note that \code{lower} is still 0 unless you say otherwise.}
  \item{a}{the coefficients of the only row, or \code{NULL}.}
  \item{rows}{in place of \code{a}: a matrix with a column for each variable, which may be a sparse
    matrix of the package Matrix or slam; a factor, which is a \link[=r1qkp_grouping]{grouping}; a data
    frame of factors; or a list of vectors, matrices and groupings. A list is safer than \code{rbind},
    which ignores the order of names. Nothing sparse is made dense.}
  \item{b}{with \code{a}: one number for an equality, or \code{c(low, high)}. With \code{rows}: the
    values of the rows that are equalities.}
  \item{b_lower, b_upper}{the bounds of the other rows. These, and \code{b} with \code{rows}, have one
    number for all rows, a number for each, or named numbers for some. A bound that is not given is
    infinite. For groups of rows they may be \link[=r1qkp_grouping]{lists}.}
  \item{solver}{an \code{\link{r1qkp_solver}}, or \code{NULL} for the default settings.}
  \item{problem}{a problem from \code{r1qkp_problem}, or a result, which stands for its problem.}
}
\details{
  A problem must be small in one direction. It may have any number of variables, and up to 2,000
  factors and rows that link them. Beyond those it may have any number that are local, in blocks of up
  to 16 that share no variable. Or it may have up to 1,000 variables, and any number of factors and
  rows. Each observation counts as a factor, and so does each dimension of the rank of \code{hessian}.
  A \code{design} adds a variable.

  A vector has a number for each variable, or a single number for them all; no other length is
  recycled. It may be a matrix, data frame or time series with one column or one row. A row may be
  logical. Double vectors are read in place. A bound of magnitude \code{1e20} or more is infinite.

  \code{integer64} numbers are converted. Dates, times, \code{difftime}s and factors are not numbers.

  These are errors, whose message names the argument and the variable: \code{NA} or \code{NaN}, a
  coefficient above \code{1e30} in magnitude, a negative \code{d}, and a lower bound above its upper
  bound. \code{r1qkp_problem} checks types and lengths; values are checked when the problem is used.

  To change a problem, use \code{\link[=update.r1qkp_result]{update}}: its components are not part of
  the interface. An assignment with names, such as \code{problem$upper <- caps}, does the same.
  Problems and results that were saved can be read by every later 1.x version.
}
\section{Names}{
  The variables take their names and their order from the first of \code{design}, \code{hessian},
  \code{q}, \code{c}, \code{a}, \code{lower}, \code{upper}, \code{d}, \code{factors} and \code{rows}
  that has full length and names. An argument with the same names in another order is matched by name.
  One with no names is taken in the variables' order. An entry with no name takes a place that is left
  over. Rows and observations are matched in the same way.

  A data frame's integer row names are matched too, but name \code{x} only once they have put something
  in order. Its automatic row numbers are not names.

  These get a warning of class \code{"r1qkp_ambiguous"}:
  \itemize{
    \item names that cannot be matched, which are then taken by position;
    \item a single number with a name, such as \code{lower = c(B = 0.33)}, which applies to all;
    \item a single \code{b} with a name such as \code{upper}, which makes an equality;
    \item a matrix in place of a vector, which is flattened;
    \item integer row names that are 1 to n in two different orders, as sorting leaves them, which are
      taken by position;
    \item \code{factors} that are symmetric, as a covariance is, or upper triangular, as \code{chol(S)} is;
    \item a square matrix whose names show that it is transposed;
    \item a number with a unit of measure, which is dropped;
    \item at the solve, a row that was given no bound, not even an infinite one.
  }
}
\value{
  \code{r1qkp_problem} returns an object of class \code{"r1qkp_problem"}. The others return a list
  of class \code{"r1qkp_result"}, which has \link[=summary.r1qkp_result]{methods} to print,
  summarize, plot and tabulate it.
  \item{status}{\code{"optimal"}; \code{"relaxed"}, under a solver's \link[=r1qkp_solver]{row tolerance};
    or \code{"infeasible"}, \code{"unbounded"}, \code{"time_limit"} (also for a cancelled solve) or
    \code{"numerical_error"}. With those four, asking for \code{x} is an error and the four parts after
    it are \code{NA}.}
  \item{x}{the solution.}
  \item{objective}{the minimum.}
  \item{multiplier}{for each row, the objective's rate of change in the bound that binds: positive at
    the lower bound, and negative at the upper. It is 0 if there is no row.}
  \item{aggregate}{\code{sum(q * x)} for \code{q} or each of \code{factors}, or 0 if there is none.}
  \item{error}{the measured relative violation of the optimality conditions, at most \code{1e-12}.
    See \code{\link{check_solution}}.}
  \item{message}{why there is no solution, or which row is missed most, or \code{""}.}
  \item{problem}{the problem that was solved.}
  \item{conflict}{if it is infeasible, a weight for each row. Under them the rows add up to one that
    no \code{x} within its bounds can meet. A positive weight takes the row's lower bound, and a
    negative one its upper bound.}
  \item{conflicting_rows}{\code{which(conflict != 0)}.}
  \item{ray}{if it is unbounded, a direction in which any feasible \code{x} can move for ever while
    the objective falls.}
  \item{miss}{each row's distance from its bounds, which is 0 unless the status is \code{"relaxed"}.}
  \item{residuals}{\code{response - design \%*\% x}, if there is a design.}
  \item{other_aggregates}{those of the factors that stand for \code{hessian} and \code{design}, which
    \code{\link{check_solution}} needs.}
}
\seealso{\code{\link{r1qkp_path}}, \code{\link{r1qkp_batch}}, \code{\link{r1qkp_solve_qp}},
  \code{\link{reduced_costs}}, \code{\link{dual_function}}}
\examples{
# The nearest point of the simplex to y.
y <- c(north = 0.9, south = 0.5, east = -0.2)
r1qkp(d = 1, c = y, a = 1, b = 1)

# The least variance, with a target return and a cap on two of the indices.
daily <- diff(log(EuStockMarkets))
fit <- r1qkp(
  hessian = cov(daily),
  rows = list(
    budget = 1, return = 260 * colMeans(daily),
    euro = colnames(daily) \%in\% c("DAX", "CAC")
  ),
  b = c(budget = 1), b_lower = c(return = 0.18), b_upper = c(euro = 0.3)
)
summary(fit)

# The target cannot be met.
update(fit, b_lower = c(return = 0.3))$conflicting_rows

# Least squares with no negative coefficient.
coef(r1qkp(design = model.matrix(~ wt + qsec, mtcars), response = mtcars$mpg))
}
