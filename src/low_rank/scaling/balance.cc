#include "low_rank/scaling/balance.h"

#include <algorithm>
#include <utility>

#include "low_rank/tuning.h"
#include "support/array.h"

namespace r1qkp::low_rank {
namespace {

class Mean {
 public:
  void add(double value) {
    sum_ += value;
    ++count_;
  }
  [[nodiscard]] bool empty() const { return count_ == 0; }
  [[nodiscard]] double value() const { return empty() ? 0 : sum_ / count_; }

 private:
  double sum_ = 0;
  int count_ = 0;
};

// The logarithms of some variables' nonzero entries.
class Logarithms {
 public:
  Logarithms(const Matrix &matrix, std::span<const std::size_t> drawn)
      : pool_(matrix.pool()),
        entries_(pool_),
        levels_(matrix.model().stated_rows().size() + 2, -kInfinity, &pool_) {
    const Model &model = matrix.model();
    for (const std::size_t i : drawn) {
      const auto add = [&](std::size_t row, double value) {
        if (value != 0) *entries_.extend(1) = {i, row, rough_log(value)};
      };
      matrix.for_each_entry(i, [&](std::size_t j, double a) {
        if (j >= model.factor_count) add(j - model.factor_count, a);
      });
      add(levels_.size() - 2, root_of_curvature(matrix, i));
      add(levels_.size() - 1, model[i].c);
    }
  }

  Vector<double> balance() && {
    drop_negligible();
    for (int sweep = 0; sweep < tuning::kMostSweeps && improve() > 0.5; ++sweep) {
    }
    return std::move(levels_);
  }

 private:
  struct Entry {
    std::size_t variable, row;
    double log;
  };

  [[nodiscard]] double scaled(const Entry &entry) const { return entry.log - levels_[entry.row]; }

  // Calls `visit` on the entries of each variable.
  template <class Visit>
  void for_each_variable(const Visit &visit) const {
    for (Entry *first = entries_.begin(), *last = first; first != entries_.end(); first = last) {
      while (last != entries_.end() && last->variable == first->variable) ++last;
      visit(std::span<Entry>(first, last));
    }
  }

  [[nodiscard]] double largest(std::span<const Entry> entries) const {
    double top = -kInfinity;
    for (const Entry &entry : entries) top = std::max(top, scaled(entry));
    return top;
  }

  // Minute entries would sway a mean of logarithms, but they cannot sway a maximum.
  void drop_negligible() {
    for (const Entry &entry : entries_)
      levels_[entry.row] = std::max(levels_[entry.row], entry.log);
    Entry *kept = entries_.begin();
    for_each_variable([&](std::span<Entry> entries) {
      const double least = largest(entries) - tuning::kNegligibleLog;
      for (const Entry &entry : entries) {
        if (scaled(entry) >= least) *kept++ = entry;
      }
    });
    entries_.resize(static_cast<std::size_t>(kept - entries_.begin()));
  }

  // Returns how far the levels moved apart.
  double improve() {
    Vector<Mean> excess(levels_.size(), &pool_);
    for_each_variable([&](std::span<Entry> entries) {
      if (entries.size() < 2) return;
      Mean level;
      for (const Entry &entry : entries) level.add(scaled(entry));
      for (const Entry &entry : entries) excess[entry.row].add(scaled(entry) - level.value());
    });
    double least = 0;
    double most = 0;
    for (std::size_t j = 0; j < levels_.size(); ++j) {
      levels_[j] += excess[j].value();
      least = std::min(least, excess[j].value());
      most = std::max(most, excess[j].value());
    }
    return most - least;
  }

  Pool &pool_;
  Array<Entry> entries_;  // By variable.
  Vector<double> levels_;
};

}  // namespace

double root_of_curvature(const Matrix &matrix, std::size_t i) {
  const Model &model = matrix.model();
  double curvature = model[i].d;
  matrix.for_each_entry(
      i, [&](std::size_t, double a) { curvature += a * a; }, model.factor_count);
  return std::sqrt(curvature);
}

Vector<double> balance_rows(const Matrix &matrix, std::span<const std::size_t> drawn) {
  return Logarithms(matrix, drawn).balance();
}

}  // namespace r1qkp::low_rank
