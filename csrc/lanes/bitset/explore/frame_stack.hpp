// The frames of one search, each inside the one before, and when a new one is worth its cost.
#pragma once

#include "lanes/bitset/explore/frame.hpp"
#include "lanes/bitset/explore/regroup.hpp"
#include "lanes/bitset/explore/reorder.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

class FrameStack {
 public:
  // Its work is counted in `work`. With lowered thresholds, small subtrees get frames too.
  FrameStack(Work& work, Work threshold_divisor)
      : work_(work), eagerness_(std::min(threshold_divisor, kMostEagerness)) {}

  // The first frame: the layout itself, with these candidates.
  Frame& start(const Layout& layout, const Word* candidates) {
    layout_ = &layout;
    by_degeneracy_ = layout.tactics.reorder;
    picked_.reserve(layout.graph.n() + 1);
    columns_.reserve(64 * layout.graph.words());
    frames_[0].view(layout, candidates);
    return frames_[0];
  }

  // The dolls' bounds hold only in their own order, and with weights cliques do not stay whole.
  bool may_reorder(int count) const {
    return count <= Reorderer::kMaxVertices &&
           (by_degeneracy_ || (layout_->unit && !layout_->prefix_bounds));
  }

  // A new frame for a node, if that promises to pay.
  REPSTAB_INLINE Frame* frame_for(Frame& frame, const Word* candidates, int count, Work expected) {
    expected *= eagerness_;
    const int words = frame.rows.words();
    const Work copying = copy_cost(count, words);
    const Work payoff = words > kMostFixedWords ? kPayoffOfWideCopy : kPayoffOfCopy;
    if (expected <= payoff * copying || !count || &frame == &frames_.back()) return nullptr;
    if (may_reorder(count) && expected > kPayoffOfSort * (copying + sort_cost(count, words))) {
      Frame& inner = renumber(frame, candidates, true);
      if (by_degeneracy_ && !frame.small_cliques && expected > kWorkPerVertexToList * count) {
        list_small_cliques(inner, nullptr);
      }
      return &inner;
    }
    return is_narrower(count, words) ? &renumber(frame, candidates, false) : nullptr;
  }

  // A node loses a candidate with each branch. This tells whether it now fits a narrower frame, and
  // has enough branches left to pay for one.
  template <int W>
  REPSTAB_INLINE bool has_shrunk(const Frame& frame, Rows<W> rows, const Word* candidates) const {
    const int branches = rows.count(candidates + rows.words());
    return (is_narrower(rows.count(candidates), rows.words()) &
            (branches >= rows.words() + kMoreBranchesToMove)) &&
           &frame != &frames_.back();
  }

  // Moves a level's candidates and branches to a new frame.
  [[gnu::noinline]] Frame& move_level(Frame& frame, int level) {
    Frame& inner = renumber(frame, frame.candidates(level), false);
    move_branches(frame, level, inner);
    return inner;
  }

  // The frame in which to go on with the node of the first frame, which has these branches.
  Frame& frame_with_branches(const Vertices& branches, Work expected) {
    Frame& root = frames_[0];
    std::fill_n(root.branches(0), root.rows.words(), 0);
    for (Vertex v : branches) set_bit(root.branches(0), v);
    const int count = root.rows.count(root.candidates(0));
    Frame* const inner = frame_for(root, root.candidates(0), count, expected);
    if (inner) move_branches(root, 0, *inner);
    return inner ? *inner : root;
  }

  // Copies the candidates to the next frame, sorted if `reorder` says so.
  [[gnu::noinline]] Frame& renumber(Frame& frame, const Word* candidates, bool reorder) {
    Vertex* const vertices = picked_.data();
    int count = 0;
    for (int i = 0; i < frame.rows.words(); ++i) {
      for (Word left = candidates[i]; left; left &= left - 1) {
        vertices[count++] = 64 * i + lowest_bit(left);
      }
    }
    if (reorder && by_degeneracy_) {
      reorderer_.sort(frame.rows, candidates, frame.weights, vertices, count, columns_.data());
    } else if (reorder) {
      regrouper_.sort(frame.rows, candidates, vertices, count);
    }
    if (reorder) work_ += sort_cost(count, frame.rows.words());
    Frame& inner = *(&frame + 1);
    inner.copy(frame, vertices, count, columns_.data());
    work_ += copy_cost(count, frame.rows.words());
    if (layout_->witness) check_copy(frame, candidates, inner, inner.candidates(0));
    if (frame.small_cliques) list_small_cliques(inner, frame.small_cliques);
    return inner;
  }

  // For the frame that `renumber` has just made. `outer` is null, or the list of its parent.
  [[gnu::noinline]] void list_small_cliques(Frame& frame, const SmallCliques* outer) {
    with_width(frame, [&]<int W, bool>() {
      if constexpr (W > 0) frame.list_small_cliques<W>(outer, picked_.data(), work_);
    });
  }

 private:
  static constexpr int kMaxFrames = 24;
  static constexpr Work kMostEagerness = 64;  // More would sort at every node, and slow tests down.
  // How many times its own cost a subtree must promise: to be sorted, and to be copied from a frame
  // of fixed width or from a wider one, where nodes are much slower. Anything from half to twice
  // these gives the same time within a tenth.
  static constexpr Work kPayoffOfSort = 7, kPayoffOfCopy = 12, kPayoffOfWideCopy = 4;
  // The work below a node that pays for a look for small cliques: some five times what that costs.
  static constexpr Work kWorkPerVertexToList = 400;
  // A copy costs about what a child for each word, and so many more, save by it.
  static constexpr int kMoreBranchesToMove = 2;

  REPSTAB_INLINE Work sort_cost(int count, int words) const {
    return by_degeneracy_ ? Reorderer::cost(count, words) : Regrouper::cost(count, words);
  }

  // Whether a frame of so many vertices is enough narrower to be worth a copy. Beyond the reach of
  // shuffles a copy is dear, and beyond 8,192 vertices it is large too.
  static bool is_narrower(int count, int old_words) {
    if (old_words <= kMostWordsToShuffle) return words_for(count) < old_words;
    return 3 * words_for(count) <= 2 * old_words && count <= 8192;
  }

  // Into the frame that `renumber` has just made.
  void move_branches(const Frame& frame, int level, Frame& inner) {
    Word* const branches = frame.branches(level);
    std::fill_n(inner.branches(0), inner.rows.words(), 0);
    for (Vertex k = 0; k < inner.n; ++k) {
      inner.branches(0)[k >> 6] |= Word{test_bit(branches, picked_.data()[k])} << (k & 63);
    }
    if (layout_->witness) check_copy(frame, branches, inner, inner.branches(0));
    std::fill_n(branches, frame.rows.words(), 0);
  }

  [[gnu::noinline, gnu::cold]] void check_copy(const Frame& frame, const Word* set,
                                               const Frame& inner, const Word* copy) {
    NodeWitness(*layout_, frame.names, set, frame.rows.words())
        .check_copy({*layout_, inner.names, copy, inner.rows.words()});
  }

  Work& work_;
  const Work eagerness_;
  const Layout* layout_ = nullptr;
  bool by_degeneracy_ = true;  // Or else clique by clique.
  Reorderer reorderer_;
  Regrouper regrouper_;
  Buffer<Vertex> picked_;  // The vertices of the newest frame, in the numbering of its parent.
  Buffer<Word> columns_;
  std::array<Frame, kMaxFrames> frames_;
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
