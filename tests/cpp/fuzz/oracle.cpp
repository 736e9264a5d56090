// A solver plain enough to check by eye, which shares no code with the library: a vertex is in the
// set or not, components add up, and a stable set has at most one vertex of any clique.
#include "fuzz/oracle.hpp"

#include <unordered_map>

namespace fuzz {
namespace {

constexpr int kMaxSteps = 30'000;

template <std::size_t kBits>
class Oracle {
 public:
  using Set = std::bitset<kBits>;

  Oracle(const std::vector<fuzz::Set>& conflicts, const Weights& weights)
      : conflicts_(weights.size()), weights_(weights) {
    for (std::size_t v = 0; v < weights.size(); ++v) {
      for (std::size_t u = 0; u < weights.size(); ++u) conflicts_[v][u] = conflicts[v][u];
    }
  }

  std::optional<Weight> solve() {
    Set useful;
    for (std::size_t v = 0; v < weights_.size(); ++v) useful[v] = weights_[v] > 0;
    const Weight value = best(useful, 0);
    return steps_ > kMaxSteps ? std::nullopt : std::optional(value);
  }

 private:
  // The larger of `floor` and the weight of a heaviest stable set within `left`.
  Weight best(const Set& left, Weight floor) {
    if (left.none()) return std::max<Weight>(floor, 0);
    if (const auto it = known_.find(left); it != known_.end()) return std::max(floor, it->second);
    if (++steps_ > kMaxSteps || cover(left) <= floor) return floor;
    const Weight value = divide(left, floor);
    if (value > floor) known_[left] = value;
    return value;
  }

  Weight divide(const Set& left, Weight floor) {
    Set part = component(left);
    if (part != left) {
      if (2 * part.count() > left.count()) part ^= left;
      const Weight own = best(part, 0);
      return own + best(left ^ part, std::max<Weight>(floor - own, 0));
    }
    std::size_t v = 0, most = 0;
    for (std::size_t u = left._Find_first(); u < left.size(); u = left._Find_next(u)) {
      const std::size_t rank = (conflicts_[u] & left).count() + 1;
      if (rank > most) std::tie(v, most) = std::pair(u, rank);
    }
    const Set rest = Set(left).reset(v);
    const Weight without = best(rest, floor);
    return weights_[v] + best(rest & ~conflicts_[v], std::max<Weight>(without - weights_[v], 0));
  }

  Set component(const Set& left) const {
    Set reached, open;
    for (open.set(left._Find_first()); open.any(); open &= ~reached) {
      const std::size_t v = open._Find_first();
      reached.set(v);
      open |= conflicts_[v] & left;
    }
    return reached;
  }

  Weight cover(Set left) const {
    Weight sum = 0;
    while (left.any()) {
      Weight top = 0;
      for (Set open = left; open.any();) {
        const std::size_t v = open._Find_first();
        top = std::max(top, weights_[v]);
        left.reset(v);
        open &= conflicts_[v];
      }
      sum += top;
    }
    return sum;
  }

  std::vector<Set> conflicts_;
  const Weights& weights_;
  std::unordered_map<Set, Weight> known_;
  int steps_ = 0;
};

}  // namespace

std::vector<Set> conflicts(const Shape& graph, bool clique) {
  std::vector<Set> rows(graph.n);
  for (const auto& [u, v] : graph.edges) rows[u][v] = rows[v][u] = true;
  for (Vertex v = 0; v < graph.n; ++v) {
    if (clique) rows[v].flip();
    rows[v].reset(v);
  }
  return rows;
}

std::optional<Weight> heaviest(const std::vector<Set>& conflicts, const Weights& weights) {
  if (weights.size() <= 64) return Oracle<64>(conflicts, weights).solve();
  if (weights.size() <= 192) return Oracle<192>(conflicts, weights).solve();
  return Oracle<kMaxVertices>(conflicts, weights).solve();
}

}  // namespace fuzz
