mu <- c(A = 0.1, B = 0.2, C = 0.3)

test_that("a covariance that is given as factors gets a warning", {
  covariance <- rbind(c(1, 0.5), c(0.5, 4))
  expect_caution(r1qkp(factors = covariance, a = 1, b = 1), "hessian = S")
  expect_caution(r1qkp(factors = as.data.frame(covariance + c(0, 1e-13))), "hessian = S")
  expect_caution(r1qkp(factors = diag(c(0.04, 0.09))), "hessian = S")
  expect_caution(update(r1qkp_problem(c = 1:2), factors = covariance), "hessian = S")
  expect_silent(r1qkp(factors = t(chol(covariance))))
  expect_silent(r1qkp(factors = diag(2)))
})

test_that("a square matrix whose names show that it is transposed gets a warning", {
  wide <- matrix(c(1:8, 10), 3, dimnames = list(NULL, names(mu)))
  expect_caution(r1qkp(c = mu, factors = wide), "pass t() of it")
  expect_caution(r1qkp(c = mu, factors = `rownames<-`(wide, 4:6)), "pass t() of it")
  expect_caution(r1qkp(c = mu, rows = t(wide), b = 1), "pass t() of it")
  expect_caution(r1qkp(c = mu, design = t(wide), response = 1), "pass t() of it")
  expect_caution(r1qkp_batch(r1qkp_problem(d = 1, c = mu), c = t(wide)), "pass t() of it")
  expect_silent(r1qkp(c = mu, factors = t(wide), rows = wide, b = 1))
})

test_that("a row with no bound gets a warning at the solve, unless that was meant", {
  problem <- expect_silent(
    r1qkp_problem(d = 1, c = mu, rows = list(budget = 1, gain = mu), b = c(budget = 1))
  )
  forgotten <- "row \"gain\" has no bound"
  expect_caution(r1qkp_solve(problem), forgotten)
  expect_caution(r1qkp_solve_all(list(small_model(), problem)), "in problems[[2]], row \"gain\"")
  expect_caution(r1qkp_batch(problem, b = cbind(budget = 1:2)), forgotten)
  expect_caution(r1qkp_path(problem, mu), forgotten)
  expect_silent(r1qkp_batch(problem, b_lower = cbind(gain = c(0.1, 0.2))))
  expect_silent(r1qkp_solve(update(problem, b_lower = c(gain = 0.2))))
  meant <- update(problem, b_lower = c(gain = -Inf))
  expect_silent(r1qkp_solve(update(meant, b = c(budget = 2))))
  expect_caution(r1qkp(d = 1, rows = factor(c("m", "f")), b = c(f = 1)), "row \"m\" has no bound")
})

test_that("an assignment to a problem matches names", {
  solved <- function(problem) r1qkp_solve(problem)$x
  start <- r1qkp_problem(d = 1, c = mu, a = 1, b = 1)
  caps <- c(C = 0, B = 1, A = 1)
  right <- c(A = 0.45, B = 0.55, C = 0)
  expect_equal(solved(`$<-`(start, "upper", caps)), right)
  expect_equal(solved(`[[<-`(start, "upper", as.data.frame(caps))), right)
  expect_equal(solved(`[<-`(start, "upper", list(caps))), right)
  expect_equal(solved(utils::modifyList(start, list(upper = caps))), right)
  fit <- r1qkp_solve(start)
  fit$problem$upper["C"] <- 0
  expect_equal(solved(fit), right)
  expect_caution(start$uper <- 1, "no part \"uper\"")
})

test_that("an assignment reaches rows, their bounds and the Hessian", {
  model <- small_model()
  model$b_upper <- c(first = 0)
  expect_identical(r1qkp_solve(model)$x[["u"]], 0)
  model$rows[2, "first"] <- 1
  expect_equal(r1qkp_solve(model)$x, c(u = 0, v = 0, w = 6))
  model$rows <- rbind(total = c(w = 2, v = 1, u = 1), first = c(0, 1, 1), rest = 0)
  expect_equal(r1qkp_solve(model)$x, c(u = 0, v = 0, w = 3))
  plain <- r1qkp_problem(a = c(1, 1), b = 1)
  plain$hessian <- rbind(c(1, 0.5), c(0.5, 4))
  expect_equal(r1qkp_solve(plain)$x, c(0.875, 0.125))
})
