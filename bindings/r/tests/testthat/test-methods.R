plotted <- function(...) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(...)
}

test_that("print shows the answer, or why there is none", {
  expect_output(print(r1qkp_solve(paper_problem())), "optimal.*-595.125.*2.785714")
  expect_output(print(r1qkp(d = 1, c = 1:2000)), "the first 10 of 2,000 variables")
  expect_output(print(r1qkp_solve(paper_problem(1e6))), "infeasible.*can reach only")
  expect_output(print(r1qkp_problem(a = 1:2, b = c(-1e30, 4))), "2 variables, a'x <= 4")
  expect_output(print(r1qkp_solver(threads = 2)), "threads +2")
})

test_that("summary counts the variables by place", {
  fit <- r1qkp(d = 1, c = c(-1, -1, 0.5, 2, 2), upper = c(1, 1, 1, 1, 0), a = 2, b = c(0, 9))
  expect_identical(summary(fit)$counts, c(lower = 2L, between = 1L, upper = 1L, fixed = 1L))
  expect_identical(summary(fit)$activity, 3)
  expect_output(print(summary(fit)), "0 <= a'x <= 9.*optimal.*between")
  expect_output(print(summary(r1qkp(c = 1))), "no row.*unbounded")
})

test_that("the plotted curve peaks at the optimum", {
  fits <- list(
    r1qkp_solve(paper_problem()),
    r1qkp(q = 1:3, c = 3:1, a = 1, b = 1, d = 1),
    r1qkp(q = 1, c = 3:1, a = 3:1, b = c(-Inf, 1), upper = 1),
    r1qkp(c = 1:2, a = 1, b = 1)
  )
  for (fit in fits) {
    curve <- plotted(fit, points = 21)
    expect_equal(max(curve$value), fit$objective)
    expect_equal(curve$multiplier[[which.max(curve$value)]], fit$multiplier)
  }
})

test_that("the dual of an infeasible problem keeps rising", {
  expect_true(all(diff(plotted(r1qkp_solve(paper_problem(1e4)), points = 21)$value) > 0))
})

test_that("plot says when there is nothing to draw", {
  expect_refusal(plotted(r1qkp(d = 1)), "no row")
  expect_refusal(plotted(r1qkp(c = 1:2, a = c(1, 0), b = 1), points = 3), "-Inf throughout")
})
