plot.r1qkp_result <- function(x, xlim = NULL, points = 401, xlab = expression(lambda),
                              ylab = expression(varphi(lambda)), main = "Dual function", ...,
                              which = NULL, top = 40, col = NULL) {
  if (is.null(which)) {
    which <- if (is.null(x$problem$rows) && is_dense(x$problem)) "dual" else "weights"
  }
  if (identical(which, "dual")) {
    plot_dual(x, points, col, xlim = xlim, xlab = xlab, ylab = ylab, main = main, ...)
  } else if (identical(which, "weights")) {
    plot_weights(
      x, top, col,
      xlim = xlim, xlab = if (!missing(xlab)) xlab, ylab = if (!missing(ylab)) ylab,
      main = if (!missing(main)) main, ...
    )
  } else {
    refuse("which must be \"dual\" or \"weights\"")
  }
}

# A bar for each variable, or for the `top` largest, with a dash at each bound that is in view.
plot_weights <- function(result, top, col, main, ylim = NULL, las = 2L, border = NA, ...) {
  x <- result$x
  n <- length(x)
  if (n == 0L || as_number(top, "top") < 1) {
    refuse("there must be a variable to plot, and top must be 1 or more")
  }
  shown <- if (n <= top) seq_len(n) else order(abs(x), decreasing = TRUE)[seq_len(top)]
  if (is.null(main)) {
    main <- if (n <= top) "Weights" else paste("The", top, "largest of", counted(n, "weight"))
  }
  if (is.null(ylim)) {
    ylim <- range(0, x[shown]) * 1.05
  }
  col <- if (is.null(col)) piece_colours[["A"]] else rep_len(col, n)[shown]
  weights <- stats::setNames(x[shown], if (is.null(names(x))) shown else names(x)[shown])
  middles <- graphics::barplot(
    weights,
    col = col, main = main, ylim = ylim, las = las, border = border, ...
  )
  for (field in c("lower", "upper")) {
    bounds <- rep_len(array_of(result$problem, field), n)[shown]
    bounds[bounds < min(ylim) | bounds > max(ylim)] <- NA
    graphics::segments(middles - 0.5, bounds, middles + 0.5, bounds, lwd = 2)
  }
  invisible(weights)
}
