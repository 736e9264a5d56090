// A conflict-driven satisfiability solver made for many thousands of assumptions. It treats them as
// facts, so that they never lengthen a learnt clause. Each learnt clause records its derivation
// instead, from which the assumptions behind a refutation are read, and ends with the question.
#pragma once

#include <span>

#include "graph/marks.hpp"
#include "lanes/cores/activity_heap.hpp"
#include "run/budget.hpp"

namespace repstab::cores {

using Literal = int;  // Twice the variable, plus one if negated.
using Literals = std::vector<Literal>;
constexpr Literal negated(Literal literal) { return literal ^ 1; }

class ClauseSolver {
 public:
  enum class Verdict { kPaused, kSatisfied, kRefuted, kTooLarge };

  // Between questions only. A clause has two literals or more, of different variables.
  Literal add_variable();
  void add_clause(std::span<const Literal> literals);

  // Starts a question. The assumptions are of different variables.
  void ask(const Literals& assumptions);
  Verdict search(Meter& meter);
  bool is_true(Literal literal) const { return value_[literal] > 0; }
  Literals core();  // After a refutation: the assumptions that it used.
  void end_question();

  std::int64_t conflicts() const { return conflicts_; }

 private:
  // A place in the arena, or for a given clause of two literals, ~(the one that is not in hand).
  using Reason = int;
  static constexpr Reason kNoReason = 0;
  enum Field { kSize, kGlue, kDerivation, kLiterals };
  struct Watch {
    Literal blocker;
    Reason clause;
  };

  int level() const { return static_cast<int>(level_starts_.size()); }
  std::span<Literal> literals_of(Reason clause) {
    return {&arena_[clause + kLiterals], static_cast<std::size_t>(arena_[clause + kSize])};
  }
  template <class Visit>
  void for_each_literal(Reason reason, Visit visit) {
    if (reason < 0) return visit(~reason);
    for (Literal literal : literals_of(reason)) visit(literal);
  }

  Reason store(std::span<const Literal> literals, int glue, int derivation);
  void watch(Reason clause);
  void assign(Literal literal, Reason reason);
  bool propagate();
  bool decide();
  void backtrack(int target);
  void note_use(Reason reason);
  void note_fact(Literal literal);
  void derive();
  void minimise();
  void learn();
  void forget_half();
  void unwatch_learnt();

  std::vector<int> arena_{0};  // The given clauses, then the learnt ones.
  int given_end_ = 1;
  std::vector<Literals> implied_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<signed char> value_, phase_;
  std::vector<int> level_, level_starts_;
  std::vector<Reason> reason_;
  Literals trail_, learnt_;
  std::size_t propagated_ = 0;
  ActivityHeap heap_;
  Marks seen_, levels_;

  // For each learnt clause a list that ends with zero: places of such lists, and ~variable of
  // facts.
  std::vector<int> derivations_{0};
  Reason conflict_ = kNoReason;
  Literal conflict_literal_ = 0;

  Work work_ = 0;
  std::int64_t conflicts_ = 0, asked_at_ = 0, restarts_ = 0, next_restart_ = 0, next_purge_ = 0;
};

}  // namespace repstab::cores
