design <- stats::model.matrix(~ wt + hp, mtcars)

test_that("with no bounds it is lm, with its weights, residuals and names", {
  reference <- stats::lm(mpg ~ wt + hp, mtcars, weights = cyl)
  fit <- r1qkp(design = design, response = mtcars$mpg, weights = mtcars$cyl, lower = -Inf)
  expect_equal(coef(fit), coef(reference))
  expect_equal(residuals(fit), residuals(reference))
  expect_equal(fitted(fit), fitted(reference))
  expect_equal(fit$objective, stats::deviance(reference) / 2)
  expect_lte(check_solution(fit)$error, 1e-12)
  expect_output(print(summary(fit)), "3 variables, 32 observations")
  expect_equal(update(fit, response = mtcars[32:1, "mpg", drop = FALSE])$x, fit$x)
  expect_equal(update(fit, design = design[32:1, 3:1])$x, fit$x)
  expect_equal(update(fit, weights = NULL)$x, coef(stats::lm(mpg ~ wt + hp, mtcars)))
  expect_null(update(fit, design = NULL, d = 1)$residuals)
  expect_equal(r1qkp_solve_all(list(fit, small_model()))[[1]]$residuals, fit$residuals)
  expect_equal(r1qkp_batch(fit, lower = cbind(c(0, -Inf)))$x[2, ], fit$x)
})

test_that("with the default bounds it is nnls", {
  skip_if_not_installed("nnls")
  set.seed(1)
  for (shape in list(c(500, 20), c(30, 30), c(3000, 8), c(10, 25))) {
    a <- matrix(rnorm(prod(shape)), shape[[1]])
    y <- rnorm(shape[[1]])
    expect_equal(residuals(r1qkp(design = a, response = y)), c(nnls::nnls(a, y)$residuals))
  }
})

test_that("it is never unbounded, whatever the rank", {
  for (lower in c(0, -Inf)) {
    for (a in list(matrix(1:160000, 400), matrix(1:160000, 400, byrow = TRUE))) {
      expect_identical(r1qkp(design = a, response = 1, lower = lower)$status, "optimal")
    }
  }
  expect_lt(max(abs(residuals(r1qkp(design = a, response = 1, lower = -Inf)))), 1e-6)
})

test_that("it takes rows, and a sparse design", {
  skip_if_not_installed("Matrix")
  sparse <- Matrix::sparseMatrix(i = 1:4, j = c(1, 1, 2, 3), x = 1)
  fit <- r1qkp(design = sparse, response = c(1, 3, 2, -5), a = 1, b = 1)
  expect_equal(fit$x, c(1, 0, 0))
  expect_equal(residuals(fit), c(0, 2, 2, -5))
})

test_that("faults are named", {
  y <- mtcars$mpg
  expect_refusal(r1qkp(design = design), "design and response must be given together")
  expect_refusal(r1qkp(weights = y), "weights is given, but design is not")
  expect_refusal(r1qkp(design = design, response = 1:3), "length 3 but design has 32 rows")
  expect_refusal(r1qkp(design = design, response = cbind(y, y)), "one column")
  fit <- r1qkp(design = design, response = y)
  expect_refusal(update(fit, response = replace(y, 6, NA)), "response[\"Valiant\"] is NA")
  expect_refusal(update(fit, design = replace(design, 38, NA)), "[\"Valiant\", \"wt\"] is NA")
  expect_refusal(r1qkp(design = design, response = y, weights = -1), "is negative")
  expect_refusal(residuals(r1qkp(d = 1)), "no design")
  expect_refusal(residuals(r1qkp(design = design, response = y, a = 1, b = -1)), "infeasible")
})
