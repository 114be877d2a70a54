\name{r1qkp_grouping}
\alias{r1qkp_grouping}
\title{A Row or a Factor for Each Group of Variables}
\description{
  A factor in \code{rows} states one row for each of its levels: the sum of that level's variables.
  \code{r1qkp_grouping} does the same for a weighted sum, and for labels of any type. Both may stand
  in \code{factors} too. No matrix of indicators is ever made.
}
\usage{
r1qkp_grouping(by, weights = 1)
}
\arguments{
  \item{by}{a factor or a vector, with the label of each variable's group. It may be \code{NA} only
    where the weight is 0. A level that no variable has makes an empty row.}
  \item{weights}{each variable's coefficient in its group's row, or one number for all.}
}
\details{
  Alone, a grouping names its rows by its levels. In a list, or a data frame of factors, it names them
  as \code{\link{c}} would: \code{rows = list(sex = f)} has the rows \code{sex.F} and \code{sex.M}.
  A matrix in a list of rows is a group in the same way.

  A row bound that is named \code{sex} is for the whole group. So that a group can have several
  numbers, \code{b}, \code{b_lower} and \code{b_upper} may be lists, as in
  \code{b = list(sex = c(M = 40, F = 60), cost = 5)}. A group's element has one number for all its
  rows, a number for each, or numbers named by level for some.
}
\value{An object of class \code{"r1qkp_grouping"}.}
\seealso{\code{\link{r1qkp}}}
\examples{
# At most one offer for each customer, and a budget for each product.
offers <- data.frame(
  customer = gl(3, 2), product = c("loan", "card"), cost = c(4, 1), profit = c(9, 3, 8, 1, 2, 2)
)
plan <- r1qkp(
  c = offers$profit,
  rows = list(customer = offers$customer, spend = r1qkp_grouping(offers$product, offers$cost)),
  b_upper = list(customer = 1, spend = c(loan = 4, card = 2))
)
cbind(offers, x = plan$x)
as.data.frame(plan, which = "rows")
}
