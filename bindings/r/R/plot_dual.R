# From Okabe and Ito's palette, which colour-blind readers can tell apart.
piece_colours <- c(A = "#0072B2", B = "#E69F00", C = "#009E73")

plot_dual <- function(x, points, col, xlim, lwd = 2, lty = "solid", pch = 19L, ...) {
  problem <- x$problem
  if (row_count(problem) != 1L) {
    refuse(
      "a problem with ", format_row(problem), " has no dual function to plot: ",
      "use which = \"weights\""
    )
  }
  if (as_number(points, "points") < 2) {
    refuse("points must be 2 or more")
  }
  optimum <- if (x$status == "optimal") unname(x$multiplier)
  if (is.null(xlim)) {
    xlim <- range_around(if (is.null(optimum)) 0 else optimum, problem)
  }
  grid <- seq(xlim[[1L]], xlim[[2L]], length.out = points)
  grid <- sort(unique(c(grid, optimum[optimum >= min(xlim) & optimum <= max(xlim)])))
  curve <- if (fits_two_phase(problem)) dual_function(problem, grid) else solved_dual(problem, grid)
  if (!any(is.finite(curve$value))) {
    refuse("the dual function is -Inf throughout xlim")
  }

  graphics::plot(curve$multiplier, curve$value, type = "n", xlim = xlim, ...)
  graphics::abline(v = optimum, lty = "dotted")
  draw_curve(curve, col, lwd, lty)
  if (!is.null(optimum)) {
    graphics::points(optimum, x$objective, pch = pch)
  }
  invisible(curve[c("multiplier", "value", "piece")])
}

only_row <- function(problem) {
  if (!is.list(problem$rows)) {
    return(array_of(problem, if (is.null(problem$rows)) "a" else "rows"))
  }
  row <- Find(function(block) count_of(block) == 1L, problem$rows$blocks) %or% problem$rows
  if (!is.list(row)) {
    return(as.vector(row))
  }
  # Turned on its side, the row is a factor of one variable for each of its own.
  products(new_triplets(problem$n, NULL, row$variables, row$vectors, row$values), 1)
}

# The multiplier has the units of c / a, and moves a typical variable when it changes by that much.
range_around <- function(centre, problem) {
  ratios <- abs(array_of(problem, "c") / only_row(problem))
  reach <- max(abs(centre), stats::median(ratios[is.finite(ratios)]), na.rm = TRUE)
  centre + c(-1, 1) * if (reach > 0) reach else 1
}

# The dual function of any problem: at each point, a solve with the row moved into the objective.
solved_dual <- function(problem, multipliers) {
  b <- with_infinities(problem$b)
  value_at <- function(multiplier) {
    gain <- array_of(problem, "c") + multiplier * only_row(problem)
    relaxed <- r1qkp_solve(update(problem, c = gain, rows = NULL))
    row_term <- if (multiplier == 0) 0 else min(multiplier * b)
    if (relaxed$status == "unbounded") -Inf else relaxed$objective + row_term
  }
  data.frame(
    multiplier = multipliers, value = vapply(multipliers, value_at, double(1L)),
    piece = factor(NA, levels = pieces)
  )
}

draw_curve <- function(curve, col, lwd, lty) {
  typed <- !anyNA(curve$piece)
  if (is.null(col)) {
    col <- if (typed) piece_colours else graphics::par("fg")
  }
  col <- rep_len(col, length(pieces))
  # One line for each stretch of a colour, so that its dashes run on.
  colours <- col[if (typed) as.integer(curve$piece) else rep(1L, nrow(curve))]
  stretches <- cumsum(c(TRUE, diff(match(colours, col)) != 0L))
  for (stretch in split(seq_along(stretches), stretches)) {
    ends <- curve[c(stretch, min(max(stretch) + 1L, nrow(curve))), ]
    graphics::lines(ends$multiplier, ends$value, col = colours[stretch], lwd = lwd, lty = lty)
  }
  if (typed && length(unique(col)) > 1L) {
    graphics::legend(
      "bottom",
      legend = paste("type", pieces), col = col, lwd = lwd, lty = lty, horiz = TRUE, bg = "white",
      inset = 0.02
    )
  }
}
