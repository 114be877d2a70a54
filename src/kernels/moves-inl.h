// Kernels that move the variables of the low-rank method's subproblem.

HWY_BEFORE_NAMESPACE();
namespace r1qkp::HWY_NAMESPACE {

// Updates each variable's proximal weight ρ, and sets it out at the price that its reduced cost
// gives.
inline void place_moves(const Panel &piece, const double *xs, const double *gradients,
                        const double *scales, Reweighting reweighting, double *rhos,
                        const Moves &part) {
  const Panel panel = piece;
  const Moves moves = part;
  for (std::size_t i = 0; i < moves.size; i += kStep) {
    const Bounds bounds(panel, i);
    const Vec x = load(xs + i);
    Vec gradient = load(gradients + i);
    gradient = IfThenElseZero(Abs(gradient) > all(reweighting.noise) * load(scales + i), gradient);
    const Vec rho =
        load(rhos + i) * IfThenElse(bounds.allow_descent(x, gradient), all(reweighting.if_violated),
                                    all(reweighting.if_satisfied));
    const Vec curvature = Max(Max(load(panel.d + i), rho), all(kLeastCurvature));
    const Vec w = IfThenElseZero(bounds.lower < bounds.upper, all(1) / curvature);
    store(rho, rhos + i);
    store(w, moves.w + i);
    store(Neg(w * gradient), moves.u + i);
    store(bounds.lower - x, moves.least + i);
    store(bounds.upper - x, moves.most + i);
  }
}

// One vector's worth of moves.
struct Move {
  HWY_INLINE Move(const Moves &moves, std::size_t i)
      : u(load(moves.u + i)),
        w(load(moves.w + i)),
        least(load(moves.least + i)),
        most(load(moves.most + i)) {}

  [[nodiscard]] HWY_INLINE Vec taken() const { return clamp(u, least, most); }

  Vec u, w, least, most;
};

// Along a direction that changes the prices at these rates.
inline void lay_move_ramps(const Moves &part, const double *rates, Ramps ramps) {
  const Moves moves = part;
  for (std::size_t i = 0; i < moves.size; i += kStep) {
    const Move move(moves, i);
    const Vec rate = load(rates + i);
    const Vec speed = move.w * rate;
    const Vec height = rate * (IfThenElse(rate > all(0), move.most, move.least) - move.taken());
    const Mask has_ramp = And(height > all(0), speed != all(0));
    store(IfThenElse(has_ramp, Abs((move.taken() - move.u) / speed), all(kInfinity)),
          ramps.start + i);
    store(speed * rate, ramps.slope + i);
    store(IfThenElseZero(has_ramp, height), ramps.height + i);
  }
}

// Measures each u from the start of its ramp, so that it lands just where the search put it.
inline void advance_moves(const Moves &part, const double *rates, const double *starts, Step step) {
  const Moves moves = part;
  for (std::size_t i = 0; i < moves.size; i += kStep) {
    Move move(moves, i);
    const Vec start = load(starts + i);
    const Mask has_ramp = start < all(kInfinity);
    const Vec t = (all(step.anchor) - IfThenElseZero(has_ramp, start)) + all(step.offset);
    move.u = MulAdd(move.w * load(rates + i), t, IfThenElse(has_ramp, move.taken(), move.u));
    store(move.u, moves.u + i);
  }
}

// Brings `counted` up to the moves. Writes all the differences, and lists those that are not 0.
inline void list_new_moves(const Moves &part, double *counted, double *differences,
                           Changes &changes) {
  const Moves moves = part;
  ChangeWriter writer(changes);
  for (std::size_t i = 0; i < moves.size; i += kStep) {
    const Vec taken = Move(moves, i).taken();
    const Vec difference = taken - load(counted + i);
    store(taken, counted + i);
    store(difference, differences + i);
    writer.add(i, difference != all(0), difference);
  }
}

// A variable counts in the Hessian with its weight if it is between its bounds, else with 0. Brings
// `counted` up to that, and lists the differences that are not 0.
inline void list_new_weights(const Moves &part, double *counted, Changes &changes) {
  const Moves moves = part;
  ChangeWriter writer(changes);
  for (std::size_t i = 0; i < moves.size; i += kStep) {
    const Move move(moves, i);
    const Vec due = IfThenElseZero(move.u == move.taken(), move.w);
    const Vec difference = due - load(counted + i);
    store(due, counted + i);
    writer.add(i, difference != all(0), difference);
  }
}

}  // namespace r1qkp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
