daily <- diff(log(EuStockMarkets))
mu <- 260 * colMeans(daily)
covariance <- 260 * stats::cov(daily)
portfolio <- r1qkp_problem(hessian = covariance, rows = list(budget = 1), b = 1, upper = 0.7)
frontier <- r1qkp_path(portfolio, rev(mu))

test_that("each point of a path is the optimum at its t, gain or risk", {
  for (t in c(0, 0.02, 0.1, 50)) {
    fit <- r1qkp_solve(update(portfolio, c = t * mu))
    point <- path_point(frontier, t = t)
    expect_equal(point[c("x", "multiplier")], fit[c("x", "multiplier")])
    expect_equal(point$gain, sum(mu * fit$x))
    expect_equal(point$risk, sqrt(c(fit$x %*% covariance %*% fit$x)))
    expect_equal(point$objective, point$risk^2 / 2)
    expect_equal(coef(path_point(frontier, gain = point$gain)), fit$x)
    expect_equal(coef(path_point(frontier, risk = point$risk)), fit$x, tolerance = 1e-6)
  }
  expect_refusal(path_point(frontier, risk = 0.01), "no point with risk = 0.01: it goes from 0.12")
  expect_refusal(path_point(frontier, t = -1), "from 0 to Inf")
  expect_refusal(path_point(frontier, t = 1, gain = 1), "give one of")
})

test_that("a path prints, plots and becomes a data frame", {
  corners <- as.data.frame(frontier)
  expect_named(corners, c("t", "gain", "objective", "risk"))
  expect_equal(c(coef(frontier) %*% mu), corners$gain)
  expect_identical(path_point(frontier, corner = 2)$x, coef(frontier)[2, ])
  some <- coef(frontier, gain = c(low = 0.16, high = 9))
  expect_equal(c(some %*% mu), c(0.16, NA))
  expect_identical(dimnames(some), list(c("low", "high"), names(mu)))
  expect_output(print(frontier), "optimal, [0-9]+ corners of 4 variables.*for ever")
  expect_output(print(best_sharpe(frontier)), "sharpe.*DAX")
  expect_equal(range(plotted(frontier)$risk), range(corners$risk))
  expect_equal(range(plotted(frontier, which = "gain")$t), range(corners$t))
  expect_identical(colnames(plotted(frontier, which = "weights", top = 2)), c("SMI", "FTSE"))
  expect_identical(nrow(plotted(r1qkp_path(portfolio, mu, to = 0))), 1L)
})

test_that("the best Sharpe ratio is found where holding nothing is allowed", {
  path <- r1qkp_path(r1qkp_problem(d = c(0.04, 0.09), a = 1, b_upper = 1), c(0.04, 0.06))
  best <- expect_silent(best_sharpe(path))
  expect_equal(best$x, c(0.6, 0.4))
  expect_equal(best$sharpe, sqrt(0.08))
  expect_refusal(best_sharpe(path, 0.06), "risk-free rate")
})

test_that("the best Sharpe ratio is found with free short positions", {
  path <- r1qkp_path(update(portfolio, lower = -Inf, upper = Inf), mu)
  direction <- solve(covariance, mu - 0.03)
  expect_equal(best_sharpe(path, 0.03)$x, direction / sum(direction))
  unlimited <- r1qkp_path(r1qkp_problem(hessian = covariance, lower = -Inf), mu - 0.03)
  expect_equal(proportions(best_sharpe(unlimited)$x), direction / sum(direction))
  expect_refusal(best_sharpe(path, 0.2), "keeps rising")
  expect_refusal(r1qkp_path(path$problem, mu, from = -Inf), "from must be finite")
})

test_that("the least of a function of the gain is global", {
  plants <- r1qkp_problem(d = 1, c = -c(1, 2), upper = 2)
  supply <- r1qkp_path(plants, 1)
  sold <- path_minimum(supply, function(total, price) -price * total, 2.5)
  expect_equal(sold$x, c(1.5, 0.5), tolerance = 1e-6)
  dips <- function(total) -3 * exp(-(total - 0.5)^2) - 30 * exp(-20 * (total - 3)^2)
  best <- expect_silent(path_minimum(supply, dips))
  grid <- as.matrix(expand.grid(0:400 / 200, 0:400 / 200))
  least <- min(rowSums(grid^2) / 2 + grid %*% 1:2 + dips(rowSums(grid)))
  expect_lte(best$value, least)
  along <- function(total) r1qkp_solve(update(plants, a = 1, b = total))$objective + dips(total)
  expect_equal(best$value, stats::optimize(along, c(2.5, 3.5), tol = 1e-10)$objective)
  expect_identical(expect_silent(path_minimum(supply, identity))$x, c(0, 0))
  expect_refusal(path_minimum(supply, function(total) 1:2), "one number")
  expect_refusal(path_minimum(supply, function(total) stop("enough")), "enough")
  expect_refusal(path_minimum(supply, function(total) Inf), "no minimum")
})

test_that("a search warns if the path was cut short of the answer", {
  expect_caution(best_sharpe(r1qkp_path(portfolio, mu, to = 0.01)), "raise to")
  expect_caution(path_minimum(frontier, identity), "lower from")
  whole <- r1qkp_path(portfolio, mu, from = -Inf)
  least <- expect_silent(path_minimum(whole, identity))
  expect_equal(least$x, r1qkp_solve(update(portfolio, c = -mu))$x, tolerance = 1e-6)
  linear <- r1qkp_path(r1qkp_problem(c = 1:2, upper = 1), 1, from = -Inf)
  expect_equal(range(linear$corners$gain), c(0, 2))
})

test_that("a path with no start has a status, and bad input is refused", {
  for (from in c(0, -Inf)) {
    none <- r1qkp_path(update(portfolio, b = 9), mu, from)
    expect_output(print(none), "infeasible, 0 corners")
    expect_identical(nrow(as.data.frame(none)), 0L)
    expect_refusal(best_sharpe(none), "the status is \"infeasible\"")
  }
  expect_refusal(r1qkp_path(portfolio, 1:3), "gain has length 3")
  expect_refusal(r1qkp_path(portfolio, replace(mu, 2, NA)), "gain[\"SMI\"] is NA")
  expect_refusal(r1qkp_path(portfolio, mu, 2, 1), "to = 1 is below from = 2")
  expect_refusal(coef(utils::modifyList(frontier, list(pages = 1))), "damaged")
})

test_that("a long path keeps only what changes", {
  set.seed(1)
  supply <- r1qkp_path(r1qkp_problem(c = -runif(2000), upper = 1), 1)
  expect_gte(nrow(supply$corners), 4000)
  expect_lt(utils::object.size(supply), 8 * 2000 * 4000 / 50)
  expect_equal(sum(path_point(supply, gain = 1234.5)$x), 1234.5)
})
