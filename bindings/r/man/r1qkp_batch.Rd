\name{r1qkp_batch}
\alias{r1qkp_batch}
\alias{r1qkp_solve_all}
\alias{coef.r1qkp_batch}
\alias{as.data.frame.r1qkp_batch}
\title{Solve Many Problems in One Call}
\description{
  \code{r1qkp_batch} solves variations of one problem: the rows of a matrix to project, the hours of
  a year, the points of a frontier. \code{r1qkp_solve_all} solves a list of any problems.
}
\usage{
r1qkp_batch(problem, d = NULL, c = NULL, lower = NULL, upper = NULL, b = NULL,
            b_lower = NULL, b_upper = NULL, solver = NULL)

r1qkp_solve_all(problems, solver = NULL)
}
\arguments{
  \item{problem}{what the members share: an \code{\link{r1qkp_problem}}, or a result. A problem of
    single numbers takes its size from the batch.}
  \item{d, c, lower, upper}{\code{NULL} for the problem's own, or a matrix or data frame with a row
    for each member. It has a column for each variable, or one for them all.}
  \item{b, b_lower, b_upper}{likewise, with a column for each of the problem's rows, or named columns
    for some rows or groups. For a problem with one row, a vector will do. \code{b} sets both bounds.}
  \item{problems}{a list of problems or results.}
  \item{solver}{an \code{\link{r1qkp_solver}}, or \code{NULL} for the default settings. Its threads
    share the members, and its time limit applies to each. With a warm start, each member starts
    from the one before it.}
}
\details{
  Columns are matched by name, as by \code{\link{r1qkp}}, and so are members.

  Every member is solved, whatever becomes of the others. One that \code{\link{r1qkp_solve}} would
  refuse gets the status \code{"invalid_argument"}, \code{"unsupported"} or \code{"out_of_memory"},
  and a warning names the first.
}
\value{
  \code{r1qkp_solve_all} returns a list of results.

  \code{r1qkp_batch} returns a list of class \code{"r1qkp_batch"}, whose parts are those of a
  \link[=r1qkp]{result}. The vectors \code{status}, \code{objective}, \code{error} and \code{message}
  have an entry for each member, and the matrices \code{x}, \code{multiplier}, \code{aggregate},
  \code{conflict} and \code{ray} have a row for each. What a member's status does not come with is
  \code{NA}, and the last two are \code{NULL} if no member has one. The matrix \code{miss} is
  \code{NULL} unless some member is \code{"relaxed"}.

  \code{coef} gives \code{x}, and \code{as.data.frame} a row for each member.
}
\examples{
simplex <- r1qkp_problem(d = 1, a = 1, b = 1)
r1qkp_batch(simplex, c = rbind(c(0.9, 0.5, -0.2), c(-1, 3, 0)))

plants <- r1qkp_problem(d = 0.1, c = -c(coal = 20, gas = 40), upper = 300, a = 1, b = 0)
as.data.frame(r1qkp_batch(plants, b = c(night = 150, day = 450, peak = 700)))
}
