# Each file holds what saveRDS kept with the version in its name. Never write one again: add one for
# a later format.
for (version in c("1.0.0", "1.1.0")) {
  stored <- readRDS(test_path("stored", paste0(version, ".rds")))

  test_that(paste("problems and results of", version, "print, solve, summarise and plot"), {
    expect_output(print(stored$paper), "5 variables, a'x = 0")
    expect_equal(r1qkp_solve(stored$paper)$objective, -4761 / 8)
    expect_output(print(stored$summary), "optimal.*between")
    expect_equal(coef(stored$named), c(A = 0.45, B = 0.55, C = 0))
    expect_equal(coef(stored$flattened), c(1, 2, 3, 1))
    for (fit in stored[c("solved", "named", "flattened", "no_row", "infeasible", "unbounded")]) {
      expect_output(print(fit), fit$status)
      expect_output(print(summary(fit)), fit$status)
      expect_equal(r1qkp_solve(fit)[c("status", "objective")], fit[c("status", "objective")])
    }
    for (fit in stored[c("solved", "named", "flattened")]) {
      expect_equal(max(plotted(fit, points = 5)$value), fit$objective)
      expect_equal(unname(plotted(fit, which = "weights")), as.data.frame(fit)$x)
      expect_lte(check_solution(fit)$error, 1e-12)
    }
    expect_refusal(stored$infeasible$x, "there is no x")
  })

  test_that(paste("a problem of", version, "can be changed and batched"), {
    expect_equal(update(stored$solved, b = 300)$objective, 42060 / 49)
    expect_equal(r1qkp_batch(stored$paper, b = c(0, 300))$objective, c(-4761 / 8, 42060 / 49))
    expect_equal(r1qkp_batch(stored$no_row, c = cbind(2, 4))$x, cbind(1, 2))
  })

  test_that(paste("a solver of", version, "works, with its settings"), {
    expect_equal(r1qkp_solve(stored$paper, stored$solver)$objective, -4761 / 8)
    expect_refusal(r1qkp_solve(stored$named, stored$solver), "two-phase")
    expect_output(print(stored$solver), "row_tolerance +0")
    expect_silent(stored$solver$row_tolerance <- 1)
  })
}

test_that("a stored model, its results and its batch are whole", {
  stored <- readRDS(test_path("stored", "1.1.0.rds"))
  expect_equal(r1qkp_solve(stored$model)$multiplier, c(total = 2, first = -1, rest = 0))
  expect_equal(plotted(stored$model_solved), c(u = 1, v = 2, w = 3))
  expect_output(print(summary(stored$model_solved)), "2 factors, 3 rows")
  expect_named(stored$conflict$conflicting_rows, c("total", "first", "rest"))
  expect_equal(as.data.frame(stored$model_solved, which = "rows")$miss, c(0, 0, 0))
  expect_equal(as.data.frame(stored$batch)$x.w, c(3, NA))
})

test_that("each form of 1.2.0 is whole", {
  stored <- readRDS(test_path("stored", "1.2.0.rds"))
  for (fit in stored[c("grouped", "sparse", "hessian", "least_squares", "by_ids", "relaxed")]) {
    again <- expect_silent(r1qkp_solve(fit, stored$lenient))
    parts <- c("status", "x", "objective", "miss", "residuals")
    expect_equal(again[parts], fit[parts])
    expect_lte(check_solution(fit)$error, 1e-12)
    expect_output(print(summary(fit)), fit$status)
  }
  expect_equal(update(stored$grouped, b = list(sex = c(m = 4)))$x, c(2, 3, 3, 2))
  expect_equal(r1qkp(d = 1, rows = stored$grouping, b = 5)$x, c(1, 2, 1))
  expect_equal(stored$hessian$x, c(A = 0.875, B = 0.125))
  expect_equal(residuals(stored$least_squares), c(p = -1.5, r = 0.5))
  expect_equal(stored$relaxed$miss, c(low = 0.5, high = 0.5))
  caps <- data.frame(cap = c(1, 1, 0), row.names = c(13L, 11L, 12L))
  expect_equal(update(stored$by_ids, upper = caps)$x, c(`11` = 0.6, `12` = 0, `13` = 0.4))
  expect_equal(stored$relaxed_batch$miss[, "low"], c(0, 1))
  expect_equal(best_sharpe(stored$path), stored$point)
  expect_equal(coef(stored$point), c(A = 0.6, B = 0.4))
  expect_equal(coef(stored$path, t = 0.3), cbind(A = 0.3, B = 0.2))
})
