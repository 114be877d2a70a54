check_solution <- function(problem, x = NULL, multiplier = NULL, aggregate = NULL) {
  at <- as_candidate(problem, x, multiplier, aggregate)
  reply <- .Call(
    R_swig_r1qkp_check_solution, at$problem, at$x, at$multiplier, at$aggregate, FALSE
  )
  require_success(reply)[[2L]][c("error", "objective", "multiplier", "aggregate")]
}

reduced_costs <- function(problem, x = NULL, multiplier = NULL, aggregate = NULL) {
  at <- as_candidate(problem, x, multiplier, aggregate)
  reply <- .Call(
    R_swig_r1qkp_reduced_costs, at$problem, at$x, at$multiplier, at$aggregate, FALSE
  )
  require_success(reply)[[3L]]
}

# A problem with the solution to examine: the one given or, for a result alone, its own.
as_candidate <- function(problem, x, multiplier, aggregate) {
  if (inherits(problem, "r1qkp_result") && is.null(x) && is.null(c(multiplier, aggregate))) {
    x <- problem$x
    multiplier <- problem$multiplier
    aggregate <- problem$aggregate
  }
  problem <- as_problem(problem)
  x <- as_doubles(x, "x")
  if (length(x) != problem$n) {
    refuse("x has length ", length(x), " but the problem has ", format_count(problem$n))
  }
  if (is.null(multiplier) && is.null(problem$a)) {
    multiplier <- 0
  }
  list(
    problem = problem, x = x, multiplier = as_number(multiplier, "multiplier"),
    aggregate = if (is.null(aggregate)) NaN else as_number(aggregate, "aggregate")
  )
}
