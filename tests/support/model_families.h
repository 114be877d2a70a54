// Seeded families of models. Each takes n >= 1, which is about the number of variables.
#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "support/model_instance.h"
#include "support/random.h"

namespace r1qkp::test {

// A market factor and others, a budget, and each sector within a fifth of its share of the assets.
// Cash, if any, is the last variable, and has no risk.
struct PortfolioShape {
  std::size_t factors, sectors;
  double tolerance;  // Of risk: c is this times the expected returns.
  double lower, upper;
  bool has_cash;
};
ModelInstance factor_portfolio(Random &random, std::size_t n, const PortfolioShape &shape);
// Survey weights. Two sexes, some regions and an income have known totals, so rows are dependent.
ModelInstance calibration(Random &random, std::size_t n, std::size_t regions);
// A linear program, with values that follow the weights.
ModelInstance multiple_knapsack(Random &random, std::size_t n, std::size_t resources);

// The dual of a quantile regression of wages on an intercept, age and its square, a skewed income,
// and eight dummies of which some are rare.
ModelInstance quantile_regression(Random &random, std::size_t n);

// The first three, in shapes drawn at random.
ModelInstance any_portfolio(Random &random, std::size_t n);
ModelInstance any_calibration(Random &random, std::size_t n);
ModelInstance any_knapsack(Random &random, std::size_t n);

ModelInstance sample_covariance(Random &random, std::size_t n);  // No d, and often singular.
ModelInstance network_dispatch(Random &random, std::size_t n);   // Line limits and unserved load.
ModelInstance many_markets(Random &random, std::size_t n);  // The paper's, with several of each.
ModelInstance transport(Random &random, std::size_t n);     // Whole supplies; often an assignment.
ModelInstance reconciliation(Random &random, std::size_t n);  // Parts that must sum to wholes.
ModelInstance smoothing(Random &random, std::size_t n);  // Bell-shaped rows, with tails to 1e-266.
// Sparse decimal data, around an optimum at which many bounds and rows hold with no multiplier.
ModelInstance sparse_program(Random &random, std::size_t n);
// The same with factors, and noise where zeros were meant, as eigenvectors and computed bounds
// have.
ModelInstance noisy_program(Random &random, std::size_t n);

ModelInstance conflicting(Random &random,
                          std::size_t n);                // One of the above, with one row too many.
ModelInstance arbitrage(Random &random, std::size_t n);  // Fewer scenarios than assets to short.

// Any status can be right.
ModelInstance degenerate(Random &random, std::size_t n);  // Tiny integers; repeated and empty rows.
ModelInstance tenths(Random &random, std::size_t n);      // Those in tenths, which doubles round.
ModelInstance wide_model(Random &random, std::size_t n);  // Every entry from 1e-6 to 1e6.

struct ModelFamily {
  const char *name;
  ModelInstance (*generate)(Random &, std::size_t);
  std::optional<r1qkp_status> status;  // If all its models have the same.
};

// All but wide_model, on which the library may give up.
inline constexpr auto kModelFamilies = std::to_array<ModelFamily>({
    {"portfolio", any_portfolio, R1QKP_OK},
    {"calibration", any_calibration, R1QKP_OK},
    {"knapsack", any_knapsack, R1QKP_OK},
    {"covariance", sample_covariance, R1QKP_OK},
    {"dispatch", network_dispatch, R1QKP_OK},
    {"markets", many_markets, R1QKP_OK},
    {"transport", transport, R1QKP_OK},
    {"reconciliation", reconciliation, R1QKP_OK},
    {"smoothing", smoothing, R1QKP_OK},
    {"sparse_program", sparse_program, R1QKP_OK},
    {"noisy_program", noisy_program, R1QKP_OK},
    {"conflicting", conflicting, R1QKP_INFEASIBLE},
    {"arbitrage", arbitrage, R1QKP_UNBOUNDED},
    {"degenerate", degenerate, std::nullopt},
    {"tenths", tenths, std::nullopt},
});

// The same model with each variable, each row and the objective rescaled by powers of two.
ModelInstance in_other_units(Random &random, ModelInstance model);

}  // namespace r1qkp::test
