# A solver is a list of its settings and a handle. The settings are applied before each solve, so
# those that it prints are those that it uses, even after it was changed, saved or sent elsewhere.

# In the order of r1qkp_method.
solver_methods <- c("auto", "two_phase")

r1qkp_solver <- function(method = "auto", threads = 1, warm_start = FALSE, time_limit = Inf,
                         progress = NULL, row_tolerance = 0) {
  ready(with_checked_settings(list(
    handle = .Call(R_swig_new_handle, FALSE), method = method, threads = threads,
    warm_start = warm_start, time_limit = time_limit, progress = progress,
    row_tolerance = row_tolerance
  )))
}

with_checked_settings <- function(solver) {
  method <- solver[["method"]]
  if (!is.character(method) || length(method) != 1L || !method %in% solver_methods) {
    refuse("method must be \"auto\" or \"two_phase\"")
  }
  solver$threads <- as_thread_count(solver[["threads"]])
  if (!isTRUE(solver[["warm_start"]]) && !isFALSE(solver[["warm_start"]])) {
    refuse("warm_start must be TRUE or FALSE")
  }
  solver$time_limit <- as_amount(solver[["time_limit"]], "time_limit")
  solver$row_tolerance <- as_amount(row_tolerance_of(solver), "row_tolerance")
  if (!is.null(solver[["progress"]]) && !is.function(solver[["progress"]])) {
    refuse("progress must be a function or NULL")
  }
  structure(solver, class = "r1qkp_solver")
}

# A solver that was stored before version 1.2.0 has none.
row_tolerance_of <- function(solver) {
  solver[["row_tolerance"]] %or% 0
}

as_thread_count <- function(threads) {
  threads <- as_number(threads, "threads")
  if (threads < 0 || threads > .Machine$integer.max || threads != trunc(threads)) {
    refuse("threads must be a whole number from 0 to ", .Machine$integer.max)
  }
  as.integer(threads)
}

# Returns the solver, once its native solver exists and has its settings.
ready <- function(solver) {
  if (is.null(solver)) {
    return(NULL)
  }
  if (.Call(R_swig_open_solver, solver, FALSE)) {
    reg.finalizer(solver$handle, free_handle)
  }
  own <- unclass(solver)
  faults <- c(
    .Call(R_swig_r1qkp_solver_set_method, own, match(own$method, solver_methods) - 1L, FALSE),
    .Call(R_swig_r1qkp_solver_set_threads, own, own$threads, FALSE),
    .Call(R_swig_r1qkp_solver_set_warm_start, own, as.integer(own$warm_start), FALSE),
    .Call(R_swig_r1qkp_solver_set_time_limit, own, own$time_limit, FALSE),
    .Call(R_swig_r1qkp_solver_set_row_tolerance, own, row_tolerance_of(own), FALSE)
  )
  if (any(faults != 0L)) {
    with_checked_settings(own)
  }
  solver
}

`$<-.r1qkp_solver` <- function(x, name, value) { # nolint: object_name_linter. It is a method.
  after_change(x, NextMethod())
}

`[[<-.r1qkp_solver` <- function(x, i, value) {
  after_change(x, NextMethod())
}

`[<-.r1qkp_solver` <- function(x, i, value) {
  after_change(x, NextMethod())
}

after_change <- function(before, after) {
  unknown <- setdiff(names(after), c(names(before), "progress", "row_tolerance"))
  if (length(unknown) > 0L) {
    caution("a solver has no setting ", quoted(unknown), ", so that changes nothing")
  }
  with_checked_settings(unclass(after))
}

free_handle <- function(handle) {
  .Call(R_swig_close_solver, list(handle = handle))
}

close.r1qkp_solver <- function(con, ...) {
  free_handle(con$handle)
  invisible(NULL)
}
