// All the kernels, and one target's table of them.

#include "kernels/lanes-inl.h"
#include "kernels/panel-inl.h"
// The rest build on the above.
#include "kernels/certificate-inl.h"
#include "kernels/interior-inl.h"
#include "kernels/level-inl.h"
#include "kernels/lockstep-inl.h"
#include "kernels/moves-inl.h"
#include "kernels/newton-inl.h"
#include "kernels/path-inl.h"
#include "kernels/point-inl.h"
#include "kernels/ramps-inl.h"
#include "kernels/range-inl.h"
#include "kernels/screen-inl.h"
#include "kernels/separable-inl.h"
#include "kernels/tableau-inl.h"
#include "kernels/tidy-inl.h"
#include "kernels/triangle-inl.h"

namespace r1qkp::HWY_NAMESPACE {

constexpr ModelKernels kModelKernels = {
    .multiply_transposed = multiply_transposed,
    .multiply = multiply,
    .add_to_gram = add_to_gram,
    .examine = examine_prices,
    .add_ranges = add_ranges,
    .find_ceiling = find_ceiling,
    .list_nonzeros = list_nonzeros,
    .aim_inside = aim_inside,
    .measure_step = measure_step,
    .step_inside = step_inside,
    .finish_units = finish_units,
    .take_moves = take_moves,
    .land = land,
    .settle = settle_by_prices,
    .place = place_moves,
    .lay_ramps = lay_move_ramps,
    .advance = advance_moves,
    .list_new_moves = list_new_moves,
    .list_new_weights = list_new_weights,
    .choose_violation = choose_violation,
    .choose_blocker = choose_blocker,
    .move_input = move_input,
    .sweep = sweep,
    .add_products = add_products,
    .normalize_row = normalize_row,
    .rotate_in = rotate_in,
    .solve_triangles = solve_triangles,
};

constexpr Kernels kKernels = {
    .target = HWY_TARGET == HWY_AVX3           ? "AVX512"
              : HWY_TARGET == HWY_AVX2         ? "AVX2"
              : HWY_TARGET == HWY_SSE4         ? "SSE4"
              : (HWY_TARGET & R1QKP_NEON) != 0 ? "NEON"
                                               : "portable",
    .model = &kModelKernels,
    .path = &kPathKernels,
    .pad = pad_block,
    .is_valid = is_valid,
    .examine = examine,
    .sum_extreme = sum_extreme,
    .screen = screen,
    .fill_interior = fill_interior,
    .price = price,
    .respond = respond,
    .survey = survey,
    .list_untidy = list_untidy,
    .sum_row = sum_row,
    .glance = glance,
    .sum_at_level = sum_at_level,
    .keep_above = keep_above,
    .write_at_level = write_at_level,
    .project_in_lockstep = project_in_lockstep,
    .place = place,
    .refresh = refresh,
    .tally = tally,
    .take_full_step = take_full_step,
    .advance = advance,
    .clear_remnants = clear_remnants,
    .push_off_kinks = push_off_kinks,
    .curvature_along = curvature_along,
    .lay_ramps = lay_ramps,
    .drop_at = drop_at,
    .drop_beyond = drop_beyond,
    .narrow = narrow,
    .last_rising_start = last_rising_start,
    .find_start = find_start,
};

}  // namespace r1qkp::HWY_NAMESPACE
