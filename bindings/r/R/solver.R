# In the order of r1qkp_method.
solver_methods <- c("auto", "two_phase")

r1qkp_solver <- function(method = "auto", threads = 1, warm_start = FALSE, time_limit = Inf,
                         progress = NULL) {
  if (!is.character(method) || length(method) != 1L || !method %in% solver_methods) {
    refuse("method must be \"auto\" or \"two_phase\"")
  }
  threads <- as_thread_count(threads)
  if (!isTRUE(warm_start) && !isFALSE(warm_start)) {
    refuse("warm_start must be TRUE or FALSE")
  }
  time_limit <- as_number(time_limit, "time_limit")
  if (time_limit < 0) {
    refuse("time_limit must be 0 or more")
  }
  if (!is.null(progress) && !is.function(progress)) {
    refuse("progress must be a function or NULL")
  }

  solver <- list(
    handle = .Call(R_swig_r1qkp_solver_new), method = method, threads = threads,
    warm_start = warm_start, time_limit = time_limit, progress = progress
  )
  class(solver) <- "r1qkp_solver"
  reg.finalizer(solver$handle, free_handle)
  .Call(R_swig_r1qkp_solver_set_method, solver, match(method, solver_methods) - 1L, FALSE)
  .Call(R_swig_r1qkp_solver_set_threads, solver, threads, FALSE)
  .Call(R_swig_r1qkp_solver_set_warm_start, solver, as.integer(warm_start), FALSE)
  .Call(R_swig_r1qkp_solver_set_time_limit, solver, time_limit, FALSE)
  solver
}

as_thread_count <- function(threads) {
  threads <- as_number(threads, "threads")
  if (threads < 0 || threads > .Machine$integer.max || threads != trunc(threads)) {
    refuse("threads must be a whole number from 0 to ", .Machine$integer.max)
  }
  as.integer(threads)
}

free_handle <- function(handle) {
  .Call(R_swig_r1qkp_solver_free, list(handle = handle))
}

close.r1qkp_solver <- function(con, ...) {
  free_handle(con$handle)
  invisible(NULL)
}
