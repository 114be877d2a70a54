plot.r1qkp_path <- function(x, which = "frontier", top = 8, xlab = NULL, ylab = NULL, col = NULL,
                            lwd = 2, lty = "solid", ...) {
  corners <- as_path(x)$corners
  if (identical(which, "weights")) {
    return(plot_weights_along(x, top, xlab %or% "t", ylab %or% "x", col, lwd = lwd, lty = lty, ...))
  }
  if (!identical(which, "frontier") && !identical(which, "gain")) {
    refuse("which must be \"frontier\", \"gain\" or \"weights\"")
  }
  across <- if (which == "frontier") "risk" else "t"
  col <- col %or% piece_colours[["A"]]
  curve <- figures_at(x, places_to_draw(nrow(corners)))
  graphics::plot(
    curve[[across]], curve$gain,
    type = "l", xlab = xlab %or% across, ylab = ylab %or% "gain", col = col, lwd = lwd, lty = lty,
    ...
  )
  dotted <- seq_len(if (nrow(corners) <= 100L) nrow(corners) - x$endless else 0L)
  graphics::points(corners[[across]][dotted], corners$gain[dotted], pch = 20L, col = col)
  invisible(curve)
}

# The risk is not straight between corners.
places_to_draw <- function(count) {
  steps <- ceiling(400 / count)
  along <- rbind(rep(seq_len(count - 1L) - 1, each = steps), rep((1:steps - 1) / steps, count - 1L))
  cbind(along, corner_places(count))
}

# A line for each of the `top` variables that are ever largest in magnitude.
plot_weights_along <- function(path, top, xlab, ylab, col, ...) {
  n <- path$problem$n
  if (n == 0 || as_number(top, "top") < 1) {
    refuse("there must be a variable to plot, and top must be 1 or more")
  }
  # More corners than this could not be told apart, and would need much memory.
  corners <- unique(round(seq(1, nrow(path$corners), length.out = 1000L)))
  weights <- coef(path, corner = corners)
  colnames(weights) <- path$problem$names %or% seq_len(n)
  shown <- sort(order(apply(abs(weights), 2L, max), decreasing = TRUE)[seq_len(min(top, n))])
  weights <- weights[, shown, drop = FALSE]
  col <- rep_len(col %or% 1:8, length(shown))
  graphics::matplot(
    path$corners$t[corners], weights,
    type = "l", xlab = xlab, ylab = ylab, col = col, ...
  )
  graphics::legend("topright", colnames(weights), fill = col, border = NA, bg = "white", cex = 0.8)
  invisible(weights)
}
