#include "listing/sparse_walk.hpp"

#include <utility>

#include "graph/breadth_first.hpp"
#include "lanes/sparse_clique/peeling.hpp"
#include "listing/maximal_walk.hpp"

namespace repstab {

SparseWalk::SparseWalk(const Graph& graph, const Weights& weights, Weight least, Meter& meter)
    : graph_(graph),
      weights_(weights),
      need_(least),
      state_(graph.n(), State::kOpen),
      options_(graph.n()),
      first_(graph.n() + 1, kNone),
      next_(graph.n()),
      previous_(graph.n()),
      by_rank_(Peeling(graph, 0, meter).names()),
      clique_of_(graph.n(), kNone),
      open_ranks_(all_of(graph.n())),
      open_(graph.n()) {
  if (meter.over()) return;
  std::ranges::stable_sort(by_rank_, std::greater(), [&](Vertex v) { return weights[v]; });
  rank_ = positions_in(by_rank_);
  for (Vertex v = graph.n(); v-- > 0;) {
    options_[v] = graph.degree(v) + 1;
    link(v);
  }
}

bool SparseWalk::advance(Meter& meter) {
  while (!done_ && !meter.spend(20 + std::exchange(work_, 0))) {
    if (std::exchange(at_dead_end_, false)) {
      backtrack();
    } else if (unsettled_ == 0) {
      at_dead_end_ = true;
      if (need_ <= 0) return true;
      fell_short_ = true;
    } else if (const Vertex v = choose_branch(find_pivot()); v != kNone) {
      take(v);
    } else {
      at_dead_end_ = true;
    }
  }
  return false;
}

// An unsettled vertex with the fewest options.
Vertex SparseWalk::find_pivot() {
  while (first_[fewest_] == kNone) ++fewest_;
  return first_[fewest_];
}

// The vertex to take next, or kNone if no set is to be found from here.
Vertex SparseWalk::choose_branch(Vertex pivot) {
  if (options_[pivot] == 0) return kNone;
  Vertex best = state_[pivot] == State::kOpen ? pivot : kNone;
  bool has_slight = best != kNone && is_slight(weights_[best], open_, need_);
  for (Vertex u : graph_.neighbours(pivot)) {
    if (state_[u] != State::kOpen) continue;
    if (best == kNone || weights_[u] > weights_[best]) best = u;
    has_slight |= is_slight(weights_[u], open_, need_);
  }
  work_ += 4 * Work{graph_.degree(pivot)};
  if (!fell_short_ || need_ <= 0 || options_[pivot] == 1) return best;
  const Uncovered left = cover(need_);
  return has_slight || left.count < options_[pivot] ? left.heaviest : best;
}

// Puts open vertices into cliques whose heaviest members add up to under `need`. A stable set has
// at most one vertex of each, so it reaches `need` only with a vertex that is left uncovered.
SparseWalk::Uncovered SparseWalk::cover(Weight need) {
  Uncovered left;
  Vertices sizes, met;  // By clique: its members, and how many of them are adjacent to v.
  const int words = words_for(graph_.n());
  for_each_bit(open_ranks_.data(), words, [&](Vertex rank) {
    const Vertex v = by_rank_[rank];
    Vertex home = kNone;
    for (Vertex u : graph_.neighbours(v)) {
      const Vertex clique = clique_of_[u];
      if (clique != kNone && ++met[clique] == sizes[clique]) home = clique;
    }
    for (Vertex u : graph_.neighbours(v)) {
      if (clique_of_[u] != kNone) met[clique_of_[u]] = 0;
    }
    work_ += 15 + 5 * Work{graph_.degree(v)};
    if (home == kNone && weights_[v] >= need) {
      if (left.count++ == 0) left.heaviest = v;
      return;
    }
    if (home == kNone) {
      need -= std::max<Weight>(weights_[v], 0);
      home = static_cast<Vertex>(sizes.size());
      sizes.push_back(0), met.push_back(0);
    }
    ++sizes[clique_of_[v] = home];
  });
  for_each_bit(open_ranks_.data(), words, [&](Vertex rank) { clique_of_[by_rank_[rank]] = kNone; });
  work_ += 2 * words;
  return left;
}

void SparseWalk::take(Vertex v) {
  marks_.push_back(trail_.size());
  chosen_.push_back(v);
  need_ -= weights_[v];
  change(v, State::kSettled);
  for (Vertex u : graph_.neighbours(v)) {
    if (state_[u] != State::kSettled) change(u, State::kSettled);
  }
}

// Undoes all since the last vertex was taken, and passes that vertex over.
void SparseWalk::backtrack() {
  if (chosen_.empty()) return void(done_ = true);
  for (; trail_.size() > marks_.back(); trail_.pop_back()) {
    set_state(trail_.back().vertex, trail_.back().before);
  }
  const Vertex v = chosen_.back();
  marks_.pop_back(), chosen_.pop_back();
  need_ += weights_[v];
  change(v, State::kPassed);
}

void SparseWalk::change(Vertex v, State state) {
  trail_.push_back({v, state_[v]});
  set_state(v, state);
}

void SparseWalk::set_state(Vertex v, State state) {
  if (state_[v] != State::kSettled) unlink(v);
  if (const int opened = (state == State::kOpen) - (state_[v] == State::kOpen)) {
    open_ += opened;
    open_ranks_[rank_[v] / 64] ^= bit_of(rank_[v]);
    options_[v] += opened;
    for (Vertex u : graph_.neighbours(v)) add_options(u, opened);
    work_ += 10 * Work{graph_.degree(v)};
  }
  state_[v] = state;
  if (state != State::kSettled) link(v);
  work_ += 15;
}

void SparseWalk::add_options(Vertex v, int difference) {
  const bool listed = state_[v] != State::kSettled;
  if (listed) unlink(v);
  options_[v] += difference;
  if (listed) link(v);
}

void SparseWalk::link(Vertex v) {
  previous_[v] = kNone;
  next_[v] = std::exchange(first_[options_[v]], v);
  if (next_[v] != kNone) previous_[next_[v]] = v;
  fewest_ = std::min(fewest_, options_[v]);
  ++unsettled_;
}

void SparseWalk::unlink(Vertex v) {
  (previous_[v] == kNone ? first_[options_[v]] : next_[previous_[v]]) = next_[v];
  if (next_[v] != kNone) previous_[next_[v]] = previous_[v];
  --unsettled_;
}

}  // namespace repstab
