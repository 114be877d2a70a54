// A small quadratic program, solved by Goldfarb and Idnani's dual active-set method (Mathematical
// Programming 27, 1983) on a dense tableau.
//
// A variable and a row are alike here. Each has a *value* between two bounds, and a *multiplier*.
// It is either *free*, with no multiplier, or *held* at a bound, with a multiplier of the sign that
// suits that bound. So one of its two numbers is given, its *input*, and the other follows, its
// *output*. A symmetric matrix turns changes of the inputs into changes of the outputs, if the
// output of a held one is minus its multiplier. To hold or free one is to exchange its input and
// output, which is one step of Gauss–Jordan elimination: Beaton's *sweep*.
//
// Any held one whose multiplier has the wrong sign is freed. Then a free one that is out of bounds
// is pushed back by its multiplier, and held. Each other multiplier that falls to 0 on the way
// frees its owner.
//
// A tableau is an explicit inverse, and loses digits as one does. The caller corrects the answer
// from true residuals, and has a slower method for whatever fails.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/model_kernels.h"
#include "model/problem.h"
#include "support/array.h"
#include "support/context.h"

namespace r1qkp::low_rank {

class Tableau {
 public:
  // A variable can also start held at a value between its bounds.
  enum class State : std::uint8_t { kFree, kAtLower, kAtUpper, kBetween };

  struct Member {
    double lower, upper;
    State state;
    double input;
  };

  Tableau(std::size_t size, const Context &context);

  // To start, write the upper triangle of this, place each member with the output that it has when
  // all inputs are 0, and then call `begin`.
  [[nodiscard]] Triangle matrix() const { return {arrays_.size, arrays_.stride, arrays_.entries}; }
  void place(std::size_t k, const Member &member, double output);
  void begin();

  // Returns false if it cannot go on, as when there is no optimum, or too little curvature.
  bool solve();
  // Changes the outputs as if input k had been short by this amount.
  void correct(std::size_t k, double amount) { simd_.move_input(arrays_, k, amount); }

  [[nodiscard]] bool is_free(std::size_t k) const { return members_[k].state == State::kFree; }
  // What is only rounding away from a bound, or from 0, is reported as that.
  [[nodiscard]] double value(std::size_t k) const;
  [[nodiscard]] double multiplier(std::size_t k) const;

 private:
  [[nodiscard]] bool has_pivot(std::size_t k) const;
  [[nodiscard]] double tidy_output(std::size_t k) const;
  void set_range(std::size_t k);
  // Holds or frees member k, and brings its input to its bound or to 0. False if it has no pivot.
  bool change(std::size_t k, State state);
  bool push_into_bounds(std::size_t p);

  const Context &context_;
  const ModelKernels &simd_;
  Array<Member> members_;
  Array<double> memory_;
  TableauArrays arrays_;
};

}  // namespace r1qkp::low_rank
