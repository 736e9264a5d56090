// Suppose that every optimum holds the set S, at first {v}. A neighbour u of S that weighs as much
// as its neighbours in S could replace them, unless the optimum has a neighbour of u beyond N[S].
// If there is just one such vertex, it joins S. If those vertices are too light to matter, the
// supposition is false: v is unconfined, and some optimum avoids it. With S = {v} this is
// domination. The idea is due to Xiao and Nagamochi.
#pragma once

#include "graph/marks.hpp"
#include "lanes/reduce/shrinking_graph.hpp"

namespace repstab {

class Confinement {
 public:
  // Removes v if a set S of at most `most` vertices shows it to be unconfined.
  bool remove_unconfined(ShrinkingGraph& graph, Vertex v, int most) {
    inside_.reset(graph.limit());
    closed_.reset(graph.limit());
    border_.clear();
    chain_.clear();
    for (Vertex joining = v; joining >= 0 && most-- > 0;) {
      chain_.push_back({joining, kNothing});
      inside_.add(joining);
      closed_.add(joining);
      for (Vertex u : graph.neighbours(joining)) {
        if (closed_.add(u)) border_.push_back(u);
      }
      joining = -1;
      for (Vertex u : border_) {
        const Vertex verdict = examine(graph, u);
        if (verdict == kReplaces) {
          chain_.back().rival = u;
          graph.for_each_carried([&](FlaggedSet& set) { exchange(graph, set); });
          graph.remove(v);
          return true;
        }
        if (joining < 0) joining = verdict, chain_.back().rival = u;
      }
    }
    return false;
  }

 private:
  static constexpr Vertex kNothing = -1, kReplaces = -2;

  // A vertex of S, and the neighbour that could replace S up to it, if the next were not taken.
  struct Link {
    Vertex member, rival;
  };

  // Rids a set of the first vertex of S, at no loss. Each swap shortens the start of S that it
  // holds.
  void exchange(ShrinkingGraph& graph, FlaggedSet& set) const {
    for (std::size_t swaps = 0; swaps < chain_.size() && set.holds[chain_[0].member]; ++swaps) {
      const auto is_held = [&](const Link& link) { return set.holds[link.member]; };
      graph.swap_in(set, std::ranges::find_if_not(chain_, is_held)[-1].rival);
    }
  }

  // One of the two constants, or the vertex that must join S.
  Vertex examine(ShrinkingGraph& graph, Vertex u) const {
    Weight spare = graph.weight(u), beyond = 0;
    Vertex count = 0, last = kNothing;
    for (Vertex x : graph.rough_neighbours(u)) {
      ++graph.work;
      if (!closed_.has(x)) {
        if (!graph.has(x)) continue;
        beyond += graph.weight(x);
        last = x;
        if (++count > 1 && beyond >= spare) return kNothing;
      } else if (inside_.has(x) && (spare -= graph.weight(x)) < 0) {
        return kNothing;
      }
    }
    return beyond <= spare ? kReplaces : count == 1 ? last : kNothing;
  }

  Marks inside_, closed_;
  Vertices border_;
  std::vector<Link> chain_;
};

}  // namespace repstab
