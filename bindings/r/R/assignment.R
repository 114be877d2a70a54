# An assignment such as problem$upper <- caps does what update() does, so that names are matched.

`$<-.r1qkp_problem` <- function(x, name, value) { # nolint: object_name_linter. It is a method.
  assigned(x, name, value)
}

`[[<-.r1qkp_problem` <- function(x, i, value) {
  if (length(i) == 1L) assigned(x, field_at(x, i), value) else NextMethod()
}

`[<-.r1qkp_problem` <- function(x, i, value) {
  fields <- field_at(x, i)
  values <- if (is.null(value)) list(NULL) else as.list(value)
  for (k in seq_along(fields)) {
    x <- assigned(x, fields[[k]], values[[(k - 1L) %% length(values) + 1L]])
  }
  x
}

field_at <- function(problem, i) {
  if (!missing(i) && is.character(i)) i else names(problem)[i]
}

assigned <- function(problem, field, value) {
  is_argument <- field %in% names(formals(r1qkp_problem))
  if (is_argument && !is_in_stored_form(value, field, problem)) {
    if (field == "rows" && has_variables_in_rows(value, problem)) {
      value <- t(value)
    }
    return(do.call(update, stats::setNames(list(problem, value), c("object", field))))
  }
  if (!is_argument && !field %in% c("names", names(problem))) {
    caution("a problem has no part ", quoted(field), ", so that changes nothing")
  }
  problem <- unclass(problem)
  problem[field] <- list(value)
  structure(problem, class = "r1qkp_problem")
}

# Bare numbers for a part that the problem keeps under the same name go in as they are.
is_in_stored_form <- function(value, field, problem) {
  switch(field,
    q = is.null(problem$factors) && is.null(attributes(value)),
    a = is.null(problem$rows) && is.null(attributes(value)),
    b = ,
    c = ,
    d = ,
    lower = ,
    upper = is.null(attributes(value)),
    factors = ,
    rows = is.list(value) && identical(names(value), names(problem[[field]])),
    FALSE
  )
}

# problem$rows is the transpose of the argument, and problem$rows[i, j] <- 0 hands that back.
has_variables_in_rows <- function(value, problem) {
  if (!is.matrix(value) || nrow(value) != problem$n) {
    return(FALSE)
  }
  ncol(value) != problem$n || !lies_across(rownames(value), colnames(value), problem$names) &&
    !lies_across(colnames(value), rownames(value), row_names(problem))
}
