test_that("a model has a named multiplier for each row, and an aggregate for each factor", {
  fit <- r1qkp_solve(small_model())
  expect_equal(fit$x, c(u = 1, v = 2, w = 3))
  expect_equal(fit$multiplier, c(total = 2, first = -1, rest = 0))
  expect_equal(fit$aggregate, c(f = 3, g = -1))
  expect_equal(fit$objective, -1)
})

test_that("random models agree with quadprog", {
  skip_if_not_installed("quadprog")
  set.seed(1)
  for (n in 4:30) {
    d <- runif(n, 0.1, 2)
    linear <- rnorm(n)
    factors <- matrix(rnorm(3 * n), n)
    rows <- matrix(rnorm(4 * n), 4)
    middle <- drop(rows %*% runif(n))
    reference <- quadprog::solve.QP(
      diag(d) + tcrossprod(factors), linear, cbind(t(rows), -t(rows), diag(n), -diag(n)),
      c(middle - 0.1, -middle - 0.1, rep(0, n), rep(-1, n))
    )
    fit <- r1qkp(
      d = d, c = linear, upper = 1, factors = factors, rows = rows,
      b_lower = middle - 0.1, b_upper = middle + 0.1
    )
    expect_equal(fit$x, reference$solution, tolerance = 1e-9)
    expect_equal(fit$multiplier, reference$Lagrangian[1:4] - reference$Lagrangian[5:8])
  }
})

test_that("an infeasible model names the rows that conflict, and proves it", {
  fit <- r1qkp_solve(update(small_model(), b_upper = c(rest = 4)))
  expect_identical(fit$conflicting_rows, c(total = 1L, first = 2L, rest = 3L))
  expect_gt(sum(fit$conflict * c(6, 1, 4)), 0)
  expect_match(fit$message, "row \"total\", row \"first\" and row \"rest\"", fixed = TRUE)
  expect_identical(fit$multiplier, c(total = NA_real_, first = NA_real_, rest = NA_real_))
  expect_identical(update(fit, b_upper = c(rest = -1))$conflicting_rows, c(rest = 3L))
  expect_identical(r1qkp_solve(paper_problem(1e6))$conflicting_rows, 1L)
})

test_that("an unbounded model has a ray", {
  fit <- r1qkp(c = c(p = 1, r = 1, s = 1), rows = rbind(c(1, -1, 0), c(0, 0, 1)), b = c(0, 5))
  expect_equal(fit$ray / abs(fit$ray[[1]]), c(p = 1, r = 1, s = 0))
  expect_null(fit$conflict)
})

test_that("a model's solution can be checked and priced", {
  model <- small_model()
  expect_identical(
    check_solution(model, 1:3, c(2, -1, 0)),
    list(
      error = 0, objective = -1, multiplier = c(total = 2, first = -1, rest = 0),
      aggregate = c(f = 3, g = -1)
    )
  )
  expect_equal(reduced_costs(model, 1:3, c(0, 0, 0)), c(u = 1, v = 2, w = 2))
  expect_refusal(check_solution(model, 1:3, 2), "a number for each of 3 rows")
})

test_that("b_lower and b_upper bound the only row too", {
  expect_equal(r1qkp(d = 1, c = c(1, 3), a = 1, b_upper = 3)$x, c(0.5, 2.5))
  expect_equal(r1qkp(d = 1, c = c(1, 3), a = 1, b_lower = 3)$x, c(1, 3))
})

test_that("a model may have no factors and no rows in its matrices", {
  fit <- r1qkp(d = 1, c = 1:2, factors = matrix(0, 2, 0), rows = matrix(0, 0, 2), b = numeric())
  expect_identical(fit[c("x", "multiplier")], list(x = c(1, 2), multiplier = 0))
})

test_that("over 2,000 factors are refused only if they link over 1,000 variables", {
  expect_equal(r1qkp(c = c(2001, 0), factors = matrix(1, 2, 2001))$x, c(1, 0))
  expect_refusal(r1qkp(factors = matrix(1, 1001, 2100)), "1000 variables the limit is 2000")
})

test_that("arguments that contradict each other are refused", {
  rows <- rbind(p = 1:3, r = 1, s = 3:1)
  expect_refusal(r1qkp(q = 1, factors = diag(2)), "q and factors are both given")
  expect_refusal(r1qkp(a = 1, rows = rows, b = 1), "a and rows are both given")
  expect_refusal(r1qkp(rows = rows), "rows and b must be given together")
  expect_refusal(r1qkp(rows = rows, b = 0:1), "for a range, use b_lower and b_upper")
  expect_refusal(r1qkp(rows = rows, b = c(t = 1)), "names \"t\", but no row has that name")
  expect_refusal(r1qkp(rows = rows, b = c(p = 1, p = 2)), "a repeated name")
  expect_refusal(r1qkp(rows = rows, b = c(p = 1), b_upper = 2), "row \"p\" has both b")
  expect_refusal(dual_function(small_model(), 0), "at most one factor and one row")
  expect_refusal(phase_one(small_model()), "at most one factor and one row")
})
