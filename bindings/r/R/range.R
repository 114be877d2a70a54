# The b of the only row: one number, or a lower and an upper bound.

as_range <- function(b) {
  b <- checked_for_bits(as_doubles(b, "b"))
  if (length(b) != 1L && length(b) != 2L) {
    refuse("b must be one number, or a lower and an upper bound, but has length ", length(b))
  }
  if (is.null(attributes(b))) {
    return(rep_len(b, 2L))
  }
  sides <- sides_named(names_of(b))
  if (length(b) == 1L) {
    caution_on_side(names_of(b))
  } else if (identical(sides[1L], "upper") || identical(sides[2L], "lower")) {
    if (isTRUE(b[[1L]] > b[[2L]]) && !identical(sides[[1L]], sides[[2L]])) {
      return(c(b[[2L]], b[[1L]]))
    }
    caution("b is taken as a lower and an upper bound, in that order, though its names disagree")
  }
  rep_len(b, 2L)
}

# "lower", "upper" or NA, for names such as min and b_upper.
sides_named <- function(names) {
  if (!is.null(names)) {
    unname(side_words[gsub("^b[._]|(bound|limit)$|[._]", "", tolower(names))])
  }
}

side_words <- c(
  lower = "lower", low = "lower", lo = "lower", lb = "lower", min = "lower", minimum = "lower",
  atleast = "lower", floor = "lower", upper = "upper", up = "upper", high = "upper", hi = "upper",
  ub = "upper", max = "upper", maximum = "upper", atmost = "upper", cap = "upper"
)

caution_on_side <- function(name) {
  side <- sides_named(name)
  if (length(side) == 1L && !is.na(side)) {
    caution(
      "b is one number named ", quoted(name), ", but makes the row an equality: for an ",
      "inequality, use b_", side
    )
  }
}
