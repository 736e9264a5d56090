#include "run/resources.hpp"

#include <fcntl.h>
#include <omp.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <charconv>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <string_view>
#include <vector>

namespace repstab {
namespace {

constexpr double kUnlimited = std::numeric_limits<double>::infinity();

// Empty if the file cannot be read.
std::string contents(const std::string& path) {
  struct File {
    int descriptor;
    ~File() {
      if (descriptor >= 0) close(descriptor);
    }
  } file{open(path.c_str(), O_RDONLY | O_CLOEXEC)};
  std::string text;
  char block[4096];
  for (ssize_t size; (size = read(file.descriptor, block, sizeof block)) > 0;) {
    text.append(block, size);
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  while (true) {
    const std::size_t end = text.find(separator);
    parts.push_back(text.substr(0, end));
    if (end == text.npos) return parts;
    text.remove_prefix(end + 1);
  }
}

bool lists(std::string_view names, std::string_view name) {
  return std::ranges::count(split(names, ','), name) > 0;
}

// The number in that place of a line. Nothing for "max" and "-1", which both mean no limit.
std::optional<double> number(std::string_view line, std::size_t place = 0) {
  const auto words = split(line, ' ');
  if (place >= words.size()) return {};
  std::uint64_t value = 0;
  const char* start = words[place].data();
  if (std::from_chars(start, start + words[place].size(), value).ec != std::errc()) return {};
  return static_cast<double>(value);
}

// From lines of the form "key value".
std::optional<double> statistic(std::string_view text, std::string_view key) {
  for (std::string_view line : split(text, '\n')) {
    if (line.substr(0, line.find(' ')) == key) return number(line, 1);
  }
  return {};
}

struct Cgroup {
  std::string directory;
  bool version2;

  std::string operator[](const char* file) const { return contents(directory + "/" + file); }
};

// The process's place in a hierarchy, from lines of the form "4:cpu,cpuacct:/path". The one
// hierarchy of version 2 lists no controller.
std::optional<std::string_view> membership(std::string_view text, std::string_view controller) {
  for (std::string_view line : split(text, '\n')) {
    const auto fields = split(line, ':');
    if (fields.size() >= 3 && lists(fields[1], controller)) {
      return line.substr(fields[0].size() + fields[1].size() + 2);
    }
  }
  return {};
}

// The process's cgroup and all above it that can be seen, since the limits of each apply.
std::vector<Cgroup> cgroups(const std::string& root, std::string_view controller) {
  const std::string memberships = contents(root + "/proc/self/cgroup");
  const std::string mounts = contents(root + "/proc/self/mountinfo");
  std::vector<Cgroup> found;
  for (std::string_view line : split(mounts, '\n')) {
    // "id parent device top mount-point options... - type source options"
    const std::size_t dash = line.find(" - cgroup");
    if (dash == line.npos) continue;
    const auto mount = split(line.substr(0, dash), ' '), type = split(line.substr(dash + 3), ' ');
    const bool version2 = type[0] == "cgroup2";
    if (mount.size() < 5 || !(version2 || lists(type.back(), controller))) continue;
    const auto place = membership(memberships, version2 ? "" : controller);
    if (!place) continue;

    // A container mounts only the part of the hierarchy from its own cgroup down.
    const std::string path = std::string(*place) + "/";
    const std::string top = mount[3] == "/" ? "/" : std::string(mount[3]) + "/";
    std::string directory = root + std::string(mount[4]);
    found.push_back({directory, version2});
    if (!path.starts_with(top)) continue;
    for (std::string_view name : split(std::string_view(path).substr(top.size()), '/')) {
      if (name.empty() || name == "..") break;
      found.push_back({directory.append("/").append(name), version2});
    }
  }
  return found;
}

// LLVM's OpenMP misses later changes of the mask, and aborts if its first call finds no memory. So
// OpenMP is asked only if it may have bound this thread to one CPU, and alone knows the others.
int affinity_cpus() {
#ifdef __linux__
  const bool bound = std::getenv("OMP_PROC_BIND") || std::getenv("OMP_PLACES") ||
                     std::getenv("GOMP_CPU_AFFINITY") || std::getenv("KMP_AFFINITY");
  cpu_set_t mask;
  if (!bound && sched_getaffinity(0, sizeof mask, &mask) == 0) return CPU_COUNT(&mask);
#endif
  return omp_get_num_procs();
}

// What the process holds, apart from mapped files.
double own_memory(const std::string& root) {
  const std::string pages = contents(root + "/proc/self/statm");
  return (number(pages, 1).value_or(0) - number(pages, 2).value_or(0)) * sysconf(_SC_PAGESIZE);
}

double memory_limit(const Cgroup& group) {
  if (group.version2) {
    // Beyond memory.high a process is not killed, but all but halted.
    return std::min(number(group["memory.max"]).value_or(kUnlimited),
                    number(group["memory.high"]).value_or(kUnlimited));
  }
  // The second takes in the cgroups above that a container cannot see.
  return std::min(
      number(group["memory.limit_in_bytes"]).value_or(kUnlimited),
      statistic(group["memory.stat"], "hierarchical_memory_limit").value_or(kUnlimited));
}

double memory_used(const Cgroup& group) {
  const std::string statistics = group["memory.stat"], prefix = group.version2 ? "" : "total_";
  return number(group[group.version2 ? "memory.current" : "memory.usage_in_bytes"]).value_or(0) -
         statistic(statistics, prefix + "active_file").value_or(0) -
         statistic(statistics, prefix + "inactive_file").value_or(0) -
         statistic(statistics, "slab_reclaimable").value_or(0);
}

}  // namespace

std::string system_root() {
  const char* root = std::getenv("REPSTAB_SYSTEM_ROOT");
  return root ? root : "";
}

std::optional<int> cpu_quota(const std::string& root) {
  double least = kUnlimited;
  for (const Cgroup& group : cgroups(root, "cpu")) {
    const std::string line = group.version2
                                 ? group["cpu.max"]
                                 : group["cpu.cfs_quota_us"] + " " + group["cpu.cfs_period_us"];
    const double quota = number(line, 0).value_or(0), period = number(line, 1).value_or(0);
    if (quota > 0 && period > 0) least = std::min(least, std::ceil(quota / period));
  }
  if (least > std::numeric_limits<int>::max()) return {};
  return static_cast<int>(least);
}

int usable_cpus() {
  // No lock, since a forked child could inherit it held.
  using Clock = std::chrono::steady_clock;
  static std::atomic<int> quota = 0;
  static std::atomic<Clock::time_point> expiry = Clock::time_point::min();
  if (const auto now = Clock::now(); now >= expiry.load()) {
    quota = cpu_quota(system_root()).value_or(std::numeric_limits<int>::max());
    expiry = now + std::chrono::seconds(1);
  }
  return std::min(affinity_cpus(), quota.load());
}

Memory resident_memory(const std::string& root) {
  const double pages = static_cast<double>(sysconf(_SC_PHYS_PAGES));
  const double installed = pages > 0 ? pages * sysconf(_SC_PAGESIZE) : kUnlimited;
  const double own = own_memory(root);
  Memory memory{installed, installed - own};
  for (const Cgroup& group : cgroups(root, "memory")) {
    const double limit = memory_limit(group);
    if (limit >= installed) continue;
    memory.limit = std::min(memory.limit, limit);
    memory.left = std::min(memory.left, limit - std::max(memory_used(group), own));
  }
  memory.left = std::max(memory.left, 0.0);
  return memory;
}

Memory usable_memory(const std::string& root) {
  Memory memory = resident_memory(root);
  // With each limit, the place in statm of the pages that count towards it.
  for (const auto& [resource, place] : {std::pair(RLIMIT_AS, 0), std::pair(RLIMIT_DATA, 5)}) {
    rlimit allowed;
    if (getrlimit(resource, &allowed) != 0 || allowed.rlim_cur == RLIM_INFINITY) continue;
    const auto limit = static_cast<double>(allowed.rlim_cur);
    const double pages = number(contents(root + "/proc/self/statm"), place).value_or(0);
    memory.limit = std::min(memory.limit, limit);
    memory.left = std::clamp(limit - pages * sysconf(_SC_PAGESIZE), 0.0, memory.left);
  }
  return memory;
}

}  // namespace repstab
