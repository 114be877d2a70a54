# In the order of r1qkp_piece.
pieces <- c("A", "B", "C")

dual_function <- function(problem, multiplier) {
  problem <- as_rank_one(problem)
  multiplier <- as.vector(as_doubles(multiplier, "multiplier"))
  if (!all(is.finite(multiplier))) {
    refuse("multiplier[", which(!is.finite(multiplier))[[1L]], "] is not a finite number")
  }
  points <- lapply(multiplier, function(at) {
    require_success(dual_reply(problem, at), problem)[[3L]]
  })
  data.frame(
    multiplier = multiplier,
    value = vapply(points, `[[`, double(1L), "value"),
    slope = vapply(points, `[[`, double(1L), "slope"),
    piece = factor(pieces[vapply(points, `[[`, integer(1L), "piece") + 1L], levels = pieces)
  )
}

is_rank_one <- function(problem) {
  factor_count(problem) <= 1L && row_count(problem) <= 1L && is_dense(problem)
}

as_rank_one <- function(problem) {
  problem <- as_problem(problem)
  if (!is_rank_one(problem)) {
    refuse("the two-phase method needs at most one factor and one row, as plain vectors")
  }
  problem
}

dual_reply <- function(problem, multiplier) {
  .Call(R_swig_r1qkp_dual_function, problem, multiplier, FALSE)
}

fits_two_phase <- function(problem) {
  is_rank_one(problem) && statuses[[dual_reply(problem, 0)[[1L]] + 1L]] != "unsupported"
}

phase_one <- function(problem, solver = NULL) {
  problem <- as_rank_one(problem)
  reply <- .Call(R_swig_r1qkp_solver_phase_one, ready(solver), problem, FALSE)
  status <- status_of(reply, problem)
  interval <- if (status == "optimal") reply[[3L]] else list(lower = NA_real_, upper = NA_real_)
  c(list(status = status), interval, list(message = message_of(reply, problem)))
}
