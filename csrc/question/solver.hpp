#pragma once

#include "question/question.hpp"
#include "search/search.hpp"

namespace repstab {

struct Found {
  Vertices set;
  Weight value, bound;
  Work work = 0;
};

// Throws std::invalid_argument if the question has limits, and the method or a cluster has no way
// to keep them.
void require_support(const Question& question, Method method, const Settings& settings);

// Runs a search to its end under the clock and the stop of `control`, which then shows any stop.
Found search_under(Control& control, const AnyGraph& graph, Query query, Settings settings);

// Runs one search after another on a question's graph, all under one clock and one stop.
class Solver {
 public:
  // The question must outlive it. The time limit counts from now.
  Solver(const Question& question, Method method, Settings settings)
      : question_(question),
        method_(method),
        settings_(std::move(settings)),
        control_(settings_.time_limit) {
    require_support(question, method, settings_);
  }

  const Question& question() const { return question_; }
  Control& control() { return control_; }
  std::int64_t searches() const { return searches_; }

  // A heaviest set, or with a positive target one that reaches it if any does. After a stop, which
  // the control then shows, the best that is known. It keeps what an allowed set `fixed`
  // leaves of the limits. Those vertices, and all that they exclude by an edge, must score zero.
  Found search(Weights scores, Weight target, Vertices initial = {},
               std::span<const Vertex> fixed = {});

 private:
  const Question& question_;
  const Method method_;
  const Settings settings_;
  Control control_;
  std::int64_t searches_ = 0;
};

}  // namespace repstab
