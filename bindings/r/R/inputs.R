# Reading the arguments that have an entry for each variable.

# An input has its `label` in messages, the `field` of the problem that it is for, its `values`, its
# `size` in variables and their keys in `names`. The values of factors and rows are columns: see
# columns.R. Some inputs have more:
#
#   is_single   whether it is one number for all variables
#   advice      on a matrix that was read as one vector
#   along, ids  which dimension of a matrix had the variables, and the ids of the other
#   group       for several rows in one element of a list, its `name` and their `levels`
new_input <- function(label, field, values, size, names, is_single = FALSE, ...) {
  list(
    label = label, field = field, values = values, size = size, names = names,
    is_single = is_single, ...
  )
}

# `n` is the number of variables, if that is known.
read_inputs <- function(arguments, n = NULL) {
  inputs <- unlist(Map(read_argument, arguments, names(arguments)), FALSE, use.names = FALSE)
  # A matrix in a list is several factors or rows if it fits so. If not, it is flattened.
  sizes <- c(n, unlist(lapply(inputs, function(input) if (is.null(input$advice)) input$size)))
  lapply(inputs, function(input) if (any(input$extent %in% sizes)) input$read_again() else input)
}

read_argument <- function(value, field) {
  switch(field,
    factors = ,
    rows = if (is_list_of_columns(value)) {
      elements <- if (is.data.frame(value)) groupings_in(value) else value
      Map(read_element, elements, field, seq_along(value), names(value) %or% "")
    } else {
      list(read_columns(value, field, field))
    },
    hessian = list(read_hessian(value)),
    design = list(read_design(value)),
    list(read_vector(value, field))
  )
}

is_list_of_columns <- function(value) {
  if (is.data.frame(value)) {
    length(value) > 0L && all(vapply(value, is.factor, logical(1L)))
  } else {
    is.list(value) && !is_sparse(value) && !is_grouping(value)
  }
}

read_vector <- function(value, field, label = field) {
  is_flattened <- sum(dim(value) != 1L) > 1L
  if (is_flattened && is.data.frame(value)) {
    refuse(label, " must be one column, not a data frame of ", ncol(value))
  }
  values <- as_doubles(value, label, allow_logical = field == "a" || field == "rows")
  new_input(
    label, field, values, length(values), names_of(values), length(values) == 1L,
    advice = if (is_flattened) flattening_advice(dim(value), field, label)
  )
}

flattening_advice <- function(shape, field, label) {
  cure <- switch(field,
    d = paste(
      "d is only a diagonal: give a covariance matrix S as hessian = S, or as",
      "factors = t(chol(S))"
    ),
    q = "give several factors as factors",
    a = "give several rows as rows",
    factors = "several factors need a row for each variable",
    rows = "several rows need a column for each variable",
    "for a problem for each of its rows, use r1qkp_batch()"
  )
  paste0(
    label, " is a ", paste(shape, collapse = " x "), " matrix, which is read as ",
    counted(prod(shape), "variable"), "; ", cure
  )
}

read_columns <- function(value, field, label) {
  if (is_grouping(value)) {
    return(read_grouping(value, field, label))
  }
  along <- if (field == "rows") 2L else 1L
  input <- (if (is_sparse(value)) read_sparse else read_matrix)(value, field, label, along)
  if (field == "factors") {
    caution_on_square_factors(input)
  }
  input
}

read_matrix <- function(value, field, label, along) {
  values <- as_doubles(value, label, allow_logical = field == "rows")
  require_two_dimensions(values, label)
  if (is.matrix(values) && along == 2L) {
    return(new_input(
      label, field, t(values), ncol(values), colnames(values), length(values) == 1L,
      along = 2L, ids = attr(values, "ids", exact = TRUE)
    ))
  }
  values <- as.matrix(values)
  new_input(label, field, values, nrow(values), row_keys(values), length(values) == 1L, along = 1L)
}

require_two_dimensions <- function(values, label) {
  if (length(dim(values)) > 2L) {
    refuse(label, " must be a matrix, not an array of ", length(dim(values)), " dimensions")
  }
}

# Element k of a list of factors or rows.
read_element <- function(value, field, k, name) {
  label <- sprintf("%s[[%s]]", field, if (is_blank(name)) k else quoted(name))
  read_several <- function() as_group(read_columns(value, field, label), name)
  if (is_grouping(value) || is_sparse(value)) {
    return(read_several())
  }
  input <- read_vector(value, field, label)
  input$values <- matrix(input$values, ncol = 1L, dimnames = list(NULL, if (nzchar(name)) name))
  if (!is.null(input$advice) && length(dim(value)) == 2L) {
    input$extent <- dim(value)[[if (field == "rows") 2L else 1L]]
    input$read_again <- read_several
  }
  input
}

# Names its columns as c() names the entries of a vector, so that c(sex = totals) matches them.
as_group <- function(input, name) {
  count <- count_of(input$values)
  if (is_blank(name) || count == 0L) {
    return(input)
  }
  levels <- names_in(input$values)
  input$group <- list(name = name, levels = levels)
  own <- stats::setNames(logical(count), levels)
  input$values <- with_names(input$values, names(unlist(stats::setNames(list(own), name))))
  input
}

describe_size <- function(input) {
  if (is.null(input$along)) {
    return(paste(input$label, "has length", input$size))
  }
  side <- c("row", "column")[[input$along]]
  paste(input$label, "has", counted(input$size, side), "(one for each variable)")
}

# Refuses an input that is for another number of variables. `model` is the input that set n, if any.
require_size <- function(input, n, model = NULL) {
  if (!input$is_single && input$size != n) {
    other <- paste("the problem has", counted(n, "variable"))
    if (!is.null(model)) {
      other <- describe_size(model)
    }
    advice <- c(input$advice, model$advice, "only a single number is recycled")[[1L]]
    refuse(describe_size(input), " but ", other, ": ", advice)
  }
}

# The input's values, in the order of the problem's variables, whose names are from `owner`.
values_for <- function(input, problem, owner) {
  if (!is.null(input$advice)) {
    caution(input$advice, ". If it is meant as one vector, pass as.vector() of it")
  }
  if (input$size != problem$n) {
    caution_on_named_number(input, problem)
    return(input$values)
  }
  if (is_transposed(input, problem)) {
    caution_on_transpose(input$label, c("row", "column")[[input$along]], "variable")
    return(input$values)
  }
  index <- order_by_keys(input$names, problem, input$label, owner)
  if (is.null(index)) {
    return(input$values)
  }
  switch(input$field,
    factors = ,
    rows = reordered(input$values, index),
    hessian = input$values[index, index, drop = FALSE],
    design = reordered_design(input$values, index),
    input$values[index]
  )
}

caution_on_named_number <- function(input, problem) {
  key <- input$names
  if (if (is.integer(key)) key %in% keys_for(key, problem) else isFALSE(is_blank(key))) {
    caution(
      input$label, " is one number named ", quoted(key), ", but applies to all ",
      counted(problem$n, "variable"), ": give a number for each, or unname() it"
    )
  }
}

is_transposed <- function(input, problem) {
  if (is.null(input$along) || input$field == "hessian") {
    return(FALSE)
  }
  across <- input$group$levels %or% input$observations %or% input$ids
  if (is.null(across) && input$field != "design") {
    across <- names_in(input$values)
  }
  length(across) == problem$n && lies_across(input$names, across, keys_for(across, problem)) &&
    !is_symmetric(input$values)
}
