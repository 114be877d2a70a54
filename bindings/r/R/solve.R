r1qkp <- function(q = 0, c = 0, a = NULL, b = NULL, lower = 0, upper = Inf, d = 0, solver = NULL,
                  factors = NULL, rows = NULL, b_lower = NULL, b_upper = NULL, hessian = NULL,
                  hessian_tolerance = 0, design = NULL, response = NULL, weights = NULL) {
  r1qkp_solve(r1qkp_problem(
    q, c, a, b, lower, upper, d, factors, rows, b_lower, b_upper, hessian, hessian_tolerance,
    design, response, weights
  ), solver)
}

r1qkp_solve <- function(problem, solver = NULL) {
  problem <- as_problem(problem)
  caution_on_forgotten_rows(unclass(problem))
  reply <- .Call(R_swig_solve, ready(solver), problem, FALSE)
  as_result(reply, problem, status_of(reply, problem))
}

r1qkp_solve_all <- function(problems, solver = NULL) {
  if (!is.list(problems) || is.object(problems)) {
    refuse("problems must be a list of problems")
  }
  labels <- sprintf("problems[[%d]]", seq_along(problems))
  problems <- Map(as_problem, problems, labels)
  Map(caution_on_forgotten_rows, problems, where = sprintf("in %s, ", labels))
  replies <- .Call(R_swig_solve_all, ready(solver), problems, FALSE)
  replies <- require_success(replies, NULL)[[3L]]
  status <- statuses[vapply(replies, `[[`, integer(1L), 1L) + 1L]
  results <- stats::setNames(Map(as_result, replies, problems, status), names(problems))
  warn_of_refusals(status, names(problems), function(k) results[[k]]$message)
  results
}

# One member that is refused does not cost the others their answers.
warn_of_refusals <- function(status, names, message_at) {
  refused <- which(status %in% refusals)
  if (length(refused) > 0L) {
    first <- refused[[1L]]
    warning(
      "member ", subscripts(first, names), " was not solved: ", message_at(first),
      if (length(refused) > 1L) paste0(" (and ", length(refused) - 1L, " more were refused)"),
      call. = FALSE
    )
  }
}

as_result <- function(reply, problem, status) {
  own <- unclass(problem) # Each `$` of an object looks for a method first.
  solution <- reply[[3L]] %or% list(multiplier = numeric(row_count(own)))
  multiplier <- labelled(solution$multiplier, own$rows)
  result <- list(
    status = status, x = solution$x, objective = reply[[2L]]$objective, multiplier = multiplier,
    aggregate = labelled(solution$aggregate, own$factors), error = reply[[2L]]$error, message = "",
    problem = problem, conflict = NULL, conflicting_rows = NULL, ray = NULL,
    miss = labelled(solution$miss, own$rows), residuals = solution$residuals,
    other_aggregates = solution$other_aggregates
  )
  if (status == "optimal" || status == "relaxed") {
    if (status == "relaxed") {
      result$message <- message_of(reply, problem)
    }
    class(result) <- "r1qkp_result"
    return(result)
  }
  result[c("x", "residuals", "other_aggregates")] <- list(NULL)
  for (number in c("objective", "multiplier", "aggregate", "error", "miss")) {
    result[[number]][] <- NA_real_
  }
  result$message <- message_of(reply, problem)
  if (status == "infeasible") {
    result$conflict <- multiplier
    result$conflicting_rows <- which(multiplier != 0)
  } else if (status == "unbounded") {
    result$ray <- solution$x
  }
  class(result) <- c("r1qkp_unsolved", "r1qkp_result")
  result
}

# A number for each of the factors or rows, with their names; or 0, if there are none.
labelled <- function(numbers, columns) {
  if (length(numbers) == 0L) {
    return(0)
  }
  if (!is.null(columns)) {
    names(numbers) <- names_in(columns)
  }
  numbers
}

refuse_to_give <- function(part, outcome) {
  refuse("there is no ", part, ": the status is \"", outcome$status, "\" (", outcome$message, ")")
}

# A NULL x would pass silently through arithmetic: sum(q * NULL) is 0.
`[[.r1qkp_unsolved` <- function(x, i, ...) {
  if (identical(i, "x")) {
    refuse_to_give("x", x)
  }
  NextMethod()
}

`$.r1qkp_unsolved` <- function(x, name) {
  x[[name]]
}
