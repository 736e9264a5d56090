#include "groups/reduce.hpp"

#include <cmath>
#include <numeric>

#include "groups/containment.hpp"

namespace repstab::groups {
namespace {

// Further vertices become dominated only as groups and plain edges go. A round costs several passes
// over the graph, so another follows only if this part of those has gone. A part that gets its
// edges has the full reductions after that.
constexpr double kLeastGainOfRound = 0.05;

// The search for containment is quadratic at worst, so it ends after this much work, plus so much
// for each unit of size. Items in five random groups of 10,000 need about a third of that.
constexpr Work kContainmentWork = 1'000'000, kContainmentWorkPerSize = 300;

Work allowance(const GroupedGraph& graph) {
  return kContainmentWork + kContainmentWorkPerSize * graph.size();
}

std::vector<Vertices> components_of(const GroupedGraph& graph) {
  std::vector<Vertices> components;
  std::vector<char> seen(graph.n()), group_seen(graph.groups().size());
  for (Vertex root = 0; root < graph.n(); ++root) {
    if (std::exchange(seen[root], true)) continue;
    Vertices& members = components.emplace_back(Vertices{root});
    const auto reach = [&](Vertex v) {
      if (!std::exchange(seen[v], true)) members.push_back(v);
    };
    for (std::size_t next = 0; next < members.size() && std::ssize(members) < graph.n(); ++next) {
      const Vertex v = members[next];
      for (int group : graph.homes()[v]) {
        if (!std::exchange(group_seen[group], true))
          std::ranges::for_each(graph.groups()[group], reach);
      }
      std::ranges::for_each(graph.plain_edges().neighbours(v), reach);
    }
  }
  // One pass in the order of the vertices sorts them all.
  Vertices number(graph.n());
  for (Vertex i = 0; i < std::ssize(components); ++i) {
    for (Vertex v : components[i]) number[v] = i;
    components[i].clear();
  }
  for (Vertex v = 0; v < graph.n(); ++v) components[number[v]].push_back(v);
  return components;
}

class GroupReducer {
 public:
  GroupReducer(const GroupedGraph& graph, const Weights& weights, const Incumbent& incumbent,
               Meter& meter)
      : first_(graph),
        meter_(meter),
        names_(graph.n()),
        weights_(weights),
        gone_(graph.n()),
        start_(FlaggedSet::of(incumbent.vertices(), weights)) {
    std::iota(names_.begin(), names_.end(), 0);
    if (incumbent.witness()) witness_ = *incumbent.witness();
  }

  void keep_only(const Vertices& kept) {
    std::ranges::fill(gone_, true);
    for (Vertex v : kept) gone_[v] = false;
    for (Vertex v = 0; v < first_.n() && witness_; ++v) witness_->holds[v] &= !gone_[v];
    compact();
  }

  std::optional<Simplified> run() {
    for (double before = INFINITY; !meter_.over();) {
      drop_twins();
      compact();
      if (auto fewer = without_inner_groups(graph(), meter_)) left_ = std::move(fewer);
      if (meter_.over()) break;
      const auto now = static_cast<double>(graph().groups().size() + graph().plain_edges().m());
      if (now >= (1 - kLeastGainOfRound) * std::exchange(before, now)) return split();
      drop_dominated();
      compact();
    }
    return {};
  }

 private:
  const GroupedGraph& graph() const { return left_ ? *left_ : first_; }

  // The sets that are carried along exchange v for the vertex that dominates it.
  void drop(Vertex v, Vertex by) {
    gone_[v] = true;
    const auto exchange = [&](FlaggedSet& set) {
      if (!std::exchange(set.holds[names_[v]], false)) return false;
      set.holds[names_[by]] = true;
      set.weight += weights_[by] - weights_[v];
      return true;
    };
    exchange(start_);
    if (!witness_) return;
    const bool held = witness_->holds[names_[by]];
    if (!exchange(*witness_)) return;
    audit::require(!held && weights_[by] >= weights_[v] && first_.is_stable(witness_->vertices()),
                   "a reduction on groups drops a vertex that is not dominated");
  }

  // Twins in no group are not adjacent, and may both be needed.
  void drop_twins() {
    const Vertices first = graph().first_twins();
    Vertices heaviest = first;
    for (Vertex v = 0; v < graph().n(); ++v) {
      if (first[v] == v || graph().homes()[v].empty()) continue;
      Vertex& best = heaviest[first[v]];
      weights_[v] > weights_[best] ? drop(std::exchange(best, v), v) : drop(v, best);
    }
    meter_.spend(Work{40} * graph().n() + 3 * graph().size());
  }

  void drop_dominated() {
    const GroupedGraph& now = graph();
    const auto try_to_drop = [&](Vertex by, Vertex v) {
      const auto sees = [&](Vertex u) { return meter_.spend(30), gone_[u] || now.adjacent(v, u); };
      if (weights_[by] >= weights_[v] &&
          std::ranges::all_of(now.plain_edges().neighbours(by), sees))
        drop(v, by);
    };
    const auto weight = [&](Vertex v) { return static_cast<float>(weights_[v]); };
    Containment(now.homes(), now.groups(), gone_, weight).find(try_to_drop, allowance(now), meter_);
  }

  void compact() {
    Vertices kept;
    for (Vertex v = 0; v < graph().n(); ++v) {
      if (!gone_[v]) kept.push_back(v);
    }
    if (std::ssize(kept) == graph().n() || meter_.over()) return;
    meter_.spend(10 * graph().size());
    left_ = graph().induced(kept);
    names_ = gather(names_, kept);
    weights_ = gather(weights_, kept);
    gone_.assign(kept.size(), false);
  }

  Simplified split() {
    Kernel kernel;
    kernel.first_order = kernel.name_limit = first_.n();
    kernel.on_groups = true;
    for (const Vertices& members : components_of(graph())) {
      if (members.size() > 1) {
        kernel.parts.push_back({{}, gather(weights_, members), gather(names_, members)});
      } else {
        kernel.lifting.unless(names_[members[0]], {});
        kernel.offset += weights_[members[0]];
      }
    }
    std::ranges::stable_sort(kernel.parts, {}, [](auto& part) { return part.names.size(); });
    meter_.spend(Work{30} * graph().n() + 4 * graph().size());
    return {std::make_shared<Kernel>(std::move(kernel)), std::move(start_), std::move(witness_)};
  }

  const GroupedGraph& first_;
  Meter& meter_;

  std::optional<GroupedGraph> left_;  // Once it differs from the first graph.
  Vertices names_;                    // What the first graph calls each vertex that is left.
  Weights weights_;
  std::vector<char> gone_;

  FlaggedSet start_;  // These two are in the first graph's vertices.
  std::optional<FlaggedSet> witness_;
};

}  // namespace

std::optional<Simplified> reduce(const GroupedGraph& graph, const Weights& weights,
                                 const std::optional<Vertices>& kept, const Incumbent& incumbent,
                                 Meter& meter) {
  GroupReducer reducer(graph, weights, incumbent, meter);
  if (kept) reducer.keep_only(*kept);
  return reducer.run();
}

std::optional<GroupedGraph> without_inner_groups(const GroupedGraph& graph, Meter& meter) {
  const Groups& groups = graph.groups();
  std::vector<char> gone(groups.size());
  Containment(groups, graph.homes(), gone, [](int) {
    return 0.0f;
  }).find([&](int inner, int) { gone[inner] = true; }, allowance(graph), meter);
  if (std::ranges::count(gone, 1) == 0) return {};
  Groups kept;
  for (int i = 0; i < groups.size(); ++i) {
    if (!gone[i]) kept.add(groups[i]);
  }
  meter.spend(8 * graph.size());
  return GroupedGraph(std::move(kept), graph.plain_edges());
}

}  // namespace repstab::groups
