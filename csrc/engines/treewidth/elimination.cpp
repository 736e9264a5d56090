// Greedy elimination with random ties. An order is judged by the stable subsets of its bags, not by
// its width: a wide bag made of a few cliques is cheap.
#include "engines/treewidth/elimination.hpp"

#include <numeric>
#include <queue>

#include "engines/treewidth/stable_subsets.hpp"
#include "reduce/marks.hpp"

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

Vertices breadth_first(const Graph& graph, Vertex start) {
  std::vector<char> seen(graph.n());
  Vertices order{start};
  seen[start] = true;
  for (std::size_t head = 0; head < order.size(); ++head) {
    for (Vertex u : graph.neighbours(order[head])) {
      if (!seen[u]) order.push_back(u);
      seen[u] = true;
    }
  }
  return order;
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

class Eliminator {
 public:
  Eliminator(const Graph& graph, Strategy strategy, Random& random, Meter& meter)
      : graph_(graph), strategy_(strategy), random_(random), meter_(meter), key_(graph.n()) {
    if (strategy != Strategy::kFront || graph.n() == 0) return;
    const Vertex far = breadth_first(graph, random.below(graph.n())).back();
    arrival_.resize(graph.n());
    Vertex time = 0;
    for (Vertex v : breadth_first(graph, far)) arrival_[v] = time++;
    free_degree_ = 3 + random.below(10);
  }

  std::optional<Elimination> run(double most_in_bag, double most_in_all) {
    for (Vertex v = 0; v < graph_.n(); ++v) {
      lists_.emplace_back(graph_.neighbours(v).begin(), graph_.neighbours(v).end());
      if (meter_.spend(50 + graph_.degree(v))) return {};
    }
    for (Vertex v = 0; v < graph_.n() && !meter_.over(); ++v) rate(v);
    Elimination plan;
    BagView view(graph_);
    while (!queue_.empty()) {
      const auto [key, v] = queue_.top();
      queue_.pop();
      if (key != key_[v]) continue;
      const Vertices& bag = lists_[v];
      if (std::ssize(bag) > kMaxBag || meter_.spend(200 + 100 * std::ssize(bag))) return {};
      view.look_at(bag);
      const double entries = estimate_subsets(view.conflicts(), random_);
      plan.entries += entries;
      if (entries > most_in_bag || plan.entries > most_in_all) return {};
      plan.order.push_back(v);
      key_[v] = -1;
      for (Vertex u : bag) join(u, v);
      for (Vertex u : bag) rate(u);
    }
    if (meter_.over()) return {};
    plan.bags = std::move(lists_);
    arrange(plan);
    return plan;
  }

 private:
  // Gives u the neighbours of v in place of v.
  void join(Vertex u, Vertex v) {
    merged_.clear();
    std::ranges::set_union(lists_[u], lists_[v], std::back_inserter(merged_));
    std::erase_if(merged_, [&](Vertex x) { return x == u || x == v; });
    lists_[u] = merged_;
    meter_.spend(20 + 5 * std::ssize(merged_));
  }

  std::int64_t fill(Vertex v) {
    const std::int64_t degree = std::ssize(lists_[v]);
    std::int64_t missing = degree * (degree - 1);
    if (degree > kMaxBag) return 2 * kMaxBag * kMaxBag + degree;
    marks_.reset(graph_.n());
    for (Vertex u : lists_[v]) marks_.add(u);
    for (Vertex u : lists_[v]) {
      for (Vertex x : lists_[u]) missing -= marks_.has(x);
      meter_.spend(4 + std::ssize(lists_[u]));
    }
    return missing;
  }

  void rate(Vertex v) {
    std::int64_t score = std::ssize(lists_[v]);
    if (strategy_ == Strategy::kFill) score = fill(v);
    if (strategy_ == Strategy::kFront && score > free_degree_) score = kMaxBag + arrival_[v];
    key_[v] = score << 16 | random_.below(1 << 16);
    queue_.emplace(key_[v], v);
    meter_.spend(80);
  }

  using Entry = std::pair<std::int64_t, Vertex>;

  const Graph& graph_;
  const Strategy strategy_;
  Random& random_;
  Meter& meter_;
  std::vector<Vertices> lists_;
  std::vector<std::int64_t> key_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  Vertices arrival_, merged_;
  int free_degree_ = 0;  // Up to this degree a vertex need not wait for the front.
  Marks marks_;
};

}  // namespace

std::optional<Elimination> eliminate(const Graph& graph, Strategy strategy, double most_in_bag,
                                     double most_in_all, Random& random, Meter& meter) {
  return Eliminator(graph, strategy, random, meter).run(most_in_bag, most_in_all);
}

}  // namespace repstab::treewidth
