// The bound with weights. A node needs more than `room` further weight. Weighted cliques worth
// `room` in all are laid over the candidates, and a vertex is covered once the cliques that hold it
// add up to its weight. A second stage pays for more vertices, piece by piece, by propagation.
#pragma once

#include "lanes/bitset/explore/cover.hpp"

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
  const int count = clauses.count, chunks = count / 64 + 1;
  clauses.open_all();
  std::copy_n(clauses.open(), chunks, unpaid);

  // A clause whose vertices are all adjacent to v is a reason by itself.
  Local<W> alive(clauses.local(0));
  rows.subtract(alive, covered, rows[v]);
  for (int chunk = 0; 64 * chunk < count; ++chunk) {
    for (Word free = clauses.scan(chunk, alive).empty & unpaid[chunk]; free; free &= free - 1) {
      const int clause = 64 * chunk + lowest_bit(free);
      clauses.add(clause, v);
      clear_bit(unpaid, clause);
      space.work += 5;
      if ((owed -= clause_weights[clause]) <= 0) return true;
    }
  }

  while (owed > 0) {
    for (int chunk = 0; 64 * chunk < clauses.count; ++chunk) {
      clauses.open()[chunk] = chunk < chunks ? unpaid[chunk] : 0;
    }
    const int reasons = clauses.refute(v, covered);
    if (!reasons) return false;
    const int* reason = space.reason.data();
    Weight amount = owed;
    for (int r = 0; r < reasons; ++r) amount = std::min(amount, clause_weights[reason[r]]);
    for (int r = 0; r < reasons; ++r) {
      pay_from(rows, clauses, reason[r], v, amount, capacity, unpaid, clause_weights);
    }
    space.work += 10 * reasons;
    owed -= amount;
  }
  return true;
}

// Writes the branches and tells whether there are any.
template <int W>
bool weighted_bound(Rows<W> rows, const Weight* weights, const Word* candidates, Weight room,
                    Word* branches, Tactics tactics, Workspace& space) {
  Weight* const residual = space.residual.data();
  Weight total = 0;
  int size = 0;
  for (int i = 0; i < rows.words(); ++i) {
    for (Word left = candidates[i]; left; left &= left - 1, ++size) {
      const Vertex v = 64 * i + lowest_bit(left);
      total += residual[v] = weights[v];
    }
  }
  space.work += 20 + 2 * size;
  if (total <= room) return false;

  Clauses<W> clauses(rows, space);
  Local<W> rest(clauses.local(2)), joinable(clauses.local(0));
  rows.copy(rest, candidates);
  int* const members = space.trail.data();
  const Work limit = space.work + kMaxNodeWork;
  while (room > 0) {
    rows.copy(joinable, rest);
    Weight amount = room;
    int count = 0;
    for (int i = 0; i < rows.words(); ++i) {
      Word clique = 0;
      for (Word here = joinable[i]; here;) {
        const Vertex v = members[count++] = 64 * i + lowest_bit(here);
        amount = std::min(amount, residual[v]);
        clique |= here & -here;
        here &= rows[v][i];
        for (int j = i + 1; j < rows.words(); ++j) joinable[j] &= rows[v][j];
      }
      clauses.word(clauses.count, i) = clique;
    }
    for (int k = 0; k < count; ++k) {
      const Vertex v = members[k];
      residual[v] -= amount;
      rest[W == 1 ? 0 : v >> 6] ^= Word{residual[v] <= 0} << (v & 63);
    }
    space.work += 15 + 4 * rows.words() + count * (10 + rows.words()) / 2;
    if (rows.empty(rest)) return false;
    space.clause_weights.data()[clauses.count++] = amount;
    room -= amount;
    if (W == 0 && space.work > limit + 4 * kMaxNodeWork) break;
  }
  rows.copy(branches, rest);
  if (tactics.patience == 0 || clauses.count == 0) return true;

  Local<W> covered(clauses.local(3));
  rows.subtract(covered, candidates, branches);
  for (int c = 0; c < clauses.count; ++c) {
    for (int i = 0; i < rows.words(); ++i) clauses.word(c, i) &= covered[i];
  }
  const int capacity = clauses.count + Workspace::kMaxSplits;
  int failures = 0;
  for (int i = 0; i < rows.words(); ++i) {
    for (Word left = branches[i]; left; left &= left - 1) {
      if (W == 0 && space.work > limit) return true;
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
