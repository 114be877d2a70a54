# Reading a routine's reply: a list of the status, the r1qkp_result, and any other output.
#
# SWIG gives each routine that returns a number one more argument, which it never reads: the last
# FALSE in each .Call of this package.

# In the order of r1qkp_status.
statuses <- c(
  "optimal", "infeasible", "unbounded", "invalid_argument", "out_of_memory", "time_limit",
  "unsupported", "numerical_error", "relaxed"
)

has_solution <- function(status) {
  status == "optimal" | status == "relaxed"
}

# These say nothing about the problem's answer.
refusals <- c("invalid_argument", "out_of_memory", "unsupported")

status_of <- function(reply, problem) {
  status <- statuses[[reply[[1L]] + 1L]]
  if (status %in% refusals) {
    refuse(message_of(reply, problem))
  }
  status
}

# For routines whose only useful outcome is success.
require_success <- function(reply, problem) {
  if (reply[[1L]] != 0L) {
    refuse(message_of(reply, problem))
  }
  reply
}

message_of <- function(reply, problem) {
  in_r_terms(reply[[2L]]$message, problem)
}

r1qkp_version <- function() {
  package_version(.Call(R_swig_r1qkp_version))
}

r1qkp_simd_target <- function() {
  .Call(R_swig_r1qkp_simd_target)
}

# src/watch.cc reads this option.
.onLoad <- function(libname, pkgname) { # nolint: object_name_linter. R chooses the name.
  if (is.null(getOption("r1qkp.progress_delay"))) {
    options(r1qkp.progress_delay = if (interactive()) 2 else Inf)
  }
}
