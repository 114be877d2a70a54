// Kernels for principal pivoting on a small, dense tableau.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

// The index of the greatest value that it is offered.
class Greatest {
 public:
  HWY_INLINE explicit Greatest(std::size_t none)
      : none_(none), values_(all(-kInfinity)), indices_(all(0)) {}

  HWY_INLINE void offer(Mask eligible, Vec values, Vec indices) {
    const Mask wins = And(eligible, values > values_);
    values_ = IfThenElse(wins, values, values_);
    indices_ = IfThenElse(wins, indices, indices_);
  }

  [[nodiscard]] HWY_INLINE Choice choice() const {
    const double best = most(values_);
    const double index = least(IfThenElse(values_ == all(best), indices_, all(kInfinity)));
    return {best > -kInfinity ? static_cast<std::size_t>(static_cast<int>(index)) : none_, best};
  }

 private:
  std::size_t none_;
  Vec values_, indices_;
};

// One vector's worth of a tableau's outputs.
struct Outputs {
  HWY_INLINE Outputs(const TableauArrays &tableau, std::size_t k)
      : value(load(tableau.outputs + k)),
        least(load(tableau.least + k)),
        most(load(tableau.most + k)),
        miss(value - clamp(value, least, most)),
        curvature(load(tableau.signs + k) * load(tableau.diagonal + k)),
        floor(all(kLeastTableauPivot) * load(tableau.diagonal_terms + k)),
        is_out(Abs(miss) > all(kTableauNoise) * load(tableau.output_terms + k)),
        can_be_freed(And(load(tableau.signs + k) < all(0), curvature > floor)) {}

  Vec value, least, most, miss, curvature, floor;
  Mask is_out, can_be_freed;
};

// The output whose return to its range would change the objective most: of those that can be freed
// if there are any, and else of those that are free.
inline std::size_t choose_violation(const TableauArrays &arrays) {
  const TableauArrays tableau = arrays;
  Greatest held(tableau.size);
  Greatest free(tableau.size);
  Vec indices = Iota(kTag, 0);
  for (std::size_t k = 0; k < tableau.size; k += kStep, indices = indices + all(kStep)) {
    const Outputs outputs(tableau, k);
    const Vec gain = outputs.miss * outputs.miss / Max(outputs.curvature, outputs.floor);
    held.offer(And(outputs.is_out, outputs.can_be_freed), gain, indices);
    free.offer(And(outputs.is_out, load(tableau.signs + k) > all(0)), gain, indices);
  }
  const std::size_t chosen = held.choice().index;
  return chosen < tableau.size ? chosen : free.choice().index;
}

// The first multiplier to fall to 0 as input p moves in this direction, and after what length.
inline Choice choose_blocker(const TableauArrays &arrays, std::size_t p, double direction) {
  const TableauArrays tableau = arrays;
  Greatest first(tableau.size);
  Vec indices = Iota(kTag, 0);
  for (std::size_t k = 0; k < tableau.size; k += kStep, indices = indices + all(kStep)) {
    const Outputs outputs(tableau, k);
    const Vec rate = all(direction) * load(tableau.row(p) + k);
    const Vec room = IfThenElse(rate > all(0), outputs.most, outputs.least) - outputs.value;
    first.offer(AndNot(Or(outputs.is_out, rate == all(0)), outputs.can_be_freed),
                Min(Neg(room / rate), all(0)), indices);
  }
  const Choice choice = first.choice();
  return {choice.index, -choice.value};
}

inline void move_input(const TableauArrays &arrays, std::size_t p, double amount) {
  const TableauArrays tableau = arrays;
  for (std::size_t k = 0; k < tableau.size; k += kStep) {
    const Vec change = all(amount) * load(tableau.row(p) + k);
    store(load(tableau.outputs + k) + change, tableau.outputs + k);
    store(load(tableau.output_terms + k) + Abs(change), tableau.output_terms + k);
  }
}

// Exchanges input p and output p in the matrix.
inline void sweep(const TableauArrays &arrays, std::size_t p) {
  const TableauArrays tableau = arrays;
  const std::size_t size = tableau.size;
  double *pivot_row = tableau.row(p);
  const double inverse = 1 / pivot_row[p];
  const double sign = tableau.signs[p];
  const double pivot_terms = tableau.diagonal_terms[p];
  // A few vectors of the pivot's row stay in registers, for all the other rows.
  const auto subtract = [&](std::size_t k, auto vectors) HWY_ATTR {
    std::array<Vec, vectors> scaled;
    for (std::size_t v = 0; v < vectors; ++v) {
      const std::size_t at = k + v * kStep;
      scaled[v] = all(inverse) * load(pivot_row + at);
      const Vec loss = scaled[v] * load(pivot_row + at);
      store(load(tableau.diagonal + at) - loss, tableau.diagonal + at);
      store(load(tableau.diagonal_terms + at) + Abs(loss), tableau.diagonal_terms + at);
    }
    for (std::size_t j = 0; j < size; ++j) {
      if (j == p) continue;
      const Vec head = all(pivot_row[j]);
      for (std::size_t v = 0; v < vectors; ++v) {
        double *at = tableau.row(j) + k + v * kStep;
        store(NegMulAdd(head, scaled[v], load(at)), at);
      }
    }
  };
  std::size_t k = 0;
  for (; k + 3 * kStep < size; k += 4 * kStep)
    subtract(k, std::integral_constant<std::size_t, 4>());
  for (; k + kStep < size; k += 2 * kStep) subtract(k, std::integral_constant<std::size_t, 2>());
  if (k < size) subtract(k, std::integral_constant<std::size_t, 1>());
  for (k = 0; k < size; k += kStep) store(all(sign * inverse) * load(pivot_row + k), pivot_row + k);
  for (std::size_t j = 0; j < size; ++j) tableau.row(j)[p] = pivot_row[j];
  tableau.diagonal[p] = pivot_row[p] = -inverse;
  tableau.diagonal_terms[p] = pivot_terms * inverse * inverse;
  tableau.signs[p] = -sign;
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
