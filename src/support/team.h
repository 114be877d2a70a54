// Shares work among threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <mutex>
#include <thread>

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

// The calling thread, which is member 0, and helpers that last as long as the team. A solve takes
// hundreds of passes, and a thread's start would cost much of each.
class Team {
 public:
  Team(std::size_t members, Pool &pool);
  Team(const Team &) = delete;
  Team &operator=(const Team &) = delete;
  ~Team();

  [[nodiscard]] std::size_t size() const { return failures_.size(); }

  // Calls work(member, item) for each item below `items`. A member takes one run of them, in order.
  // The calling thread stands in for any that could not be started.
  template <class Work>
  void share_out(std::size_t items, const Work &work) {
    const auto take_share = [&](std::size_t member) {
      for (std::size_t item = items * member / size(); item < items * (member + 1) / size(); ++item)
        work(member, item);
    };
    run({&take_share, [](const void *share, std::size_t member) {
           (*static_cast<decltype(&take_share)>(share))(member);
         }});
  }

 private:
  // An empty one dismisses the helpers.
  struct Job {
    const void *context = nullptr;
    void (*function)(const void *context, std::size_t member) = nullptr;
  };

  void run(Job job);
  void announce(Job job);
  void serve(std::size_t member);
  void take_part(std::size_t member);
  void count_up(std::atomic<std::size_t> &counter);
  void await(const std::atomic<std::size_t> &counter, std::size_t count);

  Vector<std::exception_ptr> failures_;  // Of each member, in the present job.
  Vector<std::thread> helpers_;
  Job job_;
  std::atomic<std::size_t> announced_ = 0, finished_ = 0;  // Jobs, and the helpers' parts in them.
  std::mutex mutex_;
  std::condition_variable counted_;
};

}  // namespace r1qkp
