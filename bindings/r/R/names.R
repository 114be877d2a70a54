# Names decide which entry belongs to which variable, row, factor or member.

is_blank <- function(names) {
  is.na(names) | !nzchar(names)
}

# The keys of a vector, or of a matrix or array that is one in all but name.
names_of <- function(value) {
  long <- which(dim(value) != 1L)
  if (!is.array(value) || length(long) > 1L) {
    names(value)
  } else if (all(long == 1L)) {
    row_keys(value)
  } else {
    dimnames(value)[[long]]
  }
}

# As order_by_names, for the keys of `keyed`: see ids.R.
order_by_keys <- function(own, keyed, label, owner) {
  if (!is.null(own)) order_by_names(own, keys_for(own, keyed), label, owner)
}

# The index that puts entries with the keys `own` in the order of `wanted`, which is as long, or
# NULL to leave them. An entry with no name, such as the last of c(mu, 0), takes a place left over.
order_by_names <- function(own, wanted, label, owner) {
  if (identical(own, wanted) || !are_comparable(own, wanted)) {
    return(NULL)
  }
  is_doubtful <- are_row_numbers(own) || are_row_numbers(wanted)
  own <- as_names(own)
  wanted <- as_names(wanted)
  if (is_doubtful && setequal(own, wanted) && any(own != wanted)) {
    caution(
      label, " is numbered from 1 to ", length(own), " in another order than ", owner, ". Sorting ",
      "leaves such row names, so it is taken by position. If they are ids, make them as.character()"
    )
    return(NULL)
  }
  index_by_names(own, wanted, label, owner)
}

index_by_names <- function(own, wanted, label, owner) {
  clashes <- function(index) which(own[index] != wanted & !is_blank(own[index]) & !is_blank(wanted))
  index <- match(wanted, own, incomparables = c("", NA))
  if (!anyDuplicated(index, incomparables = NA) && !anyDuplicated(own, incomparables = c("", NA))) {
    index[is.na(index)] <- setdiff(seq_along(own), index)
    if (length(clashes(index)) == 0L) {
      return(index)
    }
  }
  clash <- clashes(seq_along(own))
  if (length(clash) > 0L) {
    strangers <- clash[!own[clash] %in% wanted]
    first <- c(strangers, clash)[[1L]]
    caution(
      "the names of ", label, " cannot be matched to those of ", owner, ", so it is taken by ",
      "position: its ", quoted(own[[first]]), " stands for ", quoted(wanted[[first]])
    )
  }
  NULL
}

in_order <- function(value, keyed, label, owner) {
  index <- order_by_keys(names_of(value), keyed, label, owner)
  if (is.null(index)) value else value[index]
}

# Where in `wanted` each of the keys `own` is.
places_by_name <- function(own, wanted, label, noun) {
  own <- as_names(own)
  wanted <- as_names(wanted)
  places <- match(own, wanted, incomparables = c("", NA))
  if (anyNA(places)) {
    refuse(label, " names ", quoted(own[is.na(places)]), ", but no ", noun, " has that name")
  }
  repeated <- duplicated(own) | own %in% wanted[duplicated(wanted)]
  if (any(repeated)) {
    refuse(label, " names ", quoted(own[repeated]), ", which is a repeated name")
  }
  places
}
