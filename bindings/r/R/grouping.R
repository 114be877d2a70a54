# A grouping states a row, or a factor, for each of its levels: a sum over that level's variables.

r1qkp_grouping <- function(by, weights = 1) {
  if (!is.atomic(by) || is.null(by) || length(dim(by)) > 1L) {
    refuse("by must be a factor or a vector of labels, not ", type_of(by))
  }
  if (inherits(by, "integer64")) {
    if (any(abs(from_integer64(by)) >= 2^53, na.rm = TRUE)) {
      refuse("by has labels that a double cannot tell apart: pass as.character() of it")
    }
    by <- as_doubles(by, "by")
  }
  input <- read_vector(weights, "rows", "weights")
  if (!input$is_single && input$size != length(by)) {
    refuse("weights has length ", input$size, " but by has length ", length(by))
  }
  owner <- with_keys(list(n = length(by), names = names(by)), if (!input$is_single) input$names)
  input$field <- "weights"
  structure(
    list(
      by = as_levels(by), weights = as.vector(values_for(input, owner, "by")),
      keys = owner$names %or% owner$ids
    ),
    class = "r1qkp_grouping"
  )
}

# factor() would merge numbers that agree to 15 digits, and write 100000 as 1e+05.
as_levels <- function(by) {
  if (is.object(by) || !is.numeric(by) || any(by != round(by), na.rm = TRUE)) {
    return(as.factor(by))
  }
  levels <- sort(unique(by))
  structure(match(by, levels), levels = sprintf("%.0f", as.double(levels)), class = "factor")
}

# One for each column of a data frame, whose row names are the variables'.
groupings_in <- function(frame) {
  lapply(frame, function(column) {
    grouping <- r1qkp_grouping(column)
    grouping$keys <- frame_keys(frame) %or% grouping$keys
    grouping
  })
}

is_grouping <- function(value) {
  is.factor(value) || inherits(value, "r1qkp_grouping")
}

read_grouping <- function(value, field, label) {
  grouping <- if (is.factor(value)) r1qkp_grouping(value) else value
  codes <- as.integer(grouping$by)
  members <- seq_along(codes)
  weights <- grouping$weights
  if (anyNA(codes)) {
    weights <- rep_len(weights, length(codes))
    lost <- which(is.na(codes) & !weights %in% 0)
    if (length(lost) > 0L) {
      refuse(
        label, "[", subscripts(lost[[1L]], grouping$keys), "] is NA: to leave a variable out of ",
        "every group, give it a weight of 0 in r1qkp_grouping()"
      )
    }
    members <- which(!is.na(codes))
    codes <- codes[members]
    weights <- weights[members]
  }
  levels <- levels(grouping$by)
  values <- new_triplets(length(levels), levels, codes, members, weights)
  new_input(label, field, values, length(grouping$by), grouping$keys)
}

print.r1qkp_grouping <- function(x, ...) {
  shape <- paste(counted(length(x$by), "variable"), "in", counted(nlevels(x$by), "group"))
  cat("r1qkp grouping: ", shape, "\n", sep = "")
  invisible(x)
}
