# As data.table::fread or readRDS can leave it, with the package bit64 not loaded.
int64 <- function(low, high = 0L) {
  halves <- writeBin(as.vector(rbind(low, high)), raw(), endian = "little")
  structure(readBin(halves, "double", length(low), endian = "little"), class = "integer64")
}

frame_of <- function(...) {
  columns <- list(...)
  structure(columns, class = "data.frame", row.names = c(NA, -length(unclass(columns[[1]]))))
}

test_that("integer64 is read as its value, in every place", {
  caps <- int64(c(-1294967296L, 7L))
  nearest <- function(...) unname(r1qkp(d = 1, c = c(1e10, 1e10), ...)$x)
  expect_identical(nearest(upper = caps), c(3e9, 7))
  expect_identical(nearest(upper = frame_of(cap = caps)), c(3e9, 7))
  expect_identical(nearest(upper = structure(caps, dim = 2:1)), c(3e9, 7))
  expect_equal(nearest(rows = diag(2), b = caps), c(3e9, 7))
  expect_equal(nearest(rows = frame_of(u = int64(2:1), v = c(0, 1)), b = c(2, 5)), c(1, 4))
  expect_equal(nearest(a = 1, b = int64(8L)), c(4, 4))
  expect_caution(r1qkp_problem(rows = diag(2), b = c(1, unclass(caps)[1])), "an integer64")
  batch <- r1qkp_batch(r1qkp_problem(d = 1), c = frame_of(u = caps, v = 1:2))
  expect_identical(batch$x, cbind(u = c(3e9, 7), v = 1:2))
  expect_identical(r1qkp_solver(time_limit = int64(5L))$time_limit, 5)
  expect_identical(r1qkp(d = 1, c = int64(c(-3L, 0L), c(-1L, 2L)), lower = -Inf)$x, c(-3, 2^33))
  expect_refusal(r1qkp(c = int64(c(1L, 0L), c(0L, NA))), "c[2] is NA")
})

test_that("integer64 is read as bit64 reads it", {
  skip_if_not_installed("bit64")
  numbers <- bit64::as.integer64(c("-9007199254740993", "-2147483648", "-1", "0", "2147483648"))
  found <- r1qkp(d = 1, c = data.frame(numbers), lower = -Inf)$x
  expect_identical(found, c(-2^53, -2^31, -1, 0, 2^31))
})

test_that("dates, durations and factors are refused, however they are wrapped", {
  today <- as.Date("2020-01-01") + 0:1
  for (bad in list(today, as.POSIXct(today), today - today, factor(c("10", "20")))) {
    for (form in list(bad, I(bad), data.frame(bad), structure(bad, dim = 2:1))) {
      expect_refusal(r1qkp(d = 1, upper = form), "must be numeric")
      expect_refusal(r1qkp(d = 1, rows = diag(2), b = form), "must be numeric")
      expect_refusal(r1qkp(design = diag(2), response = form), "must be numeric")
    }
    expect_refusal(r1qkp_solver(time_limit = bad[1]), "one number")
  }
  expect_refusal(r1qkp(c = stats::ts(factor(c("10", "20")))), "not factor")
})

test_that("a unit of measure gets a warning", {
  km <- structure(c(1, 2), units = "km", class = "units")
  expect_caution(x <- r1qkp(d = 1, c = c(5, 5), upper = km)$x, "upper has a unit")
  expect_identical(x, c(1, 2))
  expect_caution(r1qkp(d = 1, upper = frame_of(reach = km)), "upper$reach has a unit")
})

test_that("a number that its class calls missing is refused", {
  registerS3method("is.na", "coded", function(x) unclass(x) == -99)
  answers <- structure(c(1, -99), class = "coded")
  expect_refusal(r1qkp(d = 1, c = answers), "c[2] is NA")
  expect_refusal(r1qkp(d = 1, c = frame_of(answers = answers)), "c[2] is NA")
})
