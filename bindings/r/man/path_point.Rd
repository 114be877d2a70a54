\name{path_point}
\alias{path_point}
\alias{best_sharpe}
\alias{path_minimum}
\alias{coef.r1qkp_point}
\title{Points on a Path}
\description{
  \code{path_point} gives the optimum at any \code{t}, gain or risk. \code{best_sharpe} gives the point
  with the greatest \code{(gain - risk_free) / risk}. \code{path_minimum} gives the point with the least
  \code{objective + fun(gain)}, for any function, convex or not.
}
\usage{
path_point(path, t = NULL, gain = NULL, risk = NULL, corner = NULL)

best_sharpe(path, risk_free = 0)

path_minimum(path, fun, \dots)
}
\arguments{
  \item{path}{an \code{\link{r1qkp_path}}.}
  \item{t, gain, risk, corner}{one number for one of these. It is an error if the path has no such
    point. Of several, the one with the most gain is given.}
  \item{risk_free}{the risk-free rate, in the units of the gain. If the weights need not add up to 1,
    make the gain the excess returns, and leave this at 0.}
  \item{fun}{a function of one number, \code{sum(gain * x)}, that returns one number. \code{NA} counts
    as \code{Inf}.}
  \item{\dots}{more arguments for \code{fun}.}
}
\details{
  The best ratio on the path is the best of all feasible \code{x} if the problem has no \code{c}, so
  that its objective is half the variance. Of equal ratios, as where holding nothing is allowed, the
  one with the most gain is given; if nothing limits the size of the positions, their scale is
  arbitrary. It is an error if no gain is above \code{risk_free}, or if the
  ratio keeps rising as the positions grow.

  \code{path_minimum} looks at each corner and at about a thousand gains between them, and narrows
  down every dip among those. A narrower dip can be missed. The place of a smooth minimum is found to
  about eight digits. To search every feasible gain, trace the path with \code{from = -Inf}.

  Both searches see only what was traced. They warn if the path is incomplete, or if their answer is
  at an end where it was cut short.
}
\value{
  A list of class \code{"r1qkp_point"}: \code{t}, \code{gain}, \code{objective} and \code{risk} as for
  a corner, and \code{x}, \code{multiplier} and \code{aggregate} as for a \link[=r1qkp]{result}.
  \code{best_sharpe} adds the ratio as \code{sharpe}, and \code{path_minimum} the minimum as
  \code{value}. \code{coef} gives \code{x}.
}
\examples{
assets <- r1qkp_problem(d = c(bonds = 0.04, stocks = 0.09), a = 1, b_upper = 1)
frontier <- r1qkp_path(assets, gain = c(0.04, 0.06))
best_sharpe(frontier)
coef(path_point(frontier, risk = 0.2))

# A monopolist's best output, where the price falls with the total.
plants <- r1qkp_problem(d = 0.1, c = -c(coal = 20, gas = 40), upper = 300)
supply <- r1qkp_path(plants, gain = 1)
path_minimum(supply, function(total) -total * 200 * exp(-total / 500))
}
