#pragma once

#include <iosfwd>

#include "api/core.hpp"

namespace fuzz {

using repstab::Edge;
using repstab::Vertex;
using repstab::Vertices;
using repstab::Weight;
using repstab::Weights;

struct Shape {
  Vertex n = 0;
  std::vector<Edge> edges;  // Loops and repeats are allowed.
};

// An engine that runs alone, in tiny slices of work. The whole solver gives small graphs to the
// bitset engine, and its local searches hide an optimum that a bound has wrongly cut off.
enum class Solo { kNone, kBitset, kRace, kCores, kTreewidth, kFolding, kClique, kCut };
inline constexpr const char* kSoloNames[] = {"none",      "bitset",  "race",   "cores",
                                             "treewidth", "folding", "clique", "cut"};

// A search that is saved, thrown away and resumed again and again, and may lend its work out.
enum class Relay { kNone, kSaved, kLent };

// One call of the solver. Options that depend on the answer are stated relative to it, so that they
// keep their meaning while the case shrinks.
struct Case {
  Shape graph;
  Weights weights;
  repstab::Problem problem = repstab::Problem::stable;
  repstab::v1::Method method = repstab::v1::Method::automatic;
  Solo solo = Solo::kNone;
  Relay relay = Relay::kNone;
  std::optional<Vertices> planted;  // A best set, in a graph too large for the oracle.
  bool audited = false;
  bool grouped = false;     // The graph is given as cliques that cover its edges.
  bool unexpanded = false;  // Those stay groups.
  std::optional<double> time_limit;
  int threads = 1;
  std::uint64_t seed = 0;
  repstab::Hooks hooks;
  std::optional<Weight> target_offset;  // The target, less the optimum.
  bool greedy_initial = false;
  int callbacks = 0;  // The callback stops the solve at this call; zero means no callback.
};

std::ostream& operator<<(std::ostream& out, const Case& c);

// The case of a given number. Most are small, unless `large` is set.
Case generate(std::uint64_t number, bool large);

// A smallest case that still fails, as far as dropping vertices, edges and options can tell.
Case shrink(Case failing, const std::function<bool(const Case&)>& fails);

}  // namespace fuzz
