// Every number that was chosen for the low-rank method by measurement, with the reason for it.
// None decides whether an answer stands. Sizes are in the *usual* ones of scaling/scales.h.
#pragma once

#include <cstddef>

namespace r1qkp::low_rank::tuning {

// ---- The active-set method

// Of variables and rows together. A sweep is slow once the tableau has left the cache.
inline constexpr std::size_t kLargestTableau = 200;
// With few factors the dual is the smaller, and wins unless the tableau is within this many of
// twice its size.
inline constexpr std::size_t kTableauSurplus = 20;
// For each of those. Fewer than one is usual, so more means that rounding has made it cycle.
inline constexpr std::size_t kMostViolationsEach = 8;
// From true residuals. The proximal method takes over if they leave a larger error than the second.
inline constexpr int kMostCorrections = 1;
inline constexpr double kMostErrorOfTableau = 0x1p-46;

// ---- Scales

// The variables drawn in all, and the least for each row. Medians need no more.
inline constexpr std::size_t kUsualDraws = 48;
inline constexpr std::size_t kLeastDrawsForEachRow = 4;
// A sparse row of no more entries gives only its largest, or most variables would be drawn.
inline constexpr std::size_t kShortRow = 16;
// Draws that span more may all be in the tails of a narrow peak.
inline constexpr double kWidestUsualSpan = 0x1p20;
// An entry so many powers of two below the largest of its row and its variable is taken for noise.
inline constexpr double kNegligibleLog = 40;
// So is a bound so many below the largest that must be reached.
inline constexpr double kNoisyBoundLog = 32;
// Of the balancing, which usually settles in three or four.
inline constexpr int kMostSweeps = 30;
// The share that c and d have in a variable's unit. They matter only where its entries do not.
inline constexpr double kOwnShare = 0x1p-14;

// ---- The interior start

// With fewer dense rows, the Newton steps that it saves cost less than its own, which weigh every
// variable.
inline constexpr std::size_t kLeastRowsForInterior = 100;
// Among blocks a step is cheap, and it gains from about this many.
inline constexpr std::size_t kLeastBlocksForInterior = 16;
inline constexpr int kMostInteriorSteps = 100;
// It stops once the mean product of a distance and its multiplier has fallen by this.
inline constexpr double kInteriorGap = 0x1p-32;
// Or, once that is reached, at a short step, since rounding has then spoilt the directions.
inline constexpr double kStalledGap = 0x1p-20;
// ρ and δ of its Newton system. They keep free variables and dependent rows from making it
// singular.
inline constexpr double kInteriorRegularization = 0x1p-32;
// δ starts larger, and falls with the gap. Where rows pin variables to their bounds there is no
// interior, and the multipliers would otherwise run off.
inline constexpr double kDeltaOverGap = 0x1p-14;
// Of the way to the nearest bound that a step goes. Near the end it can go nearly all of it.
inline constexpr double kLeastStepShare = 0.995;
inline constexpr double kMostStepShare = 0.9999;
// The nearest of a million bounds is very near, so the first steps overrun it, by this factor in
// the odds of their lengths. From 4 to 8 that saves a fifth of the steps. Later ones are classical,
// so that they converge.
inline constexpr double kBoldness = 4;
inline constexpr int kMostBoldSteps = 30;
// Of a distance or a multiplier that such a step would use up. Less is kept as σ falls.
inline constexpr double kMostKept = 0.2;
// The first product of a distance and its multiplier. From 1 to 10, the number of steps hardly
// changes.
inline constexpr double kFirstProduct = 4;
// A cost may raise that by this factor. One far larger product would drag up all the others.
inline constexpr double kWidestFirstProducts = 64;
// How much smoothing its point still needs, where a cold start needs 1.
inline constexpr double kSmoothingAfterInterior = 0x1p-10;

// ---- Outer iterations

inline constexpr int kMostOuterIterations = 80;
// A residual within this share of its terms is taken for rounding.
inline constexpr double kNoise = 0x1p-51;
// The first ρ and δ. A large ρ widens the band of prices in which a linear variable moves, so that
// Newton's method sees many at once.
inline constexpr double kFirstRho = 0x1p-3;
inline constexpr double kFirstDelta = 0x1p-26;
// A slack's first weight, and its growth. It only adds to the diagonal, so its band can narrow
// faster, and soon leaves a row with room no multiplier at all.
inline constexpr double kFirstSlackWeight = 0x1p10;
inline constexpr double kSlackGrowth = 0x1p12;
// The first iterations lower every ρ and δ. Later ones lower only those whose condition is
// violated, which keeps the Newton system as well conditioned as it can be.
inline constexpr int kIterationsThatLowerAll = 6;
// By how much: as a rule, after an iteration of one or two steps, and after one of none.
inline constexpr double kDecrease = 0.1;
inline constexpr double kQuickDecrease = 0x1p-7;
inline constexpr double kIdleDecrease = 0x1p-20;
// After a subproblem that rounding defeated, a better conditioned one can repair it.
inline constexpr double kIncreaseIfStuck = 4;
// That is tried once before the far dearer rotations, if the error is within this. It may be only
// the rounding by which dependent rows disagree.
inline constexpr double kNearlyAccepted = 0x1p-34;
// The first subproblems are far from the end. They stop at a step that gains under this share.
inline constexpr int kInexactIterations = 2;
inline constexpr double kInexactness = 0x1p-9;
// A guess needs smoothing as far as it may be off. Curvature does part of that, and nearly all of
// it if many variables are between their bounds.
inline constexpr double kSmoothingIfCurved = 0x1p-4;
inline constexpr double kSmoothingIfInterior = 0x1p-14;
inline constexpr double kLeastSmoothing = 0x1p-20;

// ---- Newton steps

// A subproblem takes at most the first, and the second for each row that links.
inline constexpr std::size_t kMostSteps = 50;
inline constexpr std::size_t kMostStepsForEachRow = 5;
// Past the first of those counts, a step must promise this share of the rise so far.
inline constexpr double kLateInexactness = 0x1p-40;
// After a step shorter than this, the blocks take so many of their own. From 2 to 8 serve alike.
inline constexpr double kShortStep = 0.25;
inline constexpr int kBlockSteps = 4;
// Steps that stay in their piece only remove the error of the linear algebra.
inline constexpr int kMostQuietSteps = 3;
// A subproblem that keeps a larger share of its residuals is stuck.
inline constexpr double kMostLeft = 0x1p-10;
// In one direction. More would outweigh the factorization.
inline constexpr int kMostBends = 64;

// ---- Stopping

// An answer with a larger error gets a few more iterations, though it keeps the promise.
inline constexpr double kFineError = 0x1p-50;
inline constexpr int kMostExtraIterations = 2;
// Noise takes a few iterations to show, and then violates a condition by about its whole size. A
// tidy copy cannot mend any other error, so none is tried until the iteration is late.
inline constexpr int kFirstNoisyIteration = 3;
inline constexpr double kLeastErrorOfNoise = 0x1p-4;
inline constexpr int kLateIteration = 20;
// An entry within this share of the largest is probably meant to be 0.
inline constexpr double kTidyShare = 0x1p-44;
// ρ and δ fall by a factor in each iteration, so what has no limit grows by that factor. x or y
// diverges if it has done so this many times in turn, or has reached this size.
inline constexpr int kGrowthsOfDivergence = 4;
inline constexpr double kDivergedSize = 0x1p20;
// A guess needs no more.
inline constexpr double kRoughError = 0x1p-7;
inline constexpr int kMostRoughIterations = 7;

// ---- Proofs

// A proof by less than this share of its terms may be an accident of how the data were rounded. An
// answer that keeps the promise then exists, and is more use.
inline constexpr double kLeastMargin = 0x1p-42;
// A sample may understate those terms.
inline constexpr double kMarginOverSample = 0x1p20;
// A search whose model is solved this well has no proof to find.
inline constexpr double kSettledError = 0x1p-44;
// Each try to leave a row out of a conflict costs a search. A model gets the first over n of them,
// within the next two, so that a small conflict is irreducible and a large model stays quick.
inline constexpr std::size_t kOmissionBudget = 2048;
inline constexpr std::size_t kLeastOmissions = 1;
inline constexpr std::size_t kMostOmissions = 32;

// ---- Samples and screenings

// A model is sampled from this size, if the sample would hold under this share of it.
inline constexpr std::size_t kLeastSampled = 1000;
inline constexpr double kMostSampled = 0.22;
// The same share, for survivors, which have a good guess already.
inline constexpr double kMostSampledWithin = 0.1;
// With k draws and m rows that bind, a sample gets the side of up to about this times √(mk) of its
// own variables wrong. A correction leaves a quarter of that.
inline constexpr double kSpread = 2.5;
inline constexpr double kCorrectedSpread = kSpread / 4;
// A row with fewer entries among the draws has all its variables added to them.
inline constexpr std::size_t kLeastDrawnEntries = 8;
// With fewer variables for each row, a screening costs more than it saves.
inline constexpr std::size_t kLeastToScreen = 12;
// So that the copies of all stages together are smaller than the input.
inline constexpr double kMostSurviving = 0.45;
// Stand-ins need full copies of the rows that are given as one number.
inline constexpr std::ptrdiff_t kMostConstantRows = 8;
// For one guess, and over all stages. The second keeps the work linear whatever the data.
inline constexpr int kMostTries = 5;
inline constexpr int kMostScreenings = 64;
// In radii. The errors of the multipliers tend to cancel in a price, so a near miss is many.
inline constexpr double kNear = 16;
// The radii shrink after a near miss, which is a better guess. After any other they grow, unless a
// sample can give new ones.
inline constexpr double kRadiusAfterNearMiss = 0.4;
inline constexpr double kRadiusAfterFarMiss = 2;
// A smaller error is rounding, and not a variable on the wrong side, so no screening would mend it.
inline constexpr double kLeastErrorOfMiss = 0x1p-30;

// ---- Warm starts

// A radius is this many recent misses, and at least the second.
inline constexpr double kMissesInRadius = 2;
inline constexpr double kLeastRadius = 0x1p-12;
// Larger multipliers could pass the certificate by cancelling.
inline constexpr double kLargestGuess = 0x1p16;

// ---- Tall models

// Factors are compressed if there are this many more than variables.
inline constexpr std::size_t kFactorSurplus = 8;
// A working set is kept if there are this many more hard rows than twice the variables, and grows
// by the second more than n at a time. An optimum needs at most n.
inline constexpr std::size_t kRowSurplus = 32;
inline constexpr std::size_t kExtraRowsTaken = 4;
// A row outside it may be missed by this share of its terms, which is well within the promise.
inline constexpr double kIgnoredMiss = 0x1p-45;
// Ten or so are usual.
inline constexpr int kMostWorkingSets = 200;

}  // namespace r1qkp::low_rank::tuning
