# The example in section 3 of the paper.
paper_problem <- function(b = 0) {
  r1qkp::r1qkp_problem(
    q = 1, c = c(54, 44, 15, -8, -70), a = c(-7, -5, 7, -5, 7), b = b,
    upper = c(62, 48, 36, 84, 59)
  )
}

# Lines in general position, so the sweep meets a number of crossings that is quadratic in n.
continuous_problem <- function(n) {
  set.seed(n)
  a <- stats::runif(n, -50, 50)
  upper <- stats::runif(n, 1, 100)
  r1qkp::r1qkp_problem(
    q = 1, c = stats::runif(n, -50, 50), a = a, b = sum(a * upper * stats::runif(n)), upper = upper
  )
}

expect_refusal <- function(call, message) {
  testthat::expect_error(call, message, fixed = TRUE)
}
