set.seed(1)
wide <- r1qkp_problem(
  d = 1, c = rnorm(3000), factors = matrix(rnorm(9e4), 3000), upper = 0.01, a = 1, b = 1
)
kinds <- list(
  solve = function(solver) r1qkp::r1qkp_solve(wide, solver)$status,
  list = function(solver) r1qkp::r1qkp_solve_all(list(wide, wide), solver)[[2]]$status,
  batch = function(solver) r1qkp::r1qkp_batch(wide, b = 1:3, solver = solver)$status[[3]],
  path = function(solver) r1qkp::r1qkp_path(wide, sin(1:3000), to = 0.01, solver = solver)$status
)

test_that("a progress function watches, cancels and interrupts every kind of work", {
  for (work in kinds) {
    seen <- numeric()
    solver <- r1qkp_solver(progress = function(fraction) seen <<- c(seen, fraction))
    expect_identical(work(solver), "optimal")
    expect_true(length(seen) > 0 && !is.unsorted(c(0, seen, 1)))
    solver$progress <- function(fraction) FALSE
    expect_identical(work(solver), "time_limit")
    solver$progress <- function(fraction) stop("enough")
    expect_refusal(work(solver), "enough")
    solver$progress <- NULL
    expect_identical(work(solver), "optimal")
  }
})

test_that("Ctrl-C stops the default method, and leaves no result", {
  skip_on_os("windows")
  calls <- 0
  solver <- r1qkp_solver(progress = function(fraction) {
    calls <<- calls + 1
    if (calls == 1) tools::pskill(Sys.getpid(), tools::SIGINT)
  })
  outcome <- tryCatch(r1qkp_batch(wide, b = 1:2000 / 100, solver = solver), interrupt = class)
  expect_identical(outcome[[1]], "interrupt")
  expect_identical(calls, 1)
})

test_that("a bar is drawn after the delay, and then erased", {
  drawn <- function(delay, work) {
    old <- options(r1qkp.progress_delay = delay)
    on.exit(options(old))
    paste(utils::capture.output(invisible(work(NULL)), type = "message"), collapse = "")
  }
  for (work in kinds) {
    expect_match(drawn(0, work), "r1qkp \\[[= ]{30}\\] +[0-9]+%.*\r +\r$")
    expect_identical(drawn(Inf, work), "")
  }
})
