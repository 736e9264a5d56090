// Random automorphisms of a weighted graph, from its adjacency lists.
//
// A path marks one vertex after another, until each is alone in its cell. Two paths with the same
// traces suggest an automorphism, which is then verified. With random paths it is a random element
// of the whole group, and a few of those generate most groups (Anders and Schweitzer's dejavu rests
// on this). So this costs a few paths, where bitset::OrbitFinder takes some for every level.
#pragma once

#include <optional>

#include "lanes/orbits/partition.hpp"
#include "run/random.hpp"

namespace repstab::orbits {

using Permutation = Vertices;  // The image of each vertex.

// A symmetry is of use only if merging its orbits leaves at most this part of the vertices.
inline constexpr double kMostKept = 0.75;

class Automorphisms {
 public:
  // The graph and the weights must outlive it. The graph has a vertex.
  Automorphisms(const Graph& graph, const Weights& weights) : graph_(graph), weights_(weights) {}

  // Whether it would like `search` to be called again.
  bool is_searching() const;
  // Follows one path. If the meter runs out, the call counts for nothing.
  void search(Random& random, Meter& meter);

  // Whether it knows none but the identity.
  bool empty() const { return generators_.empty(); }
  // A random element of the group that it has found, which must not be empty.
  const Permutation& draw(Random& random, Meter& meter);

 private:
  void follow_first_path(Meter& meter);
  std::optional<Permutation> follow_random_path(Random& random, Meter& meter) const;
  bool is_automorphism(const Permutation& image, Meter& meter) const;

  const Graph& graph_;
  const Weights& weights_;
  std::optional<Partition> root_;
  std::vector<Partition::Trace> traces_;  // Of each level of the first path.
  Vertices leaf_;                         // The order at its end.
  int failures_ = 0;
  std::vector<Permutation> generators_;
  Permutation drawn_;
};

}  // namespace repstab::orbits
