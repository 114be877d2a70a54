# A problem is a list that src/statement.cc reads in place. People store it, so a later version may
# add fields, but must read these, and do without any after the first three lines:
#
#   n, names                 the number of variables, and their names or NULL
#   q, c, a, lower, upper, d NULL for the default, n doubles, or a 1 x 1 matrix for a single number
#   b                        each row's lower bound, then each row's upper bound; two zeros if none
#   factors, rows            in place of q and a: see columns.R
#   root                     the Hessian's factors: a matrix with a column for each
#   design, response, weights, observations    see least_squares.R; the last has their keys
#   ids, row_ids             the integer row names of the variables and of the rows: see ids.R
#   groups                   by name, the `rows` and `levels` of each element of a list of rows
#   free_rows                the rows that were given infinite bounds, and so were not forgotten

r1qkp_problem <- function(q = 0, c = 0, a = NULL, b = NULL, lower = 0, upper = Inf, d = 0,
                          factors = NULL, rows = NULL, b_lower = NULL, b_upper = NULL,
                          hessian = NULL, hessian_tolerance = 0, design = NULL, response = NULL,
                          weights = NULL) {
  arguments <- list(
    design = design, hessian = hessian, q = q, c = c, a = a, lower = lower, upper = upper, d = d,
    factors = factors, rows = rows
  )
  arguments <- arguments[c(
    !is.null(design), !is.null(hessian), is.null(factors) || !identical(q, 0), TRUE, !is.null(a),
    TRUE, TRUE, TRUE, !is.null(factors), !is.null(rows)
  )]
  problem <- if (are_plain(arguments)) {
    plain_problem(arguments)
  } else {
    matched_problem(arguments, hessian_tolerance)
  }
  if (!is.null(design) || !is.null(response) || !is.null(weights)) {
    problem <- with_observed(problem, list(response = response, weights = weights))
  }
  problem <- with_new_row_bounds(problem, b, b_lower, b_upper)
  class(problem) <- "r1qkp_problem"
  problem
}

empty_problem <- function(n) {
  list(
    n = as.double(n), q = NULL, c = NULL, a = NULL, b = c(0, 0), lower = NULL, upper = NULL,
    d = NULL, names = NULL, factors = NULL, rows = NULL
  )
}

# Bare doubles of one length need none of the reading below, which takes longer than a small solve.
are_plain <- function(arguments) {
  design <- arguments$design
  arguments$design <- NULL
  for (value in arguments) {
    if (!is.double(value) || !is.null(attributes(value))) {
      return(FALSE)
    }
  }
  sizes <- lengths(arguments, use.names = FALSE)
  n <- if (is.null(design)) max(sizes) else width_if_bare(design)
  !is.null(n) && all(sizes == 1L | sizes == n) &&
    !any(c("factors", "rows", "hessian") %in% names(arguments))
}

width_if_bare <- function(design) {
  if (is.double(design) && is.matrix(design) && length(attributes(design)) == 1L) ncol(design)
}

plain_problem <- function(arguments) {
  design <- arguments$design
  arguments$design <- NULL
  problem <- empty_problem(if (is.null(design)) max(lengths(arguments), 0L) else ncol(design))
  for (field in names(arguments)) {
    problem[field] <- list(as_stored(arguments[[field]], default_of(field)))
  }
  problem$design <- design
  problem
}

matched_problem <- function(arguments, tolerance) {
  # Single numbers, as the defaults are, have nothing to match.
  is_number <- names(arguments) %in% c("c", "lower", "upper", "d") &
    vapply(arguments, is_bare_number, logical(1L))
  inputs <- read_inputs(arguments[!is_number])
  model <- first_of_full_size(inputs)
  problem <- plain_problem(arguments[is_number])
  problem$n <- as.double(model$size %or% 1L)
  for (input in inputs) {
    require_size(input, problem$n, model)
  }
  named <- Find(function(input) input$size == problem$n && !is.null(input$names), inputs)
  with_inputs(problem, names(arguments)[!is_number], inputs, named$label, tolerance)
}

is_bare_number <- function(value) {
  is.double(value) && length(value) == 1L && is.null(attributes(value))
}

first_of_full_size <- function(inputs) {
  for (input in inputs) {
    if (!input$is_single) {
      return(input)
    }
  }
}

# Sets each of `fields` from its inputs. `owner` is where the variables' names are from.
with_inputs <- function(problem, fields, inputs, owner, tolerance) {
  if (all(c("q", "factors") %in% fields)) {
    refuse("q and factors are both given: make q one of the factors")
  }
  if (all(c("a", "rows") %in% fields)) {
    refuse("a and rows are both given: make a one of the rows")
  }
  for (input in inputs) {
    if (input$size == problem$n) {
      problem <- with_keys(problem, input$names)
    }
  }
  destinations <- vapply(inputs, `[[`, character(1L), "field")
  for (field in fields) {
    own <- inputs[destinations == field]
    values <- lapply(own, values_for, problem, owner)
    parts <- switch(field,
      factors = list(factors = as_columns(values, problem$n)),
      rows = c(list(rows = as_columns(values, problem$n)), labels_of_rows(own)),
      hessian = list(root = root_of(values[[1L]], tolerance, problem$names)),
      design = list(design = values[[1L]], observations = with_keys(NULL, own[[1L]]$observations)),
      stats::setNames(list(as_stored(values[[1L]], default_of(field))), field)
    )
    problem[names(parts)] <- parts
  }
  problem
}

labels_of_rows <- function(inputs) {
  groups <- NULL
  count <- 0L
  for (input in inputs) {
    rows <- seq.int(count + 1L, length.out = count_of(input$values))
    count <- count + length(rows)
    if (!is.null(input$group)) {
      if (input$group$name %in% names(groups)) {
        refuse("rows has two groups named ", quoted(input$group$name))
      }
      groups[[input$group$name]] <- list(rows = rows, levels = input$group$levels)
    }
  }
  list(groups = groups, row_ids = if (length(inputs) == 1L) inputs[[1L]]$ids)
}

default_of <- function(field) {
  switch(field,
    a = NULL,
    upper = Inf,
    0
  )
}

as_stored <- function(values, default) {
  if (length(values) != 1L) {
    values
  } else if (!identical(values[[1L]], default)) {
    `dim<-`(values, c(1L, 1L))
  }
}

# A problem of single numbers can take any size. Any other stays as it is, as it does if n is NULL.
widened <- function(problem, n) {
  if (problem$n != 1 || is.null(n) || !is_dense(problem)) {
    return(problem)
  }
  problem[c("n", "names", "ids")] <- list(as.double(n), NULL, NULL)
  given <- names(without_nulls(problem))
  for (field in intersect(given, c("factors", "rows"))) {
    problem[[field]] <- as_columns(problem[field], n)
  }
  for (field in intersect(given, c("q", "c", "a", "lower", "upper", "d"))) {
    problem[[field]] <- matrix(problem[[field]])
  }
  problem
}

# Whether it has only vectors, and factors and rows in plain matrices.
is_dense <- function(problem) {
  !is.list(problem$factors) && !is.list(problem$rows) && is.null(problem$root) &&
    is.null(problem$design)
}

row_count <- function(problem) {
  if (is.null(problem$rows)) as.integer(!is.null(problem$a)) else count_of(problem$rows)
}

# Without those of the Hessian and the design, which the library counts after these.
factor_count <- function(problem) {
  if (is.null(problem$factors)) as.integer(!is.null(problem$q)) else count_of(problem$factors)
}

other_factor_count <- function(problem) {
  (if (is.null(problem$root)) 0L else ncol(problem$root)) + observation_count(problem)
}

row_names <- function(problem) {
  names_in(problem$rows)
}

# One of a problem's arrays, in a form fit for arithmetic.
array_of <- function(problem, field) {
  if (is.null(problem[[field]])) c(default_of(field), 0)[[1L]] else as.vector(problem[[field]])
}

# a'x for each row, and q'x for each factor.
activities <- function(problem, x) {
  if (is.null(problem$rows)) sum(array_of(problem, "a") * x) else products(problem$rows, x)
}

aggregates <- function(problem, x) {
  if (is.null(problem$factors)) sum(array_of(problem, "q") * x) else products(problem$factors, x)
}

# The library takes 1e20 and more for infinity.
with_infinities <- function(bounds) {
  ifelse(abs(bounds) >= 1e20, sign(bounds) * Inf, bounds)
}
