# A year of dispatch under one cap on emissions. The load is that of England and Wales in twelve
# weeks of 2000, repeated: James W. Taylor's data set in the package forecast. The plants and the
# cap are made up.
library(r1qkp)

# ---- year-data
data("taylor", package = "forecast")
load <- rep_len(colMeans(matrix(taylor, 2)), 8760) / 1000 # GW, each hour
plants <- data.frame(
  plant = c("nuclear", "coal", "gas", "oil"), capacity = c(10, 22, 16, 4),
  cost = c(5, 13, 24, 60), slope = c(0.1, 0.4, 0.8, 2), tonnes = c(0, 0.9, 0.4, 0.7)
)
runs <- merge(plants, data.frame(hour = seq_along(load))) # each plant in each hour

# ---- year
year <- r1qkp(
  d = runs$slope, c = -runs$cost, upper = runs$capacity,
  rows = list(cap = runs$tonnes, load = factor(runs$hour)),
  b = list(load = load), b_upper = c(cap = 125000) # thousands of tonnes
)
carbon_price <- -year$multiplier[["cap"]]
power_prices <- year$multiplier[-1]
print(c(carbon = carbon_price, power = quantile(power_prices, c(0, 0.5, 1))))
