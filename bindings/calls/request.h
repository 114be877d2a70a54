// What Java and C# can ask of the native side. Both send a Call: a list of numbers, some of which
// stand for arrays. Each request reads its arguments from that list, in the order given here, and
// writes its replies to the last of the arrays.
//
//   array    ABSENT; or NUMBER and a number for all entries; or ARRAY and its index
//   vectors  a form and a count, then: an array for each (ARRAYS); one for all (DENSE); or a count
//            of entries, two arrays of indices and one of values (COMPRESSED, TRIPLETS, GROUPING)
//   model    n, d, c, lower, upper; a count of blocks, each of vectors, response and weights;
//            a count of blocks, each of vectors, b_lower and b_upper
//   answer   status, objective, error, multipliers, aggregates, residuals
#pragma once

namespace r1qkp::bindings {

enum class Request {
  // Reads whether the method is two-phase, a count, and that many times a model and its x.
  // Replies with an answer for each.
  kSolveAll,
  // Reads whether the method is two-phase, a model, the counts of members and of changes, each
  // change's part, row, size and table, and the x of all members. Replies with an answer for each.
  kSolveBatch,
  // Reads a model, x, multipliers, aggregates and room for the reduced costs.
  // Replies: objective, error, aggregate.
  kCheck,
  // Reads a model and a multiplier. Replies: value, slope, piece.
  kDualFunction,
  // Reads a model. Replies: lower, upper.
  kPhaseOne,
  // Reads n, n vectors and a tolerance. Hands over their factors, one after another.
  kFactorize,
  // Reads a model, a gain, t_first and t_last. Hands over the table of native/path.h, and then each
  // page. Replies: error, whether the path is endless.
  kTrace,
  // Reads a table, whether it is endless, a Question and its number. Replies: corner, fraction, t,
  // gain, objective, risk. The corner is -1 if there is no such place.
  kFindPlace,
  // Reads a page, a corner, a fraction and room for the point.
  kReadPoint,
};

// kLeast ignores its number, and minimizes with the call's function.
enum class Question { kAtT, kAtGain, kAtRisk, kBestRatio, kLeast };

}  // namespace r1qkp::bindings
