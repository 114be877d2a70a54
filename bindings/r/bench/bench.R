# Times solves from R against the same solves from C. The argument is the module of native.cc.
library(r1qkp)
module <- dyn.load(commandArgs(trailingOnly = TRUE))
time_solves <- getNativeSymbolInfo("time_solves", module)
time_projections <- getNativeSymbolInfo("time_projections", module)

# The paper's Type I.
type_one <- function(n) {
  draw <- function(range) as.double(sample(range, n, replace = TRUE))
  a <- draw(-50:50)
  lower <- draw(0:20)
  upper <- lower + draw(1:100)
  list(
    q = rep(1, n), c = draw(-50:50), a = a, b = sum(a * runif(n, lower, upper)),
    lower = lower, upper = upper
  )
}

solver <- r1qkp_solver()
ways <- list(
  "r1qkp_solve(problem, solver)" = function(data, problem) r1qkp_solve(problem, solver),
  "r1qkp(..., solver = solver)" = function(data, problem) {
    r1qkp(data$q, data$c, data$a, data$b, data$lower, data$upper, solver = solver)
  },
  "r1qkp(...)" = function(data, problem) {
    r1qkp(data$q, data$c, data$a, data$b, data$lower, data$upper)
  }
)

# If no result outlives a garbage collection, glibc gives the memory of each x back to the system.
time_way <- function(way, data, problems, rounds, keeps = TRUE) {
  start <- Sys.time()
  for (i in rep(seq_along(data), rounds)) {
    fit <- way(data[[i]], problems[[i]])
    if (fit$status != "optimal") stop("a solve from R failed")
    if (!keeps) fit <- NULL
  }
  as.double(Sys.time() - start, units = "secs")
}

# Seconds a solve, with a column for each trial. A trial is long enough to include its share of
# garbage collection, and C and R take turns so that both meet the same machine.
measure <- function(n, count, rounds) {
  data <- replicate(count, type_one(n), simplify = FALSE)
  problems <- lapply(data, do.call, what = r1qkp_problem)
  replicate(9, c(
    C = .Call(time_solves, problems, rounds),
    vapply(ways, time_way, double(1), data, problems, rounds),
    "the first, with no result kept" = time_way(ways[[1]], data, problems, rounds, keeps = FALSE)
  )) / (count * rounds)
}

set.seed(1)
small <- measure(n = 2, count = 50, rounds = 100)
large <- measure(n = 1e6, count = 5, rounds = 8)
cat("r1qkp", format(r1qkp_version()), "on", r1qkp_simd_target(), "with", R.version.string, "\n")
print(digits = 3, data.frame(
  "ms, n = 10^6" = 1e3 * apply(large, 1, median),
  "ratio to C" = apply(sweep(large, 2, large["C", ], "/"), 1, median),
  "us over C, n = 2" = 1e6 * apply(sweep(small, 2, small["C", ]), 1, median),
  check.names = FALSE
))

rm(small, large)
points <- matrix(runif(1e6), ncol = 10)
simplex <- r1qkp_problem(d = 1, a = 1, b = 1)
by_columns <- t(points)
batches <- replicate(9, {
  in_c <- mean(replicate(5, .Call(time_projections, by_columns)))
  start <- Sys.time()
  for (round in 1:5) batch <- r1qkp_batch(simplex, c = points)
  in_r <- as.double(Sys.time() - start, units = "secs") / 5
  stopifnot(batch$status == "optimal")
  c("C, ms" = 1e3 * in_c, "R, ms" = 1e3 * in_r, ratio = in_r / in_c)
})
cat("10^5 projections of n = 10\n")
print(apply(batches, 1, median), digits = 3)
