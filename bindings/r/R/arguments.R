# Small tools for checking arguments and wording messages.

refuse <- function(...) {
  stop(..., call. = FALSE)
}

# For input that has a meaning, but perhaps not the one intended.
caution <- function(...) {
  warning(warningCondition(paste0(...), class = "r1qkp_ambiguous"))
}

# The problem itself, or the one that a result came from.
as_problem <- function(problem, label = "problem") {
  if (inherits(problem, "r1qkp_problem")) {
    problem
  } else if (inherits(problem, "r1qkp_result")) {
    problem$problem
  } else {
    refuse(label, " must be made by r1qkp_problem(), or be the result of a solve")
  }
}

`%or%` <- function(value, fallback) {
  if (is.null(value)) fallback else value
}

without_nulls <- function(items) {
  items[!vapply(items, is.null, logical(1L))]
}

# Of the first name, for a message.
quoted <- function(names) {
  encodeString(as.character(names[[1L]]), quote = "\"")
}

counted <- function(count, noun) {
  paste0(formatC(count, format = "f", digits = 0L, big.mark = ","), " ", noun, if (count != 1) "s")
}
