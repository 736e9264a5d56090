// The clause solver's analysis of conflicts, and the record that leads back to the assumptions.
#include "lanes/cores/clause_solver.hpp"

namespace repstab::cores {

void ClauseSolver::note_use(Reason reason) {
  if (reason >= given_end_) derivations_.push_back(arena_[reason + kDerivation]);
}

void ClauseSolver::note_fact(Literal literal) { derivations_.push_back(~(literal >> 1)); }

// Resolves until one literal of the last level is left, which goes first.
void ClauseSolver::derive() {
  seen_.reset(static_cast<Vertex>(level_.size()));
  learnt_.assign(1, 0);
  int open = 0;
  const auto visit = [&](Literal literal) {
    const int variable = literal >> 1;
    work_ += 16;
    if (!seen_.add(variable)) return;
    if (level_[variable] == 0) return note_fact(literal);
    heap_.bump(variable);
    level_[variable] == level() ? void(++open) : learnt_.push_back(literal);
  };
  visit(conflict_literal_);
  auto it = trail_.end();
  for (Reason reason = conflict_;; reason = reason_[*it >> 1]) {
    note_use(reason);
    for_each_literal(reason, visit);
    while (!seen_.has(*--it >> 1)) continue;
    if (--open == 0) break;
  }
  learnt_[0] = negated(*it);
}

// Drops the literals that the others imply. A chain of binary implications counts as one step.
void ClauseSolver::minimise() {
  const auto chain_end = [&](Literal literal) {
    while (!seen_.has(literal >> 1) && level_[literal >> 1] > 0 && reason_[literal >> 1] < 0) {
      literal = ~reason_[literal >> 1];
      work_ += 4;
    }
    return literal;
  };
  const auto is_implied = [&](Literal literal) {
    const Reason reason = reason_[literal >> 1];
    if (reason == kNoReason) return false;
    bool implied = true;
    for_each_literal(reason, [&](Literal cause) {
      if (!implied) return;
      const int variable = chain_end(cause) >> 1;
      implied = seen_.has(variable) || level_[variable] == 0;
    });
    if (!implied) return false;
    note_use(reason);
    for_each_literal(reason, [&](Literal cause) {
      if (const Literal end = chain_end(cause); seen_.add(end >> 1)) note_fact(end);
    });
    return true;
  };
  learnt_.erase(std::remove_if(learnt_.begin() + 1, learnt_.end(), is_implied), learnt_.end());
}

void ClauseSolver::learn() {
  ++conflicts_;
  const int derivation = static_cast<int>(derivations_.size());
  derive();
  minimise();
  derivations_.push_back(0);
  heap_.decay();

  levels_.reset(level() + 1);
  int glue = 1, target = 0;
  for (std::size_t i = 1; i < learnt_.size(); ++i) {
    const int at = level_[learnt_[i] >> 1];
    glue += levels_.add(at);
    if (at <= target) continue;
    target = at;
    std::swap(learnt_[1], learnt_[i]);
  }
  backtrack(target);
  const Reason clause = store(learnt_, glue, derivation);
  watch(clause);
  assign(learnt_[0], clause);
  work_ += 200 + 20 * std::ssize(learnt_);
}

Literals ClauseSolver::core() {
  seen_.reset(static_cast<Vertex>(level_.size()));
  std::vector<bool> read(derivations_.size());
  std::vector<int> stack{~(conflict_literal_ >> 1)};
  const auto expand = [&](Reason reason) {
    if (reason >= given_end_) stack.push_back(arena_[reason + kDerivation]);
    for_each_literal(reason, [&](Literal literal) { stack.push_back(~(literal >> 1)); });
  };
  expand(conflict_);
  Literals assumptions;
  while (!stack.empty()) {
    const int item = stack.back();
    stack.pop_back();
    if (item > 0) {
      if (read[item]) continue;
      read[item] = true;
      for (const int* it = &derivations_[item]; *it; ++it) {
        if (*it > 0 ? !read[*it] : !seen_.has(~*it)) stack.push_back(*it);
      }
    } else if (const int variable = ~item; seen_.add(variable)) {
      reason_[variable] == kNoReason ? assumptions.push_back(2 * variable + !is_true(2 * variable))
                                     : expand(reason_[variable]);
    }
  }
  return assumptions;
}

}  // namespace repstab::cores
