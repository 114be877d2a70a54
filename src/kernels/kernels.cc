// Compiles the kernels for each target and picks among them. Highway's own dispatcher would need
// its shared library at run time.

#include "kernels/kernels.h"

#include <array>
#include <bit>
#include <utility>

#include "kernels/path_kernels.h"
#include "kernels/targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/kernels.cc"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "kernels/table-inl.h"

#if HWY_ONCE
#if defined(__x86_64__)
#include "kernels/x86_level.h"
#endif

namespace r1qkp {

void pad(Block &block, std::span<Tail, 6> tails) { kernels().pad(block, tails); }

std::span<const Kernels *const> supported_kernels() {
  // The last is the best that the compiler's flags assume. Highway compiles none below it.
  static constexpr std::array kCompiled = {
#if HWY_TARGETS & ~HWY_STATIC_TARGET & HWY_AVX3
    &N_AVX3::kKernels,
#endif
#if HWY_TARGETS & ~HWY_STATIC_TARGET & HWY_AVX2
    &N_AVX2::kKernels,
#endif
#if HWY_TARGETS & ~HWY_STATIC_TARGET & HWY_SSE4
    &N_SSE4::kKernels,
#endif
    &HWY_NAMESPACE::kKernels
  };
#if defined(__x86_64__)
  static const int too_new = [] {
    const X86Level level = x86_level();
    const std::int64_t lacked = (level < X86Level::kAvx512 ? HWY_AVX3 : 0) |
                                (level < X86Level::kAvx2 ? HWY_AVX2 : 0) |
                                (level < X86Level::kSse4 ? HWY_SSE4 : 0);
    return std::popcount<std::uint64_t>(HWY_TARGETS & ~HWY_STATIC_TARGET & lacked);
  }();
  return std::span(kCompiled).subspan(too_new);
#else
  return kCompiled;
#endif
}

}  // namespace r1qkp
#endif
