// An order is judged by the stable subsets of its bags, not by
// its width: a wide bag made of a few cliques is cheap.
#include "lanes/treewidth/elimination.hpp"

#include "graph/breadth_first.hpp"

namespace repstab::treewidth {
namespace {

// A random walk with c1, c2, ... vertices to pick from estimates c1 ... ck / k! sets of size k.
double estimate_subsets(const std::vector<Mask>& conflicts, Random& random) {
  const int walks = conflicts.size() < 16 ? 1 : 6;
  double sum = 0;
  for (int walk = 0; walk < walks; ++walk) {
    Mask candidates = (Mask{1} << conflicts.size()) - 1;
    double sets = 1;
    for (int size = 1; candidates; ++size) {
      const int count = size_of(candidates);
      sum += sets *= static_cast<double>(count) / size;
      Mask rest = candidates;
      for (int skip = random.below(count); skip > 0; --skip) rest &= rest - 1;
      const int pick = first_of(rest);
      candidates &= ~(conflicts[pick] | Mask{1} << pick);
    }
  }
  return 1 + sum / walks;
}

// Sorts the bags by time of elimination, and the order so that few tables wait at any time.
void arrange(Elimination& plan) {
  const std::size_t n = plan.order.size();
  Vertices time(n), size(n, 1), free_end(n), order(n);
  for (std::size_t i = 0; i < n; ++i) time[plan.order[i]] = static_cast<Vertex>(i);
  for (Vertex v : plan.order) {
    std::ranges::sort(plan.bags[v], {}, [&](Vertex u) { return time[u]; });
    if (!plan.bags[v].empty()) size[plan.bags[v][0]] += size[v];
  }
  Vertex roots_end = static_cast<Vertex>(n);
  for (std::size_t i = n; i-- > 0;) {
    const Vertex v = plan.order[i];
    Vertex& end = plan.bags[v].empty() ? roots_end : free_end[plan.bags[v][0]];
    order[free_end[v] = end - 1] = v;
    end -= size[v];
  }
  plan.order = std::move(order);
}

}  // namespace

bool Eliminator::advance(double most_in_bag, double most_in_all, Meter& meter) {
  while (!ended_) {
    if (const auto v = static_cast<Vertex>(lists_.size()); v < graph_.n()) {
      if (v == 0 && strategy_ == Strategy::kFront) choose_front();
      lists_.emplace_back(graph_.neighbours(v).begin(), graph_.neighbours(v).end());
      work_ += 50 + graph_.degree(v);
    } else if (rated_ < graph_.n()) {
      rate(rated_++);
    } else if (!queue_.empty()) {
      eliminate_next(most_in_bag, most_in_all);
      ended_ = !plan_;
    } else {
      plan_->bags = std::move(lists_);
      arrange(*plan_);
      ended_ = true;
    }
    if (meter.spend(20 + std::exchange(work_, 0))) break;
  }
  return ended_;
}

void Eliminator::choose_front() {
  Control unstopped(Control::kNoLimit);
  Budget budget;
  Meter whole(unstopped, budget);
  const Vertex far = breadth_first(graph_, random_.below(graph_.n()), whole).back();
  arrival_ = positions_in(breadth_first(graph_, far, whole));
  free_degree_ = 3 + random_.below(10);
  work_ += whole.total();
}

void Eliminator::eliminate_next(double most_in_bag, double most_in_all) {
  const auto [key, v] = queue_.top();
  queue_.pop();
  if (key != key_[v]) return;
  const Vertices& bag = lists_[v];
  if (std::ssize(bag) > kMaxBag) return plan_.reset();
  work_ += 200 + 100 * std::ssize(bag);
  view_.look_at(bag);
  const double entries = estimate_subsets(view_.conflicts(), random_);
  plan_->entries += entries;
  if (entries > most_in_bag || plan_->entries > most_in_all) return plan_.reset();
  plan_->order.push_back(v);
  key_[v] = -1;
  for (Vertex u : bag) join(u, v);
  for (Vertex u : bag) rate(u);
}

// Gives u the neighbours of v in place of v.
void Eliminator::join(Vertex u, Vertex v) {
  merged_.clear();
  std::ranges::set_union(lists_[u], lists_[v], std::back_inserter(merged_));
  std::erase_if(merged_, [&](Vertex x) { return x == u || x == v; });
  lists_[u] = merged_;
  work_ += 20 + 5 * std::ssize(merged_);
}

std::int64_t Eliminator::fill(Vertex v) {
  const std::int64_t degree = std::ssize(lists_[v]);
  std::int64_t missing = degree * (degree - 1);
  if (degree > kMaxBag) return 2 * kMaxBag * kMaxBag + degree;
  marks_.reset(graph_.n());
  for (Vertex u : lists_[v]) marks_.add(u);
  for (Vertex u : lists_[v]) {
    for (Vertex x : lists_[u]) missing -= marks_.has(x);
    work_ += 4 + std::ssize(lists_[u]);
  }
  return missing;
}

void Eliminator::rate(Vertex v) {
  std::int64_t score = std::ssize(lists_[v]);
  if (strategy_ == Strategy::kFill) score = fill(v);
  if (strategy_ == Strategy::kFront && score > free_degree_) score = kMaxBag + arrival_[v];
  key_[v] = score << 16 | random_.below(1 << 16);
  queue_.emplace(key_[v], v);
  work_ += 80;
}

}  // namespace repstab::treewidth
