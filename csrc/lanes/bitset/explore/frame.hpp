// A frame is a subgraph numbered from zero, with the stack of the search inside it. As candidates
// run out, the search moves to new frames whose sets fit fewer registers.
#pragma once

#include "lanes/bitset/explore/shuffle.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// Siblings are covered in pairs in frames of up to so many words. See greedy_cliques.hpp.
inline constexpr int kMostWordsToPair = 2;
constexpr std::size_t log_size(int words) { return (64 * words + 2) * words; }

struct Frame {
  struct Level {
    Weight weight;              // Of the vertices chosen above.
    Work start;                 // The work counter when this level was entered.
    Work *unbounded, *bounded;  // The means that its work will count towards, or null.
    int depth;                  // How many vertices are chosen above.
    bool exclusive;  // The branches are a clique, so their order does not change their subtrees.
    bool ahead;      // The next branch's cover is in this level's log.
  };

  Rows<0> rows;
  Vertex n;
  const Vertex* names;  // In the layout; null in the layout's own frame.
  const Weight* weights;
  const Weight* prefix_bounds;
  Buffer<Level> levels;
  Buffer<Word> sets;  // The candidates and the branches of each level.
  Buffer<Word> logs;  // Of a narrow frame: for each level, a cover that was made ahead.

  Vertex name(Vertex v) const { return names ? names[v] : v; }
  Word* candidates(int level) const { return sets.data() + std::size_t(level) * 2 * rows.words(); }
  Word* branches(int level) const { return candidates(level) + rows.words(); }

  // Becomes the layout itself.
  void view(const Layout& layout, const Word* start) {
    rows = {layout.graph.row(0), layout.graph.words()};
    n = layout.graph.n();
    names = nullptr;
    weights = layout.unit ? nullptr : layout.weights.data();
    prefix_bounds = layout.prefix_bounds;
    reserve_stack();
    rows.copy(candidates(0), start);
  }

  // Becomes the subgraph of another frame on `vertices`, all of them candidates.
  void copy(const Frame& parent, const Vertex* vertices, int count, Word* columns) {
    const int words = words_for(count);
    Word* const bits = own_rows_.reserve(std::size_t(count) * words);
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
  void reserve_stack() {
    levels.reserve(n + 2);
    if (rows.words() <= kMostWordsToPair) logs.reserve((n + 2) * log_size(rows.words()));
    sets.reserve(std::size_t(n + 2) * 2 * rows.words());
  }

  const Weight* pick(const Weight* values, const Vertex* vertices, Buffer<Weight>& buffer) const {
    if (!values) return nullptr;
    Weight* const picked = buffer.reserve(n);
    for (int k = 0; k < n; ++k) picked[k] = values[vertices[k]];
    return picked;
  }

  Buffer<Word> own_rows_;
  Buffer<Vertex> own_names_;
  Buffer<Weight> own_weights_, own_bounds_;
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
