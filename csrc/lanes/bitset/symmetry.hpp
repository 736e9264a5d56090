#pragma once

#include "lanes/bitset/explorer.hpp"

namespace repstab::bitset {

// Finds the orbits of the vertices under a group of automorphisms that keep the weights. Every
// automorphism is verified, so ending early or running out of luck only leaves the orbits smaller
// than they could be.
class OrbitFinder {
 public:
  OrbitFinder(const BitMatrix& graph, const Weights& weights);

  // Refines one colouring, or looks for one automorphism. A step that the meter cuts short is
  // taken again by the next call.
  void step(Meter& meter);
  bool done() const { return done_; }

  // For each vertex, a vertex of its orbit so far: the same for the whole orbit.
  Vertices labels();

 private:
  using Colour = std::uint64_t;

  struct Colouring {
    std::vector<Colour> of, sorted;
    Vertices members(Colour colour) const;
  };

  void extend_first_path(Meter& meter);
  void begin_level(int level);
  void try_next_member(Meter& meter);
  bool completes(const Colouring& colouring, std::size_t level, Meter& meter);
  bool adopt(const Colouring& last, Meter& meter);
  Colouring marked(const Colouring& colouring, Vertex v, Meter& meter) const;
  Colouring refined(Colouring colouring, Meter& meter) const;
  Vertex root(Vertex v);

  const BitMatrix& graph_;
  const Weights& weights_;
  Vertices parent_;
  std::vector<Colouring> path_;
  std::vector<Colour> targets_;  // The colour of the vertex marked at each level.
  int level_ = -1;               // Whose class is being joined, once the first path is complete.
  Vertices waiting_;             // Of that class, the next one last.
  Vertices settled_;             // The marked vertex, and those that it could not be mapped onto.
  int detours_ = 0;
  bool done_ = false;
};

// The labels of an OrbitFinder that runs until it is done, or the meter is over.
Vertices find_orbits(const BitMatrix& graph, const Weights& weights, Meter& meter);

// Whether the labels show any symmetry, and orbits of at least this size on average.
bool has_orbits(const Vertices& labels, int mean_size = 1);

// Orbital branching: replaces a task's branches by one child per orbit of its candidates. Once the
// sets with one vertex are searched, its whole orbit can go. `labels` has the orbit of each
// candidate, in ascending order of candidates. The child to search first comes last.
std::vector<Task> branch_on_orbits(const Layout& layout, Task task, const Vertices& labels);

}  // namespace repstab::bitset
