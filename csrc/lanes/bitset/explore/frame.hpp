// A frame is a subgraph numbered from zero, with the stack of the search inside it. As candidates
// run out, the search moves to new frames whose sets fit fewer registers.
#pragma once

#include "lanes/bitset/explore/cover_log.hpp"
#include "lanes/bitset/explore/shuffle.hpp"
#include "lanes/bitset/explore/small_cliques.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

struct Frame {
  struct Level {
    Weight weight = 0;                              // Of the vertices chosen above.
    Work start = 0;                                 // The work counter when this level was entered.
    Work *unbounded = nullptr, *bounded = nullptr;  // The means that its work will count towards.
    int depth = 0;                                  // How many vertices are chosen above.
    // The branches are a clique, so their order does not change their subtrees.
    bool exclusive = false;
    bool ahead = false;  // The next branch's cover is in this level's log.
  };

  Rows<0> rows;
  Vertex n;
  const Vertex* names;  // In the layout; null in the layout's own frame.
  const Weight* weights;
  const Weight* prefix_bounds;
  Buffer<Level> levels;
  Buffer<Word> sets;                  // The candidates and the branches of each level.
  const SmallCliques* small_cliques;  // Null unless covers start from them.

  Vertex name(Vertex v) const { return names ? names[v] : v; }
  template <int W = 0>
  REPSTAB_INLINE Word* candidates(int level) const {
    return sets.data() + std::size_t(level) * 2 * (W ? W : rows.words());
  }
  Word* branches(int level) const { return candidates(level) + rows.words(); }

  // Room for a cover at each level, and for one more.
  template <int W>
  CoverLog<W>* reserve_logs() {
    return reinterpret_cast<CoverLog<W>*>(logs_.reserve((n + 2) * sizeof(CoverLog<W>)));
  }

  // Lists the small cliques of a frame that has just been copied, if that is worth it.
  template <int W>
  void list_small_cliques(const SmallCliques* outer, const Vertex* vertices, Work& work) {
    const bool listed = outer ? own_cliques_.inherit(*outer, vertices, n, work)
                              : own_cliques_.find(Rows<W>{rows.bits, W}, n, work);
    if (!listed) return;
    weights ? own_cliques_.sort<W>(n, work) : own_cliques_.file_by_vertex<W>(n, work);
    small_cliques = &own_cliques_;
  }

  // Becomes the layout itself.
  void view(const Layout& layout, const Word* start) {
    rows = {layout.graph.row(0), layout.graph.words()};
    n = layout.graph.n();
    if (rows.words() <= kMostFixedWords) {
      Word* const bits = reserve_rows(rows.words());
      std::copy_n(rows.bits, n * rows.words(), bits);
      rows.bits = bits;
    }
    names = nullptr;
    weights = layout.unit ? nullptr : layout.weights.data();
    prefix_bounds = layout.prefix_bounds;
    reserve_stack();
    rows.copy(candidates(0), start);
  }

  // Becomes the subgraph of another frame on `vertices`, all of them candidates.
  void copy(const Frame& parent, const Vertex* vertices, int count, Word* columns) {
    const int words = words_for(count);
    Word* const bits = reserve_rows(words);
    copy_rows(parent.rows, vertices, count, bits, columns);
    rows = {bits, words};
    n = count;
    Vertex* const new_names = own_names_.reserve(count);
    for (int k = 0; k < count; ++k) new_names[k] = parent.name(vertices[k]);
    names = new_names;
    weights = pick(parent.weights, vertices, own_weights_);
    prefix_bounds = pick(parent.prefix_bounds, vertices, own_bounds_);
    reserve_stack();
    fill_first(candidates(0), words, count);
  }

 private:
  // With the row of no vertex, for `Coverer`.
  Word* reserve_rows(std::size_t words) { return own_rows_.reserve((64 * words + 1) * words); }

  void reserve_stack() {
    small_cliques = nullptr;
    levels.reserve(n + 2);
    sets.reserve(std::size_t(n + 2) * 2 * rows.words());
  }

  const Weight* pick(const Weight* values, const Vertex* vertices, Buffer<Weight>& buffer) const {
    if (!values) return nullptr;
    Weight* const picked = buffer.reserve(n);
    for (int k = 0; k < n; ++k) picked[k] = values[vertices[k]];
    return picked;
  }

  Buffer<Word> own_rows_;
  Buffer<std::byte> logs_;
  SmallCliques own_cliques_;
  Buffer<Vertex> own_names_;
  Buffer<Weight> own_weights_, own_bounds_;
};

// Calls the action with the width of the frame, and whether it has weights, as template arguments.
template <class Action>
REPSTAB_INLINE void with_width(const Frame& frame, Action action) {
  const auto with_weights = [&]<int W>() {
    frame.weights ? action.template operator()<W, true>() : action.template operator()<W, false>();
  };
  switch (frame.rows.words()) {
    case 1:
      return with_weights.template operator()<1>();
    case 2:
      return with_weights.template operator()<2>();
    case 3:
      return with_weights.template operator()<3>();
    case 4:
      return with_weights.template operator()<4>();
    default:
      return with_weights.template operator()<0>();
  }
}

}  // namespace repstab::bitset::REPSTAB_KERNEL
