// One call from Java or C#, as request.h describes it. Each language says how its arrays are
// reached. No length is taken on trust, since reflection can build what a constructor would refuse.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "calls/request.h"
#include "native/arena.h"
#include "native/memory.h"
#include "native/statement.h"
#include "r1qkp/r1qkp.h"

namespace r1qkp::bindings {

// Thrown once the caller's own code has failed. Its language holds the exception.
struct CallerFailed {};

class Call {
 public:
  struct Array {
    std::size_t index = 0, size = 0;
    void *values = nullptr;  // The caller's own memory if `is_direct`, or else a copy, once made.
    bool is_direct = false;
  };

  Call(const Call &) = delete;
  Call &operator=(const Call &) = delete;
  virtual ~Call() = default;

  // Carries out a request, and returns the status of the whole, which explains itself as member 0.
  // The solver is null for a request that needs none. It never throws.
  r1qkp_status serve(Request request, r1qkp_solver *solver);

  [[nodiscard]] Memory memory() const { return arena_; }

  // Each takes the next argument. `name` is for the message if an array has not `size` entries.
  double number() { return *next_++; }
  std::size_t count() { return static_cast<std::size_t>(number()); }
  Statement statement();
  Vectors vectors(const char *name, std::size_t n);
  r1qkp_array input(const char *name, std::size_t size);
  std::span<const double> input_of_any_size();
  Array *output(const char *name, std::size_t size);  // With room, or null.
  Array &output_of_any_size();
  Array &piecemeal(const char *name, std::size_t size);  // For `read` and `write`.

  void read(const Array &array, std::size_t first, std::span<double> values);
  void write(const Array &array, std::size_t first, std::span<const double> values);
  void deliver(const Array *output);
  // Adds to what was sent before.
  void reply(std::span<const double> numbers);

  // Gives a message, with each row's miss after R1QKP_RELAXED, or the ray after R1QKP_UNBOUNDED.
  virtual void explain(std::size_t member, const char *message,
                       std::span<const double> numbers) = 0;
  // Gives a new array.
  virtual void hand_over(std::span<const double> numbers) = 0;
  // Calls the caller's function. As a monitor, that returns 0 to go on. This never throws.
  virtual double evaluate(double argument) = 0;
  [[nodiscard]] virtual bool has_failed() const = 0;

  void require_no_failure() const {
    if (has_failed()) throw CallerFailed{};
  }

 protected:
  explicit Call(Arena &arena) : arena_(arena) { arena.reuse(); }

  // Each is for an array that is not direct.
  virtual void copy_numbers(const Array &array, std::size_t first, std::span<double> values) = 0;
  virtual void copy_indices(const Array &array, std::span<std::int32_t> values) = 0;
  virtual void copy_back(const Array &array, std::size_t first, std::span<const double> values) = 0;

  struct Arguments {
    const double *numbers;
    std::span<Array> arrays;
  };
  virtual Arguments arguments() = 0;

 private:
  enum class Kind { kAbsent, kNumber, kArray };
  enum class Form { kArrays, kDense, kCompressed, kTriplets, kGrouping };

  Kind kind() { return static_cast<Kind>(count()); }
  Array &sized(const char *name, std::size_t size);
  Array &with_room(Array &array);
  std::span<const double> numbers_of(Array &array);
  Vectors::Indices indices();

  Arena &arena_;
  const double *next_ = nullptr;
  std::span<Array> arrays_;
  std::size_t replied_ = 0;
};

}  // namespace r1qkp::bindings
