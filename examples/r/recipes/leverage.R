# A portfolio with short positions, under a limit on leverage.
source(system.file("recipes", "stocks.R", package = "r1qkp"))

# ---- leverage
# The variables are the long positions, then the short ones.
n <- length(mu)
sides <- r1qkp(
  d = rep(unname(specific), 2), factors = unname(rbind(loadings, -loadings)),
  c = 0.1 * unname(c(mu, -mu)), upper = 0.04,
  rows = list(budget = rep(c(1, -1), each = n), gross = 1),
  b = c(budget = 1), b_upper = c(gross = 1.6)
)
levered <- setNames(sides$x[1:n] - sides$x[-(1:n)], names(mu))
print(c(long = sum(pmax(levered, 0)), short = sum(pmin(levered, 0)), risk = volatility(levered)))
