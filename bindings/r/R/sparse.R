# Reading the sparse matrices of the packages Matrix and slam.

is_sparse <- function(value) {
  inherits(value, "simple_triplet_matrix") ||
    isS4(value) && (methods::is(value, "sparseMatrix") || methods::is(value, "sparseVector"))
}

# As read_matrix. The variables are the matrix's rows if `along` is 1, and its columns if it is 2.
read_sparse <- function(value, field, label, along) {
  if (isS4(value) && methods::is(value, "sparseVector")) {
    along <- 1L
  }
  entries <- if (isS4(value)) entries_of_matrix(value) else entries_of_slam(value)
  across <- 3L - along
  values <- new_triplets(
    entries$dim[[across]], entries$dimnames[[across]], entries$at[[across]], entries$at[[along]],
    as_doubles(entries$values, label, allow_logical = TRUE)
  )
  new_input(label, field, values, entries$dim[[along]], entries$dimnames[[along]], along = along)
}

# The other classes leave out a triangle or a diagonal, or have their own rule for repeated entries.
entries_of_matrix <- function(value) {
  general <- methods::as(methods::as(value, "CsparseMatrix"), "generalMatrix")
  list(
    dim = general@Dim, dimnames = general@Dimnames,
    at = list(general@i + 1L, rep.int(seq_len(general@Dim[[2L]]), diff(general@p))),
    values = if (methods::.hasSlot(general, "x")) general@x else 1
  )
}

entries_of_slam <- function(value) {
  parts <- unclass(value)
  list(
    dim = c(parts$nrow, parts$ncol), dimnames = parts$dimnames, at = list(parts$i, parts$j),
    values = parts$v
  )
}
