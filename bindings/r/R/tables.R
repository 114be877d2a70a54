# Answers in the forms that the rest of R works with.

coef.r1qkp_result <- function(object, ...) {
  object$x
}

coef.r1qkp_batch <- function(object, ...) {
  object$x
}

# nolint start: object_name_linter. The generic names the argument.
as.data.frame.r1qkp_result <- function(x, row.names = NULL, optional = FALSE, ...,
                                       which = "variables") {
  if (identical(which, "rows")) {
    return(data.frame(row_table(x), row.names = row.names))
  }
  if (!identical(which, "variables")) {
    refuse("which must be \"variables\" or \"rows\"")
  }
  problem <- x$problem
  bound <- function(field) rep_len(with_infinities(array_of(problem, field)), problem$n)
  data.frame(
    variable = if (is.null(problem$names)) seq_along(x$x) else problem$names,
    x = unname(x$x), lower = bound("lower"), upper = bound("upper"), place = places_of(x),
    reduced_cost = unname(reduced_costs(x)), row.names = row.names
  )
}

as.data.frame.r1qkp_batch <- function(x, row.names = NULL, optional = FALSE, ...) {
  prefixed <- function(part) {
    numbers <- x[[part]]
    labels <- if (is.null(colnames(numbers))) seq_len(ncol(numbers)) else colnames(numbers)
    dimnames(numbers) <- list(NULL, sprintf("%s.%s", part, labels))
    numbers
  }
  data.frame(
    member = if (is.null(names(x$status))) seq_along(x$status) else names(x$status),
    status = unname(x$status), objective = unname(x$objective), prefixed("multiplier"),
    prefixed("aggregate"), prefixed("x"),
    row.names = row.names, check.names = FALSE
  )
}
# nolint end

row_table <- function(result) {
  problem <- result$problem
  rows <- seq_len(row_count(problem))
  group <- level <- rep(NA_character_, length(rows))
  for (name in names(problem$groups)) {
    own <- problem$groups[[name]]
    group[own$rows] <- name
    level[own$rows] <- own$levels %or% seq_along(own$rows)
  }
  bounds <- unname(with_infinities(row_bounds(problem)))
  list(
    row = row_names(problem) %or% rows, group = group, level = level, b_lower = bounds[rows, 1L],
    b_upper = bounds[rows, 2L], activity = unname(activities(problem, result$x))[rows],
    miss = unname(result$miss %or% numeric(length(rows)))[rows],
    multiplier = unname(result$multiplier)[rows]
  )
}

# Where each variable is within its bounds.
places_of <- function(result) {
  at_lower <- unname(result$x == array_of(result$problem, "lower"))
  at_upper <- unname(result$x == array_of(result$problem, "upper"))
  places <- c("between", "lower", "upper", "fixed")[1L + at_lower + 2L * at_upper]
  factor(places, levels = c("lower", "between", "upper", "fixed"))
}
