// What is left of a graph after the reductions, part by part. Components can share their colours,
// so the worst one counts. The components of the complement cannot, so their numbers add up.
#pragma once

#include <deque>

#include "colouring/race.hpp"
#include "ties/parts.hpp"

namespace repstab::colouring {

struct Division {
  Vertices removed;  // First fit colours them last, in this order.
  std::vector<NamedGraph> parts;
  bool joined;                      // No two parts can share a colour.
  std::vector<Vertices> classes{};  // These are settled. If there are any, the parts are joined.
};

Division divide(const Graph& graph, bool complement, Vertices removed, Meter& meter);

class Parts final : public Lane {
 public:
  Parts(Job& job, Division division, int depth, Incumbent& incumbent);

  Weight bound() const override { return score_of(lower_); }
  void advance(Weight lambda, Budget& budget) override;
  bool can_prove() const;

 private:
  struct State {
    Incumbent best;
    std::unique_ptr<Race> race;
    int lower = 1;
    Work spent = 0;
  };

  bool is_settled(const State& state) const;
  void take_turn(std::size_t index, Budget& budget);
  void gather_results(Budget& budget);

  Job& job_;
  const Division division_;
  const int depth_;
  Incumbent& incumbent_;
  std::deque<State> states_;
  std::vector<std::size_t> open_;
  std::size_t next_ = 0;  // In open_.
  int lower_ = 0;
};

}  // namespace repstab::colouring
