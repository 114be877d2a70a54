// Watches, and can refuse, the program's allocations. Linking r1qkp_allocations replaces the global
// operator new, which the library shares with the program.
#pragma once

#include <cstddef>
#include <cstdint>

namespace r1qkp::test {

// Observes all threads from its construction to its destruction. Only one may exist at a time.
class AllocationWatch {
 public:
  // The `refusals` requests from number `first_refused` on, counting from 0, throw std::bad_alloc.
  explicit AllocationWatch(std::int64_t first_refused = 0, std::int64_t refusals = 0);
  AllocationWatch(const AllocationWatch &) = delete;
  AllocationWatch &operator=(const AllocationWatch &) = delete;
  ~AllocationWatch();

  [[nodiscard]] std::int64_t requests() const;
  // The most bytes held at once, beyond those held at the start.
  [[nodiscard]] std::int64_t peak_bytes() const;

 private:
  std::int64_t bytes_at_start_;
};

// The bytes that operator new has handed out and operator delete has not taken back.
std::int64_t live_bytes();

}  // namespace r1qkp::test
