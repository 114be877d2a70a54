seeded_qp <- function(n, form) {
  set.seed(n)
  hessian <- crossprod(matrix(rnorm(2 * n * n), 2 * n))
  general <- matrix(rnorm(n * 4), n)
  inside <- runif(n)
  # Bounds with any slope, some of them idle twins, and an equality that fixes a variable.
  unit <- diag(n)
  constraints <- cbind(general[, 1], 2 * unit[, 2], general[, -1], unit, -3 * unit, unit)
  slack <- c(0, 0, runif(3 + 3 * n))
  list(
    Dmat = switch(form,
      full = hessian,
      diagonal = diag(diag(hessian)),
      factorized = solve(chol(hessian))
    ),
    dvec = 3 * n * rnorm(n), Amat = constraints, bvec = c(inside %*% constraints) - slack, meq = 2,
    factorized = form == "factorized"
  )
}

test_that("seeded problems give quadprog's fields, with its signs", {
  skip_if_not_installed("quadprog")
  for (n in c(3:15, 60)) {
    for (form in c("full", "diagonal", "factorized")) {
      found <- do.call(r1qkp_solve_qp, seeded_qp(n, form))
      reference <- do.call(quadprog::solve.QP, seeded_qp(n, form))
      expect_named(found, names(reference))
      # The sign that quadprog gives an equality depends on the order of its steps.
      reference$Lagrangian[1:2] <- abs(reference$Lagrangian[1:2])
      expect_equal(found[c(1:3, 5)], reference[c(1:3, 5)], tolerance = 1e-9)
      expect_setequal(found$iact, reference$iact)
    }
  }
})

test_that("bvec may be left out, and with nothing active iact is 0", {
  fit <- r1qkp_solve_qp(diag(2), c(1, 2), cbind(c(1, 1)))
  expect_equal(fit$solution, c(1, 2))
  expect_identical(fit[c("Lagrangian", "iact")], list(Lagrangian = 0, iact = 0L))
  expect_equal(r1qkp_solve_qp(matrix(2), 4, matrix(0, 1, 0))$solution, 2)
})

test_that("Dmat may be singular", {
  fit <- r1qkp_solve_qp(matrix(1, 2, 2), c(1, 2), diag(2))
  expect_equal(fit$solution, c(0, 2))
  expect_equal(fit$Lagrangian, c(1, 0))
  expect_identical(fit$unconstrained.solution, c(NA_real_, NA_real_))
  expect_equal(r1qkp_solve_qp(matrix(0, 2, 2), 1:2, cbind(-1, diag(2)), c(-1, 0, 0))$value, -2)
  expect_refusal(r1qkp_solve_qp(matrix(0, 2, 2), 1:2, diag(2)), "falls without limit")
})

test_that("only the upper triangle is read", {
  expect_caution(fit <- r1qkp_solve_qp(rbind(2:1, c(0, 2)), c(3, 3), diag(2)), "not symmetric")
  expect_equal(fit$solution, c(1, 1))
})

test_that("constraints that conflict get quadprog's error, but not for rounding", {
  inconsistent <- "constraints are inconsistent, no solution!"
  expect_refusal(r1qkp_solve_qp(diag(2), 1:2, cbind(-1, diag(2)), c(1, 0, 0)), inconsistent)
  expect_refusal(r1qkp_solve_qp(matrix(1), 1, cbind(1, -1), c(1, 0)), inconsistent)
  expect_refusal(r1qkp_solve_qp(diag(2), 1:2, cbind(c(0, 0)), 1), inconsistent)
  expect_equal(r1qkp_solve_qp(matrix(1), 1, cbind(1, -3), c(0.1, -0.3))$solution, 0.1)
})

test_that("faults are named", {
  expect_refusal(r1qkp_solve_qp(diag(2), 1:3, diag(2)), "Dmat is 2 x 2 but dvec has length 3")
  expect_refusal(r1qkp_solve_qp(diag(2), 1:2, diag(3)), "Amat has 3 rows")
  expect_refusal(r1qkp_solve_qp(diag(2), 1:2, diag(2), 0), "bvec has length 1")
  expect_refusal(r1qkp_solve_qp(diag(2), 1:2, diag(2), meq = 3), "meq must be")
  expect_refusal(r1qkp_solve_qp(diag(2), 1:2, diag(c(1, NA))), "Amat has an entry that is NA")
  expect_refusal(r1qkp_solve_qp(2 - diag(2), 1:2, diag(2)), "not semidefinite")
})
