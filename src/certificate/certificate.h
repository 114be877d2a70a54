// The measure of an answer's error, which alone decides whether a method may report success.
//
// The error is the worst violation of the optimality conditions, each divided by the sum of the
// magnitudes of its own terms (docs/accuracy.md). A pass over the data gathers the *evidence*: the
// worst violation among the variables, and each row's total and magnitude. The rank-one kernels
// gather it in passing, and a Certificate does for any model, but one function judges it.
//
// Floating point measures the error to about 3e-14. Only a variable or row whose terms may have
// underflowed or overflowed is measured again, in exact arithmetic.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "kernels/model_kernels.h"
#include "kernels/sums.h"
#include "matrix/matrix.h"
#include "model/model.h"
#include "model/outcome.h"
#include "model/problem.h"
#include "support/array.h"
#include "support/pool.h"

namespace r1qkp {

// The promise is 1e-12. The rest is left for the rounding of the measure itself.
inline constexpr double kAcceptedError = 0.95e-12;

// `measured` if it keeps the promise, else R1QKP_NUMERICAL_ERROR.
Outcome certify(const Outcome &measured);

// The evidence for one point of a model at a time.
class Certificate {
 public:
  explicit Certificate(const Matrix &matrix);

  // An OK outcome with the objective and the error of (x, y), however large that is.
  Outcome measure(std::span<const double> x, std::span<const double> y) {
    evaluate(x, y);
    return conclude(x, y);
  }

  // The two halves of that. The first is one pass, and returns a lower bound on the error. If they
  // are given, two padded arrays receive each reduced cost and the magnitude of its terms.
  double evaluate(std::span<const double> x, std::span<const double> y, double *gradients = nullptr,
                  double *scales = nullptr);
  Outcome conclude(std::span<const double> x, std::span<const double> y);

  // And the two halves of `evaluate`, for a caller with more to do while a panel is in the cache.
  // visit(panel, share, examine) must call examine(gradients, scales), with room for a panel's.
  // Before that, it may write the panel's part of x. The rows' bounds may change until they are
  // judged.
  template <class Visit>
  void gather(std::span<const double> x, std::span<const double> y, const Visit &visit) {
    Vector<Stationarity> parts(matrix_.chunks(), &matrix_.pool());
    std::fill(sums_.begin(), sums_.end(), 0);
    matrix_.multiply(x, sums_.span(), [&](const Panel &panel, Share share) {
      visit(panel, share, [&](double *gradients, double *scales) {
        std::array<double, kLanes> tail;
        matrix_.multiply_transposed(panel, {y.data(), gradients}, {y.data(), scales});
        parts[share.chunk] = parts[share.chunk] +
                             model_kernels().examine(panel, panel.read(x, tail), gradients, scales);
      });
    });
    variables_ = pairwise_sum(0, parts.size(), [&](std::size_t chunk) { return parts[chunk]; });
  }
  double judge_rows(std::span<const double> y);

  // R1QKP_NUMERICAL_ERROR, with the error of (x, y) and the variable, row or factor that has it.
  Outcome give_up(std::span<const double> x, std::span<const double> y);

  // Finds only the totals and magnitudes.
  void add_up_rows(std::span<const double> x);

  // Of the last point: each row's aᵀx and Σ|ax|, and the error of the rows alone.
  [[nodiscard]] std::span<double> totals() const { return sums_.span().first(matrix_.m()); }
  [[nodiscard]] std::span<double> magnitudes() const { return sums_.span().last(matrix_.m()); }
  [[nodiscard]] double row_error() const { return row_error_; }

 private:
  [[nodiscard]] double careful_error_of_row(std::size_t j, std::span<const double> x,
                                            double y) const;

  const Matrix &matrix_;
  Array<double> sums_;
  Stationarity variables_;
  double row_error_ = 0;
};

// Which of a panel's variables have an entry in a row whose y is not 0. A sum that looks too small
// to trust is usually just zero, and this shows that without a product that could underflow.
class Support {
 public:
  Support(const Matrix &matrix, std::span<const double> y);

  // Positive for those that have, and else 0.
  [[nodiscard]] std::array<double, kBlockSize> of(const Panel &panel) const;

 private:
  const Matrix &matrix_;
  Array<double> indicators_;
};

// No iteration can see a variable whose terms all but underflow, as in the tail of decaying
// weights, and it hardly counts in any sum. This puts each such variable where its price says.
void place_minute_variables(const Matrix &matrix, Point point);

// The same measure, for a problem.
Outcome measure(const Problem &problem, std::span<const double> x, Dual dual, Pool &pool);

Evidence gather_evidence(const Problem &problem, std::span<const double> x, Dual dual);

// As above, with the evidence already gathered. It reads x only if overflow or underflow may have
// spoiled that.
Outcome measure(const Problem &problem, std::span<const double> x, Dual dual,
                const Evidence &evidence, Pool &pool);

}  // namespace r1qkp
