# In the order of Varied, in native/batch.h.
batch_parts <- c("d", "c", "lower", "upper", "b_lower", "b_upper")

r1qkp_batch <- function(problem, d = NULL, c = NULL, lower = NULL, upper = NULL, b = NULL,
                        b_lower = NULL, b_upper = NULL, solver = NULL) {
  problem <- unclass(as_problem(problem))
  tables <- without_nulls(list(
    d = d, c = c, lower = lower, upper = upper, b = b, b_lower = b_lower, b_upper = b_upper
  ))
  if (length(tables) == 0L) {
    refuse("a batch needs one of d, c, lower, upper, b, b_lower and b_upper to vary")
  }
  tables <- Map(as_table, tables, names(tables), MoreArgs = list(problem))
  members <- Reduce(with_keys, lapply(tables, row_keys), NULL)
  tables <- with_same_members(tables, members)
  is_bound <- names(tables) %in% names(sides_bounded)
  problem <- with_variables_of(problem, tables[!is_bound])
  changes <- c(
    Map(array_change, tables[!is_bound], names(tables)[!is_bound], MoreArgs = list(problem)),
    bound_changes(tables[is_bound], problem)
  )
  bounded <- lapply(changes, function(change) if (change$part >= 4L) change$row + 1L)
  caution_on_forgotten_rows(problem, unlist(bounded))
  reply <- .Call(R_swig_solve_batch, ready(solver), problem, changes, nrow(tables[[1L]]), FALSE)
  as_batch(require_success(reply, problem)[[3L]], problem, members$names)
}

# A matrix with a row for each member.
as_table <- function(value, label, problem) {
  table <- as_doubles(value, label)
  is_bound <- label %in% names(sides_bounded)
  if (is_bound && row_count(problem) > 1L && NCOL(table) == 1L && is.null(colnames(table))) {
    refuse(
      label, " must be a matrix with a column for each row that varies, named as in the problem, ",
      "which has ", counted(row_count(problem), "row")
    )
  }
  if (!is_bound && !is.matrix(table)) {
    refuse(
      label, " must be a matrix with a row for each member: use cbind() for one number each, ",
      "and give what all members share to the problem"
    )
  }
  checked_for_transpose(as.matrix(table), label, if (is_bound) keys_of_rows(problem) else problem)
}

# `keyed` has the keys that the columns should have.
checked_for_transpose <- function(table, label, keyed) {
  across <- if (nrow(table) == ncol(table)) row_keys(table)
  if (lies_across(colnames(table), across, keys_for(across, keyed))) {
    caution_on_transpose(label, "row", "member")
    colnames(table) <- NULL
  }
  table
}

with_same_members <- function(tables, members) {
  count <- nrow(tables[[1L]])
  Map(function(table, label) {
    if (nrow(table) != count) {
      first <- names(tables)[[1L]]
      refuse(label, " has ", counted(nrow(table), "member"), " but ", first, " has ", count)
    }
    index <- order_by_keys(row_keys(table), members, paste("the rows of", label), "the members")
    if (is.null(index)) table else table[index, , drop = FALSE]
  }, tables, names(tables))
}

# A problem of single numbers takes its size from the batch, and one with no names takes those.
with_variables_of <- function(problem, tables) {
  problem <- widened(problem, Find(function(n) n != 1L, vapply(tables, ncol, integer(1L))))
  keys <- lapply(tables, function(table) if (ncol(table) == problem$n) colnames(table))
  Reduce(with_keys, keys, problem)
}

new_change <- function(part, values, row = 1L) {
  list(part = match(part, batch_parts) - 1L, row = row - 1L, values = values)
}

array_change <- function(table, label, problem) {
  if (ncol(table) == problem$n) {
    index <- order_by_keys(colnames(table), problem, label, "the problem")
    return(new_change(label, if (is.null(index)) table else table[, index, drop = FALSE]))
  }
  if (ncol(table) != 1L) {
    refuse(
      label, " has ", counted(ncol(table), "column"), " but the problem has ",
      counted(problem$n, "variable")
    )
  }
  if (isTRUE(colnames(table) %in% problem$names)) {
    caution(
      label, " is one column named ", quoted(colnames(table)), ", but applies to all ",
      counted(problem$n, "variable"), ": give a column for each, or unname() it"
    )
  }
  new_change(label, table)
}

bound_changes <- function(tables, problem) {
  if (length(tables) > 0L && row_count(problem) == 0L) {
    refuse(names(tables)[[1L]], " is given, but the problem has no row")
  }
  meant <- Map(
    rows_meant, lapply(tables, ncol), lapply(tables, colnames), names(tables),
    MoreArgs = list(problem)
  )
  require_one_kind(lapply(meant, `[[`, "rows"), problem)
  changes <- list()
  for (label in names(tables)) {
    for (side in sides_bounded[[label]]) {
      changes <- c(changes, Map(function(column, row) {
        new_change(side, tables[[label]][, column, drop = FALSE], row)
      }, meant[[label]]$entries, meant[[label]]$rows))
    }
  }
  changes
}

as_batch <- function(batch, problem, members) {
  codes <- batch$status
  batch$status <- statuses[codes + 1L]
  columns <- list(
    x = problem$names, multiplier = row_names(problem), aggregate = names_in(problem$factors),
    miss = row_names(problem)
  )
  for (part in intersect(names(columns), names(without_nulls(batch)))) {
    if (!is.null(members) || !is.null(columns[[part]])) {
      dimnames(batch[[part]]) <- list(members, columns[[part]])
    }
  }
  batch[c("conflict", "ray")] <- list(NULL)
  if (max(codes, 0L) > 0L) {
    batch <- with_failures(batch, !has_solution(batch$status), problem)
    warn_of_refusals(batch$status, members, function(k) batch$message[[k]])
  }
  for (part in c("status", "objective", "error", "message")[!is.null(members)]) {
    names(batch[[part]]) <- members
  }
  class(batch) <- "r1qkp_batch"
  batch
}

with_failures <- function(batch, failed, problem) {
  proof <- function(numbers, status) {
    if (status %in% batch$status) replace(numbers, batch$status != status, NA_real_)
  }
  batch["conflict"] <- list(proof(batch$multiplier, "infeasible"))
  batch["ray"] <- list(proof(batch$x, "unbounded"))
  for (part in c("x", "multiplier", "aggregate", if (!is.null(batch$miss)) "miss")) {
    batch[[part]][failed, ] <- NA_real_
  }
  batch$objective[failed] <- NA_real_
  batch$error[failed] <- NA_real_
  texts <- unique(batch$message)
  batch$message <- in_r_terms(texts, problem)[match(batch$message, texts)]
  batch
}
