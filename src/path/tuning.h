// Every number that steers the tracing of a path. None of them decides what is passed on: the
// certificate and the check of each piece do.
#pragma once

#include <cstddef>

namespace r1qkp::path {

// A variable counts as linear if, for the size of its entries, its unit is within this share of the
// largest.
inline constexpr double kLeastUnitShare = 0x1p-10;

// ---- The Newton system of a face ----

// The curvature lent to a variable that has none, as a share of its usual one. Each round of
// refinement gains about this factor, and the factors lose as much to rounding.
inline constexpr double kProximal = 0x1p-27;
// The same among several rows, whose δ must outweigh that rounding.
inline constexpr double kProximalAmongRows = 0x1p-20;
// The least that a curved variable keeps, likewise.
inline constexpr double kLeastCurvatureShare = 0x1p-40;
// The softness lent to a row, as a share of its usual term in the system, and at least of its
// largest. A row that is alone depends on no other, and needs next to none.
inline constexpr double kRegularization = 0x1p-28, kLeastRegularization = 0x1p-36,
                        kLoneRegularization = 0x1p-60;
// The factor by which it shrinks on a face so ill-conditioned that refinement cannot remove it.
inline constexpr double kSharpening = 0x1p-22;
// The factor by which it grows while the row has room, and so no say.
inline constexpr double kIdleRegularization = 0x1p150;

// ---- The primal system of a face ----

// It is used from so many factors on, and with at most so many variables for each.
inline constexpr std::size_t kFewestPrimalFactors = 16, kMostVariablesForEachFactor = 4;
// A pivot within this share of its terms is lost.
inline constexpr double kLeastPivotShare = 0x1p-30;
// Each variable that is left out costs a pass at every corner.
inline constexpr std::size_t kMostVariablesLeftOut = 8;
inline constexpr int kMostPrimalRounds = 3;

// ---- Directions ----

// A rate within this share of its terms is 0.
inline constexpr double kRateNoise = 0x1p-41;
// The first few rounds of refinement aim at this share instead, so that ties stay ties.
inline constexpr double kResidualNoise = 0x1p-47;
inline constexpr int kExactingRefinements = 5;
// An entry of a direction within this share of the largest is 0.
inline constexpr double kEntryNoise = 0x1p-43;
// One that ends a piece is suspected of being noise within this share of the largest, and with it
// all within this factor of it.
inline constexpr double kFaintEntry = 0x1p-12, kFaintSpread = 0x1p6;
// A ray may move a factor whose terms are within this share of its largest move.
inline constexpr double kFaintFactor = 0x1p-22;
// Rounds of refinement, and those while each still gains.
inline constexpr int kMostRefinements = 10, kMostGainfulRefinements = 40;
// Rounds of refinement, beyond those that fresh factors needed, that are worth a factorization.
inline constexpr int kMostExtraRefinements = 8;
// Pivots in a row that may fail to leave fewer places on the wrong side: of whole blocks, and in
// all.
inline constexpr int kMostIdleBlockPivots = 3, kMostIdlePivots = 24;

// ---- Steps ----

// A value lands from within this share of its terms, or failing that the second.
inline constexpr double kLanding = 0x1p-42, kTightLanding = 0x1p-51;
// It may also land from within this share of the largest value.
inline constexpr double kSweep = 0x1p-45;
// An aggregate that misses by this share of its terms is found afresh.
inline constexpr double kLostAggregate = 0x1p-40;
// A corner with more error is corrected, long before the certificate would object.
inline constexpr double kWantedError = 0x1p-45;
inline constexpr int kMostCorrections = 2;
// Of refinement, in each. It gets as many as the last direction took.
inline constexpr int kLeastCorrectionRounds = 2;

// ---- Giving up ----

// A solve further on is tried at distances that shrink by this factor, so many times.
inline constexpr double kLeapShrinkage = 0x1p-4;
inline constexpr int kMostLeapTries = 13;
inline constexpr int kMostLeapsInARow = 64;
// Steps that may pass with no corner that raises t: the first, plus the second for each place.
inline constexpr std::size_t kMostIdleSteps = 100, kMostIdleStepsForEachPlace = 8;
inline constexpr double kLeastProgress = 0x1p-40;

}  // namespace r1qkp::path
