clash <- r1qkp_problem(
  d = 1, rows = list(part = factor(c("u", "v")), total = 1), b = list(part = 1:2, total = 6)
)
lenient <- r1qkp_solver(row_tolerance = Inf)

test_that("rows that cannot all be met are missed by least squares, and named", {
  fit <- r1qkp_solve(clash, lenient)
  expect_identical(fit$status, "relaxed")
  expect_equal(fit$x, c(2, 3))
  expect_equal(fit$miss, c(part.u = 1, part.v = 1, total = 1))
  expect_match(fit$message, "3 rows are missed, most of all row \"")
  expect_output(print(fit), "relaxed.*miss:.*part.u")
  expect_output(print(summary(fit)), "miss")
  expect_equal(as.data.frame(fit, which = "rows")$miss, c(1, 1, 1))
  expect_lte(check_solution(fit)$error, 1e-12)
  expect_equal(r1qkp(d = 1, upper = 1:2, a = 1, b_lower = 5, solver = lenient)$miss, 2)
})

test_that("the tolerance is a limit, and a feasible problem misses nothing", {
  expect_identical(r1qkp_solve(clash)$status, "infeasible")
  strict <- r1qkp_solve(clash, r1qkp_solver(row_tolerance = 0.9))
  expect_identical(unname(strict$miss), rep(NA_real_, 3))
  expect_identical(r1qkp_solve(small_model(), lenient)$miss, c(total = 0, first = 0, rest = 0))
  expect_refusal(lenient$row_tolerance <- -1, "row_tolerance must be 0 or more")
})

test_that("a batch and a list have each member's misses", {
  lenient$row_tolerance <- 2
  batch <- r1qkp_batch(clash, b = cbind(total = c(3, 6, 60)), solver = lenient)
  expect_identical(batch$status, c("optimal", "relaxed", "infeasible"))
  expect_equal(batch$miss[, "total"], c(0, 1, NA))
  expect_equal(batch$x[2, ], c(2, 3))
  expect_match(batch$message[[2]], "row \"")
  expect_equal(r1qkp_solve_all(list(clash), lenient)[[1]]$miss, batch$miss[2, ])
})
