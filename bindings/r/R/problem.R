# A problem holds each array as the C interface wants it: n doubles, or NULL for the default.

r1qkp_problem <- function(q = 0, c = 0, a = NULL, b = NULL, lower = 0, upper = Inf, d = 0) {
  if (is.null(a) != is.null(b)) {
    refuse("a and b must be given together, or both left out for a problem with no row")
  }
  given <- list(
    q = as_doubles(q, "q"), c = as_doubles(c, "c"), a = if (is.null(a)) 0 else as_doubles(a, "a"),
    lower = as_doubles(lower, "lower"), upper = as_doubles(upper, "upper"), d = as_doubles(d, "d")
  )
  n <- common_length(given)
  problem <- list(
    n = as.double(n),
    q = recycle(given$q, n, default = 0),
    c = recycle(given$c, n, default = 0),
    a = if (!is.null(a)) recycle(given$a, n, default = NULL),
    b = if (is.null(b)) numeric(2L) else as_row_bounds(b),
    lower = recycle(given$lower, n, default = 0),
    upper = recycle(given$upper, n, default = Inf),
    d = recycle(given$d, n, default = 0),
    names = first_names(given, n)
  )
  class(problem) <- "r1qkp_problem"
  problem
}

common_length <- function(given) {
  sizes <- lengths(given)
  sizes <- sizes[sizes != 1L]
  if (length(sizes) == 0L) {
    return(1L)
  }
  if (any(sizes != sizes[[1L]])) {
    odd <- which(sizes != sizes[[1L]])[[1L]]
    refuse(
      names(sizes)[[odd]], " has length ", sizes[[odd]], " but ", names(sizes)[[1L]],
      " has length ", sizes[[1L]], ": only a single number is recycled"
    )
  }
  sizes[[1L]]
}

recycle <- function(value, n, default) {
  if (length(value) != 1L) {
    value
  } else if (!identical(value[[1L]], default)) {
    rep_len(value, n)
  }
}

as_row_bounds <- function(b) {
  b <- as_doubles(b, "b")
  if (length(b) != 1L && length(b) != 2L) {
    refuse("b must be one number, or a lower and an upper bound, but has length ", length(b))
  }
  rep_len(b, 2L)
}

first_names <- function(given, n) {
  for (value in given) {
    if (length(value) == n && !is.null(names(value))) {
      return(names(value))
    }
  }
  NULL
}

# One of a problem's arrays, in a form fit for arithmetic.
array_of <- function(problem, name) {
  if (!is.null(problem[[name]])) {
    as.vector(problem[[name]])
  } else if (name == "upper") {
    Inf
  } else {
    0
  }
}

# The library takes 1e20 and more for infinity.
with_infinities <- function(bounds) {
  ifelse(abs(bounds) >= 1e20, sign(bounds) * Inf, bounds)
}
