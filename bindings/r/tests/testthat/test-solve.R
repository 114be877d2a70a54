test_that("both methods give the exact values of the paper's example", {
  exact <- data.frame(
    b = c(-500, -100, 0, 100, 300),
    objective = c(-27532 / 25, -48927 / 56, -4761 / 8, -17727 / 56, 42060 / 49),
    multiplier = c(-156 / 25, 39 / 14, 39 / 14, 39 / 14, 790 / 49)
  )
  for (method in c("auto", "two_phase")) {
    for (i in seq_len(nrow(exact))) {
      fit <- r1qkp_solve(paper_problem(exact$b[[i]]), r1qkp_solver(method))
      expect_identical(fit$status, "optimal")
      expect_equal(fit$objective, exact$objective[[i]], tolerance = 1e-12)
      expect_equal(fit$multiplier, exact$multiplier[[i]], tolerance = 1e-12)
      expect_equal(fit$aggregate, sum(fit$x), tolerance = 1e-12)
      expect_lte(fit$error, 1e-12)
    }
  }
})

test_that("the row is an equality, an inequality, a range or absent", {
  nearest <- function(...) r1qkp(d = 1, c = c(1, 3), ...)$x
  expect_equal(nearest(), c(1, 3))
  expect_equal(nearest(a = 1, b = 6), c(2, 4))
  expect_equal(nearest(a = 1, b = c(-Inf, 6)), c(1, 3))
  expect_equal(nearest(a = 1, b = c(6, Inf)), c(2, 4))
  expect_equal(nearest(a = 1, b = c(0, 3)), c(0.5, 2.5))
})

test_that("random wide problems agree with quadprog", {
  skip_if_not_installed("quadprog")
  set.seed(1)
  for (n in 2:30) {
    d <- runif(n, 0.1, 2)
    q <- rnorm(n)
    linear <- rnorm(n)
    a <- rnorm(n)
    lower <- -runif(n)
    upper <- runif(n)
    b <- sum(a * runif(n, lower, upper)) + c(-0.1, 0.1)
    reference <- quadprog::solve.QP(
      diag(d) + q %o% q, linear, cbind(a, -a, diag(n), -diag(n)), c(b[[1]], -b[[2]], lower, -upper)
    )
    expect_equal(r1qkp(q, linear, a, b, lower, upper, d)$x, reference$solution, tolerance = 1e-9)
  }
})

test_that("a problem with no solution has a status, a reason and no x", {
  infeasible <- r1qkp(c = 1:3, a = 1, b = 10, upper = 2)
  expect_identical(infeasible$status, "infeasible")
  expect_match(infeasible$message, "[0, 6]", fixed = TRUE)
  expect_identical(infeasible$objective, NA_real_)
  expect_refusal(infeasible$x, "there is no x: the status is \"infeasible\"")
  expect_refusal(infeasible[["x"]], "there is no x")
  expect_refusal(reduced_costs(infeasible), "there is no x")

  unbounded <- r1qkp(c = 1:3)
  expect_identical(unbounded$status, "unbounded")
  expect_refusal(unbounded$x, "there is no x")
})

test_that("every result has the same components", {
  expect_named(r1qkp(c = 1), names(r1qkp(c = -1)))
})

test_that("each solve returns a new x and leaves its inputs alone", {
  y <- c(1, 3)
  solver <- r1qkp_solver()
  first <- r1qkp(d = 1, c = y, solver = solver)
  r1qkp(d = 1, c = first$x, a = 1, b = 6, solver = solver)
  expect_identical(first$x, c(1, 3))
  expect_identical(y, c(1, 3))
})

test_that("a solve allocates x and copies no input", {
  skip_if_not(capabilities("profmem"))
  n <- 20000
  y <- stats::setNames(sin(seq_len(n)), paste0("v", seq_len(n)))
  ones <- rep(1, n)
  log <- tempfile()
  utils::Rprofmem(log, threshold = 8 * n)
  r1qkp(q = ones, c = y, a = ones, b = 1, upper = ones, d = ones)
  utils::Rprofmem(NULL)
  expect_length(grep("^[0-9]+ :", readLines(log)), 1)
})

test_that("the package has the version of the library inside it", {
  expect_true(r1qkp_version() == utils::packageVersion("r1qkp"))
  expect_match(r1qkp_simd_target(), "^[A-Z]")
})
