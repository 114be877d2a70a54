# The example in section 3 of Monabbati's paper, by both methods, with its dual function.
library(r1qkp)

fit <- r1qkp(
  q = 1, c = c(54, 44, 15, -8, -70), a = c(-7, -5, 7, -5, 7), b = 0,
  upper = c(62, 48, 36, 84, 59)
)
print(fit)
plot(fit, xlim = c(-8, 7))

solver <- r1qkp_solver(method = "two_phase", time_limit = 60)
print(summary(r1qkp_solve(fit$problem, solver)))
print(dual_function(fit, c(-5, -2, 0, 5)))
str(phase_one(fit))
