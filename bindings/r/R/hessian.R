# A covariance or Hessian matrix. A problem keeps only its factors, in `root`.

read_hessian <- function(value) {
  values <- as.matrix(as_doubles(value, "hessian"))
  if (nrow(values) != ncol(values)) {
    refuse(
      "hessian must be a square matrix, but is ", nrow(values), " x ", ncol(values),
      if (ncol(values) == 1L) ": give a diagonal as d"
    )
  }
  keys <- row_keys(values)
  # read.csv changes a column's name, such as BRK-B or 11, but not a row's.
  columns <- colnames(values)
  mangled <- match(columns, make.names(as_names(keys), unique = TRUE))
  if (length(columns) > 0L && !anyNA(mangled)) {
    columns <- keys[mangled]
  }
  if (is.null(keys) || !is.null(columns) && !are_comparable(columns, keys)) {
    keys <- columns
  }
  index <- order_by_names(columns, keys, "the columns of hessian", "its rows")
  if (!is.null(index)) {
    values <- values[, index, drop = FALSE]
  }
  new_input("hessian", "hessian", values, nrow(values), keys, along = 1L)
}

# A matrix with a column for each factor. `names` are the variables'.
root_of <- function(hessian, tolerance, names = NULL, label = "hessian") {
  reply <- .Call(R_swig_factorize, hessian, as_amount(tolerance, "hessian_tolerance"), FALSE)
  if (reply[[1L]] != 0L) {
    text <- sub("a tolerance of ", "hessian_tolerance = ", reply[[2L]]$message, fixed = TRUE)
    refuse(in_r_terms(gsub("matrix[", paste0(label, "["), text, fixed = TRUE), list(names = names)))
  }
  reply[[3L]]
}
