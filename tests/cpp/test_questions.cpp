// The public interface beyond plain solves. The Python tests hold the same core to brute force.
#include <doctest/doctest.h>
#include <unistd.h>

#include <cmath>
#include <filesystem>
#include <fstream>
#include <repstab/pieces.hpp>
#include <repstab/read.hpp>
#include <set>

namespace {

using namespace repstab;
using Vertices = std::vector<Vertex>;
using Sets = std::multiset<Vertices>;

const Graph kPentagon(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}});

struct File {
  explicit File(const std::string& name, const std::string& content = "")
      : path(std::filesystem::temp_directory_path() / (std::to_string(getpid()) + name)) {
    if (!content.empty()) std::ofstream(path, std::ios::binary) << content;
  }
  ~File() { std::filesystem::remove(path); }

  const std::string path;
};

template <class Call>
std::string refusal(Call call) {
  try {
    call();
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "";
}

#define CHECK_REFUSED(call, words) CHECK(refusal([&] { call; }).find(words) != std::string::npos)

Visitor collect(Sets& sets) {
  return [&sets](const Vertices& set) { return sets.insert(set), false; };
}

TEST_CASE("groups become cliques") {
  const Graph graph = Graph::from_groups(5, {{0, 1, 2, 1}, {}, {2, 3}, {1, 0}});
  CHECK(graph.m() == 4);
  CHECK(solve(graph).value == 3);
  CHECK_REFUSED(Graph::from_groups(3, {{0, 1}, {2, 3}}), "group 1 names vertex 3");
}

TEST_CASE("vertices are included and excluded, and ties are broken") {
  Options options;
  options.include = {1};
  options.exclude = {3};
  CHECK(solve(kPentagon, options).vertices == Vertices{1, 4});
  CHECK(min_vertex_cover(kPentagon, options).vertices == Vertices{1, 2, 4});
  options.include = {1, 2};
  CHECK_REFUSED(solve(kPentagon, options), "the edge (1, 2)");
  options.include = {5};
  CHECK_REFUSED(solve(kPentagon, options), "include names vertex 5");

  for (Weight unit : {Weight{1}, Weight{1} << 58}) {
    Options ranked;
    ranked.tie_break = {unit + 1, 0, 2 * unit, 3 * unit, unit};
    const Result result = solve(kPentagon, ranked);
    CHECK(result.vertices == Vertices{0, 3});
    CHECK(result.bound == 2);
    CHECK(result.status == Status::optimal);
  }
}

TEST_CASE("weights may be fractions") {
  fractional::Options options;
  options.weights = {0.1, 0.25, 0.7, -1.5, 0.5};
  CHECK(fractional::solve(kPentagon, options).value == 0.7 + 0.5);
  CHECK(fractional::max_clique(kPentagon, options).vertices == Vertices{1, 2});
  CHECK(fractional::min_vertex_cover(kPentagon, options).vertices == Vertices{0, 1, 3});
  options.weights[0] = NAN;
  CHECK_REFUSED(fractional::solve(kPentagon, options), "finite");
}

TEST_CASE("optima and maximal sets are listed") {
  Sets sets;
  CHECK(optima(kPentagon, Problem::stable, collect(sets)) == Status::optimal);
  CHECK(sets == Sets{{0, 2}, {0, 3}, {1, 3}, {1, 4}, {2, 4}});
  CHECK(optima(kPentagon, Problem::cover, [](auto&) { return true; }) == Status::stopped);

  Options options;
  options.weights = {1, 2, 3, 4, 5};
  sets.clear();
  CHECK(maximal_sets(kPentagon, Problem::clique, 6, collect(sets), options) == Status::optimal);
  CHECK(sets == Sets{{0, 4}, {2, 3}, {3, 4}});
  options.time_limit = 0;
  CHECK(optima(kPentagon, Problem::stable, collect(sets), options) == Status::time_limit);
  options.target = 1;
  CHECK_REFUSED(optima(kPentagon, Problem::stable, collect(sets), options), "no target");
}

TEST_CASE("a checkpoint answers again, and only its own question") {
  const File file("search");
  Options options;
  options.checkpoint = file.path;
  const Result first = solve(kPentagon, options);
  options.time_limit = 0;
  CHECK(solve(kPentagon, options).status == Status::optimal);
  CHECK(solve(kPentagon, options).vertices == first.vertices);
  CHECK_REFUSED(max_clique(kPentagon, options), "another problem");
  CHECK_REFUSED(solve(Graph(5, {}), options), "another graph");

  std::ifstream in(file.path, std::ios::binary);
  const std::string whole(std::istreambuf_iterator<char>(in), {});
  for (std::size_t at = 0; at < whole.size(); at += 7) {
    std::string flipped = whole;
    flipped[at] ^= 4;
    for (const std::string& bytes : {flipped, whole.substr(0, at + 1)}) {
      const File damaged("damaged", bytes);
      options.checkpoint = damaged.path;
      CHECK_REFUSED(solve(kPentagon, options), "damaged");
    }
  }
}

TEST_CASE("a checkpoint stays where it was when the working directory changes") {
  namespace fs = std::filesystem;
  const File file("search");
  const fs::path before = fs::current_path();
  fs::current_path(fs::path(file.path).parent_path());
  Options options;
  options.checkpoint = fs::path(file.path).filename();
  options.callback = [&](const Result&) { return fs::current_path(before), false; };
  solve(kPentagon, options);
  CHECK(fs::exists(file.path));
}

TEST_CASE("a checkpoint that cannot be written costs one warning") {
  const File missing("folder");
  int warnings = 0;
  Options options;
  options.checkpoint = missing.path + "/search";
  options.on_warning = [&](const std::string&) { ++warnings; };
  CHECK(solve(kPentagon, options).value == 2);
  CHECK(warnings == 1);
}

TEST_CASE("each format is read") {
  const std::pair<const char*, const char*> paths[] = {
      {"a.txt", "c a path\np edge 3 2\r\ne 1 2\r\ne 2 3\r\n"},
      {"a.graph", "3 2\n2\n1 3\n2\n"},
      {"a.txt", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n"},
      {"a.edges", "\xef\xbb\xbf# a path\n1,2\n2,3\n"},
      {"a.groups", "1 2\n\n3, 2, 2\n"}};
  for (const auto& [name, content] : paths) {
    const GraphFile file = repstab::read(File(name, content).path);
    CHECK(file.labels == std::vector<std::string>{"1", "2", "3"});
    CHECK(solve(file.graph).vertices == Vertices{0, 2});
    CHECK(file.warnings.empty());
  }
  CHECK(repstab::read(File("a.g6", "Bw\n").path).graph.m() == 3);
  const GraphFile weighted = repstab::read(File("a.clq", "p edge 2 0\nn 1 2.5\nn 2 3\n").path);
  CHECK(weighted.fractional_weights == std::vector{2.5, 3.0});
}

TEST_CASE("directions are ignored on request") {
  const File file("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n3 2\n");
  CHECK_REFUSED(repstab::read(file.path), "not symmetric");
  CHECK(repstab::read(file.path, Format::automatic, Directions::ignored).graph.m() == 2);
}

TEST_CASE("a sign of another graph draws a warning") {
  const std::tuple<const char*, const char*, const char*> files[] = {
      {"a.edges", "1 1\n", "names one vertex twice"},
      {"a.edges", "a .\n. b\n", "missing id"},
      {"a.groups", "3 5\n1 2\n2 3 4\n4 5\n", "may count the groups"},
      {"a.mtx", "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 -3\n2 2 -4\n",
       "diagonal"}};
  for (const auto& [name, content, words] : files) {
    const GraphFile file = repstab::read(File(name, content).path);
    REQUIRE(file.warnings.size() == 1);
    CHECK(file.warnings[0].find(words) != std::string::npos);
  }
}

TEST_CASE("a file that could be misread is refused") {
  CHECK_REFUSED(repstab::read(File("a.txt", "1 2\n").path), "tells the format");
  CHECK_REFUSED(repstab::read(File("a.edges", "from to\n1 2\n").path), "header");
  CHECK_REFUSED(repstab::read(File("a.edges", "1 2\n2 3 0.5\n").path), "line 2");
  CHECK_REFUSED(repstab::read(File("a.groups", "1 2\nitem: 3\n").path), "line 2");
  CHECK_REFUSED(repstab::read(File("a.groups", "1 2\r3 4\r").path), "carriage return");
  CHECK_REFUSED(repstab::read(File("a.clq", "\x1f\x8b").path), "compressed");
  CHECK_REFUSED(repstab::read(File("missing.clq").path), "cannot be read");
}

TEST_CASE("the pieces of the method") {
  const Decomposition parts = decompose(kPentagon, {1, 2, 3, 4, 5});
  CHECK(parts.dominated.size() + parts.subproblems.size() == 5);
  CHECK(parts.subproblems[0].vertices == Vertices{2, 3});
  CHECK(parts.subproblems[0].bound == 5);
  CHECK(decompose(Graph()).order.empty());

  SeparationOptions options;
  options.limit = 1;
  const std::vector<Cut> cuts = separate(kPentagon, std::vector(5, 0.5), options);
  REQUIRE(cuts.size() == 1);
  CHECK(cuts[0].vertices.size() == 5);
  CHECK(cuts[0].rhs == 2);
  CHECK(cuts[0].family == Family::odd_cycle);
  CHECK_REFUSED(separate(kPentagon, {0.5}), "1 values for 5");
}

}  // namespace
