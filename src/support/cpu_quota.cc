#include "support/cpu_quota.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <string_view>

namespace r1qkp {
namespace {

using Text = std::array<char, 4096>;

struct CloseFile {
  void operator()(std::FILE *file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

// The "e" keeps it from any program that another thread starts meanwhile.
File open_to_read(const char *path) { return File(std::fopen(path, "re")); }

struct Cgroup {
  const char *mounts;
  bool is_version_1;  // Then the controller has a mount of its own.
  std::string_view path;

  // The numbers at the start of one of its files, with 0 for any that is missing.
  [[nodiscard]] std::array<long long, 2> numbers_in(const char *name) const {
    Text whole;
    const int length =
        std::snprintf(whole.data(), whole.size(), "%s%s%.*s/%s", mounts, is_version_1 ? "/cpu" : "",
                      static_cast<int>(path.size()), path.data(), name);
    std::array<long long, 2> numbers{};
    const File file =
        length < static_cast<int>(whole.size()) ? open_to_read(whole.data()) : nullptr;
    if (!file || std::fscanf(file.get(), "%lld %lld", &numbers[0], &numbers[1]) < 1) return {};
    return numbers;
  }

  // Version 1 writes no quota as -1, and version 2 as "max".
  [[nodiscard]] std::size_t own_quota() const {
    const auto [time, period] = is_version_1 ? std::array{numbers_in("cpu.cfs_quota_us")[0],
                                                          numbers_in("cpu.cfs_period_us")[0]}
                                             : numbers_in("cpu.max");
    return time > 0 && period > 0 ? static_cast<std::size_t>((time - 1) / period + 1) : SIZE_MAX;
  }
};

// A container may be told its path on the host, and yet have its own cgroup as the mount's root.
// Then no folder on the way up exists but the last.
std::size_t least_quota_from(Cgroup group) {
  std::size_t least = group.own_quota();
  for (std::size_t slash = 0; (slash = group.path.rfind('/')) != std::string_view::npos;) {
    group.path = group.path.substr(0, slash);
    least = std::min(least, group.own_quota());
  }
  return least;
}

// Removes the text up to the first `separator` or the end, and returns it.
std::string_view take_field(std::string_view &text, char separator) {
  const std::string_view field = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

bool lists_cpu(std::string_view controllers) {
  while (!controllers.empty()) {
    if (take_field(controllers, ',') == "cpu") return true;
  }
  return false;
}

}  // namespace

// Each line is "number:controllers:path". That of version 2 lists no controllers.
std::size_t cpu_quota(const char *membership, const char *mounts) {
  std::size_t least = SIZE_MAX;
  const File file = open_to_read(membership);
  for (Text line; file && std::fgets(line.data(), line.size(), file.get()) != nullptr;) {
    std::string_view rest = line.data();
    take_field(rest, ':');
    const std::string_view controllers = take_field(rest, ':');
    if (controllers.empty() || lists_cpu(controllers)) {
      least =
          std::min(least, least_quota_from({mounts, !controllers.empty(), take_field(rest, '\n')}));
    }
  }
  return least;
}

}  // namespace r1qkp
