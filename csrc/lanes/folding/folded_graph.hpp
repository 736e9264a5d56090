// A small graph on bit rows, with the reductions that are cheap enough for every node of a search.
//
// They are the heavy, simplicial and domination rules, and the funnel rule of Xiao and Nagamochi,
// with weights. The last includes the fold of a vertex of degree two. No rule makes a new vertex,
// and each keeps gain() plus the optimum of what is left.
#pragma once

#include <utility>

#include "audit/audit.hpp"
#include "frontier/lifting.hpp"
#include "graph/graph.hpp"
#include "lanes/folding/fixed_set.hpp"

namespace repstab::folding {

template <int W>
class FoldedGraph {
 public:
  using Set = FixedSet<W>;
  static constexpr Vertex kCapacity = 64 * W;

  FoldedGraph(const Graph& graph, const Weights& weights, const FlaggedSet* witness)
      : audited_(witness) {
    for (Vertex v = 0; v < graph.n(); ++v) {
      for (Vertex u : graph.neighbours(v)) rows_[v].add(u);
      weights_[v] = weights[v];
      alive_.add(v);
      if (witness && witness->holds[v]) witness_.add(v);
    }
    update(alive_);
  }

  const Set& vertices() const { return alive_; }
  Set neighbours(Vertex v) const { return rows_[v] & alive_; }
  int degree(Vertex v) const { return degrees_[v]; }
  Weight weight(Vertex v) const { return weights_[v]; }
  Weight gain() const { return gain_; }

  // Of a graph that has a vertex.
  Set of_least_degree() const {
    for (int degree = 0;; ++degree) {
      if (const Set set = by_degree_[degree] & alive_; set.any()) return set;
    }
  }

  // The rows that were read or written since the last call.
  std::int64_t take_rows_used() { return std::exchange(rows_used_, 0); }

  // In an audit: the gain, and the weight of what the witness has become. Otherwise the gain.
  Weight witnessed() const {
    Weight sum = gain_;
    (witness_ & alive_).for_each([&](Vertex v) { sum += weights_[v]; });
    return sum;
  }

  void take(Vertex v, Lifting* lifting) {
    if (lifting) lifting->unless(v, {});
    gain_ += weights_[v];
    remove(neighbours(v) | Set::of(v));
  }

  void remove(const Set& gone) {
    Set around;
    gone.for_each([&](Vertex v) { around |= rows_[v], ++rows_used_; });
    alive_ -= gone;
    update(around);
  }

  // Applies the rules until none fits, and notes in `lifting` how to undo them.
  void reduce(Lifting& lifting) { reduce_with(&lifting); }

  // The next two relax the graph: they keep every stable set, and make none lighter. No lifting
  // could undo that, so they give only bounds. Both reduce what they can.
  void begin_relaxing() {
    pending_ = by_degree_[2] | by_degree_[3];
    reduce_with(nullptr);
  }
  void drop_edge(Vertex u, Vertex v) {
    rows_[u].remove(v);
    rows_[v].remove(u);
    update(Set::of(u) | Set::of(v));
    reduce_with(nullptr);
  }

 private:
  // Higher degrees share the last of the sets by degree.
  static constexpr int kHighDegree = 15;

  // A relaxation raises a weight by up to one part in so many, if that makes a funnel. Otherwise
  // it loses less by dropping an edge. Anything from 2 to 8 does about as well.
  static constexpr Weight kPartToRaise = 4;

  // Degrees of up to two go first: their rules nearly always fit, and change what the others see.
  void reduce_with(Lifting* lifting) {
    while ((pending_ &= alive_).any()) {
      const Set low = pending_ & (by_degree_[0] | by_degree_[1] | by_degree_[2]);
      const Vertex v = (low.any() ? low : pending_).first();
      pending_ -= Set::of(v);
      const Weight before = audited_ ? witnessed() : 0;
      reduce_around(v, lifting);
      if (audited_) audit_rule(before);
    }
  }

  void reduce_around(Vertex v, Lifting* lifting) {
    const Set around = neighbours(v);
    const int degree = degrees_[v];
    Set dominated;
    Weight sum = 0;
    int ends = 0;         // Of the edges between neighbours.
    int fewest = degree;  // The fewest of them at one neighbour, which is the spout.
    Vertex spout = v;
    around.for_each([&](Vertex u) {
      const int common = (rows_[u] & around).size();
      ends += common;
      sum += weights_[u];
      if (common == degree - 1 && weights_[u] <= weights_[v]) dominated.add(u);
      const bool better =
          (common < fewest) | ((common == fewest) & (weights_[u] > weights_[spout]));
      spout = better ? u : spout;
      fewest = std::min(fewest, common);
    });
    rows_used_ += 1 + degree;

    if (sum <= weights_[v]) return take(v, lifting);
    if (dominated.any()) {
      if ((witness_ & dominated).any()) witness_.add(v);
      return remove(dominated);
    }
    if (ends == degree * (degree - 1)) return remove_simplicial(v, lifting);
    if (ends - 2 * fewest == (degree - 1) * (degree - 2)) try_funnel(v, spout, lifting);
  }

  // Its neighbours are all heavier, or they would be dominated.
  void remove_simplicial(Vertex v, Lifting* lifting) {
    const Set around = neighbours(v);
    if (lifting) lifting->unless(v, around.members());
    gain_ += weights_[v];
    around.for_each([&](Vertex u) { lighten(u, weights_[v]); });
    remove(Set::of(v));
  }

  // The neighbours of v but for the spout are a clique, with no member heavier than v. Then a set
  // that holds a member but not the spout can have v instead. So the weight of v is gained, and
  // from now on each member stands for itself and the spout together.
  void try_funnel(Vertex v, Vertex spout, Lifting* lifting) {
    Set clique = neighbours(v) - Set::of(spout);
    Weight gained = weights_[v];
    clique.for_each([&](Vertex u) { gained = std::max(gained, weights_[u]); });
    if (gained - weights_[v] > (lifting ? 0 : weights_[v] / kPartToRaise)) return;
    if (lifting) {
      lifting->unless(v, neighbours(v).members());
      clique.for_each([&](Vertex u) { lifting->follow(u, {&spout, 1}); });
    }
    Set beyond = neighbours(spout), gone = (clique & beyond) | Set::of(v);
    if ((witness_ & beyond).any()) witness_ -= clique;

    gain_ += gained;
    const Weight from_spout = std::min(gained, weights_[spout]);
    if (!lighten(spout, from_spout)) gone |= Set::of(spout);
    if (gained > from_spout) {
      clique.for_each([&](Vertex u) {
        if (!lighten(u, gained - from_spout)) gone.add(u);
      });
    }
    Set changed;
    gone.for_each([&](Vertex u) { changed |= rows_[u]; });
    alive_ -= gone;
    join(clique - gone, beyond - gone);
    update(changed | beyond);
  }

  // Adds all edges between two disjoint sets. A vertex that sees both is in a new triangle.
  void join(const Set& one, const Set& other) {
    Set near_one, near_other;
    one.for_each([&](Vertex v) { near_one |= rows_[v], rows_[v] |= other, ++rows_used_; });
    other.for_each([&](Vertex v) { near_other |= rows_[v], rows_[v] |= one, ++rows_used_; });
    pending_ |= near_one & near_other;
  }

  // False if no weight is left.
  bool lighten(Vertex v, Weight amount) {
    pending_ |= rows_[v];
    return (weights_[v] -= amount) > 0;
  }

  // For vertices whose neighbours have changed.
  void update(const Set& changed) {
    pending_ |= changed;
    (changed & alive_).for_each([&](Vertex v) {
      by_degree_[std::min<int>(degrees_[v], kHighDegree)].remove(v);
      degrees_[v] = static_cast<std::int16_t>(neighbours(v).size());
      by_degree_[std::min<int>(degrees_[v], kHighDegree)].add(v);
      ++rows_used_;
    });
  }

  [[gnu::noinline]] void audit_rule(Weight before) {
    (witness_ &= alive_).for_each([&](Vertex v) {
      audit::require(!(rows_[v] & witness_).any(),
                     "a rule of the folding search spoils the witness");
    });
    audit::require(witnessed() >= before, "a rule of the folding search loses weight");
  }

  std::array<Set, kCapacity> rows_{};  // They keep the bits of vertices that are gone.
  std::array<Weight, kCapacity> weights_{};
  std::array<std::int16_t, kCapacity> degrees_{};
  std::array<Set, kHighDegree + 1> by_degree_{};
  Set alive_, pending_;  // A rule may fit around the pending vertices.
  Weight gain_ = 0;
  std::int64_t rows_used_ = 0;

  bool audited_;
  Set witness_;
};

}  // namespace repstab::folding
