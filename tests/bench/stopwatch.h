// Takes times, and sums them up.
#pragma once

#include <algorithm>
#include <chrono>
#include <ctime>
#include <vector>

namespace r1qkp::test {

// On a busy machine the processor time that this thread used is steadier than the time that passed.
inline bool times_the_processor = false;

inline std::chrono::nanoseconds time_now() {
  timespec now{};
  clock_gettime(times_the_processor ? CLOCK_THREAD_CPUTIME_ID : CLOCK_MONOTONIC, &now);
  return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
}

template <class Work>
double seconds_taken(Work work) {
  const auto start = time_now();
  work();
  return std::chrono::duration<double>(time_now() - start).count();
}

template <class Work>
double best_of_three(Work work) {
  return std::min({seconds_taken(work), seconds_taken(work), seconds_taken(work)});
}

template <class T>
T median_of(std::vector<T> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

}  // namespace r1qkp::test
