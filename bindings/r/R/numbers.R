# From the many classes that hold numbers in R, to plain doubles. The library checks the values as
# it reads them, which saves a pass over the data.

# A plain double vector or matrix is returned as it is, not copied.
as_doubles <- function(value, label, allow_logical = FALSE) {
  if (is.data.frame(value)) {
    value <- frame_as_matrix(value, label)
  } else if (is.object(value) && length(dim(value)) == 2L) {
    value <- as.matrix(value)
  }
  if (is.double(value) && !is.object(value)) {
    return(value)
  }
  require_numbers(value, label, allow_logical)
  numbers <- numbers_in(value, label)
  if (is.array(value)) {
    attributes(numbers) <- list(
      dim = dim(value), dimnames = dimnames(value), ids = attr(value, "ids", exact = TRUE)
    )
  } else {
    names(numbers) <- names(value)
  }
  numbers
}

require_numbers <- function(value, label, allow_logical) {
  # A bare NA is logical, and deserves the same message as any other.
  if (!holds_numbers(value) && !(is.logical(value) && (allow_logical || all(is.na(value))))) {
    refuse(
      label, " must be numeric, not ", type_of(value),
      if (is.character(value) && startsWith(label, "rows")) ": for a grouping, pass factor() of it"
    )
  }
}

as_number <- function(value, label) {
  number <- if (holds_numbers(value) && length(value) == 1L) numbers_in(value, label)
  if (is.null(number) || is.na(number)) {
    refuse(label, " must be one number")
  }
  number
}

as_amount <- function(value, label) {
  amount <- as_number(value, label)
  if (amount < 0) {
    refuse(label, " must be 0 or more")
  }
  amount
}

# Integer row names go in the attribute "ids": see ids.R.
frame_as_matrix <- function(frame, label) {
  columns <- as.list(frame)
  unfit <- !vapply(columns, function(part) holds_numbers(part) || is.logical(part), logical(1L))
  if (any(unfit)) {
    refuse(
      label, " must be numeric, but its column ", quoted(names(frame)[unfit]), " is not: it is ",
      type_of(columns[unfit][[1L]])
    )
  }
  # as.matrix ignores the class of a column.
  classed <- vapply(columns, is.object, logical(1L))
  columns[classed] <- Map(
    as_doubles, columns[classed], sprintf("%s$%s", label, names(frame)[classed]), TRUE
  )
  row_names <- attr(frame, "row.names")
  table <- as.matrix(
    structure(columns, class = "data.frame", row.names = row_names),
    rownames.force = is.character(row_names)
  )
  if (is.integer(row_names)) {
    attr(table, "ids") <- frame_keys(frame)
  }
  table
}

# A time series hides the class of what it was made from, such as a factor or dates.
holds_numbers <- function(value) {
  is.numeric(value) && (!is.object(value) || length(hidden_class(value)) == 0L)
}

hidden_class <- function(value) {
  if (is.null(attr(value, "levels", exact = TRUE))) {
    intersect(attr(value, "oclass", exact = TRUE), c("Date", "POSIXct", "difftime"))
  } else {
    "factor"
  }
}

type_of <- function(value) {
  own <- if (is.object(value) || !is.array(value)) class(value)
  c(hidden_class(value), setdiff(own, "AsIs"), mode(value))[[1L]]
}

# With no attributes.
numbers_in <- function(value, label) {
  if (!is.object(value)) {
    return(as.double(value))
  }
  if (inherits(value, "integer64") || "integer64" %in% attr(value, "oclass", exact = TRUE)) {
    return(from_integer64(value))
  }
  if (inherits(value, c("units", "Period", "Duration", "Interval"))) {
    caution(
      label, " has a unit of measure, which is dropped: put all the arguments in matching units, ",
      "and pass as.numeric() of each"
    )
  }
  # A class can declare that some of its numbers, such as -99, are missing.
  replace(as.double(value), as.vector(is.na(value)), NA_real_)
}

# Each double holds the bits of an integer. The package bit64, which knows that, may not be loaded.
from_integer64 <- function(value) {
  attributes(value) <- NULL
  bytes <- writeBin(value, raw(), endian = "little")
  quarters <- readBin(bytes, "integer", 4 * length(value), 2L, signed = FALSE, endian = "little")
  dim(quarters) <- c(4L, length(value))
  high <- quarters[3L, ] + 2^16 * (quarters[4L, ] - 2^16 * (quarters[4L, ] >= 2^15))
  low <- quarters[1L, ] + 2^16 * quarters[2L, ]
  replace(2^32 * high + low, high == -2^31 & low == 0, NA_real_)
}

# c(budget = 1, cap = an integer64) loses the class before the package sees it. Only row bounds are
# searched for such bits: they are few, and no total is truly so small.
checked_for_bits <- function(bounds) {
  if (any(bounds > 0 & bounds < .Machine$double.xmin, na.rm = TRUE)) {
    caution(
      "a row's bound is below 1e-308, as an integer64 is once c() has dropped its class: pass ",
      "as.numeric() of that"
    )
  }
  bounds
}
