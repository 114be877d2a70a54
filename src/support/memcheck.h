// What Valgrind's Memcheck is told, in the build that `./dev sanitize` makes for it. In any other
// these do nothing.
#pragma once

#include <cstddef>
#include <span>

#ifdef R1QKP_MEMCHECK
#include <valgrind/memcheck.h>
#endif

namespace r1qkp {

// For memory that is used again. Whatever its last user left there must count for nothing.
inline void mark_unwritten([[maybe_unused]] void *block, [[maybe_unused]] std::size_t bytes) {
#ifdef R1QKP_MEMCHECK
  VALGRIND_MAKE_MEM_UNDEFINED(block, bytes);
#endif
}

// Memcheck objects to an unwritten number only once it decides a branch or an address. This makes
// it object to one that is merely passed on.
inline void expect_written([[maybe_unused]] std::span<const double> values) {
#ifdef R1QKP_MEMCHECK
  VALGRIND_CHECK_MEM_IS_DEFINED(values.data(), values.size_bytes());
#endif
}

}  // namespace r1qkp
