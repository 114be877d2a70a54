# Which offer to make to each customer, under a budget for each product. The customers are those of
# a Dutch insurer: ticdata in the package kernlab, which Peter van der Putten and Sentient Machine
# Research gave to the CoIL Challenge 2000. The margins, costs and budgets are made up.
library(r1qkp)

# ---- customers
data("ticdata", package = "kernlab")
traits <- data.matrix(ticdata[c("MINKGEM", "MKOOPKLA", "MOPLHOOG", "MHKOOP", "APERSAUT")])
holds <- cbind(
  caravan = ticdata$CARAVAN == "insurance", life = ticdata$ALEVEN > 0, fire = ticdata$ABRAND > 0
)
chance <- apply(holds, 2, function(held) fitted(glm(held ~ traits, family = binomial)))

# An offer for each product that a customer lacks.
offers <- data.frame(customer = row(holds)[!holds], product = colnames(holds)[col(holds)[!holds]])
offers$cost <- unname(c(caravan = 4, life = 6, fire = 2)[offers$product])
offers$profit <- chance[!holds] * unname(c(caravan = 90, life = 200, fire = 15)[offers$product])
budgets <- c(caravan = 4000, life = 9000, fire = 3000)

# ---- offers
plan <- r1qkp(
  c = offers$profit - offers$cost,
  rows = list(
    customer = factor(offers$customer), spend = r1qkp_grouping(offers$product, offers$cost)
  ),
  b_upper = list(customer = 1, spend = budgets)
)
print(subset(as.data.frame(plan, which = "rows"), group == "spend"))
