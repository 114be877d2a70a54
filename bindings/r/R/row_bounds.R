# Reading b, b_lower and b_upper.

# A matrix with a row for each of the problem's.
row_bounds <- function(problem) {
  matrix(problem$b, ncol = 2L, dimnames = list(row_names(problem), c("b_lower", "b_upper")))
}

# For rows that have no bounds yet. Those that are not given are infinite.
with_new_row_bounds <- function(problem, b, b_lower, b_upper) {
  m <- row_count(problem)
  is_bounded <- length(b) + length(b_lower) + length(b_upper) > 0L
  if (is_bounded != (m > 0L)) {
    refuse(
      if (is.null(problem$rows)) "a" else "rows", " and b must be given together, or both left ",
      "out for a problem with no row; b_lower or b_upper can take the place of b"
    )
  }
  if (m == 0L) {
    problem$b <- c(0, 0)
    return(problem)
  }
  problem$free_rows <- NULL
  problem$b <- rep(c(-Inf, Inf), each = m)
  with_row_bounds(problem, b, b_lower, b_upper)
}

# Changes the bounds that are given.
with_row_bounds <- function(problem, b, b_lower, b_upper) {
  if (is.null(b_lower) && is.null(b_upper) && (is.null(b) || is.null(problem$rows))) {
    if (!is.null(b)) {
      problem$b <- as_range(b)
    }
    return(problem)
  }
  given <- without_nulls(list(b = b, b_lower = b_lower, b_upper = b_upper))
  given <- Map(read_bounds, given, names(given), MoreArgs = list(problem))
  rows <- lapply(given, `[[`, "rows")
  require_one_kind(rows, problem)
  bounds <- unname(row_bounds(problem))
  for (label in names(given)) {
    bounds[rows[[label]], match(sides_bounded[[label]], sides_bounded$b)] <- given[[label]]$values
  }
  problem$b <- checked_for_bits(as.vector(bounds))
  free <- unbounded_rows(problem)
  free <- free[free %in% c(problem$free_rows, unlist(rows, use.names = FALSE))]
  problem$free_rows <- if (length(free) > 0L) free
  problem
}

sides_bounded <- list(b = c("b_lower", "b_upper"), b_lower = "b_lower", b_upper = "b_upper")

unbounded_rows <- function(problem) {
  rows <- seq_len(row_count(problem))
  which(problem$b[rows] == -Inf & problem$b[length(rows) + rows] == Inf)
}

# Before a solve. `bounded` are the rows whose bounds come from elsewhere.
caution_on_forgotten_rows <- function(problem, bounded = NULL, where = NULL) {
  forgotten <- if (!is.null(problem$rows)) unbounded_rows(problem)
  if (length(forgotten) > 0L) {
    forgotten <- setdiff(forgotten, c(problem$free_rows, bounded))
  }
  if (length(forgotten) > 0L) {
    caution(
      where, "row ", subscripts(forgotten[[1L]], row_names(problem)), " has no bound",
      if (length(forgotten) > 1L) paste0(" (like ", length(forgotten) - 1L, " more)"),
      ", and so plays no part: give it b, b_lower or b_upper, which may be infinite"
    )
  }
}

# The `rows` that one of b, b_lower and b_upper is for, and the `values` for those.
read_bounds <- function(value, label, problem) {
  if (!is.list(value) || is.object(value) || is.null(names(value))) {
    values <- as_doubles(value, label)
    meant <- rows_meant(length(values), names_of(values), label, problem)
    return(list(rows = meant$rows, values = as.vector(values)[meant$entries]))
  }
  parts <- Map(read_bounds_of_group, value, names(value), MoreArgs = list(label, problem))
  joined <- function(field) unlist(lapply(parts, `[[`, field), use.names = FALSE)
  require_once(joined("rows"), label, problem)
  list(rows = joined("rows"), values = joined("values"))
}

# An element of a list of bounds, which is for a group of rows or for one.
read_bounds_of_group <- function(value, name, label, problem) {
  own_label <- sprintf("%s[[%s]]", label, quoted(name))
  group <- if (name %in% names(problem$groups)) problem$groups[[name]]
  if (is.null(group)) {
    row <- places_by_name(name, row_names(problem), label, "row")
    return(list(rows = row, values = as_number(value, own_label)))
  }
  values <- as_doubles(value, own_label)
  keyed <- list(names = group$levels)
  places <- places_meant(length(values), names_of(values), length(group$rows), keyed, own_label)
  list(rows = group$rows[places], values = rep_len(as.vector(values), length(places)))
}

# For `size` bounds with these keys, the `rows` that they are for, and which of the `entries` each
# takes. An entry that is named as a group is for all its rows.
rows_meant <- function(size, keys, label, problem) {
  m <- row_count(problem)
  is_group <- keys %in% names(problem$groups)
  if (any(is_group)) {
    rows <- vector("list", size)
    rows[is_group] <- lapply(problem$groups[keys[is_group]], `[[`, "rows")
    rows[!is_group] <- places_by_name(keys[!is_group], row_names(problem), label, "row")
    require_once(unlist(rows), label, problem)
    return(list(rows = unlist(rows), entries = rep.int(seq_len(size), lengths(rows))))
  }
  if (label == "b" && size == 1L && m == 1L && is.null(row_names(problem))) {
    caution_on_side(keys)
  }
  rows <- places_meant(size, keys, m, keys_of_rows(problem, keys), label)
  list(rows = rows, entries = rep_len(seq_len(size), length(rows)))
}

# If all the rows are one group, the `given` keys may be its levels alone.
keys_of_rows <- function(problem, given = NULL) {
  levels <- if (length(problem$groups) == 1L) problem$groups[[1L]]$levels
  if (length(levels) == row_count(problem) && any(as_names(given) %in% levels)) {
    return(list(names = levels))
  }
  list(names = row_names(problem), ids = problem$row_ids)
}

# Among m rows, whose keys `keyed` has.
places_meant <- function(size, keys, m, keyed, label) {
  if (size == m) {
    index <- order_by_keys(keys, keyed, label, "the rows")
    if (is.null(index)) seq_len(m) else order(index)
  } else if (is.character(keys) || !is.null(keys_for(keys, keyed))) {
    places_by_name(keys, keys_for(keys, keyed), label, "row")
  } else if (size == 1L) {
    seq_len(m)
  } else {
    refuse(
      label, " has ", counted(size, "number"), " but ",
      if (label %in% names(sides_bounded)) "the problem" else "its group", " has ",
      counted(m, "row"), if (label == "b") ": for a range, use b_lower and b_upper"
    )
  }
}

require_once <- function(rows, label, problem) {
  twice <- anyDuplicated(rows)
  if (twice > 0L) {
    refuse(label, " bounds row ", subscripts(rows[[twice]], row_names(problem)), " twice")
  }
}

# `rows` has those of each of b, b_lower and b_upper.
require_one_kind <- function(rows, problem) {
  twice <- if (length(rows) > 1L) intersect(rows[["b"]], c(rows[["b_lower"]], rows[["b_upper"]]))
  if (length(twice) > 0L) {
    refuse(
      "row ", subscripts(twice[[1L]], row_names(problem)), " has both b, which makes it an ",
      "equality, and b_lower or b_upper"
    )
  }
}
