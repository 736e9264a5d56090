// States the caller's question as the search's: a heaviest stable set or clique, in integer scores.
// Both the Python and the C++ interface go through it.
//
// A vertex cover is what a stable set leaves. Vertices that the caller fixes are settled here: they
// get a score of zero, which the search ignores. So are the caller's rules, as far as a graph and
// scores can express them. `found` always means a set of the search's.
#pragma once

#include <optional>
#include <string>

#include "graph/any_graph.hpp"
#include "question/bonus.hpp"
#include "question/ranking.hpp"
#include "question/rules.hpp"
#include "run/control.hpp"

namespace repstab {

// Both interfaces rely on the order of these two.
enum class Kind { kStable, kClique, kCover };
enum class Ending { kOptimal, kTimeLimit, kTarget, kStopped, kMemoryLimit, kInfeasible };

const char* name_of(Kind kind);

struct Terms {
  Kind kind = Kind::kStable;
  Numbers weights{};
  Vertices include{}, exclude{};
  Numbers tie_break{};  // The first alternative stands for none.
  Rules rules{};
};

// What is known at some moment.
struct Knowledge {
  Vertices found;
  Weight bound;      // On the first score.
  bool closed;       // The search by the first weights is complete: see `closes`.
  bool ties_broken;  // No set that is as good by the first weights is better by the second.
  Stop stop;
};

// The same, in the caller's terms.
struct Outcome {
  Vertices answer;      // Ascending.
  Number value, bound;  // Minus infinity if no set that meets every group is known, or exists.
  Ending ending;
  bool too_imprecise;  // The search is complete, but 62 bits cannot hold the floats' precision.
};

class Question {
 public:
  // The graph must outlive it. Throws std::invalid_argument for terms that do not fit the graph or
  // contradict each other.
  Question(const AnyGraph& graph, Terms terms, const Namer& name);

  // The graph and the limits to search. The graph also forbids the pairs that the rules do. The
  // limits are what the forced vertices leave, and no vertex that is free exceeds one alone.
  const AnyGraph& graph() const { return ruled_graph_ ? *ruled_graph_ : graph_; }
  const Limits& limits() const { return limits_; }

  // The caller's graph, and all that the rules forbid: see Rules::to_limits.
  const AnyGraph& given_graph() const { return graph_; }
  const Limits& given_limits() const { return given_limits_; }

  const Terms& terms() const { return terms_; }  // With ascending, distinct vertices.
  bool is_clique() const { return terms_.kind == Kind::kClique; }

  // For the search. Empty for all ones.
  const Weights& scores() const { return ranking_ ? ranking_->combined() : first_; }
  Weight score(std::span<const Vertex> found) const;
  Weight full_score() const;

  // The scores of the weights alone, where there is also a tie-break.
  const Weights& first_scores() const { return first_; }
  Weight first_score(std::span<const Vertex> found) const;
  Weight first_bound(Weight bound) const;
  bool has_tie_break() const { return terms_.tie_break.index() > 0; }
  bool scores_hold_tie_break() const { return ranking_.has_value(); }

  // With groups in `exactly_one`, the first scores hold a bonus. Only a set that reaches the least
  // complete score meets all groups, and is an answer.
  const std::optional<Bonus>& bonus() const { return bonus_; }
  Weight least_complete() const { return bonus_ ? bonus_->least_complete() : 0; }

  // For the search: no answer scores less than the first, and no set more than the second.
  Weight least_score() const { return ranking_ ? 0 : least_complete(); }
  Weight most_score() const {
    return bonus_ && !ranking_ ? bonus_->most_complete() : kMaxTotalWeight;
  }

  // For a checkpoint of an earlier release: see Ranking::squeezed.
  void squeeze_in_tie_break() {
    ranking_ = Ranking::squeezed(first_, scale_, terms_.weights, terms_.tie_break, free_);
  }
  bool is_squeezed() const { return ranking_ && ranking_->is_squeezed(); }

  // For a checkpoint that was saved for all edges. Floats are scored by the exact degrees then, and
  // a target must be set again.
  void expand_groups() {
    *this = Question(graph_.expanded(), terms_, [](Vertex v) { return std::to_string(v); });
  }

  // Whether a set with the best score is known to be the best by any tie-break too.
  bool is_ranked_first(std::span<const Vertex> found) const;

  // By the weights, and among ties by the tie-break.
  bool is_better(std::span<const Vertex> found, std::span<const Vertex> other) const;

  // Whether a set and a bound with these first scores leave nothing to search for. Rounded floats
  // may leave a gap within the tolerance, unless a tie-break needs the very best score.
  bool closes(Weight first_score, Weight first_bound) const;

  // Sets of equal weight can be this far apart in their first scores.
  Weight slack() const { return 2 * scale_.error; }

  // The vertices that are neither settled nor ruled out. If `negative`, with those of negative
  // weight that no group of `exactly_one` has a use for.
  std::vector<char> free_vertices(bool negative = false) const;
  const Vertices& forced() const { return forced_; }

  void set_target(Number target);
  bool has_target() const { return target_.has_value(); }
  Weight search_target() const { return ranking_ ? 0 : target_.value_or(0); }
  bool decides_target(Weight first_score, Weight first_bound) const {
    return target_ && (first_score >= *target_ || first_bound < *target_);
  }

  // The search's set for a solution of the caller's, which is checked.
  Vertices start_from(Vertices initial, const Namer& name) const;

  // Without the vertices that are not free.
  Vertices free_part(Vertices found) const;

  // Whether a search could have found these numbers, which may be anything.
  bool admits(const Vertices& found) const;

  // Why distinct vertices are not a solution, or nothing.
  std::optional<std::string> flaw(const Vertices& answer, const Namer& name) const;

  Vertices answer(Vertices found) const;
  Number worth(Weight first_score) const;  // The value of such a set, up to rounding.
  Number bound(Weight first_score) const;  // The caller's, if no set scores more.

  Outcome outcome(Knowledge known) const;

 private:
  void constrain(const Namer& name);
  void apply_rules();
  void score_floats(const Reals& weights);
  void take_heavy(const Reals& weights);
  Vertices others(const Vertices& vertices) const;
  std::optional<std::string> conflict(const Vertices& found, const Namer& name) const;
  bool is_within_tolerance(const Vertices& answer) const;
  Weight full_bonus() const { return bonus_ ? bonus_->of_complete_set() : 0; }
  bool is_cover() const { return terms_.kind == Kind::kCover; }

  AnyGraph graph_;
  Terms terms_;
  Limits given_limits_, limits_;
  std::optional<AnyGraph> ruled_graph_;
  std::optional<Bonus> bonus_;
  Vertices forced_;         // Part of every stable set or clique considered.
  std::vector<char> free_;  // Empty if all are.
  Weights first_;
  Weight full_first_;
  Number offset_ = Weight{0};  // The weight of the settled vertices that are in the answer.
  Scale scale_;
  std::optional<Ranking> ranking_;
  std::optional<Weight> target_;  // The least first score that meets it.
};

}  // namespace repstab
