// Colours one graph. A short search for a clique comes first, since its size drives the reductions.
// If those shrink the graph, or it falls into parts, each part gets a race of its own. Otherwise
// the lanes of job.hpp share the work, and the reductions are tried again when the bound rises.
#pragma once

#include "colouring/job.hpp"

namespace repstab::colouring {

class Race {
 public:
  // The graph must outlive it, and the incumbent must hold a colouring.
  Race(const Graph& graph, bool complement, int depth, Context& context, Incumbent& incumbent);

  // See Job::lower. The caller may raise it to a number of colours that is enough for it.
  int lower() const { return job_.lower(); }
  void raise_lower(int enough) { job_.raise_lower(enough); }
  int clique_size() const { return static_cast<int>(job_.clique().size()); }

  bool is_open() const { return job_.is_open(); }

  // False if no lane that is left can end the search.
  bool can_prove() const;

  // Works while it is open, until the budget is spent.
  void advance(Budget& budget);

 private:
  enum class Stage { kClique, kLanes, kParts };

  void add(const ColouringSpec& spec, std::uint64_t seed);
  void run_lanes(Budget& budget);
  bool simplify(Budget& budget);
  void enter_lanes(Budget& budget);

  const std::optional<Graph> built_;  // The complement, if that is asked for and small enough.
  Job job_;
  const int depth_;
  Incumbent& incumbent_;
  Scheduler scheduler_;
  Stage stage_ = Stage::kClique;
  int simplified_at_ = 0;  // The lower bound at the last try.
};

}  // namespace repstab::colouring
