// The branch-and-bound loop. It allocates nothing per node, and recurses only from frame to frame.
#pragma once

#include "lanes/bitset/explore/cover.hpp"
#include "lanes/bitset/explore/frame_stack.hpp"
#include "lanes/bitset/explore/simplicial.hpp"
#include "lanes/bitset/explore/subtree_work.hpp"
#include "lanes/bitset/explore/weighted_cover.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

class DepthFirst final : public Explorer {
 public:
  explicit DepthFirst(Work threshold_divisor) : frames_(space_.work, threshold_divisor) {}

  std::int64_t explore(const Layout& layout, const Task& task, Supervisor& supervisor,
                       std::vector<Task>& open, bool sort_first) override {
    Frame& root = start(layout, task);
    supervisor_ = &supervisor;
    open_ = &open;
    floor_ = supervisor.floor();
    nodes_ = 0;
    std::copy(task.chosen.begin(), task.chosen.end(), chosen_.data());
    const int depth = static_cast<int>(task.chosen.size());
    const std::size_t held = open.size();
    if (task.weight > floor_) improve(task.weight, depth);
    const int count = root.rows.count(root.candidates(0));
    if (!task.branches.empty()) {
      const Work expected = subtrees_.bounded(static_cast<int>(task.branches.size()));
      search(frames_.frame_with_branches(task.branches, expected), task.weight, depth,
             Entry::kBranching);
    } else if (count > 0) {
      const bool sort = sort_first && frames_.may_reorder(count);
      Frame& frame = sort ? frames_.renumber(root, root.candidates(0), true) : root;
      if (sort) dive(frame, task.weight, depth);
      search(frame, task.weight, depth, sort ? Entry::kFresh : Entry::kNew);
    }
    std::reverse(open.begin() + held, open.end());
    report();
    return nodes_;
  }

  Cost expand(const Layout& layout, Task& task, Weight floor) override {
    Frame* frame = &start(layout, task);
    task.branches.clear();
    if (int taken = 0; tactics_.reduce) {
      reduce(frame->rows, *frame, frame->candidates(0), task.weight, taken);
      task.chosen.insert(task.chosen.end(), chosen_.data(), chosen_.data() + taken);
    }
    const int count = frame->rows.count(frame->candidates(0));
    if (count == 0) return {0, space_.work - std::exchange(reported_, space_.work)};
    if (count <= 64 * kMostFixedWords) {
      frame = &frames_.renumber(*frame, frame->candidates(0), frames_.may_reorder(count));
      if (tactics_.reorder) frames_.list_small_cliques(*frame, nullptr);
    }
    const Work before = space_.work;
    bool any = false;
    with_width(*frame, [&]<int W, bool kWeighted>() {
      any = bound<W, kWeighted>(*frame, 0, std::max<Weight>(floor - task.weight, 0));
    });
    if (any) describe(*frame, 0, task);
    return {space_.work - before, space_.work - std::exchange(reported_, space_.work)};
  }

 private:
  // How a search enters a frame.
  enum class Entry {
    kNew,        // At a new node.
    kFresh,      // At a new node, for which the frame was made.
    kBranching,  // At a node that has its branches, and has searched some of them.
  };

  Frame& start(const Layout& layout, const Task& task) {
    const Vertex n = layout.graph.n();
    layout_ = &layout;
    tactics_ = layout.tactics;
    audited_ = layout.witness;
    space_.reserve(n);
    if (layout.graph.words() > 1) subtrees_.make_table();
    chosen_.reserve(n + 1);
    return frames_.start(layout, task.candidates.data());
  }

  // False if the supervisor interrupted.
  bool search(Frame& frame, Weight weight, int depth, Entry entry) {
    bool done = false;
    with_width(frame, [&]<int W, bool kWeighted>() {
      done = search_within<W, kWeighted>(frame, weight, depth, entry);
    });
    return done;
  }

  template <int W, bool kWeighted>
  REPSTAB_INLINE bool bound(const Frame& frame, int level, Weight room,
                            const CoverLog<W>* log = nullptr) {
    if (audited_) [[unlikely]] {
      note_witness(frame, frame.candidates(level));
    }
    const bool open = compute_bound<W, kWeighted>(frame, level, room, log);
    if (audited_) [[unlikely]] {
      witness_->check_bound(room, open, frame.candidates(level), frame.branches(level));
    }
    return open;
  }

  [[gnu::noinline, gnu::cold]] NodeWitness& note_witness(const Frame& frame,
                                                         const Word* candidates) {
    return witness_.emplace(*layout_, frame.names, candidates, frame.rows.words());
  }

  template <int W, bool kWeighted>
  REPSTAB_INLINE bool compute_bound(const Frame& frame, int level, Weight room,
                                    const CoverLog<W>* log) {
    const Rows<W> rows{frame.rows.bits, frame.rows.width};
    Word* const candidates = frame.candidates<W>(level);
    Word* const branches = candidates + rows.words();
    space_.filtered = false;
    if constexpr (kWeighted) {
      return weighted_bound(rows, frame.small_cliques, frame.weights, candidates, room, branches,
                            tactics_, space_);
    } else {
      return cover_bound(rows, frame.small_cliques, log, candidates, room, branches, tactics_,
                         space_);
    }
  }

  template <int W, bool kWeighted>
  [[gnu::noinline]] bool search_within(Frame& frame, Weight weight, int depth, Entry entry) {
    const Rows<W> rows{frame.rows.bits, frame.rows.width};
    Frame::Level* const levels = frame.levels.data();
    const Weight* const prefix_bounds = frame.prefix_bounds;
    CoverLog<W>* logs = nullptr;  // Null unless siblings are covered in pairs.
    if constexpr (kPairsCovers<W> && !kWeighted) {
      if (!prefix_bounds && !frame.small_cliques) logs = frame.reserve_logs<W>();
    }
    int level = -1;  // The deepest level that has branches.
    if (entry == Entry::kBranching) levels[++level] = {.weight = weight, .depth = depth};
    for (;; entry = Entry::kNew) {
      if (entry != Entry::kBranching &&
          !visit<W, kWeighted>(frame, level, weight, depth, entry == Entry::kFresh, logs)) {
        return suspend(frame, level);
      }

      // The next branch.
      while (true) {
        if (level < 0) return true;
        const Frame::Level& node = levels[level];
        Word* const candidates = frame.candidates<W>(level);
        Word* const branches = candidates + rows.words();
        Vertex v = rows.highest(branches);
        if (v >= 0 && prefix_bounds) {
          // Only branching on the very last candidate shrinks the doll.
          v = rows.highest(candidates);
          if (!may_improve(frame, candidates, v, node.weight)) v = -1;
        } else if (v >= 0 && node.exclusive) {
          v = most_promising(rows, candidates, branches);
        } else if (v >= 0 && W != 1 && !node.ahead && frames_.has_shrunk(frame, rows, candidates)) {
          if (!search(frames_.move_level(frame, level), node.weight, node.depth,
                      Entry::kBranching)) {
            return suspend(frame, level);
          }
          v = -1;
        }
        if (v < 0) {
          learn(levels[level--]);
          continue;
        }
        clear_bit(branches, W == 1 ? v & 63 : v);
        clear_bit(candidates, W == 1 ? v & 63 : v);
        rows.subtract(frame.candidates<W>(level + 1), candidates, rows[v]);
        depth = node.depth;
        chosen_.data()[depth++] = frame.name(v);
        weight = node.weight + (kWeighted ? frame.weights[v] : 1);
        if (weight > floor_) [[unlikely]] {
          improve(weight, depth);
        }
        break;
      }
    }
  }

  // A new node, whose candidates are at level + 1, is pruned, or searched in an inner frame, or
  // becomes the deepest level. False if the supervisor interrupted.
  template <int W, bool kWeighted>
  REPSTAB_INLINE bool visit(Frame& frame, int& level, Weight weight, int depth, bool fresh,
                            CoverLog<W>* logs) {
    const Rows<W> rows{frame.rows.bits, frame.rows.width};
    const bool in_dolls = frame.prefix_bounds;
    ++nodes_;
    Word* const candidates = frame.candidates<W>(level + 1);
    Frame::Level node{.weight = weight, .start = space_.work, .depth = depth};
    // A large subtree is best renumbered before the first bound, which then need not be repeated.
    // Simplicial vertices are better taken first.
    Frame* inner = nullptr;
    if (!fresh && !in_dolls && !tactics_.reduce && rows.words() > 1) {
      const int count = rows.count(candidates);
      node.unbounded = &subtrees_.unbounded(count, kWeighted ? depth : floor_ - weight);
      inner = frames_.frame_for(frame, candidates, count, *node.unbounded);
    }
    const CoverLog<W>* log = nullptr;
    if constexpr (kPairsCovers<W> && !kWeighted) {
      if (logs && level >= 0) log = cover_ahead(rows, frame, level, logs + level, !inner);
    }
    bool open = !inner &&
                (!in_dolls || may_improve(frame, candidates, rows.highest(candidates), weight)) &&
                bound<W, kWeighted>(frame, level + 1, floor_ - weight, log);
    if (open && tactics_.reduce && reduce(rows, frame, candidates, node.weight, node.depth)) {
      if (node.weight > floor_) improve(node.weight, node.depth);
      open = bound<W, kWeighted>(frame, level + 1, floor_ - node.weight);
    }
    if (open) {
      node.exclusive = space_.filtered;
      node.bounded = &subtrees_.bounded(rows.count(candidates + rows.words()));
      if (!fresh)
        inner = frames_.frame_for(frame, candidates, rows.count(candidates), *node.bounded);
    }
    if (inner && !search(*inner, node.weight, node.depth, Entry::kFresh)) return false;
    if (open && !inner) {
      frame.levels.data()[++level] = node;
    } else {
      learn(node);
    }
    return space_.work - reported_ <= Meter::kBatch || !report();
  }

  // The cover of a level's new child, or null. It was made with that of the previous child and kept
  // in logs[0], or if `wanted` it is made now, with that of the next.
  template <int W>
  REPSTAB_INLINE static const CoverLog<W>* cover_ahead(Rows<W> rows, const Frame& frame, int level,
                                                       CoverLog<W>* logs, bool wanted) {
    Frame::Level& parent = frame.levels.data()[level];
    if (std::exchange(parent.ahead, false)) return logs;
    const Word* const candidates = frame.candidates<W>(level);
    const Vertex next = rows.highest(candidates + W);
    if (next < 0 || parent.exclusive || !wanted) return nullptr;
    Word sibling[W];
    for (int i = 0; i < W; ++i) {
      sibling[i] = candidates[i] & ~(rows[next][i] | kAlone<W>[next * W + i]);
    }
    cover_two(rows, candidates + 2 * W, logs[1], sibling, logs[0]);
    parent.ahead = true;
    return logs + 1;
  }

  // The branch that leaves most candidates, and so is likeliest to lead to a better set.
  template <int W>
  static Vertex most_promising(Rows<W> rows, const Word* candidates, const Word* branches) {
    std::uint32_t best = ~0u;
    for (int i = 0; i < rows.words(); ++i) {
      for (Word left = branches[i]; left; left &= left - 1) {
        const Vertex v = 64 * i + lowest_bit(left);
        std::uint32_t lost = 0;
        for (int j = 0; j < rows.words(); ++j) lost += bit_count(rows[v][j] & candidates[j]);
        best = std::min(best, lost << 16 | v);
      }
    }
    return best & 0xffff;
  }

  // Chooses the node's simplicial vertices, and tells whether there were any.
  template <int W>
  bool reduce(Rows<W> rows, const Frame& frame, Word* candidates, Weight& weight, int& depth) {
    if (audited_) note_witness(frame, candidates);
    const Weight before = weight;
    Vertex* const taken = chosen_.data() + depth;
    const int count = take_simplicial(rows, frame.weights, candidates, taken, space_);
    for (int k = 0; k < count; ++k) {
      weight += frame.weights ? frame.weights[taken[k]] : 1;
      taken[k] = frame.name(taken[k]);
    }
    if (audited_) witness_->check_reduction(weight - before, candidates);
    depth += count;
    return count > 0;
  }

  // Tries the greedy set of a sorted frame.
  void dive(const Frame& frame, Weight weight, int depth) {
    Word* const left = frame.candidates(1);
    frame.rows.copy(left, frame.candidates(0));
    for (int i = 0; i < frame.rows.words(); ++i) {
      while (left[i]) {
        const Vertex v = 64 * i + lowest_bit(left[i]);
        left[i] ^= bit_of(v);
        frame.rows.subtract(left, left, frame.rows[v]);
        chosen_.data()[depth++] = frame.name(v);
        weight += frame.weights ? frame.weights[v] : 1;
      }
    }
    if (weight > floor_) improve(weight, depth);
  }

  REPSTAB_INLINE bool may_improve(const Frame& frame, const Word* candidates, Vertex top,
                                  Weight weight) {
    if (audited_ && top >= 0) [[unlikely]] {
      note_witness(frame, candidates).check_prefix_bound(frame.prefix_bounds[top]);
    }
    return top >= 0 && weight + frame.prefix_bounds[top] > floor_;
  }

  REPSTAB_INLINE void learn(const Frame::Level& node) {
    SubtreeWork::learn(node.unbounded, space_.work - node.start);
    SubtreeWork::learn(node.bounded, space_.work - node.start);
  }

  [[gnu::noinline]] void improve(Weight weight, int depth) {
    supervisor_->found(weight, Vertices(chosen_.data(), chosen_.data() + depth));
    floor_ = std::max(weight, supervisor_->floor());
  }

  [[gnu::noinline]] bool report() {
    const bool pause = supervisor_->report(space_.work - reported_);
    reported_ = space_.work;
    floor_ = std::max(floor_, supervisor_->floor());
    return pause;
  }

  // Writes a level's candidates and branches in the layout's numbering.
  void describe(const Frame& frame, int level, Task& task) const {
    const int words = frame.rows.words();
    task.candidates.assign(layout_->graph.words(), 0);
    for (Vertex v : members_of(frame.candidates(level), words)) {
      set_bit(task.candidates.data(), frame.name(v));
    }
    task.branches = members_of(frame.branches(level), words);
    for (Vertex& v : task.branches) v = frame.name(v);
  }

  // Turns the frame's open levels into tasks, deepest first.
  [[gnu::noinline]] bool suspend(const Frame& frame, int level) {
    for (; level >= 0; --level) {
      if (frame.rows.empty(frame.branches(level))) continue;
      Task& task = open_->emplace_back();
      task.chosen.assign(chosen_.data(), chosen_.data() + frame.levels.data()[level].depth);
      task.weight = frame.levels.data()[level].weight;
      describe(frame, level, task);
      if (frame.levels.data()[level].exclusive)
        std::reverse(task.branches.begin(), task.branches.end());
    }
    return false;
  }

  const Layout* layout_ = nullptr;
  Tactics tactics_;
  bool audited_ = false;
  std::optional<NodeWitness> witness_;  // Of the node in hand.
  Supervisor* supervisor_ = nullptr;
  std::vector<Task>* open_ = nullptr;
  Weight floor_ = 0;
  std::int64_t nodes_ = 0;
  Work reported_ = 0;
  SubtreeWork subtrees_;

  Workspace space_;
  FrameStack frames_;
  Buffer<Vertex> chosen_;
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
