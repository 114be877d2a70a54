#include "low_rank/reduction/outliers.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "low_rank/tuning.h"

namespace r1qkp::low_rank {
namespace {

// Adds the variables that pass the test, unless there are more than `most`.
template <class Test>
void add_if_few(const Model &model, std::size_t most, Vector<std::size_t> &found,
                const Test &test) {
  const std::size_t before = found.size();
  for (std::size_t i = 0; i < model.n; ++i) {
    if (!test(i)) continue;
    if (found.size() == before + most) return found.resize(before);
    found.push_back(i);
  }
}

bool is_full(Column column) { return !column.empty() && !column.is_constant(); }

void add_wide_variables(const Model &model, std::span<const std::size_t> drawn,
                        Vector<std::size_t> &found) {
  const std::size_t most = drawn.size() / 4;
  const auto range = [&](std::size_t i) { return model[i].upper - model[i].lower; };
  // The fourth widest range is usual, since outliers may have been drawn.
  std::array<double, 4> widest{};
  for (const std::size_t i : drawn) {
    double *least = std::min_element(widest.begin(), widest.end());
    *least = std::max(*least, range(i));
  }
  const double usual = 16 * *std::min_element(widest.begin(), widest.end());
  if (std::isinf(usual) && is_full(model.d)) {
    add_if_few(model, most, found, [&](std::size_t i) { return model.d[i] == 0; });
  } else if (is_full(model.lower) || is_full(model.upper)) {
    const Column lower = model.lower.empty() ? Column::constant(kZeros) : model.lower;
    const Column upper = model.upper.empty() ? Column::constant(kInfinities) : model.upper;
    add_if_few(model, most, found, [=](std::size_t i) { return upper[i] - lower[i] > usual; });
  }
}

void add_entries_of_rare_rows(const Model &model, std::span<const std::size_t> drawn,
                              Vector<std::size_t> &found) {
  const std::size_t most = drawn.size() / 4;
  for (const Row &row : model.rows) {
    if (row.is_sparse()) {
      const bool is_rare =
          row.count * drawn.size() < tuning::kLeastDrawnEntries * model.n && row.count <= most;
      if (is_rare && found.size() <= drawn.size())
        found.insert(found.end(), row.indices, row.indices + row.count);
    }
    if (row.is_sparse() || !is_full(row.a)) continue;
    std::size_t entries = 0;
    for (std::size_t k = 0; k < drawn.size() && entries < tuning::kLeastDrawnEntries; ++k) {
      entries += static_cast<std::size_t>(row.a[drawn[k]] != 0);
    }
    if (entries == tuning::kLeastDrawnEntries || found.size() > drawn.size()) continue;
    add_if_few(model, most, found, [&](std::size_t i) { return row.a[i] != 0; });
  }
}

}  // namespace

Vector<std::size_t> find_outliers(const Matrix &matrix, std::span<const std::size_t> drawn) {
  Vector<std::size_t> found(&matrix.pool());
  add_wide_variables(matrix.model(), drawn, found);
  add_entries_of_rare_rows(matrix.model(), drawn, found);
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace r1qkp::low_rank
