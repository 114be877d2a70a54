covariance <- rbind(A = c(A = 1, B = 0.5), B = c(0.5, 4))

test_that("a covariance goes in as it is, and adds to d and the factors", {
  fit <- r1qkp(hessian = covariance, a = 1, b = 1)
  expect_equal(fit$x, c(A = 0.875, B = 0.125))
  expect_lte(check_solution(fit)$error, 1e-12)
  expect_output(print(summary(fit)), "a Hessian of rank 2")
  both <- r1qkp(hessian = covariance, d = 1, factors = cbind(f = 1:2), c = c(4, 9))
  expect_equal(both$x, solve(covariance + diag(2) + 1:2 %o% 1:2, c(4, 9)))
  expect_equal(both$aggregate, c(f = sum(1:2 * both$x)))
  expect_equal(update(both, hessian = NULL, factors = NULL)$x, c(A = 4, B = 9))
  batch <- r1qkp_batch(both, c = rbind(0, c(4, 9)))
  expect_equal(batch$aggregate, cbind(f = c(0, both$aggregate[[1]])))
})

test_that("its names are matched on both sides, even as read.csv leaves them", {
  right <- c(A = 0.875, B = 0.125)
  expect_equal(r1qkp(hessian = covariance[, 2:1], a = 1, b = 1)$x, right)
  expect_equal(update(r1qkp(d = 0 * right, a = 1, b = 1), hessian = covariance[2:1, 2:1])$x, right)
  file <- utils::read.csv(text = c(",B-1,A-1", "A-1,0.5,1", "B-1,4,0.5"), row.names = 1)
  fit <- expect_silent(r1qkp(hessian = file, a = 1, b = 1))
  expect_equal(fit$x, c(`A-1` = 0.875, `B-1` = 0.125))
})

test_that("a singular one that was rounded is refused with a tolerance that works", {
  set.seed(1)
  rounded <- signif(stats::cov(matrix(rnorm(50), 5)), 6)
  text <- tryCatch(r1qkp(hessian = rounded), error = conditionMessage)
  expect_match(text, "^hessian\\[[0-9]+, [0-9]+\\].*hessian_tolerance = ")
  tolerance <- as.double(sub(".*hessian_tolerance = (\\S+).*", "\\1", text))
  fit <- r1qkp(hessian = rounded, hessian_tolerance = tolerance, d = 1, c = 1, lower = -Inf)
  expect_equal(fit$x, solve(rounded + diag(10), rep(1, 10)), tolerance = 1e-4)
})

test_that("a matrix that is no Hessian is refused", {
  expect_refusal(r1qkp(hessian = replace(covariance, 2, NA)), "hessian[\"B\", \"A\"] is NA")
  expect_refusal(r1qkp(hessian = replace(covariance, 2, 0)), "not symmetric")
  expect_refusal(r1qkp(hessian = 2 - diag(2)), "not semidefinite")
  expect_refusal(r1qkp(hessian = 1:2), "give a diagonal as d")
  expect_refusal(r1qkp(hessian = 1, c = 1:2), "hessian has 1 row")
  expect_refusal(r1qkp(hessian = covariance, hessian_tolerance = -1), "0 or more")
  expect_refusal(update(small_model(), hessian_tolerance = 1), "must come with hessian")
})
