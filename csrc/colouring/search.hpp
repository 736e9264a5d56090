// One call to colour a graph: all that the Python and the C++ interface have in common.
#pragma once

#include "colouring/race.hpp"
#include "question/question.hpp"

namespace repstab::colouring {

struct Request {
  bool complement = false;  // Cover the graph by cliques instead.
  std::optional<std::int64_t>
      target{};  // Stop at so few colours, or at the proof that more are needed.
  std::optional<Colours> initial{};  // Any numbers from 0 to n - 1.
};

class Search {
 public:
  // The graph must outlive it. There is a colouring from the start, whatever the time limit. Throws
  // std::invalid_argument for an initial colouring that is not proper.
  Search(const Graph& graph, Request request, Settings settings, const Namer& name);

  int value() const { return colours_of(best_.value()); }
  int bound() const;
  Ending ending() const;
  bool is_open() const;

  // Works for a fraction of a second.
  void advance();

  // The best colouring, checked against the graph. Colours go by their first vertices.
  Colours colours() const;

  Context& context() { return context_; }

 private:
  bool decides_target() const { return target_ && (value() <= *target_ || bound() > *target_); }

  const Graph& graph_;
  const bool complement_;
  const std::optional<std::int64_t> target_;
  Context context_;
  Incumbent best_;
  std::optional<Race> race_;
  Work slice_;
};

// For benchmarks and tests: the lanes to disable, given the names of those to keep, between commas.
std::vector<std::string> all_lanes_but(std::string_view names);

}  // namespace repstab::colouring
