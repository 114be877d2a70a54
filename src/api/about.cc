// The C functions that describe the library.

#include <array>
#include <cstring>
#include <type_traits>

#include "kernels/kernels.h"
#include "r1qkp/r1qkp.h"

#define R1QKP_QUOTE(token) #token
#define R1QKP_DOTTED(x, y, z) R1QKP_QUOTE(x) "." R1QKP_QUOTE(y) "." R1QKP_QUOTE(z)

const char *r1qkp_version() {
  return R1QKP_DOTTED(R1QKP_VERSION_MAJOR, R1QKP_VERSION_MINOR, R1QKP_VERSION_PATCH);
}

const char *r1qkp_status_string(r1qkp_status status) {
  static constexpr std::array kNames = {
      "ok",         "infeasible",  "unbounded",       "invalid argument", "out of memory",
      "time limit", "unsupported", "numerical error", "relaxed"};
  // C lets a caller pass any integer, which C++ may not read as the enumeration.
  std::make_unsigned_t<r1qkp_status> value = 0;
  std::memcpy(&value, &status, sizeof value);
  return value < kNames.size() ? kNames[value] : "unknown status";
}

const char *r1qkp_simd_target() { return r1qkp::kernels().target; }
