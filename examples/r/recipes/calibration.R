# Calibrates a sample's weights to totals that disagree. The schools are California's in 2000: the
# data set api of Thomas Lumley's package survey.
library(r1qkp)

# ---- schools
data("api", package = "survey")
totals <- lapply(apipop[c("stype", "sch.wide", "awards")], table)
totals$awards <- round(totals$awards, -2) # As published, these add up to 6,200 schools, not 6,194.

# ---- calibration
calibration <- r1qkp_problem(
  d = 1 / apiclus1$pw, c = 1, lower = apiclus1$pw / 4, upper = apiclus1$pw * 4,
  rows = apiclus1[c("stype", "sch.wide", "awards")], b = totals
)
calibrated <- r1qkp_solve(calibration, r1qkp_solver(row_tolerance = 5))
print(calibrated$miss)

# ---- estimates
print(c(
  sample = sum(apiclus1$pw * apiclus1$enroll), calibrated = sum(calibrated$x * apiclus1$enroll),
  truth = sum(apipop$enroll, na.rm = TRUE)
))
