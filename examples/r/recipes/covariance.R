# The least variance under a full covariance matrix, of the four indices in R's EuStockMarkets.
library(r1qkp)

# ---- covariance
daily <- diff(log(EuStockMarkets))
safest <- r1qkp(hessian = cov(daily), a = 1, b = 1)
print(round(safest$x, 4))

# ---- centred
recent <- tail(daily, 60)
by_returns <- r1qkp(factors = t(scale(recent, scale = FALSE)) / sqrt(60 - 1), a = 1, b = 1)
print(round(by_returns$x, 4))
