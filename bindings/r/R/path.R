# The optima of a problem less t times a gain, for every t. A path keeps the `table`, `pages` and
# `endless` of native/path.h, which hold only what changes from corner to corner.

r1qkp_path <- function(problem, gain, from = 0, to = Inf, solver = NULL) {
  problem <- unclass(as_problem(problem))
  input <- read_vector(gain, "gain")
  problem <- widened(problem, if (!input$is_single) input$size)
  require_size(input, problem$n)
  problem <- with_keys(problem, if (input$size == problem$n) input$names)
  gain <- as.vector(values_for(input, problem, "the problem"))
  from <- as_number(from, "from")
  to <- as_number(to, "to")
  caution_on_forgotten_rows(problem)
  class(problem) <- "r1qkp_problem"
  if (from == -Inf && to > from) {
    return(traced_from_below(problem, gain, to, solver))
  }
  traced(problem, gain, from, to, solver)
}

traced <- function(problem, gain, from, to, solver) {
  reply <- .Call(R_swig_trace, ready(solver), problem, gain, c(from, to), FALSE)
  status <- status_of(reply, problem)
  path <- c(
    list(
      status = status, message = message_of(reply, problem), corners = NULL,
      error = if (status == "optimal") reply[[2L]]$error else NA_real_, problem = problem,
      gain = gain
    ),
    reply[[3L]]
  )
  count <- length(path$table) %/% 6L
  path$corners <- figures_at(path, corner_places(seq_len(count)))
  structure(path, class = "r1qkp_path")
}

# The library only goes upwards. So go down first, by the negated gain, to where x stops moving.
traced_from_below <- function(problem, gain, to, solver) {
  down <- traced(problem, -gain, -min(to, 0), Inf, solver)
  if (down$status != "optimal") {
    down[c("gain", "table", "pages", "endless")] <- list(gain, numeric(), list(), FALSE)
    down$corners <- down$corners[0L, ]
    return(down)
  }
  if (moves_for_ever(down)) {
    refuse("the gain falls without limit as t does, so from must be finite")
  }
  traced(problem, gain, -max(down$corners$t), to, solver)
}

moves_for_ever <- function(path) {
  gains <- rev(path$corners$gain)
  path$endless && abs(gains[[1L]] - gains[[2L]]) > 1e-12 * abs(gains[[2L]])
}

# src/routines.h describes places.
corner_places <- function(corners) {
  rbind(corners - 1, numeric(length(corners)))
}

ask_path <- function(reply) {
  require_success(reply, NULL)[[3L]]
}

figures_at <- function(path, places) {
  figures <- ask_path(.Call(R_swig_read_figures, path, places, FALSE))
  colnames(figures) <- c("t", "gain", "objective", "risk")
  as.data.frame(figures)
}

# A row for each place, with the first `kept` numbers of its x, multipliers and aggregates.
numbers_at <- function(path, places, kept) {
  problem <- path$problem
  size <- problem$n + row_count(problem) + factor_count(problem) + other_factor_count(problem)
  ask_path(.Call(R_swig_read_points, path, places, size, kept, FALSE))
}

as.data.frame.r1qkp_path <- function(x, row.names = NULL, # nolint: object_name_linter.
                                     optional = FALSE, ...) {
  data.frame(x$corners, row.names = row.names)
}

coef.r1qkp_path <- function(object, t = NULL, gain = NULL, risk = NULL, corner = NULL, ...) {
  given <- without_nulls(list(t = t, gain = gain, risk = risk, corner = corner))
  if (length(given) == 0L) {
    given$corner <- seq_len(nrow(object$corners))
  }
  weights <- numbers_at(object, places_at(as_path(object), given), object$problem$n)
  rownames(weights) <- names(given[[1L]])
  colnames(weights) <- object$problem$names
  weights
}

print.r1qkp_path <- function(x, digits = getOption("digits"), ...) {
  count <- nrow(x$corners)
  shape <- paste(counted(count, "corner"), "of", counted(x$problem$n, "variable"))
  cat("r1qkp path: ", x$status, ", ", shape, "\n", sep = "")
  print_message(x)
  if (count > 0L) {
    print(x$corners[if (count > 10L) c(1:5, count - 4:0) else TRUE, ], digits = digits)
  }
  if (x$endless) {
    cat("The last piece goes on for ever", if (!moves_for_ever(x)) ", with the same gain", ".\n",
      sep = ""
    )
  }
  invisible(x)
}
