# Solves the problems of the Java and C# recipes by quadprog, and prints what those must print.
digits <- function(numbers) paste(sprintf("%.4f", round(numbers, 10) + 0), collapse = " ")
show <- function(label, numbers) cat(label, " ", digits(numbers), "\n", sep = "")

mean <- c(0.12, 0.10, 0.08, 0.07, 0.05, 0.04)
market <- c(0.21, 0.19, 0.15, 0.14, 0.08, 0.07)
oil <- c(-0.02, -0.01, 0.12, 0.10, 0.02, 0.01)
covariance <- diag(c(0.05, 0.04, 0.03, 0.03, 0.01, 0.01)) + market %o% market + oil %o% oil
tech <- c(1, 1, 0, 0, 0, 0)
energy <- c(0, 0, 1, 1, 0, 0)
least_risk <- function(target) {
  quadprog::solve.QP(
    covariance, numeric(6), cbind(1, mean, -tech, energy, -energy, diag(6), -diag(6)),
    c(1, target, -0.4, 0.1, -0.3, rep(0, 6), rep(-0.35, 6)),
    meq = 1
  )$solution
}
show("weights", least_risk(0.08))
for (target in c(0.06, 0.07, 0.08, 0.09)) {
  label <- sprintf("return %.4f:", target)
  x <- tryCatch(least_risk(target), error = function(inconsistent) NULL)
  if (is.null(x)) {
    cat(label, "out of reach\n")
  } else {
    show(paste(label, "volatility"), sqrt(x %*% covariance %*% x))
  }
}

load <- c(
  520, 490, 470, 460, 480, 560, 680, 790, 860, 890, 910, 920,
  900, 880, 870, 890, 960, 1060, 1090, 1020, 930, 810, 690, 580
)
for (hour in seq_along(load)) {
  prices <- quadprog::solve.QP(
    diag(c(0.02, 0.03, 0.05, 0.2)), -c(8, 22, 41, 75),
    cbind(1, -c(1, 1, 0, 0), -c(0, 1, 0.4, 0.7), diag(4), -diag(4)),
    c(load[[hour]], -650, -510, rep(0, 4), -c(300, 500, 450, 300))
  )$Lagrangian
  show(sprintf("hour %d: prices", hour - 1), c(prices[[1]], prices[[1]] - prices[[2]], prices[[3]]))
}

for (scores in list(c(0.9, 0.5, -0.2), c(0.2, 0.2, 0.2), c(-1, 3, 0))) {
  nearest <- quadprog::solve.QP(diag(3), scores, cbind(1, diag(3)), c(1, 0, 0, 0), meq = 1)
  show("nearest", nearest$solution)
}

# The offers are a linear model. Given the prices of its two limits, each customer takes the best
# offer or none. So the profit is the least value of a convex function of two prices.
i <- 0:29999
cost <- c(1, 4, 15)[i %% 3 + 1]
profit <- matrix(sqrt(cost) * (2 + 3 * sin(i^2)), nrow = 3)
letter <- profit[1, ]
call <- profit[2, ]
visit <- profit[3, ]
dual <- function(dollar) {
  others <- pmax(0, letter - dollar, visit - 15 * dollar)
  edge <- call - 4 * dollar - others
  per_call <- max(0, sort(edge, decreasing = TRUE)[[1501]])
  sum(others + pmax(0, edge - per_call)) + 30000.5 * dollar + 1500.5 * per_call
}
best <- optimize(dual, c(0, 10), tol = 1e-12)
show("offers: profit, worth", c(best$objective, best$minimum))

# Given the price of carbon, the hours of the year are apart.
h <- 0:8759
load <- table(round(800 + 200 * sin(pi * h / 12) + 20 * (h %/% 730 %% 6), 9))
tonnes <- c(0, 1, 0.4, 0.7)
dispatch <- function(load, carbon) {
  quadprog::solve.QP(
    diag(c(0.02, 0.03, 0.05, 0.2)), -c(8, 22, 41, 75) - carbon * tonnes,
    cbind(1, diag(4), -diag(4)), c(load, rep(0, 4), -c(300, 500, 450, 300))
  )
}
excess <- function(carbon) {
  hourly <- sapply(as.numeric(names(load)), function(mw) tonnes %*% dispatch(mw, carbon)$solution)
  sum(load * hourly) - 3.5e6
}
carbon <- uniroot(excess, c(0, 200), tol = 1e-10)$root
show("year: carbon, first hour", c(carbon, dispatch(800, carbon)$Lagrangian[[1]]))

mean <- c(0.10, 0.07, 0.03)
covariance <- rbind(c(0.09, 0.02, 0), c(0.02, 0.04, 0.002), c(0, 0.002, 0.01))
long_only <- function(rows, totals) {
  quadprog::solve.QP(
    covariance, numeric(3), cbind(rows, diag(3)), c(totals, 0, 0, 0), length(totals)
  )
}
show("best ratio", proportions(long_only(mean - 0.02, 1)$solution))
over_limit <- function(target) sqrt(2 * long_only(cbind(1, mean), c(1, target))$value) - 0.15
show("at 15% volatility", uniroot(over_limit, c(0.05, 0.09), tol = 1e-10)$root)

sources <- rbind(c(9, 1, 4), c(2, 7, 3), c(1, 2, 8), c(5, 5, 1))
sample <- c(6.1, 3.9, 1.2, 5.2)
shares <- quadprog::solve.QP(
  crossprod(sources), crossprod(sources, sample), cbind(1, diag(3)), c(1, 0, 0, 0), meq = 1
)$solution
show(paste0("shares ", digits(shares), ", residuals"), sample - sources %*% shares)

margins <- cbind(
  "region[north]" = c(1, 0, 0, 1, 0), "region[south]" = c(0, 1, 1, 0, 1),
  "age[old]" = c(0, 0, 1, 1, 1), "age[young]" = c(1, 1, 0, 0, 0)
)
totals <- c(45, 55, 62, 40)
nearest <- qr.fitted(qr(t(margins)), totals)
for (row in 1:4) show(colnames(margins)[[row]], abs(nearest - totals)[[row]])
calibrated <- quadprog::solve.QP(diag(5), rep(20, 5), margins[, 1:3], nearest[1:3], meq = 3)
show("calibrated", calibrated$solution)
