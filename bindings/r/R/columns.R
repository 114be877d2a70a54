# How a problem holds factors or rows. "Columns" are one of:
#
#   a matrix   with a row for each variable, and a column for each factor or row;
#   triplets   a list of their `count` and `names`, and for each entry its factor or row in
#              `vectors`, its place in `variables` and its `values`, which may be one for all;
#   blocks     a list of their `count` and `names`, and `blocks` of the two forms above.

new_triplets <- function(count, names, vectors, variables, values) {
  list(
    count = as.integer(count), names = names, vectors = as.integer(vectors),
    variables = as.integer(variables), values = values
  )
}

count_of <- function(columns) {
  if (is.list(columns)) columns$count else ncol(columns)
}

names_in <- function(columns) {
  if (is.list(columns)) columns$names else dimnames(columns)[[2L]]
}

with_names <- function(columns, names) {
  if (is.list(columns)) columns["names"] <- list(names) else colnames(columns) <- names
  columns
}

# With variable index[i] in place i.
reordered <- function(columns, index) {
  if (!is.list(columns)) {
    return(columns[index, , drop = FALSE])
  }
  columns$variables <- order(index)[columns$variables]
  columns
}

# Joins matrices and triplets, and repeats a matrix that is for a single variable.
as_columns <- function(parts, n) {
  parts <- lapply(unname(parts), function(part) {
    if (is.list(part) || nrow(part) == n) part else part[rep(1L, n), , drop = FALSE]
  })
  counts <- vapply(parts, count_of, integer(1L))
  if (sum(counts) == 0L) {
    NULL
  } else if (length(parts) == 1L) {
    parts[[1L]]
  } else if (!any(vapply(parts, is.list, logical(1L)))) {
    do.call(cbind, parts)
  } else {
    names <- lapply(parts, names_in)
    if (any(lengths(names) > 0L)) {
      names <- Map(function(own, count) own %or% character(count), names, counts)
    }
    list(count = sum(counts), names = unlist(names), blocks = lapply(parts, with_names, NULL))
  }
}

# Of x with each column.
products <- function(columns, x) {
  sums <- require_success(.Call(R_swig_multiply, columns, as.double(x), FALSE), NULL)[[3L]]
  stats::setNames(sums, names_in(columns))
}
