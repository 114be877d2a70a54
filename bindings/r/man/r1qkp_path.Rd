\name{r1qkp_path}
\alias{r1qkp_path}
\alias{print.r1qkp_path}
\alias{plot.r1qkp_path}
\alias{coef.r1qkp_path}
\alias{as.data.frame.r1qkp_path}
\title{Trace a Frontier or a Supply Curve}
\description{
  For every \code{t}, minimizes a problem's objective less \code{t * sum(gain * x)}. The optima make a
  path of straight pieces, which is found exactly. With expected returns as the gain it is the
  efficient frontier. With a gain of 1 it is a supply curve, on which \code{t} is the price.
}
\usage{
r1qkp_path(problem, gain, from = 0, to = Inf, solver = NULL)

\method{coef}{r1qkp_path}(object, t = NULL, gain = NULL, risk = NULL, corner = NULL, \dots)

\method{as.data.frame}{r1qkp_path}(x, row.names = NULL, optional = FALSE, \dots)

\method{plot}{r1qkp_path}(x, which = "frontier", top = 8, xlab = NULL, ylab = NULL,
     col = NULL, lwd = 2, lty = "solid", \dots)

\method{print}{r1qkp_path}(x, digits = getOption("digits"), \dots)
}
\arguments{
  \item{problem}{an \code{\link{r1qkp_problem}}, or a result, which stands for its problem.}
  \item{gain}{for \code{r1qkp_path}, a number for each variable or one for all, read as \code{c} is.
    For \code{coef}, values of \code{sum(gain * x)}.}
  \item{from, to}{the range of \code{t}. \code{from} may be \code{-Inf} if the gain has a least value.}
  \item{solver}{\code{NULL}, or an \code{\link{r1qkp_solver}}, whose row tolerance does not apply.}
  \item{x, object}{a path.}
  \item{t, risk, corner}{the points that are wanted. Give one of these and \code{gain}, or none for
    all the corners.}
  \item{which}{\code{"frontier"} draws the gain against the risk, \code{"gain"} the gain against
    \code{t}, and \code{"weights"} the variables against \code{t}.}
  \item{top}{the most variables to draw. Of more, those that are ever largest in magnitude are drawn.}
  \item{xlab, ylab, col, lwd, lty, \dots}{passed by \code{plot} to \code{\link[graphics]{plot.default}}
    or \code{\link[graphics]{matplot}}.}
  \item{digits}{the number of significant digits.}
  \item{row.names, optional}{as for \code{\link{as.data.frame}}; \code{optional} is ignored.}
}
\details{
  The risk is the square root of \code{t(x) \%*\% H \%*\% x}, where \code{H} is the whole Hessian: for a
  portfolio, the standard deviation. For least squares it is the norm of the weighted residuals.

  Where \code{x} or a multiplier jumps, as in a linear problem, two corners have the same \code{t}. A
  path keeps only what changes from corner to corner, and can be saved.
}
\value{
  \code{r1qkp_path} returns a list of class \code{"r1qkp_path"}, with these parts for your use:
  \item{status, message}{as in a \link[=r1qkp]{result}. If there is no optimum at \code{from}, there
    are no corners. If the trace ended early, the corners found by then stand.}
  \item{corners}{a data frame of each corner's \code{t}, \code{gain}, \code{objective} and
    \code{risk}. The objective is the problem's own, without the gain.}
  \item{endless}{whether the last piece goes on for ever. The last corner is then only some point of
    it. If \code{t} is constant on that piece, the problem is unbounded for any larger \code{t}.}
  \item{error}{the largest of the corners' errors, or \code{NA} unless the status is \code{"optimal"}.}
  \item{problem, gain}{what was traced.}

  \code{as.data.frame} gives the corners. \code{coef} gives a matrix with a row of \code{x} for each
  point, which is \code{NA} if the path has no such point. \code{plot} invisibly returns what it drew.
}
\seealso{\code{\link{path_point}}}
\examples{
daily <- diff(log(EuStockMarkets))
portfolio <- r1qkp_problem(hessian = 260 * cov(daily), a = 1, b = 1)
frontier <- r1qkp_path(portfolio, gain = 260 * colMeans(daily))
cbind(as.data.frame(frontier), coef(frontier))
coef(frontier, risk = c(0.12, 0.13, 0.14))
plot(frontier)
plot(frontier, which = "weights")
}
