// A solver plain enough to check by eye, which shares no code with the library: a vertex is in the
// set or not, components add up, and a stable set has at most one vertex of any clique.
#include "fuzz/oracle.hpp"

#include <array>
#include <bit>
#include <unordered_map>

namespace fuzz {
namespace {

constexpr int kMaxSteps = 15'000;

// What std::bitset lacks is a quick way to its members.
template <int kWords>
struct Members : std::array<std::uint64_t, kWords> {
  void toggle(int v) { (*this)[v / 64] ^= std::uint64_t{1} << v % 64; }

  int first() const {
    for (int i = 0; i < kWords; ++i) {
      if ((*this)[i] != 0) return 64 * i + std::countr_zero((*this)[i]);
    }
    return -1;
  }

  int count() const {
    int sum = 0;
    for (std::uint64_t word : *this) sum += std::popcount(word);
    return sum;
  }

  void for_each(auto visit) const {
    for (int i = 0; i < kWords; ++i) {
      for (auto word = (*this)[i]; word != 0; word &= word - 1)
        visit(64 * i + std::countr_zero(word));
    }
  }

  friend Members operator&(Members a, const Members& b) {
    for (int i = 0; i < kWords; ++i) a[i] &= b[i];
    return a;
  }

  friend Members operator-(Members a, const Members& b) {
    for (int i = 0; i < kWords; ++i) a[i] &= ~b[i];
    return a;
  }

  struct Hash {
    std::size_t operator()(const Members& set) const {
      std::uint64_t hash = 0;
      for (std::uint64_t word : set) hash = std::rotl(hash, 29) * 0x2545f4914f6cdd1d + word;
      return hash;
    }
  };
};

template <int kWords>
class Oracle {
 public:
  Oracle(const std::vector<Set>& conflicts, const Weights& weights)
      : conflicts_(weights.size()), weights_(weights) {
    for (int v = 0; v < std::ssize(weights); ++v) {
      for (int u = 0; u < std::ssize(weights); ++u) {
        if (conflicts[v][u]) conflicts_[v].toggle(u);
      }
    }
  }

  std::optional<Vertices> solve() {
    Part useful{};
    for (int v = 0; v < std::ssize(weights_); ++v) {
      if (weights_[v] > 0) useful.toggle(v);
    }
    Weight owed = best(useful, 0);
    if (steps_ > kMaxSteps) return {};
    // Each vertex in turn joins the set if the rest can still make up the weight.
    steps_ = -3 * kMaxSteps;
    Vertices set;
    for (int v; owed > 0 && (v = useful.first()) >= 0;) {
      useful.toggle(v);
      if (weights_[v] + best(useful - conflicts_[v], owed - weights_[v] - 1) < owed) continue;
      set.push_back(v);
      owed -= weights_[v];
      useful = useful - conflicts_[v];
    }
    return steps_ > kMaxSteps ? std::nullopt : std::optional(set);
  }

 private:
  using Part = Members<kWords>;

  // The larger of `floor` and the weight of a heaviest stable set within `left`.
  Weight best(const Part& left, Weight floor) {
    floor = std::max<Weight>(floor, 0);
    if (const auto it = known_.find(left); it != known_.end()) return std::max(floor, it->second);
    if (++steps_ > kMaxSteps || cover(left) <= floor) return floor;
    const Weight value = divide(left, floor);
    if (value > floor) known_[left] = value;
    return value;
  }

  Weight divide(Part left, Weight floor) {
    if (Part part = apart_from_first(left); part.count() > 0) {
      if (2 * part.count() > left.count()) part = left - part;
      const Weight own = best(part, 0);
      return own + best(left - part, floor - own);
    }
    int v = 0, most = -1;
    left.for_each([&](int u) {
      const int degree = (conflicts_[u] & left).count();
      if (degree > most) std::tie(v, most) = std::pair(u, degree);
    });
    left.toggle(v);
    const Weight without = best(left, floor);
    return weights_[v] + best(left - conflicts_[v], without - weights_[v]);
  }

  // The vertices that no path joins to the first.
  Part apart_from_first(Part left) const {
    Part frontier{};
    frontier.toggle(left.first());
    left = left - frontier;
    while (frontier.first() >= 0 && left.first() >= 0) {
      const Part before = left;
      frontier.for_each([&](int v) { left = left - conflicts_[v]; });
      frontier = before - left;
    }
    return left;
  }

  Weight cover(Part left) const {
    Weight sum = 0;
    while (left.first() >= 0) {
      Weight top = 0;
      Part open = left;
      for (int v = open.first(); v >= 0; v = open.first()) {
        top = std::max(top, weights_[v]);
        left.toggle(v);
        open = open & conflicts_[v];
      }
      sum += top;
    }
    return sum;
  }

  std::vector<Part> conflicts_;
  const Weights& weights_;
  std::unordered_map<Part, Weight, typename Part::Hash> known_;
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

std::optional<Vertices> heaviest(const std::vector<Set>& conflicts, const Weights& weights) {
  if (weights.size() <= 64) return Oracle<1>(conflicts, weights).solve();
  if (weights.size() <= 128) return Oracle<2>(conflicts, weights).solve();
  if (weights.size() <= 256) return Oracle<4>(conflicts, weights).solve();
  return Oracle<kMaxVertices / 64>(conflicts, weights).solve();
}

}  // namespace fuzz
