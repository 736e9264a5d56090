// The bound with weights. A node needs more than `room` further weight. Weighted cliques worth
// `room` in all are laid over the candidates, and a vertex is covered once the cliques that hold it
// add up to its weight. A second stage pays for more vertices, piece by piece, by propagation.
#pragma once

#include "lanes/bitset/explore/weighted_cliques.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// Adds v to the clauses of a reason, for `amount` of their weight, and closes them for v. What a
// clause weighs beyond that goes on as a copy without v.
template <int W>
REPSTAB_INLINE void pay_from(Rows<W> rows, Clauses<W>& clauses, int clause, Vertex v, Weight amount,
                             int capacity, Word* unpaid, Weight* clause_weights) {
  if (clause_weights[clause] > amount && clauses.count < capacity) {
    const int copy = clauses.count++;
    for (int i = 0; i < rows.words(); ++i) clauses.word(copy, i) = clauses.word(clause, i);
    clause_weights[copy] = amount;
    clause_weights[clause] -= amount;
    clause = copy;
  }
  clauses.add(clause, v);
  clear_bit(unpaid, clause);
}

// Tries to cover v, which owes its whole weight.
template <int W>
REPSTAB_INLINE bool pay_for(Rows<W> rows, Clauses<W>& clauses, Vertex v, Weight owed,
                            const Word* covered, int capacity, Workspace& space) {
  Weight* const clause_weights = space.clause_weights.data();
  Word* const unpaid = space.unpaid.data();  // The clauses that do not hold v.
  const int chunks = words_for(clauses.count), most_chunks = words_for(capacity);
  fill_first(unpaid, most_chunks, clauses.count);

  // A clause whose vertices are all adjacent to v is a reason by itself.
  Local<W> alive(clauses.local(0));
  rows.subtract(alive, covered, rows[v]);
  for (int chunk = 0; chunk < chunks; ++chunk) {
    Word free = clauses.empty_clauses(chunk, alive) & unpaid[chunk];
    for (unpaid[chunk] ^= free; free; free &= free - 1) {
      const int clause = 64 * chunk + lowest_bit(free);
      clauses.add(clause, v);
      clauses.work += 5;
      if ((owed -= clause_weights[clause]) <= 0) return true;
    }
  }

  Word* const open = space.open.data();
  int* const reason = space.reason.data();
  while (owed > 0) {
    for (int chunk = 0; chunk < most_chunks; ++chunk) open[chunk] = unpaid[chunk];
    const int empty = clauses.template refute<false>(v, covered, open);
    if (empty < 0) return false;
    int reasons = 0;
    Weight amount = owed;
    clauses.explain(empty, [&](int clause, Word needed) {
      reason[reasons] = clause;
      reasons += needed & 1;
      amount = std::min<Word>(amount, clause_weights[clause] | ~needed);
    });
    for (int r = 0; r < reasons; ++r) {
      pay_from(rows, clauses, reason[r], v, amount, capacity, unpaid, clause_weights);
    }
    clauses.work += 10 * reasons;
    owed -= amount;
  }
  return true;
}

// Writes the branches and tells whether there are any. `small_cliques` is null or those of the
// rows.
template <int W>
bool weighted_bound(Rows<W> rows, const SmallCliques* small_cliques, const Weight* weights,
                    const Word* candidates, Weight room, Word* branches, Tactics tactics,
                    Workspace& space) {
  Clauses<W> clauses(rows, space);
  Local<W> rest(clauses.local(2));
  rows.copy(rest, candidates);
  WeightedCoverer<W>(rows, weights, rest, room, clauses, space).lay(small_cliques);
  if (rows.empty(rest)) return false;
  rows.copy(branches, rest);
  if (tactics.patience == 0 || clauses.count == 0) return true;

  Word* const covered = clauses.local(3);
  rows.subtract(covered, candidates, rest);
  for (int c = 0; c < clauses.count; c += 4) {
    for (int i = 0; i < rows.words(); ++i) {
      const Word kept = covered[i];
      Word* const four = &clauses.word(c, i);
      for (int k = 0; k < 4; ++k) four[k] &= kept;
    }
  }
  const int capacity = clauses.count + Workspace::kMaxSplits;
  int failures = 0;
  for (int i = 0; i < rows.words(); ++i) {
    for (Word left = branches[i]; left; left &= left - 1) {
      if (W == 0 && clauses.work > kMaxNodeWork) return true;
      const Vertex v = 64 * i + lowest_bit(left);
      if (pay_for(rows, clauses, v, weights[v], covered, capacity, space)) {
        covered[i] |= bit_of(v);
        branches[i] ^= bit_of(v);
      } else if (++failures >= tactics.patience) {
        return true;
      }
    }
  }
  return failures > 0;
}

}  // namespace repstab::bitset::REPSTAB_KERNEL
