// The greedy cover with weights. Each clique is worth what its lightest vertex has yet to be paid,
// so it pays one vertex off, and the others go on to later cliques.
#pragma once

#include "lanes/bitset/explore/small_cliques.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// Lays weighted cliques over a set, as clauses, until they have used up the room.
template <int W>
class WeightedCoverer {
 public:
  REPSTAB_INLINE WeightedCoverer(Rows<W> rows, const Weight* weights, Word* rest, Weight room,
                                 Clauses<W>& clauses, Workspace& space)
      : rows_(rows),
        clauses_(clauses),
        rest_(rest),
        room_(room),
        residual_(space.residual.data()),
        amounts_(space.clause_weights.data()),
        members_(space.trail.data()) {
    if constexpr (W > 0) {
      std::copy_n(weights, rows.highest(rest) + 1, residual_);
    } else {
      for_each_bit(rest, rows.words(), [&](Vertex v) { residual_[v] = weights[v]; });
    }
    clauses.work += 20 + rows.count(rest) * (W > 0 ? 1 : 4) / 2;
  }

  // Leaves in `rest` what the cliques do not pay for. `small_cliques` is null or those of the rows.
  REPSTAB_INLINE void lay(const SmallCliques* small_cliques) {
    if constexpr (W > 0) {
      if (small_cliques && goes_on()) {
        lay_small_cliques(*small_cliques);
        while (goes_on()) lay_edge();
      }
    }
    while (goes_on() && (W > 0 || clauses_.work < 5 * kMaxNodeWork)) lay_greedy_clique();
  }

 private:
  REPSTAB_INLINE bool goes_on() const { return room_ > 0 && !rows_.empty(rest_); }

  // Afterwards no triangle is left, or no room.
  REPSTAB_INLINE void lay_small_cliques(const SmallCliques& cliques) {
    const std::span list = cliques.list();
    for (std::size_t index = 0; index < list.size(); ++index) {
      const Word* const set = cliques.set<W>(index);
      Word missing = 0;
      for (int i = 0; i < W; ++i) missing |= set[i] & ~rest_[i];
      if (missing) continue;
      for (int i = 0; i < W; ++i) clauses_.word(clauses_.count, i) = set[i];
      lay_on(list[index]);
      if (room_ == 0) break;
    }
    clauses_.work += std::ssize(list) + 16 * clauses_.count;
  }

  // The greedy clique where no triangle is left: the lowest vertex, and its lowest neighbour.
  REPSTAB_INLINE void lay_edge() {
    const Word a = lowest_of<W>(rest_);
    Word near[W], any = 0;
    for (int i = 0; i < W; ++i) any |= near[i] = rest_[i] & rows_[a][i];
    const Word b = if_zero(any, a, lowest_of<W>(near));
    for (int i = 0; i < W; ++i) {
      clauses_.word(clauses_.count, i) = kAlone<W>[a * W + i] | kAlone<W>[b * W + i];
    }
    lay_on(std::array{a, b});
    clauses_.work += 10 + 2 * W;
  }

  REPSTAB_INLINE void lay_greedy_clique() {
    Local<W> joinable(clauses_.local(0));
    rows_.copy(joinable, rest_);
    Weight amount = room_;
    int count = 0;
    const auto join = [&](Vertex v) {
      members_[count++] = v;
      amount = std::min(amount, residual_[v]);
    };
    if constexpr (W > 0) {
      Word clique[W] = {};
      do {
        const Word v = lowest_of<W>(joinable);
        join(v);
        for (int i = 0; i < W; ++i) clique[i] |= kAlone<W>[v * W + i], joinable[i] &= rows_[v][i];
      } while (!rows_.empty(joinable));
      for (int i = 0; i < W; ++i) clauses_.word(clauses_.count, i) = clique[i];
    } else {
      for (int i = 0; i < rows_.words(); ++i) {
        Word clique = 0;
        for (Word here = joinable[i]; here;) {
          const Vertex v = 64 * i + lowest_bit(here);
          join(v);
          clique |= here & -here;
          here &= rows_[v][i];
          for (int j = i + 1; j < rows_.words(); ++j) joinable[j] &= rows_[v][j];
        }
        clauses_.word(clauses_.count, i) = clique;
      }
    }
    for (int k = 0; k < count; ++k) set_residual(members_[k], residual_[members_[k]] - amount);
    close_clause(amount);
    clauses_.work += 12 + 3 * rows_.words() + count * (8 + rows_.words()) / 2;
  }

  // Closes a clause on these vertices, of which some may be the same.
  template <class T, std::size_t kSize>
  REPSTAB_INLINE void lay_on(std::array<T, kSize> members) {
    Weight owed[kSize], amount = room_;
    for (std::size_t k = 0; k < kSize; ++k)
      amount = std::min(amount, owed[k] = residual_[members[k]]);
    for (std::size_t k = 0; k < kSize; ++k) set_residual(members[k], owed[k] - amount);
    close_clause(amount);
  }

  REPSTAB_INLINE void set_residual(std::size_t v, Weight residual) {
    residual_[v] = residual;
    const Word paid = -Word{residual == 0};
    if constexpr (W > 0) {
      for (int i = 0; i < W; ++i) rest_[i] &= ~(kAlone<W>[v * W + i] & paid);
    } else {
      rest_[v >> 6] &= ~(bit_of(v) & paid);
    }
  }

  REPSTAB_INLINE void close_clause(Weight amount) {
    amounts_[clauses_.count++] = amount;
    room_ -= amount;
  }

  const Rows<W> rows_;
  Clauses<W>& clauses_;
  Word* const rest_;  // The vertices that the cliques have yet to pay for in full.
  Weight room_;
  Weight* const residual_;  // What each of them has yet to be paid.
  Weight* const amounts_;
  int* const members_;
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
