// What the searches for proofs share. Each solves another model, which always has an optimum, by
// the proximal method, and checks every tidy copy of its iterates for a proof.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "certificate/certificate.h"
#include "low_rank/proximal.h"
#include "low_rank/tidy.h"
#include "low_rank/tuning.h"

namespace r1qkp::low_rank {

// Iterates until is_proof(margin) holds for a tidy copy in `point`, or one of them is optimal.
template <class IsProof>
bool search(const Matrix &matrix, const Scales &scales, const Start &start, Point point,
            const Context &context, const IsProof &is_proof) {
  ++context.statistics.proof_searches;
  ProximalMethod method(matrix, scales, start, context);
  Certificate certificate(matrix);
  bool found = false;
  const auto accept = [&](bool /*is_altered*/) {
    const double error = certificate.evaluate(point.x, point.y);
    double terms = 0;
    for (std::size_t j = 0; j < matrix.m(); ++j) {
      terms +=
          std::abs(point.y[j]) * (certificate.magnitudes()[j] + matrix.model().rows[j].moved_terms);
    }
    for (std::size_t i = 0; i < matrix.n() && !matrix.model().c.empty(); ++i) {
      terms += std::abs(matrix.model().c[i] * point.x[i]);
    }
    found = std::isfinite(terms) && is_proof(tuning::kLeastMargin * terms);
    return found || (error <= tuning::kSettledError &&
                     certificate.conclude(point.x, point.y).result.error <= tuning::kSettledError);
  };
  // Once the misses of a search for a conflict are noise, only quick iterations are worth taking.
  const auto is_futile = [&] {
    return matrix.model().c.empty() && method.last_steps() >= tuning::kMostSteps &&
           method.size().y < tuning::kTidyShare * method.size().x;
  };
  while (method.advance() && !offer_tidy_copies(method, point, accept) && !is_futile())
    context.monitor.poll();
  return found;
}

// Scales a proof so that its largest entry is from 1 to 2, without rounding.
inline void normalize(std::span<double> proof) {
  double largest = 0;
  double least = kInfinity;
  for (const double entry : proof) {
    largest = std::max(largest, std::abs(entry));
    if (entry != 0) least = std::min(least, std::abs(entry));
  }
  if (least / largest < 0x1p-900) return;
  const int exponent = std::ilogb(largest);
  for (double &entry : proof) entry = std::ldexp(entry, -exponent);
}

}  // namespace r1qkp::low_rank
