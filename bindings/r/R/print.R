format_row <- function(problem) {
  if (row_count(problem) != 1L) {
    return(if (row_count(problem) == 0L) "no row" else counted(row_count(problem), "row"))
  }
  b <- with_infinities(problem$b)
  text <- vapply(b, format, character(1L))
  if (identical(b[[1L]], b[[2L]])) {
    paste("a'x =", text[[1L]])
  } else if (identical(b[[1L]], -Inf)) {
    paste("a'x <=", text[[2L]])
  } else if (identical(b[[2L]], Inf)) {
    paste("a'x >=", text[[1L]])
  } else {
    paste(text[[1L]], "<= a'x <=", text[[2L]])
  }
}

print_fields <- function(fields, digits) {
  values <- vapply(fields, format, character(1L), digits = digits)
  cat(paste0("  ", format(names(fields)), "  ", values), sep = "\n")
}

# Prints at most ten entries.
print_head <- function(values, label, noun, digits) {
  n <- length(values)
  shown <- min(n, 10L)
  part <- if (shown < n) paste0(", the first ", shown, " of ", counted(n, noun))
  cat(label, part, ":\n", sep = "")
  print(values[seq_len(shown)], digits = digits)
}

print_message <- function(outcome) {
  if (outcome$status != "optimal") {
    cat("  ", outcome$message, "\n", sep = "")
  }
}

print_shape <- function(problem) {
  factors <- if (!is.null(problem$factors)) counted(factor_count(problem), "factor")
  terms <- c(
    if (!is.null(problem$root)) paste("a Hessian of rank", ncol(problem$root)),
    if (!is.null(problem$design)) counted(observation_count(problem), "observation")
  )
  shape <- c(counted(problem$n, "variable"), factors, terms, format_row(problem))
  cat("r1qkp problem: ", toString(shape), "\n", sep = "")
}

print.r1qkp_problem <- function(x, ...) {
  print_shape(x)
  if (row_count(x) > 1L) {
    print(row_bounds(x), max = 40L)
  }
  invisible(x)
}

print.r1qkp_solver <- function(x, ...) {
  cat("r1qkp solver\n")
  settings <- x[c("method", "threads", "warm_start", "time_limit")]
  print_fields(c(settings, row_tolerance = row_tolerance_of(x)), digits = NULL)
  invisible(x)
}

print.r1qkp_result <- function(x, digits = getOption("digits"), ...) {
  cat("r1qkp result: ", x$status, "\n", sep = "")
  print_message(x)
  if (!has_solution(x$status)) {
    return(invisible(x))
  }
  if (length(x$multiplier) == 1L) {
    print_fields(x[c("objective", "multiplier")], digits)
  } else {
    print_fields(x["objective"], digits)
    print_head(x$multiplier, "multiplier", "row", digits)
  }
  if (x$status == "relaxed" && length(x$miss) > 1L) {
    misses <- stats::setNames(x$miss, names(x$miss) %or% seq_along(x$miss))
    print_head(sort(misses[misses > 0], decreasing = TRUE), "miss", "missed row", digits)
  }
  print_head(x$x, "x", "variable", digits)
  invisible(x)
}

print.r1qkp_batch <- function(x, digits = getOption("digits"), ...) {
  counts <- table(x$status)
  shape <- paste(counted(nrow(x$x), "member"), "of", counted(ncol(x$x), "variable"))
  cat("r1qkp batch: ", toString(c(shape, paste(counts, names(counts)))), "\n", sep = "")
  shown <- pmin(dim(x$x), c(6L, 10L))
  cat(if (any(shown < dim(x$x))) "x, its first rows and columns:\n" else "x:\n")
  print(x$x[seq_len(shown[[1L]]), seq_len(shown[[2L]]), drop = FALSE], digits = digits)
  invisible(x)
}

summary.r1qkp_result <- function(object, ...) {
  problem <- object$problem
  summary <- object[c("status", "message", "objective", "multiplier", "aggregate", "error")]
  summary$problem <- problem
  if (has_solution(object$status)) {
    summary$miss <- if (object$status == "relaxed") object$miss
    summary$activity <- activities(problem, object$x)
    summary$counts <- c(table(places_of(object)))
  }
  structure(summary, class = "summary.r1qkp_result")
}

print.summary.r1qkp_result <- function(x, digits = getOption("digits"), ...) {
  print_shape(x$problem)
  cat("Status: ", x$status, "\n", sep = "")
  print_message(x)
  if (!has_solution(x$status)) {
    return(invisible(x))
  }
  fields <- list(
    objective = x$objective, multiplier = x$multiplier, `a'x` = x$activity,
    `q'x` = if (is_dense(x$problem) || factor_count(x$problem) > 0L) x$aggregate,
    error = signif(x$error, 2L)
  )
  print_fields(fields[lengths(fields) == 1L], digits)
  if (length(x$multiplier) > 1L) {
    cat("Rows:\n")
    rows <- cbind(
      row_bounds(x$problem),
      `a'x` = x$activity, miss = x$miss, multiplier = x$multiplier
    )
    print(rows, digits = digits, max = 100L * ncol(rows))
  }
  if (length(x$aggregate) > 1L) {
    print_head(x$aggregate, "q'x", "factor", digits)
  }
  cat("Variables, by place in their bounds:\n")
  print(x$counts)
  invisible(x)
}
