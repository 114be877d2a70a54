format_count <- function(n) {
  count <- formatC(n, format = "f", digits = 0L, big.mark = ",")
  paste(count, if (n == 1) "variable" else "variables")
}

format_row <- function(problem) {
  if (is.null(problem$a)) {
    return("no row")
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

print.r1qkp_problem <- function(x, ...) {
  cat("r1qkp problem: ", format_count(x$n), ", ", format_row(x), "\n", sep = "")
  invisible(x)
}

print.r1qkp_solver <- function(x, ...) {
  cat("r1qkp solver\n")
  print_fields(x[c("method", "threads", "warm_start", "time_limit")], digits = NULL)
  invisible(x)
}

print.r1qkp_result <- function(x, digits = getOption("digits"), ...) {
  cat("r1qkp result: ", x$status, "\n", sep = "")
  if (x$status != "optimal") {
    cat("  ", x$message, "\n", sep = "")
    return(invisible(x))
  }
  print_fields(x[c("objective", "multiplier")], digits)
  n <- length(x$x)
  shown <- min(n, 10L)
  cat(if (shown < n) paste0("x, the first ", shown, " of ", format_count(n), ":\n") else "x:\n")
  print(x$x[seq_len(shown)], digits = digits)
  invisible(x)
}

summary.r1qkp_result <- function(object, ...) {
  problem <- object$problem
  summary <- object[c("status", "message", "objective", "multiplier", "aggregate", "error")]
  summary$problem <- problem
  if (object$status == "optimal") {
    x <- object$x
    at_lower <- x == array_of(problem, "lower")
    at_upper <- x == array_of(problem, "upper")
    summary$activity <- sum(array_of(problem, "a") * x)
    summary$counts <- c(
      lower = sum(at_lower & !at_upper), between = sum(!at_lower & !at_upper),
      upper = sum(at_upper & !at_lower), fixed = sum(at_lower & at_upper)
    )
  }
  structure(summary, class = "summary.r1qkp_result")
}

print.summary.r1qkp_result <- function(x, digits = getOption("digits"), ...) {
  print(x$problem)
  cat("Status: ", x$status, "\n", sep = "")
  if (x$status != "optimal") {
    cat("  ", x$message, "\n", sep = "")
    return(invisible(x))
  }
  print_fields(
    list(
      objective = x$objective, multiplier = x$multiplier, `a'x` = x$activity,
      `q'x` = x$aggregate, error = signif(x$error, 2L)
    ),
    digits
  )
  cat("Variables, by place in their bounds:\n")
  print(x$counts)
  invisible(x)
}
