r1qkp <- function(q = 0, c = 0, a = NULL, b = NULL, lower = 0, upper = Inf, d = 0, solver = NULL) {
  r1qkp_solve(r1qkp_problem(q, c, a, b, lower, upper, d), solver)
}

r1qkp_solve <- function(problem, solver = NULL) {
  problem <- as_problem(problem)
  reply <- .Call(R_swig_r1qkp_solver_solve, solver, problem, FALSE)
  if (reply[[1L]] == 0L) {
    result <- c(list(status = "optimal", x = reply[[3L]]), reply[[2L]], list(problem = problem))
    class(result) <- "r1qkp_result"
  } else {
    result <- list(
      status = status_of(reply), x = NULL, objective = NA_real_, multiplier = NA_real_,
      aggregate = NA_real_, error = NA_real_, message = message_of(reply), problem = problem
    )
    class(result) <- c("r1qkp_unsolved", "r1qkp_result")
  }
  result
}

# A NULL x would pass silently through arithmetic: sum(q * NULL) is 0.
`[[.r1qkp_unsolved` <- function(x, i, ...) {
  if (identical(i, "x")) {
    refuse("there is no x: the status is \"", x$status, "\" (", x$message, ")")
  }
  NextMethod()
}

`$.r1qkp_unsolved` <- function(x, name) {
  x[[name]]
}
