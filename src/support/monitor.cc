#include "support/monitor.h"

#include <algorithm>

namespace r1qkp {

bool Watch::ask(double fraction) noexcept {
  if (is_cancelled_ || std::this_thread::get_id() != owner_) return !is_cancelled_;
  const double whole = (static_cast<double>(done_) + fraction) / static_cast<double>(count_);
  fraction_ = std::clamp(whole, fraction_, 1.0);
  if (std::chrono::steady_clock::now() < due_) return true;
  try {
    is_cancelled_ = callback_.cancels(fraction_);
  } catch (...) {
    is_cancelled_ = true;
  }
  due_ = std::chrono::steady_clock::now() + period_;
  return !is_cancelled_;
}

void Watch::await_the_rest() noexcept {
  while (is_set() && done_ < count_ && allows()) {
    std::this_thread::sleep_for(std::chrono::microseconds(100));
  }
}

}  // namespace r1qkp
