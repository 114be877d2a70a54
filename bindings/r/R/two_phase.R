# In the order of r1qkp_piece.
pieces <- c("A", "B", "C")

dual_function <- function(problem, multiplier) {
  problem <- as_problem(problem)
  multiplier <- as.vector(as_doubles(multiplier, "multiplier"))
  if (!all(is.finite(multiplier))) {
    refuse("multiplier[", which(!is.finite(multiplier))[[1L]], "] is not a finite number")
  }
  points <- lapply(multiplier, function(at) require_success(dual_reply(problem, at))[[3L]])
  data.frame(
    multiplier = multiplier,
    value = vapply(points, `[[`, double(1L), "value"),
    slope = vapply(points, `[[`, double(1L), "slope"),
    piece = factor(pieces[vapply(points, `[[`, integer(1L), "piece") + 1L], levels = pieces)
  )
}

dual_reply <- function(problem, multiplier) {
  .Call(R_swig_r1qkp_dual_function, problem, multiplier, FALSE)
}

fits_two_phase <- function(problem) {
  statuses[[dual_reply(problem, 0)[[1L]] + 1L]] != "unsupported"
}

phase_one <- function(problem, solver = NULL) {
  reply <- .Call(R_swig_r1qkp_solver_phase_one, solver, as_problem(problem), FALSE)
  status <- status_of(reply)
  interval <- if (status == "optimal") reply[[3L]] else list(lower = NA_real_, upper = NA_real_)
  c(list(status = status), interval, list(message = message_of(reply)))
}
