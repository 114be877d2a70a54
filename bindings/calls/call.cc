#include "calls/call.h"

#include <algorithm>
#include <new>
#include <stdexcept>

#include "calls/requests.h"
#include "native/map_pages.h"

namespace r1qkp::bindings {

r1qkp_status Call::serve(Request request, r1qkp_solver *solver) try {
  const Arguments given = arguments();
  next_ = given.numbers;
  arrays_ = given.arrays;
  return carry_out(request, solver, *this);
} catch (const std::invalid_argument &refusal) {
  explain(0, refusal.what(), {});
  return R1QKP_INVALID_ARGUMENT;
} catch (const std::bad_alloc &) {
  return R1QKP_OUT_OF_MEMORY;
} catch (const CallerFailed &) {
  return R1QKP_TIME_LIMIT;
}

Statement Call::statement() {
  const std::size_t n = count();
  Statement stated{n, input("d", n), input("c", n), input("lower", n), input("upper", n)};
  const std::span<Factors> factors = memory().filled(count(), Factors{});
  for (Factors &block : factors) {
    const Vectors q = vectors("a factor", n);
    block = {q, input("response", q.count()), input("weights", q.count())};
  }
  const std::span<Rows> rows = memory().filled(count(), Rows{});
  for (Rows &block : rows) {
    const Vectors a = vectors("a row", n);
    block = {a, input("b_lower", a.count()), input("b_upper", a.count())};
  }
  stated.factors = factors;
  stated.rows = rows;
  return stated;
}

Vectors Call::vectors(const char *name, std::size_t n) {
  const auto form = static_cast<Form>(count());
  const std::size_t size = count();
  if (form == Form::kArrays) {
    auto *arrays = memory().allocate<r1qkp_array>(size);
    for (std::size_t j = 0; j < size; ++j) arrays[j] = input(name, n);
    return Vectors::arrays({arrays, size});
  }
  if (form == Form::kDense) return Vectors::dense(size, input(name, size * n));
  const std::size_t entries = count();
  const Vectors::Indices first = indices();
  const Vectors::Indices second = indices();
  const r1qkp_array values = input("values", entries);
  if (form == Form::kGrouping) return Vectors::grouping(size, first, values);
  if (form == Form::kTriplets) return Vectors::triplets(size, first, second, values);
  if (first.size() != size + 1) refuse("the starts do not fit the count of vectors");
  return Vectors::compressed(first, second, values);
}

r1qkp_array Call::input(const char *name, std::size_t size) {
  const Kind given = kind();
  if (given == Kind::kAbsent) return {};
  if (given == Kind::kNumber) return {next_++, 1};
  return {numbers_of(sized(name, size)).data(), size};
}

std::span<const double> Call::input_of_any_size() {
  return kind() == Kind::kAbsent ? std::span<const double>() : numbers_of(arrays_[count()]);
}

Call::Array *Call::output(const char *name, std::size_t size) {
  return kind() == Kind::kAbsent ? nullptr : &with_room(sized(name, size));
}

Call::Array &Call::output_of_any_size() {
  kind();
  return with_room(arrays_[count()]);
}

Call::Array &Call::piecemeal(const char *name, std::size_t size) {
  kind();
  return sized(name, size);
}

void Call::read(const Array &array, std::size_t first, std::span<double> values) {
  if (array.is_direct) {
    std::copy_n(static_cast<const double *>(array.values) + first, values.size(), values.data());
  } else if (!values.empty()) {
    copy_numbers(array, first, values);
    require_no_failure();
  }
}

void Call::write(const Array &array, std::size_t first, std::span<const double> values) {
  if (first + values.size() > array.size) refuse("the parts of the problem do not fit together");
  if (array.is_direct) {
    if (first == 0) map_pages(array.values, array.size * sizeof(double));
    std::copy(values.begin(), values.end(), static_cast<double *>(array.values) + first);
  } else if (!values.empty()) {
    copy_back(array, first, values);
    require_no_failure();
  }
}

void Call::deliver(const Array *output) {
  if (output == nullptr || output->is_direct) return;
  write(*output, 0, {static_cast<const double *>(output->values), output->size});
}

void Call::reply(std::span<const double> numbers) {
  write(arrays_.back(), replied_, numbers);
  replied_ += numbers.size();
}

Call::Array &Call::sized(const char *name, std::size_t size) {
  Array &array = arrays_[count()];
  if (array.size != size) {
    refuse(name, " has length ", array.size, " but the problem has size ", size);
  }
  return array;
}

Call::Array &Call::with_room(Array &array) {
  if (array.values == nullptr) array.values = arena_.allocate<double>(array.size);
  return array;
}

std::span<const double> Call::numbers_of(Array &array) {
  const bool is_read = array.values != nullptr;
  const std::span numbers(static_cast<double *>(with_room(array).values), array.size);
  if (!is_read) read(array, 0, numbers);
  return numbers;
}

Vectors::Indices Call::indices() {
  if (kind() == Kind::kAbsent) return {};
  Array &array = arrays_[count()];
  if (array.values == nullptr && array.size > 0) {
    auto *copy = arena_.allocate<std::int32_t>(array.size);
    copy_indices(array, {copy, array.size});
    require_no_failure();
    array.values = copy;
  }
  return {static_cast<const std::int32_t *>(array.values), array.size};
}

}  // namespace r1qkp::bindings
