// Asks an x86-64 processor what it can run. __builtin_cpu_supports would need a part of the
// compiler's runtime that some toolchains lack.
#pragma once

#include <cpuid.h>

#include <array>
#include <cstddef>
#include <cstdio>

#if defined(__APPLE__)
#include <sys/sysctl.h>
#endif

namespace r1qkp {

enum class X86Level { kBaseline, kSse4, kAvx2, kAvx512 };

// Before Darwin 21.3, which is macOS 12.2, a signal could clear the mask registers.
inline bool darwin_keeps_masks(const char *release) {
  int version = 0;
  int update = 0;
  return std::sscanf(release, "%d.%d", &version, &update) == 2 &&
         (version > 21 || (version == 21 && update >= 3));
}

// `saved` has a bit for each part of the state that the system saves for this thread at present.
inline bool system_saves_avx512([[maybe_unused]] unsigned saved) {
#if defined(__APPLE__)
  // macOS sets a thread's bits only once that has used AVX-512.
  int is_offered = 0;
  std::size_t size = sizeof is_offered;
  std::array<char, 64> release{};
  std::size_t room = release.size() - 1;
  return sysctlbyname("hw.optional.avx512f", &is_offered, &size, nullptr, 0) == 0 &&
         is_offered != 0 &&
         sysctlbyname("kern.osrelease", release.data(), &room, nullptr, 0) == 0 &&
         darwin_keeps_masks(release.data());
#else
  constexpr unsigned kAvx512State = 0xe0;
  return (saved & kAvx512State) == kAvx512State;
#endif
}

inline X86Level x86_level() {
  struct Leaf {
    explicit Leaf(unsigned number) { __get_cpuid_count(number, 0, &eax, &ebx, &ecx, &edx); }
    unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
  };
  const auto has = [](unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; };

  const Leaf basic(1);
  if (!has(basic.ecx, bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2)) return X86Level::kBaseline;
  if (!has(basic.ecx, bit_OSXSAVE | bit_AVX | bit_FMA)) return X86Level::kSse4;

  // The wide registers are of use only if the operating system saves them.
  constexpr unsigned kAvxState = 0x06;
  unsigned saved = 0;
  asm volatile("xgetbv" : "=a"(saved) : "c"(0) : "edx");

  const Leaf extended(7);
  if (!has(saved, kAvxState) || !has(extended.ebx, bit_AVX2 | bit_BMI | bit_BMI2)) {
    return X86Level::kSse4;
  }
  const bool has_avx512 =
      system_saves_avx512(saved) &&
      has(extended.ebx, bit_AVX512F | bit_AVX512CD | bit_AVX512VL | bit_AVX512DQ | bit_AVX512BW);
  return has_avx512 ? X86Level::kAvx512 : X86Level::kAvx2;
}

}  // namespace r1qkp
