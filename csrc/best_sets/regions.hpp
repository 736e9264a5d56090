// The sets that a question allows, in regions that can be narrowed, searched and listed.
#pragma once

#include "best_sets/remainder.hpp"
#include "best_sets/scores.hpp"
#include "question/solver.hpp"

namespace repstab::best {

// The sets that hold `held`, and otherwise only `free` vertices. What the caller has fixed is in
// none of these lists.
struct Region {
  std::size_t size() const { return free.size() + left_out.size(); }

  Vertices held;
  Vertices free;      // Ascending. Each could join `held`.
  Vertices left_out;  // Only for maximal sets: the others that could, which a set must yet block.
};

class Regions {
 public:
  // The result of a search. The set is of free vertices, and may miss a group of `exactly_one` if
  // the scores have too few bits to spare. If it meets them all, it reaches the bound.
  struct Best {
    Vertices set;
    Weight bound;  // On the scores of the free vertices of a set.
    Work work;
  };

  // The solver must outlive it.
  Regions(Solver& solver, bool maximal);

  const Region& whole() const { return whole_; }
  const Scores& scores() const { return scores_; }

  // Of free vertices, `hold` must be an allowed set.
  Region narrowed(const Region& region, std::span<const Vertex> hold,
                  std::span<const Vertex> leave_out = {}) const;

  // By some scores of all vertices, and with no regard to maximality.
  Best search(const Region& region, const Weights& scores, Vertices initial = {});

  // If `set` is no answer for a plain cause: free vertices of which it holds none, and each answer
  // of the region at least one.
  std::optional<Vertices> wanted(const Region& region, const Vertices& set) const;

  bool is_unwanted_as_not_maximal(const Region& region, const Vertices& set) const {
    return maximal_ && narrowed(region, set).size() > 0;
  }

  // For each vertex of `span`, a part of the region's best set `set`: what it costs to drop it, or
  // to swap it for one other. This only guides the search, and heeds no rules.
  Weights swap_costs(const Region& region, const Vertices& set, const Vertices& span) const;

  // Its vertex i is names[i].
  Remainder remainder(const Region& region, Vertices& names) const;

  // In the caller's terms, checked.
  Vertices answer(const Vertices& set) const;

 private:
  using Flags = std::vector<char>;

  Region start() const;
  Flags flags_of(const Vertices& some, const Vertices& more = {}) const;
  std::vector<Vertices> unmet_groups(const Region& region, const Vertices& more = {}) const;

  Solver& solver_;
  const Question& question_;
  const AnyGraph& graph_;
  const bool maximal_, is_cover_;
  const Vertices& fixed_;  // In every stable set or clique.
  const Region whole_;
  const Scores scores_;
};

}  // namespace repstab::best
