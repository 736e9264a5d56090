// Reads made-up cgroup files, laid out as container runtimes and batch systems do.
#include <doctest/doctest.h>
#include <stdlib.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <numeric>

#include "graph/bit_matrix.hpp"
#include "graph/large.hpp"
#include "lanes/cores/clause_solver.hpp"
#include "lanes/cut/forest.hpp"
#include "lanes/treewidth/tables.hpp"
#include "run/memory.hpp"
#include "run/resources.hpp"

namespace repstab {
namespace {

constexpr std::size_t kMegabyte = 1 << 20;

std::string megabytes(std::size_t count) { return std::to_string(count * kMegabyte) + "\n"; }

struct System {
  System() { REQUIRE(mkdtemp(root.data())); }
  ~System() {
    unsetenv("REPSTAB_SYSTEM_ROOT");
    std::filesystem::remove_all(root);
  }

  void write(const std::string& name, const std::string& text) const {
    const std::filesystem::path path = root + name;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text;
  }

  void join_version2(const std::string& path) const {
    write("/proc/self/cgroup", "0::" + path + "\n");
    write("/proc/self/mountinfo",
          "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n"
          "30 22 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n");
  }

  // With an empty hierarchy of version 2 beside it, as systemd mounts one.
  void join_version1(const std::string& path, const std::string& top) const {
    write("/proc/self/cgroup",
          "5:cpuset:/other\n4:memory:" + path + "\n3:cpu,cpuacct:" + path + "\n0::/\n");
    const auto mount = [&](const std::string& controllers) {
      return "31 22 0:27 " + top + " /cg/" + controllers + " rw - cgroup cgroup rw," + controllers;
    };
    write("/proc/self/mountinfo", mount("cpuset") + "\n" + mount("memory") + "\n" +
                                      mount("cpu,cpuacct") +
                                      "\n34 22 0:30 / /cg/unified rw - cgroup2 cgroup2 rw\n");
  }

  void impose_memory_limit(std::size_t count) const {
    join_version2("/");
    write("/sys/fs/cgroup/memory.max", megabytes(count));
    setenv("REPSTAB_SYSTEM_ROOT", root.c_str(), 1);
  }

  std::string root = std::filesystem::temp_directory_path() / "repstab-XXXXXX";
  const double installed = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
};

TEST_CASE_FIXTURE(System, "without cgroups the machine is the limit") {
  CHECK(!cpu_quota(root));
  CHECK(usable_memory(root).limit == installed);
  write("/proc/self/statm", "9000 300 100 1 0 500 0\n");
  CHECK(usable_memory(root).left == installed - 200.0 * sysconf(_SC_PAGESIZE));
}

TEST_CASE_FIXTURE(System, "version 2: the tightest limit above the process counts") {
  join_version2("/slurm/job:7/step");
  write("/sys/fs/cgroup/slurm/job:7/step/cpu.max", "max 100000\n");
  write("/sys/fs/cgroup/slurm/job:7/step/memory.max", "max\n");
  CHECK(!cpu_quota(root));
  CHECK(usable_memory(root).limit == installed);

  write("/sys/fs/cgroup/slurm/cpu.max", "800000 100000\n");
  write("/sys/fs/cgroup/slurm/job:7/cpu.max", "250000 100000\n");
  CHECK(cpu_quota(root) == 3);

  write("/sys/fs/cgroup/slurm/job:7/memory.max", megabytes(500));
  write("/sys/fs/cgroup/slurm/job:7/memory.current", megabytes(450));
  write("/sys/fs/cgroup/slurm/job:7/memory.stat", "anon 1\ninactive_file " + megabytes(200) +
                                                      "active_file " + megabytes(30) +
                                                      "slab_reclaimable " + megabytes(20));
  CHECK(usable_memory(root).limit == 500 * kMegabyte);
  CHECK(usable_memory(root).left == 300 * kMegabyte);

  // Other jobs have nearly filled the cgroup above.
  write("/sys/fs/cgroup/slurm/memory.high", megabytes(900));
  write("/sys/fs/cgroup/slurm/memory.current", megabytes(880));
  CHECK(usable_memory(root).limit == 500 * kMegabyte);
  CHECK(usable_memory(root).left == 20 * kMegabyte);
}

TEST_CASE_FIXTURE(System, "version 1, on the host and in a container") {
  std::string below;
  SUBCASE("the whole hierarchy is mounted") { join_version1(below = "/docker/abc", "/"); }
  SUBCASE("only the process's own cgroup is") { join_version1("/docker/abc", "/docker/abc"); }
  SUBCASE("one above it is") {
    join_version1("/docker/abc", "/docker");
    below = "/abc";
  }
  const std::string cpu = "/cg/cpu,cpuacct" + below, memory = "/cg/memory" + below;
  write(cpu + "/cpu.cfs_period_us", "100000\n");
  write(cpu + "/cpu.cfs_quota_us", "-1\n");
  write(memory + "/memory.limit_in_bytes", "9223372036854771712\n");
  CHECK(!cpu_quota(root));
  CHECK(usable_memory(root).limit == installed);

  write(cpu + "/cpu.cfs_quota_us", "50000\n");
  CHECK(cpu_quota(root) == 1);
  write(memory + "/memory.limit_in_bytes", megabytes(400));
  write(memory + "/memory.usage_in_bytes", megabytes(300));
  write(memory + "/memory.stat", "inactive_file 1\ntotal_inactive_file " + megabytes(100));
  CHECK(usable_memory(root).limit == 400 * kMegabyte);
  CHECK(usable_memory(root).left == 200 * kMegabyte);

  write(memory + "/memory.stat", "hierarchical_memory_limit " + megabytes(250));
  CHECK(usable_memory(root).limit == 250 * kMegabyte);
  CHECK(usable_memory(root).left == 0);
}

TEST_CASE_FIXTURE(System, "files that make no sense set no limit") {
  for (const char* text : {"", "\n", " ", "x y", "-5 -5", "99999999999999999999999 0", "::"}) {
    join_version2("/");
    write("/sys/fs/cgroup/cpu.max", text);
    write("/sys/fs/cgroup/memory.max", text);
    CHECK(!cpu_quota(root));
    CHECK(usable_memory(root).limit == installed);
    write("/proc/self/cgroup", text);
    write("/proc/self/mountinfo", text + std::string(" - cgroup"));
    CHECK(!cpu_quota(root));
  }
}

TEST_CASE_FIXTURE(System, "claims share what is left, and leave a margin") {
  impose_memory_limit(200);
  CHECK(!MemoryClaim(190 * kMegabyte));
  {
    const MemoryClaim first(100 * kMegabyte);
    CHECK(static_cast<bool>(first));
    CHECK(!MemoryClaim(100 * kMegabyte));
  }
  CHECK(static_cast<bool>(MemoryClaim(100 * kMegabyte)));
  CHECK_NOTHROW(require_room(190 * kMegabyte));
  CHECK_THROWS_AS(require_room(200 * kMegabyte), std::bad_alloc);
}

TEST_CASE_FIXTURE(System, "the watch ends a solve that grows to the limit, and no other") {
  impose_memory_limit(200);
  const auto use = [&](int count) { write("/sys/fs/cgroup/memory.current", megabytes(count)); };
  MemoryWatch watch;
  use(100);
  CHECK(!watch.is_exhausted(1));
  use(190);
  CHECK(watch.is_exhausted(2));

  MemoryWatch late;  // Others had filled the cgroup before this solve began.
  CHECK(!late.is_exhausted(1));
  use(197);
  CHECK(late.is_exhausted(2));
}

TEST_CASE_FIXTURE(System, "a bit matrix or a large array beyond the limit is not allocated") {
  impose_memory_limit(40);
  CHECK(BitMatrix(10'000).n() == 10'000);
  CHECK_THROWS_AS(BitMatrix(20'000), std::bad_alloc);
  CHECK_THROWS_AS(large_vector<char>(50 * kMegabyte), std::bad_alloc);
}

TEST_CASE_FIXTURE(System, "a tree decomposition gives up a table that does not fit") {
  // One bag of 20 isolated vertices: a table of 8 MB.
  const Graph graph = BitMatrix(21).to_graph();
  const Weights weights(21, 1);
  treewidth::Elimination plan{{0}, {Vertices(20)}};
  std::iota(plan.bags[0].begin(), plan.bags[0].end(), 1);
  const auto fits = [&](std::size_t limit) {
    impose_memory_limit(limit);
    Context context(Settings{});
    Budget budget(1'000'000'000);
    return treewidth::Tables(graph, weights, plan, context, nullptr).advance(budget);
  };
  CHECK(fits(60));
  CHECK(!fits(30));
}

TEST_CASE_FIXTURE(System, "clause learning gives up when memory is short") {
  // Ten pigeons in nine holes take many conflicts to refute.
  impose_memory_limit(20);
  REQUIRE(!MemoryClaim(10 * kMegabyte));  // After a refusal, even small claims are looked into.
  constexpr int kHoles = 9;
  cores::ClauseSolver solver;
  std::vector<cores::Literals> pigeons(kHoles + 1);
  for (std::size_t p = 0; p < pigeons.size(); ++p) {
    for (int hole = 0; hole < kHoles; ++hole) {
      pigeons[p].push_back(solver.add_variable());
      for (std::size_t q = 0; q < p; ++q) {
        solver.add_clause(
            cores::Literals{cores::negated(pigeons[p][hole]), cores::negated(pigeons[q][hole])});
      }
    }
    solver.add_clause(pigeons[p]);
  }
  solver.ask({});
  Control control(Control::kNoLimit);
  Budget budget(1'000'000'000);
  Meter meter(control, budget);
  CHECK(solver.search(meter) == cores::ClauseSolver::Verdict::kTooLarge);
}

TEST_CASE_FIXTURE(System, "branch-and-cut goes depth-first when memory is short") {
  bool short_of_memory = false;
  SUBCASE("with room") { impose_memory_limit(500); }
  SUBCASE("without") {
    impose_memory_limit(20);
    short_of_memory = true;
  }
  cut::Forest forest(512 * kMegabyte);
  polytope::Node node;
  node.free.resize(10'000);
  forest.plant(node);
  for (int i = 0; i < 100; ++i) forest.push(0, node);
  CHECK(forest.is_full() == short_of_memory);
}

}  // namespace
}  // namespace repstab
