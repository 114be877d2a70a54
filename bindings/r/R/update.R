update.r1qkp_result <- function(object, ..., solver = NULL) {
  r1qkp_solve(update(object$problem, ...), solver)
}

update.r1qkp_problem <- function(object, ...) {
  changes <- list(...)
  labels <- labels_of_changes(changes)
  is_observed <- labels == "response" | labels == "weights"
  arrays <- changes[!is_observed & !labels %in% c(names(sides_bounded), "hessian_tolerance")]
  object <- unclass(object)
  problem <- with_changed_arrays(object, arrays, changes[["hessian_tolerance"]] %or% 0)
  kept <- if ("design" %in% labels) kept_observed(object, problem, labels)
  problem <- with_observed(problem, c(kept, changes[is_observed]))

  has_same_rows <- row_count(problem) == row_count(object) &&
    identical(row_names(problem), row_names(object))
  bound <- if (has_same_rows && row_count(problem) > 0L) with_row_bounds else with_new_row_bounds
  if (has_same_rows && !is.null(object$row_ids)) {
    problem <- with_bounds_by_id(problem, object$row_ids)
  }
  problem <- bound(problem, changes[["b"]], changes[["b_lower"]], changes[["b_upper"]])
  structure(problem, class = "r1qkp_problem")
}

labels_of_changes <- function(changes) {
  known <- names(formals(r1qkp_problem))
  labels <- if (is.null(names(changes))) character(length(changes)) else names(changes)
  if (!all(labels %in% known) || anyDuplicated(labels)) {
    refuse("each change must be named, once, as one of ", toString(known))
  }
  if ("hessian_tolerance" %in% labels && is.null(changes[["hessian"]])) {
    refuse("hessian_tolerance must come with hessian, of which a problem keeps only the factors")
  }
  labels
}

# New rows may be the old ones in another order, which their bounds must follow.
with_bounds_by_id <- function(problem, old_ids) {
  index <- order_by_names(old_ids, problem$row_ids, "the old rows", "the new ones")
  if (!is.null(index)) {
    problem$b <- as.vector(row_bounds(problem)[index, ])
    problem$free_rows <- which(index %in% problem$free_rows)
  }
  problem
}

with_changed_arrays <- function(problem, arrays, tolerance) {
  given <- without_nulls(arrays)
  inputs <- lapply(read_inputs(given, problem$n), completed, problem)
  problem <- widened(problem, first_of_full_size(inputs)$size)
  for (input in inputs) {
    require_size(input, problem$n)
  }
  # NULL restores a default, and either way to give the factors or the rows replaces both.
  of_rows <- c("a", "rows", "groups", "row_ids")
  replaced <- list(
    q = "factors", factors = "q", a = of_rows, rows = of_rows, hessian = "root",
    design = "observations"
  )
  fields <- c(names(arrays), unlist(replaced[names(arrays)], use.names = FALSE))
  problem[unique(fields[fields != "hessian"])] <- list(NULL)
  with_inputs(problem, names(given), inputs, "the problem", tolerance)
}

# The response and the weights that a new design must fit, or NULLs if the design was removed.
kept_observed <- function(before, after, labels) {
  fields <- setdiff(c("response", "weights"), labels)
  sapply(fields, simplify = FALSE, function(field) {
    values <- if (!is.null(after$design)) as.vector(before[[field]])
    if (length(values) > 1L) {
      names(values) <- before$observations$names
    }
    values
  })
}

# A vector that names only some variables leaves the others as they are.
completed <- function(input, problem) {
  keys <- if (input$size < problem$n) keys_for(input$names, problem)
  if (is.null(keys) || input$field %in% c("factors", "rows", "hessian", "design")) {
    return(input)
  }
  values <- rep_len(array_of(problem, input$field), problem$n)
  values[places_by_name(input$names, keys, input$label, "variable")] <- input$values
  read_vector(values, input$field)
}
