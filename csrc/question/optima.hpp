// Lists every optimal set, one search at a time.
//
// Given one optimum s_1..s_k, each other either holds all of it, or holds s_1..s_i and lacks
// s_(i+1) for exactly one i (Lawler's partition). Each such part is asked for a set that reaches
// the optimal weight, and is then divided in the same way. Small parts go first, so answers come
// early.
#pragma once

#include "question/solver.hpp"

namespace repstab {

class Optima {
 public:
  // The solver must outlive it. A tie-break is ignored.
  explicit Optima(Solver& solver);

  // The next one, as a set of the search's. Nothing at the end, or once the solver is stopped.
  std::optional<Vertices> next();

 private:
  using Flags = std::vector<char>;

  // The parts for i from `first` to before `last`. A single one may already have its optimum.
  struct Span {
    std::size_t size() const { return last - first; }

    std::size_t first, last;
    std::optional<Vertices> optimum{};
  };

  // The optima that hold `fixed`, and otherwise only `free` vertices.
  struct Region {
    Vertices fixed;
    Flags free;
  };

  // A region with one of its optima, and what is left of dividing it.
  struct Part {
    void add_span(std::size_t first, std::size_t last) {
      if (first < last) spans.push_back({first, last});
    }
    void add_halves(std::size_t first, std::size_t last) {
      add_span(first, (first + last) / 2);
      add_span((first + last) / 2, last);
    }

    Region region;
    Vertices found;
    std::optional<Region> beyond{};  // Those that hold all of `found`, and more of no weight.
    std::vector<Span> spans{};       // Of `found`: the first that an optimum lacks may lie there.
  };

  bool split_by_swap(Part& part) const;
  std::optional<Part> divide(Part& part);
  Region holding(const Part& part, std::size_t count) const;
  void fix(Region& region, std::span<const Vertex> vertices) const;
  Weights scores_in(const Region& region) const;
  Weight missing(const Region& region) const { return optimum_ - weight_of(region.fixed, scores_); }
  bool test_jointly(Part& part, const Span& span);
  bool minds_weights();
  void split_at(Vertices optimum, Part& part, const Span& span) const;
  std::optional<Vertices> reach(const Region& region, Weights scores, Weight target);

  Solver& solver_;
  const Question& question_;
  const Weights scores_;
  Weight optimum_ = 0;  // Less the slack.
  bool begun_ = false;
  std::optional<bool> minds_weights_;
  std::vector<Part> stack_;
};

}  // namespace repstab
