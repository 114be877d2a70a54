# Runs each recipe in the folder that is the argument, and checks its answer by quadprog or duality.
library(testthat)
folder <- commandArgs(trailingOnly = TRUE)
grDevices::pdf(NULL)

recipe <- function(name) {
  source(file.path(folder, paste0(name, ".R")), local = FALSE)
  globalenv()
}

# Minimizes x'Hx / 2 - gain'x where equal %*% x == totals and above %*% x >= floors.
by_quadprog <- function(hessian, gain, equal, totals, above, floors) {
  quadprog::solve.QP(hessian, gain, t(rbind(equal, above)), c(totals, floors), meq = length(totals))
}

expect_close <- function(found, reference, tolerance = 1e-8) {
  testthat::expect_lt(max(abs(found - reference)), tolerance * max(abs(reference)))
}

stocks <- recipe("stocks")
n <- length(stocks$mu)
covariance <- diag(stocks$specific) + tcrossprod(stocks$loadings)
in_sector <- outer(unique(stocks$sector), stocks$sector, `==`)
# With a budget of 1, every limit can be written as limits %*% x >= 0.
limits <- rbind(diag(n), 0.04 - diag(n), 0.2 - in_sector)
least_risk <- function(target) {
  by_quadprog(
    covariance, numeric(n), rep(1, n), 1, rbind(stocks$mu, limits), c(target, numeric(nrow(limits)))
  )
}

test_that("the portfolio and its frontier", {
  found <- recipe("frontier")
  expect_close(found$fit$x, least_risk(0.25)$solution)
  expect_close(found$fit$multiplier[["return"]], least_risk(0.25)$Lagrangian[[2]])
  corners <- as.data.frame(found$frontier)
  for (k in c(1, nrow(corners) %/% 2)) {
    expect_close(coef(found$frontier, corner = k)[1, ], least_risk(corners$gain[[k]])$solution)
  }
  expect_true(any(r1qkp::path_point(found$frontier, corner = 1)$multiplier[-(1:2)] < 0))
  expect_error(least_risk(max(corners$gain) + 1e-6), "inconsistent")

  # The best Sharpe ratio is also one problem, in y = x / excess'x.
  excess <- stocks$mu - 0.03
  y <- by_quadprog(covariance, numeric(n), excess, 1, limits, numeric(nrow(limits)))$solution
  expect_close(found$tangency$x, y / sum(y))

  reference <- least_risk(found$within_limit$gain)
  expect_close(found$within_limit$x, reference$solution)
  expect_close(sqrt(2 * reference$value), 0.14)
  expect_gt(reference$Lagrangian[[2]], 0)
})

test_that("the limit on tracking error", {
  found <- recipe("tracking")
  reference <- by_quadprog(
    covariance, numeric(n), rep(1, n), 0, rbind(stocks$mu, diag(n), -diag(n)),
    c(found$bets$gain, -found$benchmark, found$benchmark - 0.04)
  )
  expect_close(found$tracker, found$benchmark + reference$solution)
  expect_close(sqrt(2 * reference$value), 0.03)
  expect_gt(reference$Lagrangian[[2]], 0)
})

test_that("the limit on leverage, which for given signs is a problem in the weights", {
  found <- recipe("leverage")
  expect_close(sum(abs(found$levered)), 1.6)
  # A weight of 0 may now take the sign that would gain more.
  regret <- matrix(r1qkp::reduced_costs(found$sides), n)
  signs <- ifelse(found$levered != 0, sign(found$levered), sign(regret[, 2] - regret[, 1]))
  reference <- by_quadprog(
    covariance, 0.1 * stocks$mu, rep(1, n), 1, rbind(diag(signs), -diag(signs), -signs),
    c(numeric(n), rep(-0.04, n), -1.6)
  )
  expect_close(found$levered, reference$solution)
})

test_that("the offers earn as much as the budgets' prices show to be possible", {
  found <- recipe("offers")
  offers <- found$offers
  x <- found$plan$x
  expect_lte(max(tapply(x, offers$customer, sum)), 1 + 1e-12)
  expect_close(tapply(x * offers$cost, offers$product, sum)[names(found$budgets)], found$budgets)
  prices <- -found$plan$multiplier[paste0("spend.", names(found$budgets))]
  expect_true(all(x >= 0) && all(prices > 0))
  net <- offers$profit - offers$cost * (1 + prices[paste0("spend.", offers$product)])
  most <- sum(prices * found$budgets) + sum(tapply(pmax(net, 0), offers$customer, max))
  expect_close(sum(x * (offers$profit - offers$cost)), most)
})

test_that("the year meets its cap, and each hour is the cheapest at the price of carbon", {
  found <- recipe("year")
  plants <- found$plants
  expect_close(sum(found$year$x * found$runs$tonnes), 125000)
  expect_gt(found$carbon_price, 0)
  hours <- lapply(found$load, function(load) {
    by_quadprog(
      diag(plants$slope), -plants$cost - found$carbon_price * plants$tonnes, rep(1, 4), load,
      rbind(diag(4), -diag(4)), c(numeric(4), -plants$capacity)
    )
  })
  expect_close(found$year$x, unlist(lapply(hours, `[[`, "solution")))
  expect_close(found$power_prices, vapply(hours, function(hour) hour$Lagrangian[[1]], 0))
})

test_that("the mixture", {
  found <- recipe("mixture")
  pure <- unclass(found$pure)
  reference <- by_quadprog(
    crossprod(pure), crossprod(pure, c(found$mixed)), rep(1, 3), 1, diag(3), numeric(3)
  )
  expect_close(found$mixture$x, reference$solution)
})

test_that("the rebalance, which in the directions of its trades is a problem in the weights", {
  found <- recipe("rebalance")
  change <- unname(found$rebalanced - found$held)
  expect_close(sum(abs(change)), sum(found$trades$x))
  # A weight that stayed may now move in the direction that would gain more.
  regret <- matrix(r1qkp::reduced_costs(found$trades), n)
  direction <- ifelse(change != 0, sign(change), sign(regret[, 2] - regret[, 1]))
  reference <- by_quadprog(
    covariance, 0.1 * stocks$mu - found$cost * direction, rep(1, n), 1,
    rbind(diag(direction), diag(n), -diag(n), -direction),
    c(direction * found$held, numeric(n), rep(-0.04, n), -0.5 - sum(direction * found$held))
  )
  expect_close(found$rebalanced, reference$solution)
})

test_that("a full covariance matrix", {
  found <- recipe("covariance")
  least <- function(days) by_quadprog(cov(days), numeric(4), rep(1, 4), 1, diag(4), numeric(4))
  expect_close(found$safest$x, least(found$daily)$solution)
  expect_close(found$by_returns$x, least(found$recent)$solution)
})

test_that("the dispatch and its prices", {
  found <- recipe("dispatch")
  plants <- found$plants
  for (k in seq_along(found$load)) {
    reference <- by_quadprog(
      diag(plants$slope), -plants$cost, rep(1, 4), found$load[[k]],
      rbind(-plants$north, -plants$tonnes, diag(4), -diag(4)),
      c(-0.35 * found$load[[k]] - 10, -20.5, numeric(4), -plants$capacity)
    )
    expect_close(found$day$x[k, ], reference$solution)
    prices <- reference$Lagrangian
    expect_close(found$prices[k, ], c(prices[[1]], prices[[1]] - prices[[2]], prices[[3]]))
  }
  expect_true(all(colSums(found$day$multiplier != 0) > 0))
})

test_that("the projections", {
  found <- recipe("projection")
  nearest <- function(row) by_quadprog(diag(3), row, rep(1, 3), 1, diag(3), numeric(3))$solution
  expect_close(found$probabilities, t(apply(found$scores, 1, nearest)))
})

test_that("the calibration, for which quadprog needs independent rows that agree", {
  found <- recipe("calibration")
  expect_identical(r1qkp::r1qkp_solve(found$calibration)$status, "infeasible")
  # The least misses bring the margins to one sum, each shared equally among its own rows.
  sums <- vapply(found$totals, sum, 0)
  common <- stats::weighted.mean(sums, 1 / lengths(found$totals))
  shifts <- rep((common - sums) / lengths(found$totals), lengths(found$totals))
  expect_close(found$calibrated$miss, abs(shifts))
  design <- found$apiclus1$pw
  reference <- by_quadprog(
    diag(1 / design), rep(1, 183), t(model.matrix(~ 0 + stype + sch.wide + awards, found$apiclus1)),
    (unlist(found$totals) + shifts)[c(1:3, 5, 7)],
    rbind(diag(183), -diag(183)), c(design / 4, -design * 4)
  )
  expect_close(found$calibrated$x, reference$solution)
})
