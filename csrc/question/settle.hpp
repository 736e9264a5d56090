// Finishes a tie-break whose combined scores could not decide it alone.
#pragma once

#include "question/optima.hpp"

namespace repstab {

// Whether a search that has reached this bound is complete, and has left that to do.
inline bool needs_settling(const Question& question, const Vertices& found, Weight bound) {
  const Ranking* const ranking = question.ranking();
  if (!ranking || question.score(found) != bound) return false;
  const Weight score = question.first_score(found), most = question.first_bound(bound);
  if (question.decides_target(score, most)) return false;
  return !ranking->is_combined() || most - score > question.slack();
}

// One search by the first scores mostly confirms the set. If it does not, the optima are listed.
inline Knowledge settle(Solver& solver, Knowledge known) {
  const Question& question = solver.question();
  const Ranking& ranking = *question.ranking();
  Solver::Found first = solver.search(question.first_scores(), 0, known.found);
  known.bound = std::min(known.bound, first.bound);
  if (first.value - question.first_score(known.found) > question.slack()) {
    known.found = std::move(first.set);
    known.ties_broken = false;
  }
  if (!known.ties_broken) {
    for (Optima optima(solver); auto set = optima.next();) {
      if (ranking.second_score(*set) > ranking.second_score(known.found))
        known.found = std::move(*set);
    }
    known.ties_broken = !solver.control().stopped();
  }
  known.stop = solver.control().reason();
  return known;
}

}  // namespace repstab
