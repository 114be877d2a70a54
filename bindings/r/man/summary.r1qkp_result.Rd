\name{summary.r1qkp_result}
\alias{print.r1qkp_result}
\alias{summary.r1qkp_result}
\alias{plot.r1qkp_result}
\title{Print, Summarize and Plot a Result}
\description{
  \code{print} shows the status and the start of \code{x}. \code{summary} counts the variables at
  each bound. \code{plot} draws the dual function and marks its maximum.
}
\usage{
\method{print}{r1qkp_result}(x, digits = getOption("digits"), \dots)

\method{summary}{r1qkp_result}(object, \dots)

\method{plot}{r1qkp_result}(x, xlim = NULL, points = 401, xlab = expression(lambda),
     ylab = expression(varphi(lambda)), main = "Dual function", \dots)
}
\arguments{
  \item{x, object}{a result from \code{\link{r1qkp}}.}
  \item{digits}{the number of significant digits.}
  \item{xlim}{the range of multipliers, or \code{NULL} for one around the optimum.}
  \item{points}{the number of evenly spaced points to draw. Each costs about one solve.}
  \item{xlab, ylab, main, \dots}{passed by \code{plot} to \code{\link[graphics]{plot.default}}.}
}
\details{
  \code{plot} takes any problem that has a row. If \code{\link{dual_function}} takes it too, the
  curve is coloured by type of piece. Nothing is drawn where the dual function is \code{-Inf}.
}
\value{
  \code{summary} returns the result's components other than \code{x}. For an optimal result it adds
  \code{activity}, which is \code{sum(a * x)}, and \code{counts}: how many variables are at their
  \code{lower} bound, \code{between} bounds, at their \code{upper} bound, and \code{fixed}.

  \code{plot} returns the points drawn, invisibly, as a data frame of \code{multiplier},
  \code{value} and \code{piece}. \code{print} returns its argument, invisibly.
}
\examples{
fit <- r1qkp(
  q = 1, c = c(54, 44, 15, -8, -70), a = c(-7, -5, 7, -5, 7), b = 0,
  upper = c(62, 48, 36, 84, 59)
)
summary(fit)
plot(fit, xlim = c(-8, 7))
}
