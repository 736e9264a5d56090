// The cliques of three and four vertices in a sparse frame. There a greedy clique is mostly the
// first edge that it meets, though a triangle would cover half as much again at the same price.
// Looking for one in every node costs more than it saves. So a frame lists them once for all its
// nodes, and its inner frames take theirs from that list.
#pragma once

#include "lanes/bitset/explore/clauses.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

class SmallCliques {
 public:
  // In no order, except that a triangle repeats its third corner.
  using Corners = std::array<std::uint8_t, 4>;

  // Lists those of a graph. False if it has none, or so many or such large cliques that a plain
  // greedy cover does as well.
  template <int W>
  bool find(Rows<W> rows, Vertex n, Work& work) {
    const int most = kMostPerVertex * n;
    Corners* const found = list_.reserve(most + n + 1);
    int larger = 0;  // Cliques of five.
    count_ = 0;
    // Visits each member of a set, with its later neighbours there, until a visit returns false.
    const auto for_each = [&](const Word* set, auto visit) {
      Word later[W], near[W];
      for (rows.copy(later, set); !rows.empty(later);) {
        const Word v = lowest_of<W>(later);
        for (int i = 0; i < W; ++i) near[i] = (later[i] ^= kAlone<W>[v * W + i]) & rows[v][i];
        work += 4 + W;
        if (!visit(static_cast<std::uint8_t>(v), near)) return false;
      }
      return true;
    };
    Word all[W];
    fill_first(all, W, n);
    const bool listed = for_each(all, [&](std::uint8_t a, const Word* near_a) {
      return for_each(near_a, [&](std::uint8_t b, const Word* near_b) {
        return for_each(near_b, [&](std::uint8_t c, const Word* near_c) {
          const bool small = for_each(near_c, [&](std::uint8_t d, const Word* near_d) {
            found[count_++] = {a, b, c, d};
            return (larger += rows.count(near_d)) * kVerticesPerLarger <= n;
          });
          found[count_++] = {a, b, c, c};
          work += 8;
          return small && count_ <= most;
        });
      });
    });
    return listed && count_ > 0;
  }

  // Lists those of the subgraph on `vertices` of an outer frame. False if it has none.
  bool inherit(const SmallCliques& outer, const Vertex* vertices, Vertex n, Work& work) {
    constexpr int kAbsent = 64 * kMostFixedWords;
    std::int16_t place[kAbsent];
    std::fill_n(place, kAbsent, kAbsent);
    for (Vertex k = 0; k < n; ++k) place[vertices[k]] = static_cast<std::int16_t>(k);
    Corners* const found = list_.reserve(outer.count_);
    int count = 0;
    for (const Corners old : outer.list()) {
      int any = 0;
      for (int k = 0; k < 4; ++k) {
        const int corner = place[old[k]];
        found[count][k] = static_cast<std::uint8_t>(corner);
        any |= corner;
      }
      count += any < kAbsent;
    }
    work += n + 2 * outer.count_;
    return (count_ = count) > 0;
  }

  // Readies the list for `take_clique`: files each clique under its lowest corner.
  template <int W>
  void file_by_vertex(Vertex n, Work& work) {
    Word* const sets = sets_.reserve(n * kPlaces * W);
    std::fill_n(sets, n * kPlaces * W, ~Word{0});
    std::uint8_t filed[64 * W] = {};
    for (const Corners corners : list()) {
      const int v = std::min(std::min(corners[0], corners[1]), std::min(corners[2], corners[3]));
      const int place = filed[v];
      filed[v] = static_cast<std::uint8_t>(place + (place < kTried));
      Word* const set = sets + (v * kPlaces + place) * W;
      for (int i = 0; i < W; ++i) set[i] = word_of<W>(corners, i) ^ kAlone<W>[v * W + i];
    }
    work += n + 3 * count_;
  }

  // Moves the lowest vertex of `rest` to the place after the last clause: with a clique of the list
  // if one is left, or else with its lowest neighbour.
  template <int W>
  REPSTAB_INLINE void take_clique(Rows<W> rows, Word* rest, Clauses<W>& clauses) const {
    const Word v = lowest_of<W>(rest);
    Word others[W], earlier = 0;
    for (int i = 0; i < W; ++i) {
      const Word near = rest[i] & rows[v][i];
      others[i] = i ? if_zero<Word>(earlier, near & -near, 0) : near & -near;
      earlier |= near;
      rest[i] ^= kAlone<W>[v * W + i];
    }
    for (int place = kTried; place-- > 0;) {
      const Word* const set = sets_.data() + (v * kPlaces + place) * W;
      Word missing = 0;
      for (int i = 0; i < W; ++i) missing |= set[i] & ~rest[i];
      for (int i = 0; i < W; ++i) others[i] = if_zero(missing, set[i], others[i]);
    }
    for (int i = 0; i < W; ++i) {
      rest[i] ^= others[i];
      clauses.word(clauses.count, i) = others[i] | kAlone<W>[v * W + i];
    }
  }

  // Readies the list for `set`, and sorts it for a weighted cover: by the mean of the corners.
  // That of a clique of four counts a quarter less, since it is of no use after its triangles.
  template <int W>
  void sort(Vertex n, Work& work) {
    const auto key = [&](Corners at) {
      const int three = at[0] + at[1] + at[2];
      return at[2] == at[3] ? three / 3 : (three + at[3]) * 3 / 16;
    };
    int starts[64 * W + 1] = {};
    for (const Corners corners : list()) ++starts[key(corners) + 1];
    for (Vertex v = 0; v < n; ++v) starts[v + 1] += starts[v];
    Corners* const sorted = spare_.reserve(count_);
    Word* const sets = sets_.reserve(count_ * W);
    for (const Corners corners : list()) {
      const int place = starts[key(corners)]++;
      sorted[place] = corners;
      for (int i = 0; i < W; ++i) sets[place * W + i] = word_of<W>(corners, i);
    }
    std::swap(list_, spare_);
    work += n + 4 * count_;
  }

  REPSTAB_INLINE std::span<const Corners> list() const {
    return {list_.data(), std::size_t(count_)};
  }
  template <int W>
  REPSTAB_INLINE const Word* set(std::size_t index) const {
    return sets_.data() + index * W;
  }

 private:
  // With more cliques for each vertex, a greedy cover meets enough of them by itself.
  static constexpr int kMostPerVertex = 6;
  // A clique of five is covered as one of four. That is allowed once in so many vertices.
  static constexpr int kVerticesPerLarger = 50;
  // A vertex tries so many of its cliques: more find few that the first did not. Its last place
  // takes the others. An unused place holds all vertices, and so never fits.
  static constexpr int kTried = 3, kPlaces = kTried + 1;

  template <int W>
  REPSTAB_INLINE static Word word_of(Corners corners, int i) {
    Word word = 0;
    for (const int corner : corners) word |= kAlone<W>[corner * W + i];
    return word;
  }

  Buffer<Corners> list_, spare_;
  Buffer<Word> sets_;
  int count_ = 0;
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
