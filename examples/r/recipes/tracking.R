# The best return under a limit on tracking error.
source(system.file("recipes", "stocks.R", package = "r1qkp"))

# ---- tracking
benchmark <- rep(1 / length(mu), length(mu))
active <- r1qkp_problem(
  d = specific, factors = loadings, lower = -benchmark, upper = 0.04 - benchmark, a = 1, b = 0
)
bets <- path_point(r1qkp_path(active, mu), risk = 0.03)
tracker <- benchmark + bets$x
print(c(active_return = bets$gain, tracking_error = bets$risk))
