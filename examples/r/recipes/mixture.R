# The proportions of a mixture, by least squares. The schools are California's in 2000: the data set
# api of Thomas Lumley's package survey.
library(r1qkp)

# ---- sizes
data("api", package = "survey")
size <- cut(apipop$enroll, c(seq(0, 2000, by = 200), Inf))
is_here <- apipop$cname == "San Diego"

# The shares of each size: for each type of school elsewhere, and for all the schools here.
pure <- proportions(table(size[!is_here], apipop$stype[!is_here]), 2)
mixed <- proportions(table(size[is_here]))

# ---- mixture
mixture <- r1qkp(design = pure, response = mixed, a = 1, b = 1)
print(rbind(estimate = coef(mixture), truth = proportions(table(apipop$stype[is_here]))))
