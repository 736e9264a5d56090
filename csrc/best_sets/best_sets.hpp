// Lists the sets that a question allows, best first and once each.
//
// The sets that have not come yet lie in parts, which wait in a queue by their upper bounds. The
// first part is worked on until its bound falls, or it gives a set that reaches it.
//
// A small part is listed by a `Diagram`. A large one, or one on which a diagram has stalled, goes
// to the solver, and is divided around its best set as by Lawler (1972): each other set lacks a
// vertex of that one, or holds all of it and more. Lawler solves a part for each vertex. Here they
// stay together for as long as one search can show that to lack any of them is costly, so that what
// gets solved or listed is mostly a small part around the cheap exchanges.
#pragma once

#include <set>

#include "best_sets/diagram.hpp"
#include "best_sets/regions.hpp"

namespace repstab::best {

// Tests lower these, so that small graphs reach the code for large ones.
struct Tuning {
  std::size_t too_many_for_diagram = kMostForSparseMatrix;  // Vertices.
  std::size_t most_bytes = 1 << 28;  // Of one diagram. It takes seconds to fill them.

  // The work that a diagram may take for one set. That of a small problem has the first try, for as
  // long as a person hardly notices: it often lists a hundred sets before the solver proves one.
  Work first_patience = 200'000'000;
  Work least_patience = 20'000'000;  // Later: see `patience_for`.

  std::size_t fewest_for_joint_test = 8;  // Fewer vertices are as soon solved one by one.
  std::size_t fewest_split_off = 16;      // The exchanges of so many make thousands of sets.
};

class BestSets {
 public:
  // The solver must outlive it. The list ends before a set that is more than `within` worse than
  // the first. The maximal sets of a question for covers are the minimal covers. A tie-break is
  // ignored.
  BestSets(Solver& solver, std::optional<Number> within, bool maximal, Tuning tuning = {});

  // The next one, in the caller's terms. Nothing at the end, or once the solver is stopped.
  std::optional<Vertices> next();

 private:
  struct Part {
    enum State {
      kOpen,     // All sets of the region.
      kFound,    // The same, and `best` is known.
      kListed,   // The same, and `best` has had its turn.
      kLacking,  // Those that lack a vertex of `span`, which is part of `best`.
      kHolding,  // Those that hold a vertex of `span`.
    };

    State state;
    Region region;
    Weight bound;
    Vertices best{}, span{};  // Of free vertices.
    Work search_work = 0;     // What it took to find `best`.

    // While there is a diagram, it lists the whole region.
    std::unique_ptr<Diagram> diagram{};
    Vertices names{};
    Weight held_score = 0;
    Work patience_left = 0;
  };

  using Owned = std::unique_ptr<Part>;

  static bool comes_later(const Owned& a, const Owned& b);
  void push(Owned part);
  std::optional<Vertices> work_on(Owned part);
  std::optional<Vertices> advance_diagram(Owned part);
  std::optional<Vertices> if_new(const Part& part, Vertices set);
  Work patience_for(const Part& part) const;
  void solve(Owned part);
  void push_holding(Region region, Vertices span, Weight bound);
  void push_lacking(const Part& whole, std::span<const Vertex> hold, std::span<const Vertex> span);
  void narrow_lacking(Owned part);
  std::size_t test_jointly(Part& part, Weight cheapest_swap);

  Solver& solver_;
  Regions regions_;
  Tuning tuning_;
  std::optional<Weight> within_;
  Weight least_ = -kMaxTotalWeight;  // No set below this score is wanted.
  std::vector<Owned> queue_;         // A heap.

  // Parts may overlap. All sets that score more than the last have come, so only its ties are kept.
  Weight last_score_ = kNoSet;
  std::set<Vertices> ties_;
};

}  // namespace repstab::best
