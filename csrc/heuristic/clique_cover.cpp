#include "heuristic/clique_cover.hpp"

namespace repstab {
namespace {

constexpr std::size_t kMostCompared = 24;

// A neighbour list is searched, and not read, if it is so many times longer than the candidates.
constexpr std::ptrdiff_t kLongList = 16;

}  // namespace

bool CliqueCoverer::advance(Meter& meter) {
  while (pass_ != kDone) {
    Work work = 10;
    if (queue_.empty()) {
      if (++pass_ != kDone) work += begin_pass();
    } else if (const Vertex v = queue_.top(); needed_[v] == 0 || passed_[v]) {
      queue_.pop();
    } else {
      work += add_clique(v);
    }
    if (meter.spend(work)) break;
  }
  return pass_ == kDone;
}

Work CliqueCoverer::begin_pass() {
  if (pass_ != kLargeFirstRest) needed_ = weights_;
  if (pass_ == kLargeFirst && graph_.groups()) homes_ = graph_.groups()->by_vertex(graph_.n());
  degree_.assign(graph_.n(), 0);
  passed_.assign(graph_.n(), false);
  for (Vertex v = graph_.n(); v-- > 0;) {
    if (needed_[v] == 0) continue;
    for (Vertex u : graph_.neighbours(v)) degree_[v] += needed_[u] > 0;
    queue_.push(v, degree_[v]);
  }
  return 15 * Work{graph_.n()} + 2 * graph_.m();
}

Work CliqueCoverer::join_best_candidate(Vertices& clique) {
  const std::ptrdiff_t count = std::ssize(candidates_);
  Work work = 30 + 4 * count;
  marks_.reset(graph_.n());
  for (Vertex u : candidates_) marks_.add(u);
  Vertex best = -1, most = -1;
  for (Vertex u : std::span(candidates_).first(std::min(candidates_.size(), kMostCompared))) {
    Vertex kept = 0;
    if (graph_.degree(u) > kLongList * count) {
      for (Vertex x : candidates_) kept += graph_.adjacent(u, x);
    } else {
      for (Vertex x : graph_.neighbours(u)) kept += marks_.has(x);
    }
    work += 15 + std::min<Work>(graph_.degree(u), kLongList * count);
    if (kept > most || (kept == most && degree_[u] < degree_[best])) best = u, most = kept;
    if (kept == count - 1 && count > 2) break;  // It costs no candidate, so it cannot be wrong.
  }
  clique.push_back(best);
  if (most == count - 1) {
    std::erase(candidates_, best);
    return work;
  }
  std::erase_if(candidates_, [&](Vertex x) { return !graph_.adjacent(best, x); });
  return work + kLongList * count;
}

// Makes a clique of one vertex into the most that is uncovered in one of its groups.
Work CliqueCoverer::take_group(Vertices& clique) const {
  Work work = 0;
  Vertices open;
  for (int i : homes_[clique[0]]) {
    const auto group = (*graph_.groups())[i];
    open.clear();
    std::ranges::copy_if(group, std::back_inserter(open), [&](Vertex u) { return needed_[u] > 0; });
    if (open.size() > clique.size()) std::swap(open, clique);
    work += 10 + 2 * std::ssize(group);
  }
  return work;
}

Work CliqueCoverer::add_clique(Vertex start) {
  Work work = 100 + Work{2} * graph_.degree(start);
  Vertices clique{start};
  if (homes_.size() > 0) work += take_group(clique);
  if (clique.size() < 3) {
    clique = {start};
    for (Vertex u : graph_.neighbours(start)) {
      if (needed_[u] > 0) candidates_.push_back(u);
    }
  }
  while (!candidates_.empty()) work += join_best_candidate(clique);
  passed_[start] = pass_ == kLargeFirst && clique.size() < 3;
  if (passed_[start]) return work;

  const Weight price = needed_[std::ranges::min(clique, {}, [&](Vertex u) { return needed_[u]; })];
  for (Vertex u : clique) {
    if ((needed_[u] -= price) > 0) continue;
    for (Vertex x : graph_.neighbours(u)) {
      if (needed_[x] > 0) queue_.push(x, --degree_[x]);
    }
    work += Work{6} * graph_.degree(u);
  }
  PricedCliques& cover = covers_[pass_ != kAsTheyCome];
  cover.bound += price;
  cover.cliques.push_back(std::move(clique));
  cover.prices.push_back(price);
  return work;
}

}  // namespace repstab
