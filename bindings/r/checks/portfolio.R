# Runs the portfolio example, whose path is the argument, and solves its model again by quadprog.
example <- new.env()
source(commandArgs(trailingOnly = TRUE), local = example)

testthat::test_that("the portfolio example agrees with quadprog", {
  # The model is estimated afresh, from covariances in place of the example's regression.
  returns <- diff(log(EuStockMarkets))
  market <- rowMeans(returns)
  covariance <- tcrossprod(cov(returns, market)) / var(market)
  diag(covariance) <- diag(cov(returns))
  reference <- quadprog::solve.QP(
    covariance, example$risk_tolerance * colMeans(returns),
    cbind(1, diag(4), -diag(4)), c(1, rep(0, 4), rep(-0.5, 4)),
    meq = 1
  )
  weights <- setNames(reference$solution, colnames(returns))
  testthat::expect_equal(example$fit$x, weights, tolerance = 1e-9)
  testthat::expect_equal(example$fit$objective / reference$value, 1, tolerance = 1e-9)
})
