set.seed(1)
thin <- function(rows, columns) {
  matrix(rnorm(rows * columns) * (runif(rows * columns) < 0.4), rows, columns)
}
gain <- stats::setNames(rnorm(12), letters[1:12])
rows <- `dimnames<-`(thin(4, 12), list(paste0("r", 1:4), names(gain)))
factors <- `dimnames<-`(thin(12, 3), list(names(gain), paste0("f", 1:3)))
solved <- function(factors, rows, ...) {
  fit <- r1qkp::r1qkp(d = 1, c = gain, factors = factors, rows = rows, b_upper = 0.1, ...)
  c(fit[c("x", "multiplier", "aggregate")], summary(fit)["activity"])
}

test_that("Matrix's sparse classes give what the dense matrices do, in any order of names", {
  skip_if_not_installed("Matrix")
  dense <- solved(factors, rows)
  expect_true(any(dense$multiplier != 0))
  for (class in c("CsparseMatrix", "RsparseMatrix", "TsparseMatrix")) {
    sparse <- function(value) methods::as(Matrix::Matrix(value, sparse = TRUE), class)
    expect_equal(solved(sparse(factors[12:1, ]), sparse(rows[, c(2:12, 1)])), dense)
  }
})

test_that("Matrix's classes that leave entries out are read whole", {
  skip_if_not_installed("Matrix")
  upper <- Matrix::sparseMatrix(i = 1:11, j = 2:12, x = 1, dims = c(12, 12), triangular = TRUE)
  forms <- list(
    Matrix::Diagonal(12), Matrix::forceSymmetric(upper), methods::`slot<-`(upper, "diag", , "U"),
    upper > 0, Matrix::sparseMatrix(i = c(1, 1, 2), j = c(3, 3, 12)), methods::as(12:1, "pMatrix"),
    Matrix::sparseMatrix(i = c(1, 1), j = c(3, 3), x = 1:2, dims = c(1, 12), repr = "T")
  )
  for (form in forms) {
    expect_equal(solved(NULL, form), solved(NULL, as.matrix(form) + 0))
  }
  vector <- Matrix::sparseVector(1, 4, 12)
  expect_equal(solved(NULL, list(k = vector)), solved(NULL, list(k = as.numeric(vector))))
  expect_caution(solved(Matrix::forceSymmetric(upper), rows), "hessian = S")
  expect_caution(solved(upper, rows), "upper triangular")
})

test_that("slam's triplets do too, alone or in a list with dense rows", {
  skip_if_not_installed("slam")
  sparse <- slam::as.simple_triplet_matrix
  dense <- solved(factors, rows)
  expect_equal(solved(sparse(factors), sparse(rows[, 12:1])), dense)
  expect_equal(solved(factors, list(r1 = rows[1, ], sparse(rows[2:3, ]), r4 = rows[4, ])), dense)
  expect_equal(solved(factors, list(rows[1:3, ], r4 = rows[4, ])), dense)
  expect_refusal(solved(NULL, sparse(t(rows))), "rows has 4 columns (one for each variable)")
  spoiled <- sparse(rows)
  spoiled$v[[1]] <- NA
  place <- sprintf("rows[\"r%d\", \"%s\"] is NA", spoiled$i[[1]], letters[[spoiled$j[[1]]]])
  expect_refusal(solved(NULL, spoiled), place)
  problems <- list(r1qkp_problem(rows = spoiled, b = 0), small_model())
  expect_warning(fits <- r1qkp_solve_all(problems), "member 1 was not solved")
  expect_identical(c(fits[[1]]$status, fits[[2]]$status), c("invalid_argument", "optimal"))
  spoiled$j[[1]] <- 13L
  expect_refusal(solved(NULL, spoiled), "variable 13")
})

people <- data.frame(sex = factor(c("m", "f", "f", "m")), age = factor(c(1, 1, 2, 2)))

test_that("a factor states a row for each level", {
  fit <- r1qkp(d = 1, rows = people$sex, b = c(m = 2, f = 6))
  expect_equal(fit$x, c(1, 3, 3, 1))
  expect_equal(fit$multiplier, c(f = 3, m = 1))
  expect_equal(r1qkp(d = 1, c = 3, factors = people$sex)$aggregate, c(f = 2, m = 2))
  named <- factor(c(B = "p", C = "r", A = "p"))
  expect_equal(r1qkp(d = c(A = 1, B = 1, C = 1), rows = named, b = 2)$x, c(A = 1, B = 1, C = 2))
  expect_refusal(r1qkp(rows = c("m", "f"), b = 1), "pass factor() of it")
  expect_refusal(r1qkp(rows = factor(c("m", NA)), b = 1), "rows[2] is NA")
  expect_refusal(r1qkp(c = 1:3, rows = people$sex, b = 1), "rows has length 4 but c has length 3")
})

test_that("a group's bounds are given by its name, by level or by position", {
  by_list <- r1qkp(d = 1, rows = people, b = list(age = c(3, 5), sex = c(m = 2, f = 6)))
  expect_equal(by_list$x, c(0.5, 2.5, 3.5, 1.5))
  expect_named(by_list$multiplier, c("sex.f", "sex.m", "age.1", "age.2"))
  totals <- c(age = c(`2` = 5, `1` = 3), sex = c(m = 2, f = 6))
  expect_equal(r1qkp(d = 1, rows = people, b = totals)$x, by_list$x)
  expect_equal(update(by_list, b = c(sex = 4))$x, c(1.5, 1.5, 2.5, 2.5))
  expect_equal(r1qkp_batch(by_list, b = cbind(sex = 4))$x[1, ], c(1.5, 1.5, 2.5, 2.5))
  expect_refusal(update(by_list, b = list(sex = 1:3)), "3 numbers but its group has 2 rows")
  expect_refusal(update(by_list, b = list(sex = c(x = 1))), "no row has that name")
  expect_refusal(update(by_list, b = c(sex = 1, sex.f = 2)), "row \"sex.f\" twice")
  expect_refusal(update(by_list, b = list(age = c(1, NA))), "b_lower[\"age.2\"] is NA")
  table <- as.data.frame(by_list, which = "rows")
  expect_identical(table$level[table$group == "sex"], c("f", "m"))
  expect_equal(table$activity, c(6, 2, 3, 5))
})

test_that("a data frame of factors is matched by its row names, and a lone group by its levels", {
  for (ids in list(c("x", "y"), 11:12)) {
    records <- data.frame(kind = factor(c("a", "b")), row.names = rev(ids))
    fit <- r1qkp(d = stats::setNames(c(1, 1), ids), rows = records, b = c(b = 7, a = 5))
    expect_equal(fit$x, stats::setNames(c(7, 5), ids))
  }
})

test_that("a grouping may have weights, and leave a variable out", {
  spend <- r1qkp_grouping(c(1e5, 7, 7, NA), c(2, 1, 3, 0))
  expect_output(print(spend), "4 variables in 2 groups")
  rows <- list(total = 1, spend = spend)
  fit <- r1qkp(d = 1, c = 1, rows = rows, b_upper = c(spend = 1, total = 9))
  expect_equal(fit$x, c(0.5, 0.7, 0.1, 1))
  expect_named(fit$multiplier, c("total", "spend.7", "spend.100000"))
  expect_refusal(r1qkp_grouping(1:3, 1:2), "weights has length 2")
  one <- r1qkp(d = 1, c = 1:2, rows = r1qkp_grouping(c(1, 1), 2:3), b = 1)
  expect_equal(max(plotted(one, which = "dual", points = 5)$value), one$objective)
})

test_that("many groups are never made dense", {
  customer <- gl(20000, 3)
  problem <- r1qkp_problem(d = 1, c = rep(1:3, 20000), rows = list(customer, 1), b_upper = 1)
  expect_lt(utils::object.size(problem), 100 * 60000)
  fit <- r1qkp_solve(problem)
  expect_equal(fit$x, rep(c(0, 0, 1 / 20000), 20000))
  expect_lte(check_solution(fit)$error, 1e-12)
})
