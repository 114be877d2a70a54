\name{r1qkp_solver}
\alias{r1qkp_solver}
\alias{close.r1qkp_solver}
\title{Settings and Reusable Memory for Solves}
\description{
  A solver holds settings, and keeps its working memory and its last multipliers between solves.
}
\usage{
r1qkp_solver(method = "auto", threads = 1, warm_start = FALSE,
             time_limit = Inf, progress = NULL, row_tolerance = 0)

\method{close}{r1qkp_solver}(con, \dots)
}
\arguments{
  \item{method}{\code{"auto"} takes every problem, in about linear time. \code{"two_phase"} is
    Monabbati's plane sweep; \code{\link{dual_function}} says which problems it takes.}
  \item{threads}{the most threads that the default method may use, or 0 for one for each processor.
    The answer is the same, bit for bit, for any count.}
  \item{warm_start}{whether the default method starts from the multipliers of this solver's last
    optimal solve. A bad start costs only time.}
  \item{time_limit}{the seconds after which a solve ends with the status \code{"time_limit"}. The
    clock is read only in steps that can be slow, so a quick solve can succeed with a limit of 0.}
  \item{progress}{\code{NULL} for the progress bar, or a function that is called with the fraction of
    the work done, several times a second in any long solve, batch or path. If it returns
    \code{FALSE}, what is left gets the status \code{"time_limit"}. It may not use or close this solver.}
  \item{row_tolerance}{how far each row may be missed, in its own units, if the rows cannot all be
    met. So \code{1e-9} forgives noise, and \code{Inf} finds the nearest feasible answer. The misses
    are those with the least sum of squares. If none is above the tolerance, the status is
    \code{"relaxed"}, and the result is the optimum with the rows moved by just its \code{miss}.}
  \item{con}{a solver.}
  \item{\dots}{ignored.}
}
\details{
  Ctrl-C stops any long work, as does an error in \code{progress}, and the solver can still be used.

  Where there is no progress function, a bar appears once a call has taken
  \code{getOption("r1qkp.progress_delay")} seconds. That is 2 in an interactive session, and otherwise
  \code{Inf}, for no bar.

  The garbage collector frees a solver's memory; \code{close} frees it at once. Using one that is
  closed is an error. Copies of a solver share its memory and its last multipliers. Each has its own
  settings, which an assignment such as \code{solver$threads <- 2} changes.

  A solver may be saved with \code{\link{saveRDS}}, or sent to the workers of a cluster. It keeps its
  settings, but not its last multipliers.
}
\value{An object of class \code{"r1qkp_solver"}. \code{close} returns \code{NULL}, invisibly.}
\seealso{\code{\link{r1qkp}}}
\examples{
solver <- r1qkp_solver(warm_start = TRUE)
y <- sin(1:1000)
for (total in 1:3) {
  print(r1qkp(d = 1, c = y, a = 1, b = total, solver = solver)$multiplier)
}
close(solver)

# The parts do not add up to the whole.
r1qkp(
  d = 1, rows = list(north = c(1, 0), south = c(0, 1), all = 1), b = c(10, 20, 33),
  solver = r1qkp_solver(row_tolerance = Inf)
)
}
