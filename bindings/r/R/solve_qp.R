# quadprog's solve.QP: minimize x'Dx / 2 - dvec'x where t(Amat) %*% x >= bvec, and the first meq of
# those are equalities. As there, everything goes by position.

# nolint start: object_name_linter. The names are quadprog's.
r1qkp_solve_qp <- function(Dmat, dvec, Amat, bvec, meq = 0, factorized = FALSE,
                           hessian_tolerance = 0, solver = NULL) {
  # nolint end
  hessian <- as_finite_matrix(Dmat, "Dmat")
  constraints <- as_finite_matrix(Amat, "Amat")
  dvec <- c(as_finite_matrix(dvec, "dvec"))
  bvec <- if (missing(bvec)) numeric(ncol(constraints)) else as.vector(as_doubles(bvec, "bvec"))
  meq <- as_number(meq, "meq")
  require_qp_shapes(hessian, dvec, constraints, bvec, meq)
  if (length(factorized) != 1L || is.na(as.logical(factorized))) {
    refuse("factorized must be TRUE or FALSE")
  }

  problem <- with_qp_hessian(empty_problem(length(dvec)), hessian, factorized, hessian_tolerance)
  problem$c <- dvec
  sorted <- sort_constraints(constraints, bvec, seq_along(bvec) <= meq)
  bounded <- problem
  bounded[names(sorted$parts)] <- sorted$parts
  reply <- .Call(R_swig_solve, ready(solver), bounded, FALSE)
  require_qp_solution(reply, bounded, sorted$general)

  lagrangian <- qp_multipliers(reply[[3L]], bounded, sorted, length(bvec))
  active <- which(lagrangian != 0 | seq_along(bvec) <= meq)
  list(
    solution = reply[[3L]]$x, value = reply[[2L]]$objective,
    unconstrained.solution = unconstrained_minimum(problem),
    iterations = c(NA_integer_, NA_integer_), Lagrangian = lagrangian,
    iact = if (length(active) > 0L) active else 0L
  )
}

as_finite_matrix <- function(value, label) {
  values <- as_doubles(value, label, allow_logical = TRUE)
  if (!is.finite(sum(values))) {
    refuse(label, " has an entry that is NA, NaN or infinite")
  }
  if (is.matrix(values)) values else matrix(values)
}

require_qp_shapes <- function(hessian, dvec, constraints, bvec, meq) {
  n <- length(dvec)
  if (any(dim(hessian) != n)) {
    refuse("Dmat is ", paste(dim(hessian), collapse = " x "), " but dvec has length ", n)
  }
  if (nrow(constraints) != n) {
    refuse("Amat has ", counted(nrow(constraints), "row"), " but dvec has length ", n)
  }
  if (ncol(constraints) != length(bvec)) {
    refuse("Amat has ", counted(ncol(constraints), "column"), " but bvec has length ", length(bvec))
  }
  if (anyNA(bvec)) {
    refuse("bvec[", which(is.na(bvec))[[1L]], "] is NA or NaN")
  }
  if (meq < 0 || meq > length(bvec) || meq != trunc(meq)) {
    refuse("meq must be a whole number from 0 to ", length(bvec))
  }
}

# quadprog reads only the upper triangle. If `factorized`, that is the inverse of chol(D).
with_qp_hessian <- function(problem, hessian, factorized, tolerance) {
  diagonal <- hessian[seq.int(1, by = problem$n + 1, length.out = problem$n)]
  if (factorized) {
    if (any(diagonal == 0)) {
      refuse("Dmat has a 0 on its diagonal, and so is not the inverse of a Cholesky factor")
    }
    problem$root <- backsolve(hessian, diag(problem$n), transpose = TRUE)
  } else if (all(diagonal >= 0) && sum(hessian != 0) == sum(diagonal != 0)) {
    problem$d <- diagonal
  } else {
    reply <- .Call(R_swig_factorize, hessian, 0, FALSE)
    problem$root <- reply[[3L]] %or% root_of(from_upper(hessian), tolerance, label = "Dmat")
  }
  problem
}

from_upper <- function(hessian) {
  if (!is_symmetric(hessian)) {
    caution("Dmat is not symmetric. As in quadprog, only its upper triangle is read")
  }
  below <- lower.tri(hessian)
  replace(hessian, below, t(hessian)[below])
}

# A constraint with one entry is a bound. Gives the `parts` of a problem, which constraints are its
# `general` rows, and for each variable those that set its `lower` and `upper` bounds.
sort_constraints <- function(constraints, bvec, is_equality) {
  n <- nrow(constraints)
  places <- which(constraints != 0)
  owners <- (places - 1) %/% n + 1
  is_bound <- tabulate(owners, length(bvec)) == 1L
  places <- places[is_bound[owners]]
  own <- which(is_bound)
  variables <- (places - 1) %% n + 1
  slopes <- constraints[places]
  limits <- bvec[own] / slopes
  # Of several for a variable, the last to be assigned stays.
  tightest <- function(sign) {
    chosen <- which(sign * slopes > 0 | is_equality[own])
    if (anyDuplicated(variables[chosen])) {
      chosen <- chosen[order(sign * limits[chosen], is_equality[own[chosen]])]
    }
    k <- rep(NA_integer_, n)
    k[variables[chosen]] <- chosen
    list(constraint = own[k], slope = slopes[k], limit = replace(limits[k], is.na(k), -sign * Inf))
  }
  lower <- tightest(1)
  upper <- tightest(-1)
  general <- which(!is_bound)
  parts <- list(
    lower = lower$limit, upper = uncrossed(lower, upper),
    rows = if (length(general) > 0L) constraints[, general, drop = FALSE],
    b = c(bvec[general], replace(bvec[general], !is_equality[general], Inf))
  )
  list(parts = parts, general = general, lower = lower, upper = upper)
}

# The upper bounds. Two that fix a variable, as 3x >= 0.3 and x <= 0.1 do, can cross by rounding.
uncrossed <- function(lower, upper) {
  excess <- lower$limit - upper$limit
  crossed <- which(lower$limit == Inf | upper$limit == -Inf | excess > 1e-15 * abs(lower$limit))
  if (length(crossed) > 0L) {
    first <- crossed[[1L]]
    columns <- sort(unique(c(lower$constraint[[first]], upper$constraint[[first]])))
    refuse_as_inconsistent(columns)
  }
  replace(upper$limit, excess > 0, lower$limit[excess > 0])
}

# Scripts look for quadprog's own words.
refuse_as_inconsistent <- function(columns) {
  refuse(
    "constraints are inconsistent, no solution! See these columns of Amat, and those with one ",
    "entry: ", toString(columns, width = 200L)
  )
}

require_qp_solution <- function(reply, problem, general) {
  status <- statuses[[reply[[1L]] + 1L]]
  if (status == "infeasible") {
    refuse_as_inconsistent(general[reply[[3L]]$multiplier != 0])
  } else if (status == "unbounded") {
    refuse("Dmat is singular, and the objective falls without limit")
  } else if (status == "relaxed") {
    warning("the constraints are met only to the solver's row_tolerance", call. = FALSE)
  } else if (status != "optimal") {
    refuse(message_of(reply, problem))
  }
}

# Magnitudes. quadprog turns an equality round as it goes, and so nearly always gives that too.
qp_multipliers <- function(solution, problem, sorted, count) {
  x <- solution$x
  costs <- (problem[["d"]] %or% 0) * x - problem$c
  if (!is.null(solution$other_aggregates)) {
    costs <- costs + c(problem$root %*% solution$other_aggregates)
  }
  if (!is.null(problem$rows)) {
    costs <- costs - c(problem$rows %*% solution$multiplier)
  }
  multipliers <- numeric(count)
  multipliers[sorted$general] <- solution$multiplier
  held <- which(x == problem$lower & costs > 0)
  multipliers[sorted$lower$constraint[held]] <- costs[held] / sorted$lower$slope[held]
  held <- which(x == problem$upper & costs < 0)
  multipliers[sorted$upper$constraint[held]] <- costs[held] / sorted$upper$slope[held]
  abs(multipliers)
}

# NA if D is singular.
unconstrained_minimum <- function(problem) {
  root <- problem$root
  if (is.null(root) && all(problem$d > 0)) {
    return(problem$c / problem$d)
  }
  if (is.null(root) || ncol(root) < problem$n) {
    return(rep(NA_real_, problem$n))
  }
  # A Cholesky factor is a triangle, once its rows are in the order of the pivots.
  rank <- max.col(root != 0, "last")
  if (anyDuplicated(rank)) {
    return(solve(t(root), solve(root, problem$c, tol = 0), tol = 0))
  }
  pivots <- order(rank)
  triangle <- root[pivots, , drop = FALSE]
  halfway <- backsolve(triangle, problem$c[pivots], upper.tri = FALSE)
  backsolve(triangle, halfway, upper.tri = FALSE, transpose = TRUE)[rank]
}
