# Times least squares against nnls, and r1qkp_solve_qp against quadprog, whole calls included.
library(r1qkp)

# Milliseconds of processor time for each call. The two take turns, to meet the same machine.
race <- function(theirs, ours) {
  time <- function(work, rounds) {
    1e3 * sum(system.time(for (round in seq_len(rounds)) work(), gcFirst = FALSE)[1:2]) / rounds
  }
  first <- time(theirs, 1) + time(ours, 1)
  rounds <- ceiling(200 / max(first, 0.5))
  trials <- replicate(if (first > 1000) 3 else 9, c(time(theirs, rounds), time(ours, rounds)))
  c(
    theirs = median(trials[1, ]), ours = median(trials[2, ]),
    ratio = median(trials[2, ] / trials[1, ])
  )
}

least_squares <- function(observations, n) {
  design <- matrix(rnorm(observations * n), observations)
  response <- drop(design %*% rnorm(n)) + rnorm(observations)
  theirs <- function() nnls::nnls(design, response)$x
  ours <- function() r1qkp(design = design, response = response)$x
  stopifnot(all.equal(ours(), theirs()))
  race(theirs, ours)
}

# A long-only portfolio under a full sample covariance.
portfolio <- function(n) {
  covariance <- cov(matrix(rnorm(2 * n * n), 2 * n))
  gain <- rnorm(n) / 10
  constraints <- cbind(1, diag(n))
  floors <- c(1, numeric(n))
  theirs <- function() quadprog::solve.QP(covariance, gain, constraints, floors, 1)$solution
  ours <- function() r1qkp_solve_qp(covariance, gain, constraints, floors, 1)$solution
  stopifnot(all.equal(ours(), theirs()))
  race(theirs, ours)
}

set.seed(1)
cat("Non-negative least squares against nnls, in ms\n")
fits <- rbind("500 x 20" = least_squares(500, 20), "20000 x 50" = least_squares(20000, 50))
print(fits, digits = 3)
cat("r1qkp_solve_qp against quadprog, in ms, by the number of variables\n")
sizes <- c(10, 30, 100, 300, 1000)
print(t(sapply(setNames(sizes, sizes), portfolio)), digits = 3)
