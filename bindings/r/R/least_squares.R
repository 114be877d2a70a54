# The term sum(weights * (response - design %*% x)^2) / 2.
#
# A dense design stays as it was given, with a column for each variable. A sparse one is triplets,
# whose vectors are the observations: see columns.R.

read_design <- function(value) {
  if (is_sparse(value)) {
    input <- read_sparse(value, "design", "design", 2L)
    input$observations <- names_in(input$values)
    return(input)
  }
  values <- as_doubles(value, "design", allow_logical = TRUE)
  require_two_dimensions(values, "design")
  if (!is.matrix(values)) {
    values <- as.matrix(values)
  }
  new_input(
    "design", "design", values, ncol(values), colnames(values),
    along = 2L, observations = row_keys(values)
  )
}

reordered_design <- function(design, index) {
  if (is.list(design)) reordered(design, index) else design[, index, drop = FALSE]
}

observation_count <- function(problem) {
  if (is.list(problem$design)) problem$design$count else NROW(problem$design)
}

# Sets those of the response and the weights that are in the list `given`.
with_observed <- function(problem, given) {
  for (field in names(given)) {
    problem[field] <- list(NULL)
    if (is.null(given[[field]])) {
      next
    }
    if (is.null(problem$design)) {
      refuse(field, " is given, but design is not")
    }
    input <- read_observed(given[[field]], field, observation_count(problem))
    problem[[field]] <- input$values
    if (!input$is_single && !is.null(input$names)) {
      problem$observations <- with_keys(problem$observations, input$names)
      problem[[field]] <- in_order(input$values, problem$observations, field, "the observations")
    }
  }
  if (!is.null(problem$design) && is.null(problem$response)) {
    refuse("design and response must be given together")
  }
  problem
}

read_observed <- function(value, field, count) {
  if (sum(dim(value) != 1L) > 1L) {
    refuse(field, " must be a vector or one column, but is ", paste(dim(value), collapse = " x "))
  }
  values <- as_doubles(value, field, allow_logical = TRUE)
  if (length(values) != 1L && length(values) != count) {
    refuse(field, " has length ", length(values), " but design has ", counted(count, "row"))
  }
  new_input(field, field, values, length(values), names_of(values), length(values) != count)
}

residuals.r1qkp_result <- function(object, ...) {
  if (is.null(object$problem$design)) {
    refuse("there are no residuals or fitted values, since the problem has no design")
  }
  if (!has_solution(object$status)) {
    refuse_to_give("residual", object)
  }
  object$residuals
}

fitted.r1qkp_result <- function(object, ...) {
  as.vector(object$problem$response) - residuals.r1qkp_result(object)
}
