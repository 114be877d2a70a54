// Variables and rows are one kind of thing on a path. Each is a *place*, with a *value* between two
// bounds and a *force* that may be other than 0 only on a bound:
//
//                 value    force
//     variable    xᵢ       its reduced cost
//     row         aⱼᵀx     its multiplier yⱼ
//
// A place *rests* on a bound if its value is there, and is *held* there if its force is not 0 too.
// One that rests and is not held is *undecided*. Factors and equalities are fixed, and so always
// held. The gain counts as one more fixed row, whose force is t.
//
// Every array of places has the variables, then the rows, then the gain, and the first and last are
// padded with places that are fixed at 0.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

#include "kernels/path_kernels.h"
#include "matrix/matrix.h"
#include "model/model.h"
#include "support/array.h"

namespace r1qkp::path {

class Places {
 public:
  Places(const Matrix &matrix, Column gain);

  [[nodiscard]] const Matrix &matrix() const { return matrix_; }
  [[nodiscard]] const Model &model() const { return matrix_.model(); }
  [[nodiscard]] Pool &pool() const { return matrix_.pool(); }
  [[nodiscard]] Column gain() const { return gain_; }

  [[nodiscard]] std::size_t n() const { return matrix_.n(); }
  [[nodiscard]] std::size_t m() const { return matrix_.m(); }
  [[nodiscard]] std::size_t of_row(std::size_t j) const { return padded(n()) + j; }
  [[nodiscard]] std::size_t of_gain() const { return of_row(m()); }
  [[nodiscard]] std::size_t size() const { return padded(of_gain() + 1); }
  [[nodiscard]] std::size_t groups() const { return (size() + kGroupSize - 1) / kGroupSize; }

  [[nodiscard]] double lower(std::size_t place) const { return lower_[place]; }
  [[nodiscard]] double upper(std::size_t place) const { return upper_[place]; }

  [[nodiscard]] double curvature(std::size_t i) const {
    return model().d.empty() ? 0 : model().d[i];
  }

  // Of at most a block of places.
  [[nodiscard]] Box box(std::size_t first, std::size_t count) const {
    return {first, padded(count), block_of(lower_, model().lower, first),
            block_of(upper_, model().upper, first)};
  }
  // Calls visit(box) on the places from `first` on, a block at a time.
  template <class Visit>
  void for_each_box(std::size_t first, const Visit &visit) const {
    for (; first < size(); first += kBlockSize)
      visit(box(first, std::min(kBlockSize, size() - first)));
  }

  // −gain: what a unit of t adds to a reduced cost. The second is for a block, or a panel.
  [[nodiscard]] double load(std::size_t i) const { return loads_[i]; }
  [[nodiscard]] const double *loads(std::size_t first) const {
    return block_of(loads_, gain_, first);
  }

  // A value times its place's unit, and a force over it, do not depend on the model's own units.
  // The square of a variable's unit is its usual curvature.
  [[nodiscard]] std::span<const double> units() const { return units_.span(); }
  // Whether any variable has curvature, of its own or from a factor.
  [[nodiscard]] bool is_curved() const { return is_curved_; }

  // One 0 for each place.
  [[nodiscard]] Array<double> zeros() const;

 private:
  // Where all the blocks are alike, the first stands for the others, and so stays in the cache.
  [[nodiscard]] const double *block_of(const Array<double> &array, Column stated,
                                       std::size_t first) const {
    const bool is_alike = (stated.empty() || stated.is_constant()) && first + kBlockSize <= n();
    return array.data() + (is_alike ? 0 : first);
  }
  void find_variables_units();
  void find_rows_units();

  const Matrix &matrix_;
  Column gain_;
  Array<double> lower_, upper_, loads_, units_;
  bool is_curved_ = false;
};

constexpr std::uint64_t bit_of(std::size_t place) { return std::uint64_t{1} << place % kGroupSize; }

// A bit for each place. It starts empty.
class PlaceSet {
 public:
  explicit PlaceSet(const Places &places) : groups_(places.pool(), places.groups()) {
    std::fill(groups_.begin(), groups_.end(), 0);
  }

  [[nodiscard]] bool has(std::size_t place) const {
    return (groups_[place / kGroupSize] & bit_of(place)) != 0;
  }
  [[nodiscard]] std::uint64_t group(std::size_t k) const { return groups_[k]; }
  void set_group(std::size_t k, std::uint64_t bits) { groups_[k] = bits; }
  void flip(std::size_t place) { groups_[place / kGroupSize] ^= bit_of(place); }

 private:
  Array<std::uint64_t> groups_;
};

// Calls visit(place) for each of a group's bits.
template <class Visit>
void for_each_place(std::size_t group, std::uint64_t bits, const Visit &visit) {
  for (; bits != 0; bits &= bits - 1) visit(group * kGroupSize + std::countr_zero(bits));
}

}  // namespace r1qkp::path
