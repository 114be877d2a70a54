// Eliminates the local rows of a sparse model, a block at a time, and keeps the linking ones.
//
// This is the frontal method (Irons, Int. J. Numer. Meth. Eng. 2, 1970). The *front* is a dense
// triangle whose first few rows stand for the block in hand, and the rest for the linking rows. A
// block's variables are added to it, and its rows are then eliminated and cleared for the next.
// What is left at the end is the Schur complement, but for the products of dense rows with each
// other, which the Newton system keeps itself.
//
// The blocks are cut into a few *runs*, each with a front of its own, which threads can share. The
// cuts depend on the model alone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "linear_system/cholesky.h"
#include "linear_system/elimination.h"
#include "matrix/matrix.h"
#include "support/array.h"
#include "support/context.h"

namespace r1qkp {

class BlockElimination final : public Elimination {
 public:
  BlockElimination(const Matrix &matrix, const Context &context);

  // The sparse linking rows, then the dense ones.
  [[nodiscard]] std::span<const std::uint32_t> kept_rows() const override {
    return linking_.span();
  }
  bool eliminate(const Diagonals &system, const Triangle &schur, std::span<double> gross) override;
  void rotate(const Diagonals &system, const Triangle &factors, std::span<double> pivots) override;
  void reduce(double *whole, double *kept) const override;
  void restore(const double *kept, double *whole) const override;

  // The blocks that have rows.
  [[nodiscard]] std::size_t block_count() const { return matrix_.partition().block_count; }
  [[nodiscard]] std::span<const std::uint32_t> rows_of(std::size_t b) const {
    return {local_.data() + blocks_[b].first_row, local_.data() + blocks_[b + 1].first_row};
  }
  [[nodiscard]] std::span<const std::uint32_t> variables_of(std::size_t b) const {
    return {variables_.data() + blocks_[b].first_variable,
            variables_.data() + blocks_[b + 1].first_variable};
  }

 private:
  // Where its local rows, its variables and their entries start. The next block's end them.
  struct Block {
    std::uint32_t first_row, first_variable, first_entry;
  };
  // One run's memory.
  struct Front {
    Triangle triangle;
    double *subtracted;  // From the diagonal.
    double *vectors;     // Room for a batch of products, or for the vector of a sweep.
  };

  void place_rows(const Partition &partition);
  void group_variables(const Partition &partition);
  void lay_out_factors();
  void cut_into_runs();
  [[nodiscard]] Front front(std::size_t run) const;
  template <class Work>
  void for_each_run(const Work &work) const;

  void assemble(std::size_t block, const double *weights, const Triangle &front) const;
  bool eliminate_block(std::size_t block, const double *diagonal, const Front &front,
                       OuterProducts &updates);
  void keep_factor(std::size_t k, double *row, double scale);
  void subtract_factor(std::size_t k, std::size_t later_rows, const Front &front,
                       OuterProducts &updates) const;

  const Matrix &matrix_;
  const Context &context_;
  Array<Block> blocks_;  // Variables in no local row make up the last few, which have no rows.
  Array<std::uint32_t> local_, linking_, variables_;
  Array<std::uint16_t> places_;             // Of each row in the front.
  std::size_t first_link_ = 0, width_ = 0;  // Of the front.

  // The sparse entries in the order of variables_, which may be scattered over the model. Each
  // variable has its count of them, at rising places of the front.
  Array<std::uint16_t> counts_, entry_places_;
  Array<double> entry_values_;

  // The factors of the local rows: local_[k] has pivots_[k], and the entries from starts_[k] on, at
  // rising places of the front.
  Array<std::size_t> starts_;
  Array<std::uint16_t> columns_;
  Array<double> entries_, pivots_;

  Array<std::size_t> runs_;  // The first block of each, and the end.
  Array<double> fronts_;
};

}  // namespace r1qkp
