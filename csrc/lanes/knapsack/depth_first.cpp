#include "lanes/knapsack/depth_first.hpp"

namespace repstab::knapsack {

DepthFirst::DepthFirst(const Problem& problem, Incumbent& incumbent)
    : problem_(problem),
      incumbent_(incumbent),
      words_(problem.graph.words()),
      node_bound_(problem),
      room_(problem.capacity),
      rooms_(problem.limits, problem.uses),
      sets_(2 * words_),
      prices_(problem.n() + 1) {}

void DepthFirst::choose(Vertex v) {
  chosen_.push_back(v);
  value_ += problem_.weights[v];
  room_ -= problem_.sizes[v];
  rooms_.add(v);
  Word* const rest = candidates(depth_);
  for (int i = 0; i < words_; ++i) rest[i] &= ~problem_.graph.row(v)[i];
  problem_.drop_too_large(v, rooms_, rest);
}

void DepthFirst::start(const Cell& cell, Weight floor, Meter& meter) {
  depth_ = 0;
  bound_ = cell.bound;
  std::fill_n(candidates(0), 2 * words_, 0);
  for (Vertex name : cell.free) set_bit(candidates(0), problem_.place[name]);
  for (Vertex name : cell.chosen) {
    // Only a damaged checkpoint has such a cell, and no allowed set lies in it.
    if (!rooms_.fits(problem_.place[name])) return;
    choose(problem_.place[name]);
  }
  meter.spend(200 + 2 * std::ssize(cell.free) + open_node(floor));
}

Work DepthFirst::open_node(Weight floor) {
  ++nodes_;
  if (value_ > incumbent_.value()) incumbent_.offer(value_, gather(problem_.names, chosen_));
  floor = std::max(floor, incumbent_.value());
  const Work work = node_bound_.choose_branches(candidates(depth_), floor - value_, room_,
                                                prices_[depth_], branches(depth_));
  if (incumbent_.witness()) audit_cover(floor);
  return work;
}

Vertex DepthFirst::take_last_branch() {
  for (int i = words_; i-- > 0;) {
    const Word word = branches(depth_)[i];
    if (!word) continue;
    const Vertex v = 64 * i + 63 - std::countl_zero(word);
    clear_bit(branches(depth_), v);
    clear_bit(candidates(depth_), v);
    return v;
  }
  return -1;
}

Work DepthFirst::descend(Vertex v, Weight floor) {
  if (std::ssize(sets_) < 2 * (++depth_ + 1) * words_) sets_.resize(2 * sets_.size());
  std::copy_n(candidates(depth_ - 1), words_, candidates(depth_));
  choose(v);
  return 30 + 2 * words_ + 5 * std::ssize(problem_.uses[v]) + open_node(floor);
}

void DepthFirst::ascend() {
  for (std::size_t count = depth_-- > 0 ? 1 : chosen_.size(); count > 0; --count) {
    const Vertex v = chosen_.back();
    chosen_.pop_back();
    value_ -= problem_.weights[v];
    room_ += problem_.sizes[v];
    rooms_.remove(v);
  }
}

void DepthFirst::run(Weight floor, Work most, Meter& meter) {
  for (const Work end = meter.total() + most; is_busy();) {
    const Vertex v = bound_ > std::max(floor, incumbent_.value()) ? take_last_branch() : -1;
    if (v < 0) {
      ascend();
    } else if (meter.spend(descend(v, floor)) || meter.total() >= end) {
      return;
    }
  }
}

Cell DepthFirst::cell_at(int depth) const {
  const auto chosen = std::span(chosen_).first(chosen_.size() - (depth_ - depth));
  return {bound_,
          0,
          gather(problem_.names, chosen),
          gather(problem_.names, members_of(candidates(depth), words_)),
          {}};
}

std::optional<Cell> DepthFirst::split() {
  for (int depth = 0; depth < depth_; ++depth) {
    if (count_bits(branches(depth), words_) == 0) continue;
    std::fill_n(branches(depth), words_, 0);
    return cell_at(depth);
  }
  return {};
}

void DepthFirst::describe(std::vector<Cell>& cells) const {
  for (int depth = 0; depth <= depth_; ++depth) {
    if (count_bits(branches(depth), words_) > 0) cells.push_back(cell_at(depth));
  }
}

double DepthFirst::probe(const Cell& cell, Weight floor, Random& random, Meter& meter) {
  start(cell, floor, meter);
  double like_this = 1, work = 0;  // The first counts the nodes that the path's last stands for.
  for (int count; (count = count_bits(branches(depth_), words_)) > 0 && !meter.over();) {
    for (int skipped = random.below(count); skipped > 0; --skipped) take_last_branch();
    const Work step = descend(take_last_branch(), floor);
    meter.spend(step + count);
    like_this = std::min(like_this * count, 1e100);
    work += like_this * static_cast<double>(step);
  }
  abandon();
  return work;
}

// As much of the witness as fits among the covered vertices is a set that the node gives up.
void DepthFirst::audit_cover(Weight floor) const {
  Rooms rooms = rooms_;
  Weight weight = value_;
  for_each_bit(candidates(depth_), words_, [&](Vertex v) {
    const bool is_covered = !test_bit(branches(depth_), v);
    if (!is_covered || !incumbent_.witness()->holds[problem_.names[v]] || !rooms.fits(v)) return;
    rooms.add(v);
    weight += problem_.weights[v];
  });
  audit::require(weight <= floor, "a knapsack over cliques covers a better set");
}

}  // namespace repstab::knapsack
