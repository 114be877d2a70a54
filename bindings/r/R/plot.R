# From Okabe and Ito's palette, which colour-blind readers can tell apart.
piece_colours <- c(A = "#0072B2", B = "#E69F00", C = "#009E73")

plot.r1qkp_result <- function(x, xlim = NULL, points = 401, xlab = expression(lambda),
                              ylab = expression(varphi(lambda)), main = "Dual function", ...) {
  problem <- x$problem
  if (is.null(problem$a)) {
    refuse("a problem with no row has no dual function to plot")
  }
  if (as_number(points, "points") < 2) {
    refuse("points must be 2 or more")
  }
  optimum <- if (x$status == "optimal") x$multiplier
  if (is.null(xlim)) {
    xlim <- range_around(if (is.null(optimum)) 0 else optimum, problem)
  }
  grid <- seq(xlim[[1L]], xlim[[2L]], length.out = points)
  grid <- sort(unique(c(grid, optimum[optimum >= min(xlim) & optimum <= max(xlim)])))
  curve <- if (fits_two_phase(problem)) dual_function(problem, grid) else solved_dual(problem, grid)
  if (!any(is.finite(curve$value))) {
    refuse("the dual function is -Inf throughout xlim")
  }

  graphics::plot(
    curve$multiplier, curve$value,
    type = "n", xlim = xlim, xlab = xlab, ylab = ylab, main = main, ...
  )
  graphics::abline(v = optimum, lty = "dotted")
  draw_curve(curve)
  if (!is.null(optimum)) {
    graphics::points(optimum, x$objective, pch = 19L)
  }
  invisible(curve[c("multiplier", "value", "piece")])
}

# The multiplier has the units of c / a, and moves a typical variable when it changes by that much.
range_around <- function(centre, problem) {
  ratios <- abs(array_of(problem, "c") / array_of(problem, "a"))
  reach <- max(abs(centre), stats::median(ratios[is.finite(ratios)]), na.rm = TRUE)
  centre + c(-1, 1) * if (reach > 0) reach else 1
}

# The dual function of any problem: at each point, a solve with the row moved into the objective.
solved_dual <- function(problem, multipliers) {
  b <- with_infinities(problem$b)
  value_at <- function(multiplier) {
    relaxed <- r1qkp(
      q = array_of(problem, "q"), c = array_of(problem, "c") + multiplier * array_of(problem, "a"),
      lower = array_of(problem, "lower"), upper = array_of(problem, "upper"),
      d = array_of(problem, "d")
    )
    row_term <- if (multiplier == 0) 0 else min(multiplier * b)
    if (relaxed$status == "unbounded") -Inf else relaxed$objective + row_term
  }
  data.frame(
    multiplier = multipliers, value = vapply(multipliers, value_at, double(1L)),
    piece = factor(NA, levels = pieces)
  )
}

draw_curve <- function(curve) {
  from <- curve[-nrow(curve), ]
  to <- curve[-1L, ]
  typed <- !anyNA(curve$piece)
  colours <- if (typed) piece_colours[from$piece] else graphics::par("fg")
  graphics::segments(from$multiplier, from$value, to$multiplier, to$value, col = colours, lwd = 2)
  if (typed) {
    graphics::legend(
      "bottom",
      legend = paste("type", pieces), col = piece_colours, lwd = 2, horiz = TRUE, bg = "white",
      inset = 0.02
    )
  }
}
