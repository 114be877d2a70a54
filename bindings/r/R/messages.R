# The library's messages, with R's words, R's indices and the user's names.

r_wording <- c(
  " is NaN" = " is NA or NaN",
  "the default method" = "method = \"auto\"",
  "\\binf\\b" = "Inf",
  "by the monitor" = "by the progress function",
  "\\bt_first\\b" = "from",
  "\\bt_last\\b" = "to",
  "^rows\\[0\\]: " = "",
  "b_lower is below b_upper" = "the row is a range"
)

in_r_terms <- function(text, problem) {
  for (pattern in names(r_wording)) {
    text <- gsub(pattern, r_wording[[pattern]], text, perl = TRUE)
  }
  # Such as c[3], factors[1][3], rows[2].a[3], rows[2].b_lower and rows[2].
  found <- gregexpr("\\b[A-Za-z]+\\[[0-9]+\\](\\.[a-z_]+)?(\\[[0-9]+\\])?", text, perl = TRUE)
  regmatches(text, found) <- lapply(regmatches(text, found), function(places) {
    vapply(with_same_variable(places), place_in_r_terms, character(1L), problem)
  })
  text
}

# The library gives a single number the index 0, whichever variable is at fault.
with_same_variable <- function(places) {
  is_bound <- grepl("^(lower|upper)\\[", places)
  variable <- max(0, unlist(lapply(places[is_bound], indices_in))) - 1
  places[is_bound] <- sub("[0-9]+", sprintf("%.0f", variable), places[is_bound])
  places
}

indices_in <- function(place) {
  as.double(regmatches(place, gregexpr("[0-9]+", place))[[1L]]) + 1
}

place_in_r_terms <- function(place, problem) {
  indices <- indices_in(place)
  variable <- subscripts(indices[[length(indices)]], problem$names)
  factor <- subscripts(indices[[1L]], names_in(problem$factors))
  row <- subscripts(indices[[1L]], row_names(problem))
  observation <- subscripts(indices[[1L]], problem$observations$names)
  has_factors <- !is.null(problem$factors)
  has_rows <- !is.null(problem$rows)
  form <- gsub("\\[[0-9]+\\]", "", place)
  entry <- function(array, ...) paste0(array, "[", paste(..., sep = ", "), "]")
  switch(form,
    factors = if (has_factors) entry("factors", variable, factor) else entry("q", variable),
    rows.a = if (has_rows) entry("rows", row, variable) else entry("a", variable),
    rows.b_lower = if (has_rows) entry("b_lower", row) else "b[1]",
    rows.b_upper = if (has_rows) entry("b_upper", row) else "b[2]",
    rows = paste("row", row),
    multipliers = entry("multiplier", row),
    aggregates = entry("aggregate", factor),
    design = entry(form, observation, variable),
    response = ,
    weights = entry(form, observation),
    hessian = ,
    Dmat = entry(form, variable, subscripts(indices[[1L]], problem$names)),
    entry(form, variable)
  )
}

# Each index's name in quotes, or else its number.
subscripts <- function(indices, names) {
  text <- sprintf("%.0f", as.double(indices))
  names <- as.character(names[indices])[seq_along(indices)]
  ifelse(is_blank(names), text, encodeString(names, quote = "\""))
}
