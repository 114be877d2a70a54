// Tells Highway which targets to compile. Each one left out is one fewer to test.
#pragma once

// GCC for Windows spills wide vectors by aligned moves, to a stack that it has not aligned (its bug
// 54412). A build that has the assembler turn those into unaligned moves says so.
#if defined(_WIN32) && !defined(__clang__) && !defined(R1QKP_UNALIGNED_MOVES)
#define R1QKP_X86 HWY_SSE4
#elif defined(R1QKP_MEMCHECK)  // Valgrind lacks AVX-512, and is very slow at fused multiply-add.
#define R1QKP_X86 HWY_SSE4
#else
#define R1QKP_X86 (HWY_AVX3 | HWY_AVX2 | HWY_SSE4)
#endif

// Without these, Highway's x86 targets need only what x86_level checks.
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C

#if !defined(__x86_64__)
#define HWY_COMPILE_ONLY_STATIC
#endif

// On 32-bit Arm, NEON has no doubles.
#if defined(__aarch64__)
#define R1QKP_NEON (HWY_NEON | HWY_NEON_WITHOUT_AES)
#else
#define R1QKP_NEON 0
#endif

#define HWY_DISABLED_TARGETS (~(R1QKP_X86 | R1QKP_NEON | HWY_EMU128 | HWY_SCALAR))
#include <hwy/detect_targets.h>

// This is aarch64's baseline in later versions of Highway. In 1.0.3 it has no name of its own.
#ifndef HWY_NEON_WITHOUT_AES
#define HWY_NEON_WITHOUT_AES 0
#endif
