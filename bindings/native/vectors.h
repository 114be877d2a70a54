// Some factors or rows, in any of the forms in which people have them. Nothing is copied.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "native/refusal.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::bindings {

// Of an array that has a number for each k, or one for all, or none.
inline double entry_of(const r1qkp_array &array, std::size_t k, double absent = 0) {
  return array.size == 0 ? absent : array.values[array.size == 1 ? 0 : k];
}

// `count` vectors, each with an entry for each of a model's n variables.
//
// In the sparse forms, `values` has a number for each entry or one for all. Entries may come in any
// order, and those in the same place add up. Indices count from `base`, and `starts` from 0.
class Vectors {
 public:
  using Indices = std::span<const std::int32_t>;

  Vectors() = default;

  // Each has n numbers, or one for all, or none for zeros.
  static Vectors arrays(std::span<const r1qkp_array> arrays) {
    Vectors made(Form::kArrays, arrays.size(), {});
    made.arrays_ = arrays.data();
    return made;
  }

  // count * n numbers, one vector after another.
  static Vectors dense(std::size_t count, r1qkp_array values) {
    return {Form::kDense, count, values};
  }

  // count * n numbers, one variable after another, as in R's design matrices.
  static Vectors dense_by_variable(std::size_t count, r1qkp_array values) {
    return {Form::kDenseByVariable, count, values};
  }

  // Vector j has the entries from starts[j] up to starts[j + 1].
  static Vectors compressed(Indices starts, Indices variables, r1qkp_array values, int base = 0) {
    Vectors made(Form::kCompressed, starts.empty() ? 0 : starts.size() - 1, values, base);
    made.starts_ = starts;
    made.variables_ = variables;
    return made;
  }

  // Variable i has the entries from starts[i] up to starts[i + 1].
  static Vectors compressed_by_variable(std::size_t count, Indices starts, Indices vectors,
                                        r1qkp_array values, int base = 0) {
    Vectors made(Form::kCompressedByVariable, count, values, base);
    made.starts_ = starts;
    made.vectors_ = vectors;
    return made;
  }

  static Vectors triplets(std::size_t count, Indices vectors, Indices variables, r1qkp_array values,
                          int base = 0) {
    Vectors made(Form::kTriplets, count, values, base);
    made.vectors_ = vectors;
    made.variables_ = variables;
    return made;
  }

  // Variable i has one entry, in the vector groups[i], or none if that is below `base`.
  static Vectors grouping(std::size_t count, Indices groups, r1qkp_array values, int base = 0) {
    Vectors made(Form::kGrouping, count, values, base);
    made.vectors_ = groups;
    return made;
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] bool is_sparse() const { return form_ >= Form::kCompressed; }
  // Whether the library can read the vectors where they are, as array(j, n).
  [[nodiscard]] bool has_arrays() const { return form_ <= Form::kDense; }
  [[nodiscard]] r1qkp_array array(std::size_t j, std::size_t n) const {
    return form_ == Form::kArrays ? arrays_[j] : r1qkp_array{values_.values + j * n, n};
  }

  // Refuses lengths and indices that do not fit. `name` is for the message.
  void validate(std::size_t n, const char *name) const {
    if (!is_sparse()) return validate_dense(n, name);
    const bool is_compressed = form_ == Form::kCompressed;
    const std::size_t size = is_compressed ? variables_.size() : vectors_.size();
    if (form_ == Form::kGrouping && size != n) {
      refuse(name, ": a grouping has ", size, " labels, but there are ", n, " variables");
    }
    if (form_ == Form::kTriplets && variables_.size() != size) {
      refuse(name, ": the two indices of the triplets have ", size, " and ", variables_.size(),
             " entries");
    }
    if (values_.size != size && values_.size != 1) {
      refuse(name, ": there are ", size, " entries, but ", values_.size, " values");
    }
    if (is_compressed || form_ == Form::kCompressedByVariable) {
      validate_starts(is_compressed ? count_ : n, size, name);
    }
    validate_indices(variables_, n, name, "variable");
    validate_indices(vectors_, count_, name, "vector");
  }

  // Calls visit(j, i, value) on each entry of valid vectors, where j is the vector and i the
  // variable, both from 0.
  template <class Visit>
  void for_each_entry(std::size_t n, const Visit &visit) const {
    if (form_ == Form::kDenseByVariable) return for_each_by_tiles(n, visit);
    if (is_sparse()) return for_each_sparse(n, visit);
    for (std::size_t j = 0; j < count_; ++j) {
      const r1qkp_array own = array(j, n);
      for (std::size_t i = 0; i < n; ++i) visit(j, i, entry_of(own, i));
    }
  }

 private:
  enum class Form {
    kArrays,
    kDense,
    kDenseByVariable,
    kCompressed,
    kCompressedByVariable,
    kTriplets,
    kGrouping
  };

  Vectors(Form form, std::size_t count, r1qkp_array values, int base = 0)
      : form_(form), base_(base), count_(count), values_(values) {}

  void validate_dense(std::size_t n, const char *name) const {
    if (form_ != Form::kArrays && values_.size != std::uint64_t{count_} * n) {
      refuse(name, ": there are ", values_.size, " numbers, but not ", count_, " times ", n);
    }
    for (std::size_t j = 0; form_ == Form::kArrays && j < count_; ++j) {
      if (arrays_[j].size <= 1 || arrays_[j].size == n) continue;
      refuse(name, ": a vector has ", arrays_[j].size, " entries, but there are ", n, " variables");
    }
  }

  void validate_starts(std::size_t count, std::size_t size, const char *name) const {
    if (starts_.size() != count + 1) {
      refuse(name, ": there must be ", count + 1, " starts, not ", starts_.size());
    }
    if (starts_[0] != 0 || !std::is_sorted(starts_.begin(), starts_.end()) ||
        static_cast<std::size_t>(starts_[count]) != size) {
      refuse(name, ": the starts must go from 0 to the number of entries, ", size,
             ", and never fall");
    }
  }

  void validate_indices(Indices indices, std::size_t count, const char *name,
                        const char *noun) const {
    for (const std::int32_t index : indices) {
      if (index < base_ ? form_ == Form::kGrouping : from_zero(index) < count) continue;
      refuse(name, ": an entry is for ", noun, " ", index, ", but there are ", count,
             ", counted from ", base_);
    }
  }

  [[nodiscard]] std::size_t from_zero(std::int32_t index) const { return index - base_; }

  template <class Visit>
  void for_each_by_tiles(std::size_t n, const Visit &visit) const {
    constexpr std::size_t kTile = 64;  // Vectors whose numbers stay in the cache together.
    for (std::size_t first = 0; first < count_; first += kTile) {
      const std::size_t last = std::min(first + kTile, count_);
      for (std::size_t i = 0; i < n; ++i) {
        for (std::size_t j = first; j < last; ++j) visit(j, i, values_.values[i * count_ + j]);
      }
    }
  }

  template <class Visit>
  void for_each_sparse(std::size_t n, const Visit &visit) const {
    const auto value = [&](std::size_t k) { return entry_of(values_, k); };
    if (form_ == Form::kGrouping) {
      for (std::size_t i = 0; i < n; ++i) {
        if (vectors_[i] >= base_) visit(from_zero(vectors_[i]), i, value(i));
      }
    } else if (form_ == Form::kTriplets) {
      for (std::size_t k = 0; k < vectors_.size(); ++k) {
        visit(from_zero(vectors_[k]), from_zero(variables_[k]), value(k));
      }
    }
    for (std::size_t outer = 0; outer + 1 < starts_.size(); ++outer) {
      for (std::int32_t k = starts_[outer]; k < starts_[outer + 1]; ++k) {
        if (form_ == Form::kCompressed) {
          visit(outer, from_zero(variables_[k]), value(k));
        } else {
          visit(from_zero(vectors_[k]), outer, value(k));
        }
      }
    }
  }

  Form form_ = Form::kArrays;
  int base_ = 0;
  std::size_t count_ = 0;
  const r1qkp_array *arrays_ = nullptr;
  r1qkp_array values_{};
  Indices starts_, vectors_, variables_;
};

}  // namespace r1qkp::bindings
