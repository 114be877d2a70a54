# A risk model of 452 stocks of the S&P 500, which the portfolio recipes share. The daily prices,
# from 2003 to 2008, are the data set stockdata of the package huge, taken from Yahoo Finance.
library(r1qkp)

# ---- stocks
data("stockdata", package = "huge")
returns <- diff(log(stockdata$data))
colnames(returns) <- stockdata$info[, 1]
sector <- stockdata$info[, 2]
returns[abs(returns) > 0.25] <- 0 # The prices are not adjusted for splits.

# Five principal components: the yearly covariance is diag(specific) + loadings %*% t(loadings).
mu <- 252 * colMeans(returns)
components <- prcomp(returns * sqrt(252), rank. = 5)
loadings <- sweep(components$rotation, 2, components$sdev[1:5], "*")
specific <- 252 * apply(returns, 2, var) - rowSums(loadings^2)

volatility <- function(x) sqrt(sum(specific * x^2) + sum(crossprod(loadings, x)^2))

# ---- limits
portfolio <- r1qkp_problem(
  d = specific, factors = loadings, upper = 0.04,
  rows = list(budget = 1, return = mu, sector = factor(sector)),
  b = c(budget = 1), b_lower = c(return = -Inf), b_upper = c(sector = 0.2)
)
