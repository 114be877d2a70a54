# The least risk for a target return under sector limits, the efficient frontier, and points on it.
source(system.file("recipes", "stocks.R", package = "r1qkp"))

# ---- target
fit <- r1qkp_solve(update(portfolio, b_lower = c(return = 0.25)))
print(round(fit$multiplier[fit$multiplier != 0], 4))

# ---- weights
plot(fit, cex.names = 0.7)

# ---- frontier
frontier <- r1qkp_path(portfolio, gain = mu)
print(frontier)

# ---- sharpe
tangency <- best_sharpe(frontier, risk_free = 0.03)
print(tangency$sharpe)

# ---- volatility-limit
within_limit <- path_point(frontier, risk = 0.14)
print(within_limit$gain)

# ---- frontier-plot
plot(
  100 * sqrt(specific + rowSums(loadings^2)), 100 * mu,
  xlim = c(0, 65), pch = 20, col = "grey70", las = 1,
  xlab = "Volatility, % a year", ylab = "Mean log return, % a year",
  main = "452 stocks, and their efficient frontier"
)
lines(100 * as.data.frame(frontier)[c("risk", "gain")], col = "#0072B2", lwd = 3)
points(100 * tangency$risk, 100 * tangency$gain, pch = 19, col = "#D55E00")
text(100 * tangency$risk, 100 * tangency$gain, "best Sharpe ratio", pos = 2, cex = 0.8)
