# Checks of type and length. The library checks the values of vectors as it reads them, which saves
# a pass over the data.

refuse <- function(...) {
  stop(..., call. = FALSE)
}

# A plain double vector is returned as it is, not copied.
as_doubles <- function(value, name) {
  if (is.double(value) && !is.object(value)) {
    return(value)
  }
  # A bare NA is logical, and deserves the same message as any other.
  if (!is.numeric(value) && !(is.logical(value) && all(is.na(value)))) {
    refuse(name, " must be numeric, not ", class(value)[[1L]])
  }
  stats::setNames(as.double(value), names(value))
}

as_number <- function(value, name) {
  if (!is.numeric(value) || length(value) != 1L || is.na(value)) {
    refuse(name, " must be one number")
  }
  as.double(value)
}

# The problem itself, or the one that a result came from.
as_problem <- function(problem) {
  if (inherits(problem, "r1qkp_problem")) {
    problem
  } else if (inherits(problem, "r1qkp_result")) {
    problem$problem
  } else {
    refuse("problem must be made by r1qkp_problem(), or be the result of a solve")
  }
}
