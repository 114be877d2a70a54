check_solution <- function(problem, x = NULL, multiplier = NULL, aggregate = NULL) {
  examine(problem, x, multiplier, aggregate)[c("error", "objective", "multiplier", "aggregate")]
}

reduced_costs <- function(problem, x = NULL, multiplier = NULL, aggregate = NULL) {
  examine(problem, x, multiplier, aggregate)$reduced_costs
}

# Of the solution that is given or, for a result alone, of its own.
examine <- function(problem, x, multiplier, aggregate) {
  others <- NULL
  if (inherits(problem, "r1qkp_result") && is.null(x) && is.null(c(multiplier, aggregate))) {
    x <- problem$x
    multiplier <- problem$multiplier
    aggregate <- problem$aggregate
    others <- problem$other_aggregates
    problem <- as_solved(problem)
  }
  problem <- unclass(as_problem(problem))
  proposal <- list(
    x = as_proposed_x(x, problem),
    multiplier = if (is.null(multiplier) && row_count(problem) == 0L) {
      0
    } else {
      as_duals(multiplier, "multiplier", problem$rows, "row", keys_of_rows(problem))
    },
    aggregate = if (is.null(aggregate)) {
      rep(NaN, max(1L, factor_count(problem)))
    } else {
      as_duals(aggregate, "aggregate", problem$factors, "factor")
    }
  )
  whole <- proposal
  whole$aggregate <- c(whole$aggregate, others %or% rep(NaN, other_factor_count(problem)))
  reply <- .Call(R_swig_check, padded(problem), whole, FALSE)
  require_success(reply, problem)
  list(
    error = reply[[2L]]$error, objective = reply[[2L]]$objective, multiplier = proposal$multiplier,
    aggregate = if (is.null(aggregate)) aggregates(problem, c(proposal$x)) else proposal$aggregate,
    reduced_costs = reply[[3L]]
  )
}

# The problem of which a result is the optimum. If it is relaxed, its missed rows have been moved.
as_solved <- function(result) {
  problem <- result$problem
  if (result$status == "relaxed") {
    bounds <- row_bounds(problem)
    totals <- activities(problem, result$x)
    shift <- (totals - pmin(pmax(totals, bounds[, 1L]), bounds[, 2L])) * (result$miss > 0)
    width <- bounds[, 2L] - bounds[, 1L]
    bounds[shift < 0, ] <- cbind(totals, totals + width)[shift < 0, ]
    bounds[shift > 0, ] <- cbind(totals - width, totals)[shift > 0, ]
    problem$b <- as.vector(bounds)
  }
  problem
}

as_proposed_x <- function(x, problem) {
  input <- read_vector(x, "x")
  if (input$size != problem$n) {
    refuse("x has length ", input$size, " but the problem has ", counted(problem$n, "variable"))
  }
  in_order(input$values, problem, "x", "the problem")
}

# A number for each of the factors or rows in `columns`, or one number if that is NULL.
as_duals <- function(value, label, columns, noun, keyed = list(names = names_in(columns))) {
  if (is.null(columns)) {
    return(as_number(value, label))
  }
  value <- if (is.numeric(value) || is.data.frame(value)) as_doubles(value, label)
  if (length(value) != count_of(columns) || anyNA(value)) {
    refuse(label, " must have a number for each of ", counted(count_of(columns), noun))
  }
  value <- in_order(value, keyed, label, paste0("the ", noun, "s"))
  labelled(as.vector(value), columns)
}

# With a factor and a row of zeros if it has none, for one aggregate and one multiplier.
padded <- function(problem) {
  if (factor_count(problem) == 0L) {
    problem$q <- matrix(0)
  }
  if (row_count(problem) == 0L) {
    problem$a <- matrix(0)
  }
  problem
}
