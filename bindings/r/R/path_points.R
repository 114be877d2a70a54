# Points on a path.

path_point <- function(path, t = NULL, gain = NULL, risk = NULL, corner = NULL) {
  given <- without_nulls(list(t = t, gain = gain, risk = risk, corner = corner))
  given[] <- Map(as_number, given, names(given))
  place <- places_at(as_path(path), given)
  if (anyNA(place)) {
    figure <- names(given)
    ends <- range(path$corners[[figure]] %or% seq_len(nrow(path$corners)))
    if (path$endless && (figure == "t" || figure != "corner" && moves_for_ever(path))) {
      ends[[2L]] <- if (figure == "t" && is_unbounded_beyond(path)) ends[[2L]] else Inf
    }
    refuse(
      "the path has no point with ", figure, " = ", format(given[[1L]]), ": it goes from ",
      format(ends[[1L]]), " to ", format(ends[[2L]])
    )
  }
  point_at(path, place)
}

best_sharpe <- function(path, risk_free = 0) {
  risk_free <- as_number(risk_free, "risk_free")
  place <- ask_path(.Call(R_swig_find_places, as_path(path), "ratio", risk_free, FALSE))
  if (anyNA(place) && moves_for_ever(path)) {
    refuse("there is no best Sharpe ratio: it keeps rising as the positions grow without limit")
  }
  if (anyNA(place)) {
    refuse("no point on the path has a gain above the risk-free rate of ", format(risk_free))
  }
  point <- point_at(path, place)
  point$sharpe <- (point$gain - risk_free) / point$risk
  caution_on_cut(path, point)
  point
}

path_minimum <- function(path, fun, ...) {
  fun <- match.fun(fun)
  value_at <- function(gain) {
    value <- fun(gain, ...)
    if (length(value) != 1L || !is.numeric(value) && !identical(value, NA)) {
      refuse("fun must return one number, but does not at a gain of ", format(gain))
    }
    as.double(value)
  }
  place <- ask_path(.Call(R_swig_find_least_place, as_path(path), value_at, FALSE))
  if (anyNA(place)) {
    refuse("objective + fun(gain) has no minimum: it is nowhere finite, or falls without end")
  }
  point <- point_at(path, place)
  point$value <- point$objective + value_at(point$gain)
  caution_on_cut(path, point)
  point
}

as_path <- function(path) {
  if (!inherits(path, "r1qkp_path")) {
    refuse("path must be made by r1qkp_path()")
  }
  if (nrow(path$corners) == 0L) {
    refuse_to_give("point on the path", path)
  }
  path
}

is_unbounded_beyond <- function(path) {
  t <- rev(path$corners$t)
  path$endless && t[[1L]] == t[[2L]]
}

# `given` is a list of one of t, gain, risk and corner.
places_at <- function(path, given) {
  if (length(given) != 1L) {
    refuse("give one of t, gain, risk and corner")
  }
  figure <- names(given)
  values <- as.vector(as_doubles(given[[1L]], figure))
  if (figure == "corner") {
    return(corner_places(match(values, seq_len(nrow(path$corners)))))
  }
  ask_path(.Call(R_swig_find_places, path, figure, values, FALSE))
}

point_at <- function(path, place) {
  problem <- path$problem
  sizes <- c(problem$n, row_count(problem), factor_count(problem))
  numbers <- numbers_at(path, place, sum(sizes))
  part <- function(k) numbers[sum(sizes[seq_len(k - 1L)]) + seq_len(sizes[[k]])]
  point <- c(as.list(figures_at(path, place)), list(
    x = stats::setNames(part(1L), problem$names), multiplier = labelled(part(2L), problem$rows),
    aggregate = labelled(part(3L), problem$factors)
  ))
  structure(point, class = "r1qkp_point")
}

# A search sees only what was traced. Warns if that may be why it ended where it did.
caution_on_cut <- function(path, point) {
  gains <- range(path$corners$gain)
  at_end <- abs(point$gain - gains) <= 1e-9 * max(abs(gains))
  if (path$status != "optimal") {
    caution("the path is incomplete, so a better point may lie beyond it: ", path$message)
  } else if (at_end[[2L]] && !path$endless && can_pass(path, gains[[2L]], 1)) {
    caution("the best point is the path's last, so a better one may lie beyond it: raise to")
  } else if (at_end[[1L]] && can_pass(path, gains[[1L]], -1)) {
    caution("the best point is the path's first, so a better one may lie before it: lower from")
  }
}

# Whether some feasible x has a gain beyond `end`, in the direction of `sign`.
can_pass <- function(path, end, sign) {
  linear <- unclass(path$problem)
  linear[c("d", "q", "factors", "root", "design")] <- list(NULL)
  linear["c"] <- list(as_stored(sign * path$gain, 0))
  reply <- .Call(R_swig_solve, NULL, linear, FALSE)
  reply[[1L]] != 0L || -reply[[2L]]$objective - sign * end > 1e-9 * max(abs(path$corners$gain))
}

coef.r1qkp_point <- function(object, ...) {
  object$x
}

print.r1qkp_point <- function(x, digits = getOption("digits"), ...) {
  cat("r1qkp point on a path\n")
  print_fields(x[setdiff(names(x), c("x", "multiplier", "aggregate"))], digits)
  print_head(x$x, "x", "variable", digits)
  invisible(x)
}
