#include "fuzz/case.hpp"

namespace fuzz {
namespace {

void drop_vertices(Case& c, int first, int count) {
  const auto dropped = [&](Vertex v) { return first <= v && v < first + count; };
  std::erase_if(c.graph.edges, [&](Edge e) { return dropped(e.first) || dropped(e.second); });
  for (auto& [u, v] : c.graph.edges) {
    if (u >= first) u -= count;
    if (v >= first) v -= count;
  }
  c.graph.n -= count;
  if (!c.weights.empty())
    c.weights.erase(c.weights.begin() + first, c.weights.begin() + first + count);
}

void drop_edges(Case& c, int first, int count) {
  c.graph.edges.erase(c.graph.edges.begin() + first, c.graph.edges.begin() + first + count);
}

class Shrinker {
 public:
  Shrinker(Case failing, const std::function<bool(const Case&)>& fails)
      : case_(std::move(failing)), fails_(fails) {}

  Case run() {
    do {
      progress_ = false;
      simplify_options();
      if (case_.planted) continue;  // Its set is a best one only in this very graph.
      drop_runs([&] { return case_.graph.n; }, drop_vertices);
      drop_runs([&] { return static_cast<int>(case_.graph.edges.size()); }, drop_edges);
      for (std::size_t v = 0; v < case_.weights.size(); ++v) {
        while (case_.weights[v] / 2 != 0 && attempt([&](Case& c) { c.weights[v] /= 2; })) continue;
      }
    } while (progress_);
    return case_;
  }

 private:
  bool attempt(const std::function<void(Case&)>& change) {
    Case smaller = case_;
    change(smaller);
    if (!fails_(smaller)) return false;
    case_ = std::move(smaller);
    return progress_ = true;
  }

  void simplify_options() {
    if (case_.threads > 1) attempt([](Case& c) { c.threads = 1; });
    if (case_.seed != 0) attempt([](Case& c) { c.seed = 0; });
    if (case_.hooks.portable) attempt([](Case& c) { c.hooks.portable = false; });
    if (case_.hooks.without_lp) attempt([](Case& c) { c.hooks.without_lp = false; });
    if (case_.hooks.expire_at_poll > 0 && case_.solo == Solo::kNone &&
        case_.hooks.disabled.empty() && !case_.planted)
      attempt([](Case& c) { c.hooks.expire_at_poll = 0; });
    if (case_.target_offset) attempt([](Case& c) { c.target_offset.reset(); });
    if (case_.greedy_initial) attempt([](Case& c) { c.greedy_initial = false; });
    if (case_.callbacks > 0) attempt([](Case& c) { c.callbacks = 0; });
    if (case_.time_limit) attempt([](Case& c) { c.time_limit.reset(); });
    if (!case_.weights.empty() && !case_.planted) attempt([](Case& c) { c.weights.clear(); });
  }

  // Tries to drop halves, then quarters, and so on down to single items.
  void drop_runs(const std::function<int()>& size, void (*drop)(Case&, int, int)) {
    for (int count = (size() + 1) / 2; count > 0; count /= 2) {
      for (int first = 0; first + count <= size();) {
        if (!attempt([&](Case& c) { drop(c, first, count); })) first += count;
      }
    }
  }

  Case case_;
  const std::function<bool(const Case&)>& fails_;
  bool progress_ = false;
};

}  // namespace

Case shrink(Case failing, const std::function<bool(const Case&)>& fails) {
  return Shrinker(std::move(failing), fails).run();
}

}  // namespace fuzz
