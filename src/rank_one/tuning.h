// Every number that was chosen for the rank-one method by measurement, with the reason for it.
// None decides whether an answer stands.
#pragma once

#include <cstddef>

namespace r1qkp::rank_one::tuning {

// ---- Stages

// With fewer variables, Newton's method alone is as quick, and the separable short cut quicker.
inline constexpr std::size_t kLeastSampled = 3000;
// With fewer, Newton's method on them all costs no more than a third guess would.
inline constexpr std::size_t kLeastLargeStage = 20'000;
// For a large stage and for a small one, and over all stages. That keeps the work linear.
inline constexpr int kMostGuesses = 8;
inline constexpr int kMostGuessesIfSmall = 2;
inline constexpr int kMostScreenings = 24;
// For each thread. So many take ten times as long to screen as a thread does to start.
inline constexpr std::size_t kLeastChunksShared = 16;

// ---- Samples and guesses

// One variable in this times ∛n is drawn, which balances their cost against that of the survivors.
inline constexpr double kSparseness = 1.5;
// The half-width of the first region. About one such guess in a hundred misses.
inline constexpr double kStandardErrors = 3;
// How far a solve with moved totals may be from its mark, relative to the move.
inline constexpr double kRoughness = 0.1;
// About 6/√draws of the variables usually survive. More than this over √draws is worth a survey.
inline constexpr double kUnusualSurvival = 20;
// So is any share above these: in a large stage, in a small one, and in one with an open region.
inline constexpr double kDearSurvival = 0.25;
inline constexpr double kDearSurvivalIfSmall = 0.6;
inline constexpr double kDearSurvivalIfOpen = 0.4;
// A warm start's region, relative to the last that a sample gave. It suits moves of up to 1 %.
inline constexpr double kWarmShare = 0x1p-5;

// ---- Newton's method

inline constexpr int kMostIterations = 192;
// From one edge to the next, before a secant search takes over. Ordinary data seldom need more.
inline constexpr int kMostTurns = 4;
// Each regains up to 44 bits.
inline constexpr int kMostRefreshes = 6;
// Of the short cuts, which usually need three to five.
inline constexpr int kMostShortCutSteps = 24;

// ---- Projections

// Sifting starts from the floor of so many entries, and may raise it after each stretch.
inline constexpr std::size_t kFirstSifted = 256;
inline constexpr std::size_t kSiftedStretch = 4096;
// It is not worth it unless it drops all but one entry in so many.
inline constexpr std::size_t kLeastSifting = 8;

}  // namespace r1qkp::rank_one::tuning
