// Shares work among threads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <thread>

#include "support/default_arithmetic.h"
#include "support/pool.h"

namespace r1qkp {

// How many processors this thread and those that it starts can keep busy. 0 if that is unknown.
std::size_t allowed_processors();

// How many threads to use, given the setting (0: one for each processor) and how many have enough
// work to be worth starting.
inline std::size_t team_size(std::size_t threads, std::size_t worthwhile) {
  if (worthwhile <= 1) return 1;
  return std::clamp<std::size_t>(threads == 0 ? allowed_processors() : threads, 1, worthwhile);
}

// Calls work(member, item) for each item below `items`. A member takes one run of them, in order.
// Member 0 is the calling thread, which also stands in for any that cannot be started.
template <class Work>
void share_out(std::size_t items, std::size_t members, Pool &pool, const Work &work) {
  Vector<std::exception_ptr> failures(members, &pool);
  const auto run = [&](std::size_t member) {
    const DefaultArithmetic arithmetic;
    try {
      for (std::size_t item = items * member / members; item < items * (member + 1) / members;
           ++item) {
        work(member, item);
      }
    } catch (...) {
      failures[member] = std::current_exception();
    }
  };
  Vector<std::thread> threads(&pool);
  threads.reserve(members - 1);
  for (std::size_t member = 1; member < members; ++member) {
    try {
      threads.emplace_back(run, member);
    } catch (const std::exception &) {
      run(member);
    }
  }
  run(0);
  for (std::thread &thread : threads) thread.join();
  for (const std::exception_ptr &failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace r1qkp
