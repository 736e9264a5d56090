#include "lanes/reduce/reducer.hpp"

#include "audit/audit.hpp"
#include "lanes/reduce/neighbourhood.hpp"

namespace repstab {
namespace {

// Of a list entry that is read, and of a step beside those: a cheap one, and one of the last tier.
constexpr Work kWorkPerEntry = 5, kWorkPerStep = 30, kWorkPerDeepStep = 300;
constexpr std::int64_t kShortReach = 64, kLongReach = 1 << 14;
// List entries that the rules may read: per vertex, and per unit of size.
constexpr double kEntriesPerVertex = 1000;
constexpr double kLeastEntries = 4, kEntriesPerGain = 1200, kMostEntries = 600;
constexpr int kLargestConfiningSet = 8;

}  // namespace

Reducer::Reducer(const Graph& graph, const Weights& weights, Meter& meter, unsigned rules)
    : rules_(rules),
      unit_(is_unit(weights)),
      first_order_(graph.n()),
      size_(graph.n() + graph.m()),
      graph_(graph, weights, meter),
      struction_(unit_),
      order_at_sweep_(graph.n()) {}

void Reducer::carry(std::optional<FlaggedSet> start, std::optional<FlaggedSet> witness) {
  graph_.start = std::move(start);
  graph_.witness = std::move(witness);
  if (graph_.witness) witnessed_ = graph_.witness->weight;
}

void Reducer::audit_rules(const char* rules) {
  if (!graph_.witness) return;
  const Weight before = std::exchange(witnessed_, graph_.offset() + graph_.witness->weight);
  if (witnessed_ < before) audit::fail(std::string(rules) + " loses weight of the witness");
}

bool Reducer::advance(Control& control, Budget& budget) {
  Meter meter(control, budget);
  while (graph_.order() > 0) {
    const Work before = graph_.work;
    if (!crown_ && step(meter)) {
      if (meter.spend(kWorkPerStep + kWorkPerEntry * (graph_.work - before))) return false;
      continue;
    }
    const Vertex order = graph_.order();
    if (!crown_ && is_spent()) break;
    meter.flush();
    if (uses(kCrownRule) && !remove_crown(control, budget)) return false;
    // A change can unconfine a distant vertex, so much progress calls for another look at all.
    if (order_at_sweep_ - graph_.order() > graph_.order() / 16) {
      order_at_sweep_ = graph_.order();
      graph_.revisit_all(2);
    } else if (graph_.order() == order) {
      break;
    }
  }
  return true;
}

// The rules get enough for a look at each vertex of low degree, and more as they succeed.
bool Reducer::is_spent() const {
  const double gone = 1 - static_cast<double>(graph_.order()) / first_order_;
  const double earned =
      kEntriesPerVertex * first_order_ + (kLeastEntries + kEntriesPerGain * gone) * size_;
  return graph_.work > 1e6 + std::min(earned, kMostEntries * size_);
}

bool Reducer::step(Meter& meter) {
  Vertex v;
  if ((v = graph_.next(0)) >= 0) {
    if (graph_.degree(v) <= 2) reduce_low_degree(v);
    audit_rules("a rule of low degree");
  } else if (!folds_.empty()) {
    v = folds_.back();
    folds_.pop_back();
    if (graph_.has(v) && graph_.degree(v) == 2) struction_.apply(graph_, v, kShortReach);
    audit_rules("folding");
  } else if (is_spent()) {
    return false;
  } else if ((v = graph_.next(1)) >= 0) {
    reduce_around(v);
    audit_rules("the heavy, simplicial or domination rule");
  } else if ((v = graph_.next(2)) >= 0) {
    reduce_deeply(v);
    meter.spend(kWorkPerDeepStep);
    audit_rules("the unconfined, twin or struction rule");
  }
  return v >= 0;
}

void Reducer::reduce_low_degree(Vertex v) {
  if (uses(kHeavyRule) && take_heavy(graph_, v)) return;
  if (uses(kSimplicialRule) && remove_simplicial(graph_, v)) return;
  if (uses(kFoldRule) && graph_.degree(v) == 2) folds_.push_back(v);
}

void Reducer::reduce_around(Vertex v) {
  if (uses(kHeavyRule) && take_heavy(graph_, v)) return;
  if (uses(kSimplicialRule) && remove_simplicial(graph_, v)) return;
  if (uses(kDominationRule)) confinement_.remove_unconfined(graph_, v, 1);
}

void Reducer::reduce_deeply(Vertex v) {
  if (uses(kUnconfinedRule) && confinement_.remove_unconfined(graph_, v, kLargestConfiningSet)) {
    return;
  }
  if (const Vertex twin = uses(kTwinRule) ? find_twin(graph_, v) : -1; twin >= 0) {
    if (!unit_) return merge_twins(graph_, v, twin);
    if (struction_.apply(graph_, v, kLongReach, twin)) return;
  }
  if (uses(kStructionRule)) struction_.apply(graph_, v, kLongReach);
}

// False if it has paused, or is stopped.
bool Reducer::remove_crown(Control& control, Budget& budget) {
  Meter meter(control, budget, Until::kStopped);
  if (!crown_) {
    const MemoryClaim claim(bytes_of_kernel() + EdgeFlow::bytes_for(order(), graph_.edges()));
    if (!claim) return true;
    Vertices names, position(graph_.limit());
    for (Vertex v = 0; v < graph_.limit(); ++v) {
      if (graph_.has(v)) names.push_back(v);
    }
    remains_ = extract(std::move(names), position, meter);
    graph_.work += 20 * (remains_.graph.n() + remains_.graph.m());
    crown_ = std::make_unique<CrownFinder>(remains_.graph, remains_.weights, meter);
  }
  meter.flush();
  if (Meter pausing(control, budget); meter.over() || !crown_->advance(pausing)) return false;
  for (Vertex v : crown_->take_crown(meter)) {
    if (meter.spend(30 + Work{30} * remains_.graph.degree(v))) return false;
    graph_.take(remains_.names[v]);
  }
  if (meter.over()) return false;
  crown_.reset();
  remains_ = {};
  audit_rules("the crown rule");
  return true;
}

// The names ascend, and no edge leaves them.
Kernel::Part Reducer::extract(Vertices names, Vertices& position, Meter& meter) {
  std::size_t ends = 0;
  for (std::size_t i = 0; i < names.size(); ++i) {
    position[names[i]] = static_cast<Vertex>(i);
    ends += graph_.degree(names[i]);
  }
  Weights weights;
  weights.reserve(names.size());
  Graph part = Graph::from_lists(std::ssize(names), ends, [&](Vertex i, Vertices& targets) {
    for (Vertex u : graph_.neighbours(names[i])) targets.push_back(position[u]);
    weights.push_back(graph_.weight(names[i]));
    return meter.spend(10 + Work{4} * graph_.degree(names[i]));
  });
  if (meter.over()) return {};
  return {std::move(part), std::move(weights), std::move(names)};
}

Kernel Reducer::finish(Meter& meter) {
  Kernel kernel{
      {}, graph_.offset(), std::move(graph_.lifting), first_order_, graph_.limit(), false, true};
  if (graph_.order() == 0) return kernel;
  Vertices label(graph_.limit(), -1), stack;
  std::vector<Vertices> components;
  for (Vertex v = 0; v < graph_.limit(); ++v) {
    if (!graph_.has(v)) continue;
    if (label[v] < 0) {
      label[v] = static_cast<Vertex>(components.size());
      components.emplace_back();
      for (stack.push_back(v); !stack.empty();) {
        const auto around = graph_.neighbours(stack.back());
        stack.pop_back();
        for (Vertex u : around) {
          if (label[u] < 0) stack.push_back(u);
          label[u] = label[v];
        }
        if (meter.spend(10 + 4 * std::ssize(around))) return kernel;
      }
    }
    components[label[v]].push_back(v);
  }
  std::ranges::stable_sort(components, {}, &Vertices::size);
  kernel.parts.reserve(components.size());
  for (Vertices& names : components) {
    kernel.parts.push_back(extract(std::move(names), label, meter));
    if (meter.over()) break;
  }
  return kernel;
}

}  // namespace repstab
