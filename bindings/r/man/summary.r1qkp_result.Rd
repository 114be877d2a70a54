\name{summary.r1qkp_result}
\alias{print.r1qkp_result}
\alias{summary.r1qkp_result}
\alias{plot.r1qkp_result}
\alias{coef.r1qkp_result}
\alias{as.data.frame.r1qkp_result}
\alias{residuals.r1qkp_result}
\alias{fitted.r1qkp_result}
\title{Print, Summarize, Plot and Tabulate a Result}
\description{
  \code{print} shows the status and the start of \code{x}. \code{summary} shows each row, and counts
  the variables at each bound. \code{plot} draws the weights \code{x}, or the dual function.
}
\usage{
\method{print}{r1qkp_result}(x, digits = getOption("digits"), \dots)

\method{summary}{r1qkp_result}(object, \dots)

\method{plot}{r1qkp_result}(x, xlim = NULL, points = 401, xlab = expression(lambda),
     ylab = expression(varphi(lambda)), main = "Dual function", \dots,
     which = NULL, top = 40, col = NULL)

\method{coef}{r1qkp_result}(object, \dots)

\method{as.data.frame}{r1qkp_result}(x, row.names = NULL, optional = FALSE, \dots,
              which = "variables")

\method{residuals}{r1qkp_result}(object, \dots)

\method{fitted}{r1qkp_result}(object, \dots)
}
\arguments{
  \item{x, object}{a result from \code{\link{r1qkp}}.}
  \item{digits}{the number of significant digits.}
  \item{which}{for \code{plot}, \code{"weights"} or \code{"dual"}. \code{NULL} means the weights of a
    problem that was given \code{rows}, \code{hessian}, \code{design} or sparse factors, and the dual
    function of any other. For \code{as.data.frame}, \code{"variables"} or \code{"rows"}.}
  \item{top}{the most weights to draw. Of more, the largest in magnitude are drawn.}
  \item{col}{the colour of each variable's bar, or of the curve, or of its three types of piece.}
  \item{xlim}{the range of multipliers, or \code{NULL} for one around the optimum.}
  \item{points}{the number of evenly spaced multipliers to draw. Each costs about one solve.}
  \item{xlab, ylab, main, \dots}{passed by \code{plot} to \code{\link[graphics]{barplot}} or
    \code{\link[graphics]{plot.default}}. The defaults shown are the dual function's, whose curve
    also takes \code{lwd} and \code{lty}, and whose maximum takes \code{pch}.}
  \item{row.names, optional}{as for \code{\link{as.data.frame}}; \code{optional} is ignored.}
}
\details{
  Among the weights, a dash marks each bound that is in view.

  The dual function needs a problem with one row. If \code{\link{dual_function}} takes it too, the
  curve is coloured by type of piece. Nothing is drawn where the dual function is \code{-Inf}.
}
\value{
  \code{summary} returns the result's numbers other than \code{x}. For an optimal result it adds
  \code{activity}, which is \code{sum(a * x)} for each row, and \code{counts}: how many variables are
  at their \code{lower} bound, \code{between} bounds, at their \code{upper} bound, and \code{fixed}.

  \code{plot} invisibly returns what it drew: the weights, or a data frame of \code{multiplier},
  \code{value} and \code{piece}. \code{print} returns its argument, invisibly.

  \code{coef} returns \code{x}. \code{as.data.frame} has a row for each \code{variable}, with its
  \code{x}, \code{lower}, \code{upper}, \code{place} and \code{reduced_cost}. With
  \code{which = "rows"} it has each \code{row} instead, with its \code{group}, \code{level},
  \code{b_lower}, \code{b_upper}, \code{activity}, \code{miss} and \code{multiplier}. \code{residuals}
  and \code{fitted} are for a problem with a \code{design}, and are not weighted. All these are errors
  unless the result is optimal or relaxed.
}
\examples{
fit <- r1qkp(
  q = 1, c = c(54, 44, 15, -8, -70), a = c(-7, -5, 7, -5, 7), b = 0,
  upper = c(62, 48, 36, 84, 59)
)
summary(fit)
as.data.frame(fit)
plot(fit, xlim = c(-8, 7))
plot(fit, which = "weights", col = "steelblue")
}
