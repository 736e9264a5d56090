// Large neighbourhood search (Shaw): the set's vertices in a ball are freed, the rest stay, and an
// exact engine looks for a heaviest set among all the vertices that those leave room for.
#pragma once

#include "graph/marks.hpp"
#include "lanes/engine.hpp"
#include "run/random.hpp"

namespace repstab {

class PieceSolver {
 public:
  // All must outlive it.
  PieceSolver(const Graph& graph, const Weights& weights, const EngineMaker& make, Context& context,
              std::uint64_t seed);

  // Searches one piece of about `size` vertices around a random one, for at most `allowed` work.
  // The set gets no worse. If `wanted` has flags, only those vertices may join the set.
  // Returns false if it neither solved the piece nor gained.
  bool improve(FlaggedSet& set, Vertex size, std::span<const char> wanted, Work allowed,
               Meter& meter);

 private:
  Vertices free_ball(const FlaggedSet& set, Vertex size, std::span<const char> wanted, Work& work);

  const Graph& graph_;
  const Weights& weights_;
  const EngineMaker& make_;
  Context& context_;
  Random random_;
  Marks reached_, freed_;
  Vertices blockers_;  // Of a vertex that has been reached: its neighbours in the set, not freed.
  Vertices position_;
};

}  // namespace repstab
