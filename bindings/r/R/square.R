# A square matrix has the right shape whichever way it lies, and whatever it stands for. These look
# for other signs of a mistake.

caution_on_square_factors <- function(input) {
  values <- input$values
  if (input$size < 2L || count_of(values) != input$size) {
    return()
  }
  if (is_upper_triangle(values)) {
    caution(
      input$label, " is upper triangular, as chol(S) is, but stands for factors %*% t(factors): ",
      "give a covariance matrix S as hessian = S, or as factors = t(chol(S))"
    )
  } else if (is_symmetric(values) && !is_selection(values)) {
    caution(
      input$label, " is a symmetric matrix, as a covariance matrix S is, but stands for ",
      "factors %*% t(factors), which is its square: give S as hessian = S"
    )
  }
}

is_upper_triangle <- function(values) {
  if (is.list(values)) {
    offsets <- (values$vectors - values$variables)[values$values != 0]
    return(isTRUE(all(offsets >= 0L) && any(offsets > 0L)))
  }
  isTRUE(all(values[lower.tri(values)] == 0) && any(values[upper.tri(values)] != 0))
}

# But for rounding.
is_symmetric <- function(values) {
  are_near <- function(one, other) isTRUE(all(abs(one - other) <= 1e-8 * max(abs(one), 0)))
  if (!is.list(values)) {
    return(are_near(values, t(values)))
  }
  down <- order(values$vectors, values$variables)
  across <- order(values$variables, values$vectors)
  numbers <- rep_len(values$values, length(down))
  identical(values$vectors[down], values$variables[across]) &&
    identical(values$variables[down], values$vectors[across]) &&
    are_near(numbers[down], numbers[across])
}

# A diagonal of zeros and ones is its own square.
is_selection <- function(values) {
  if (is.list(values)) {
    all(values$values == 0 | values$values == 1 & values$vectors == values$variables)
  } else {
    all(values == diag(diag(values) != 0))
  }
}

# Whether a matrix has the `wanted` keys `across` the side that should have them, and not `along`.
lies_across <- function(along, across, wanted) {
  are_wanted <- function(keys) {
    length(keys) == length(wanted) && setequal(as_names(keys), as_names(wanted))
  }
  length(wanted) > 1L && !are_row_numbers(across) && are_wanted(across) && !are_wanted(along)
}

caution_on_transpose <- function(label, side, noun) {
  caution(
    label, " must have a ", side, " for each ", noun, ", but its names show that it lies the ",
    "other way. It is taken as it stands: pass t() of it"
  )
}
