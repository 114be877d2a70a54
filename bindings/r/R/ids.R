# A data frame's integer row names may be ids, or only the row numbers that a subset or a sort left
# behind. So they are weaker than names: they are matched, but label an answer only once they have
# put something in order. They stay integers, which tells them from names. "Keys" are either.
#
# Whatever has keys, such as a problem, is a list with the fields `names` and `ids`.

row_keys <- function(table) {
  rownames(table) %or% attr(table, "ids", exact = TRUE)
}

# NULL for automatic row numbers.
frame_keys <- function(frame) {
  if (.row_names_info(frame) > 0L) attr(frame, "row.names")
}

as_names <- function(keys) {
  if (is.integer(keys)) sprintf("%d", keys) else keys
}

# Row numbers say nothing about names such as "A".
are_comparable <- function(own, wanted) {
  !is.null(own) && !is.null(wanted) &&
    (is.integer(own) == is.integer(wanted) || any(as_names(own) %in% as_names(wanted)))
}

# Two frames that were each sorted, to bring them into line, have these in different orders.
are_row_numbers <- function(keys) {
  is.integer(keys) && length(keys) > 0L && min(keys) == 1L && max(keys) == length(keys)
}

# Those of the owner's keys that `own` should be matched to, or NULL.
keys_for <- function(own, owner) {
  if (are_comparable(own, owner$names)) {
    owner$names
  } else if (are_comparable(own, owner$ids)) {
    owner$ids
  }
}

# The owner takes the first names, and the first ids, that it is shown.
with_keys <- function(owner, keys) {
  if (is.null(keys) || identical(keys, owner$ids)) {
    return(owner)
  }
  if (is.null(owner$names)) {
    if (!are_row_numbers(owner$ids) && setequal(as_names(keys), as_names(owner$ids))) {
      keys <- as_names(owner$ids)
    }
    if (is.character(keys)) {
      owner$names <- keys
    }
  }
  if (is.integer(keys) && is.null(keys_for(keys, owner))) {
    owner$ids <- keys
  }
  owner
}
