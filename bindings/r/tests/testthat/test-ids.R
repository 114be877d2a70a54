gains <- data.frame(gain = c(0.9, 0.1, 0.7), row.names = 11:13)
caps <- data.frame(cap = c(1, 1, 0), row.names = c(13L, 11L, 12L))
right <- c(`11` = 0.6, `12` = 0, `13` = 0.4)
nearest <- function(...) r1qkp(d = 1, a = 1, b = 1, ...)

test_that("integer row names are matched to each other, and to names", {
  expect_equal(expect_silent(nearest(c = gains, upper = caps))$x, right)
  expect_equal(nearest(c = gains, upper = c(`13` = 1, `11` = 1, `12` = 0))$x, right)
  expect_equal(nearest(c = c(`11` = 0.9, `12` = 0.1, `13` = 0.7), upper = caps)$x, right)
  expect_equal(r1qkp(d = 1, c = gains, factors = caps)$aggregate, c(cap = 1.6 / 3))
  expect_caution(nearest(c = gains, upper = `rownames<-`(caps, 12:14)), "cannot be matched")
})

test_that("a problem remembers them", {
  fit <- nearest(c = gains)
  expect_equal(update(fit, upper = caps)$x, right)
  expect_equal(update(fit, upper = caps["11", , drop = FALSE] / 2)$x, c(0.5, 0, 0.5))
  expect_equal(r1qkp_batch(fit, upper = t(caps))$x[1, ], right)
  answer <- data.frame(x = c(0.4, 0.6, 0), row.names = c(13L, 11L, 12L))
  expect_lte(check_solution(fit, answer, fit$multiplier)$error, 1e-12)
})

test_that("they are matched for rows, members and observations too", {
  rows <- data.frame(diag(3), row.names = 11:13)
  fit <- r1qkp(d = 1, rows = rows, b = caps)
  expect_equal(unname(fit$x), c(1, 0, 1))
  expect_equal(update(fit, rows = rows[c(2, 3, 1), ])$x, fit$x)
  expect_equal(unname(r1qkp(design = rows, response = caps)$x), c(1, 0, 1))
  batch <- r1qkp_batch(r1qkp_problem(d = c(1, 1)), c = gains, upper = caps)
  expect_equal(batch$x[, 1], c(`11` = 0.9, `12` = 0, `13` = 0.7))
})

test_that("row numbers are not names", {
  sorted <- data.frame(cap = c(0, 1, 0.5))[c(3, 1, 2), , drop = FALSE]
  expect_equal(expect_silent(nearest(c = data.frame(gains$gain), upper = sorted))$x, c(0.5, 0, 0.5))
  expect_named(expect_silent(nearest(c = gains, upper = c(A = 1, B = 1, C = 1)))$x, LETTERS[1:3])
  expect_named(nearest(c = gains, upper = gains)$x, NULL)
  other <- data.frame(gain = c(0.7, 0.9, 0.1))[c(2, 3, 1), , drop = FALSE]
  expect_caution(x <- nearest(c = other, upper = sorted)$x, "taken by position")
  expect_equal(x, c(0.5, 0, 0.5))
})
