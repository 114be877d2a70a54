# A long-only portfolio of four European stock indices under the single-index model.
library(r1qkp)

# Regress each index's daily return on the market's, which is taken to be their average.
returns <- diff(log(EuStockMarkets))
market <- rowMeans(returns)
model <- lm(returns ~ market)
beta <- coef(model)["market", ]
residual_variance <- apply(residuals(model), 2, var)

# The covariance is diag(d) + q q'. Minimize half the variance less a multiple of the mean return.
risk_tolerance <- 0.05
fit <- r1qkp(
  d = residual_variance, q = beta * sd(market), c = risk_tolerance * colMeans(returns),
  a = 1, b = 1, upper = 0.5
)
print(round(fit$x, 4))

days <- frequency(EuStockMarkets)
cat(sprintf(
  "Yearly return %.1f %%, volatility %.1f %%\n",
  100 * days * sum(fit$x * colMeans(returns)),
  100 * sqrt(days * (sum(residual_variance * fit$x^2) + fit$aggregate^2))
))
