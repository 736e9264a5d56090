// Cuts of any shape from small subgraphs, like the local cuts of Applegate, Bixby, Chvátal and Cook
// for the travelling salesman problem.
//
// Give each stable set S of the subgraph an amount y(S) >= 0, so that the sets that hold a vertex v
// add up to at least x(v). The point satisfies every valid inequality of the subgraph if and only
// if this can be done with a total of at most 1. A small simplex finds the least total. If that is
// above 1, its dual prices are the coefficients of a violated cut. They are rounded to integers,
// and the right-hand side is then the exact weight of a heaviest stable set, so no error of that
// simplex can make a cut wrong.
#include <cmath>
#include <numeric>

#include "polytope/separate/families.hpp"
#include "polytope/separate/set_diagram.hpp"
#include "run/random.hpp"

namespace repstab::polytope {
namespace {

constexpr int kMost = 64;  // Vertices in a subgraph.

// A subgraph grows by the vertex that is most strongly tied to it. Each edge from a member adds to
// the tie kLeastTie plus the vertex's value, and up to kNoise of that at random. The edges of each
// new member count kFading times those of the one before, which keeps the subgraph near its start.
constexpr float kLeastTie = 0.1f, kNoise = 0.3f, kFading = 0.97f;
constexpr int kLargestDenominator = 200;  // Of the prices.

// The revised simplex for that least total, with column generation: the stable set that enters the
// basis is a heaviest one at the current prices. It starts from the sets of one vertex.
class FractionalCover {
 public:
  // True if the least total is found and is above kEnough. `prices` are then the dual solution.
  bool solve(std::span<const float> x, SetDiagram& diagram, Work& work) {
    n_ = std::ssize(x);
    width_ = (n_ + 3) / 4 * 4;
    total_ = 0;
    for (int v = 0; v < width_; ++v) {
      std::fill_n(inverse_[v], width_, 0.0f);
      inverse_[v][v] = 1;
      prices[v] = v < n_;
      total_ += amounts_[v] = v < n_ ? x[v] : 0;
    }
    for (int pivots = 0; pivots < 12 * n_ && total_ > kEnough; ++pivots) {
      work += 100 + n_ * width_ / 4;
      const int lowest = std::min_element(prices, prices + n_) - prices;
      if (prices[lowest] < -kTolerance) {
        if (!pivot(bit_of(lowest), -1, prices[lowest])) return false;
        continue;
      }
      const auto [weight, set] = diagram.heaviest(prices);
      work += 5 * n_ + diagram.size();
      if (weight <= 1 + kTolerance) return true;
      if (!pivot(set, 1, 1 - weight)) return false;
    }
    return false;
  }

  float prices[kMost];

 private:
  static constexpr float kTolerance = 2e-3f, kEnough = 1.01f;

  // Brings a column of negative reduced cost into the basis: a stable set if `sign` is 1, or the
  // surplus of one vertex if it is -1. False if no column can leave.
  bool pivot(Word set, float sign, float reduced_cost) {
    float column[kMost] = {};
    for_each_bit(&set, 1, [&](Vertex v) {
      for (int i = 0; i < width_; ++i) column[i] += sign * inverse_[v][i];
    });
    int out = -1;
    float step = INFINITY;
    for (int i = 0; i < n_; ++i) {
      const float ratio = column[i] > kTolerance ? (amounts_[i] + 1e-5f) / column[i] : INFINITY;
      if (ratio < step) step = ratio, out = i;
    }
    if (out < 0) return false;
    const float scale = 1 / column[out];
    step = std::max(amounts_[out], 0.0f) * scale;
    column[out] -= 1;
    for (int i = 0; i < width_; ++i) amounts_[i] -= step * column[i];
    total_ += step * reduced_cost;
    for (int v = 0; v < n_; ++v) {
      const float factor = inverse_[v][out] * scale;
      if (std::abs(factor) < 1e-6f) continue;
      prices[v] += factor * reduced_cost;
      for (int i = 0; i < width_; ++i) inverse_[v][i] -= factor * column[i];
    }
    return true;
  }

  int n_ = 0, width_ = 0;
  float inverse_[kMost][kMost];  // Of the basis: by vertex, then by place in the basis.
  float amounts_[kMost], total_ = 0;
};

class SubgraphSearch {
 public:
  explicit SubgraphSearch(const Scope& scope)
      : scope_(scope),
        point_(scope.point),
        random_(scope.seed),
        tie_(point_.support),
        place_(point_.support, -1) {}

  std::optional<Cut> around(Vertex start) {
    Work work = 500;
    grow(start, work);
    order_for_diagram(work);
    std::optional<Cut> cut;
    if (subgraph_.size() >= 5 && diagram_.build(rows_)) {
      std::vector<float> x;
      for (Vertex v : subgraph_) x.push_back(static_cast<float>(point_.x[v]));
      if (cover_.solve(x, diagram_, work)) cut = rounded();
    }
    scope_.meter.spend(work + 16 * diagram_.size());
    return cut;
  }

 private:
  auto fractional_neighbours(Vertex v) const {
    const auto around = point_.neighbours(v);
    return std::span(std::ranges::lower_bound(around, point_.ones),
                     std::ranges::lower_bound(around, point_.support));
  }

  // Grows a subgraph of fractional vertices from the start.
  void grow(Vertex start, Work& work) {
    subgraph_.clear();
    Vertices border{start};
    tie_[start] = 1;
    float nearness = 1;
    while (!border.empty() && std::ssize(subgraph_) < scope_.subgraph_size) {
      std::iter_swap(std::ranges::max_element(border, {}, [&](Vertex v) { return tie_[v]; }),
                     border.end() - 1);
      const Vertex v = subgraph_.emplace_back(border.back());
      border.pop_back();
      const auto around = fractional_neighbours(v);
      for (Vertex u : around) {
        if (tie_[u] == 0) border.push_back(u);
        tie_[u] += nearness * (kLeastTie + std::min(point_.x[u], 0.5)) *
                   (1 + kNoise * random_.below(256) / 256);
      }
      nearness *= kFading;
      work += 60 + 2 * border.size() + 8 * around.size();
    }
    for (Vertex v : subgraph_) tie_[v] = 0;
    for (Vertex v : border) tie_[v] = 0;
  }

  void read_rows() {
    for (int i = 0; i < std::ssize(subgraph_); ++i) place_[subgraph_[i]] = i;
    rows_.assign(subgraph_.size(), 0);
    for (int i = 0; i < std::ssize(subgraph_); ++i) {
      for (Vertex u : fractional_neighbours(subgraph_[i]))
        rows_[i] |= place_[u] >= 0 ? bit_of(place_[u]) : 0;
    }
    for (Vertex v : subgraph_) place_[v] = -1;
  }

  // Drops vertices with fewer than two neighbours, which lie in no facet but an edge's or their own
  // bounds. Orders the rest so that, at each step, few vertices yet to come have a neighbour among
  // those before. The diagram has a node for each state of those few, so this keeps it small.
  void order_for_diagram(Work& work) {
    read_rows();
    Word left = ~Word{0} >> (64 - subgraph_.size()), reached = 0;
    for (Word before = 0; before != left;) {
      before = left;
      for_each_bit(&before, 1, [&](Vertex v) {
        const Word around = rows_[v] & left;
        if (!(around & (around - 1))) left ^= bit_of(v);
      });
    }
    Vertices ordered;
    while (left) {
      int next = -1, least = 1000;
      const Word choices = reached & left ? reached & left : left;
      for_each_bit(&choices, 1, [&](Vertex v) {
        const int cost =
            2 * std::popcount(rows_[v] & left & ~reached) - std::popcount(rows_[v] & ~left);
        if (cost <= least) least = cost, next = v;
      });
      left ^= bit_of(next);
      reached |= rows_[next];
      ordered.push_back(subgraph_[next]);
    }
    work += 200 * subgraph_.size();
    subgraph_ = std::move(ordered);
    read_rows();
  }

  // The cut. The prices are mostly fractions with a small common denominator, so they are
  // multiplied by the least number that makes them all nearly whole.
  Cut rounded() {
    const std::span prices(cover_.prices, subgraph_.size());
    int scale = 1;
    const auto is_whole = [&](float price) {
      return std::abs(price * scale - std::round(price * scale)) < 0.03f;
    };
    while (scale < kLargestDenominator && !std::ranges::all_of(prices, is_whole)) ++scale;
    Cut cut;
    for (std::size_t i = 0; i < subgraph_.size(); ++i) {
      prices[i] = std::clamp<float>(std::round(prices[i] * scale), 0, scale);
      if (prices[i] > 0) cut.terms.push_back({subgraph_[i], static_cast<int>(prices[i])});
    }
    cut.rhs = static_cast<int>(diagram_.heaviest(prices.data()).first);
    return cut;
  }

  const Scope& scope_;
  const Point& point_;
  Random random_;
  Vertices subgraph_;
  std::vector<float> tie_;
  std::vector<int> place_;
  std::vector<Word> rows_;
  SetDiagram diagram_;
  FractionalCover cover_;
};

}  // namespace

Cuts local_cuts(const Scope& scope) {
  const Point& point = scope.point;
  SubgraphSearch search(scope);
  Random random(~scope.seed);
  Vertices starts(std::max(scope.last - std::max(scope.first, point.ones), 0));
  std::iota(starts.begin(), starts.end(), std::max(scope.first, point.ones));
  std::vector<char> covered(point.n());
  Cuts cuts;
  while (!starts.empty() && !scope.meter.spend(10)) {
    std::swap(starts[random.below(starts.size())], starts.back());
    const Vertex start = starts.back();
    starts.pop_back();
    if (covered[start]) continue;
    std::optional<Cut> cut = search.around(start);
    if (!cut || cut->rhs < 1 || cut->rhs > Cut::kMaxRhs || cut->violation(point.x) < kMinViolation)
      continue;
    for (const Cut::Term& term : cut->terms) covered[term.vertex] = true;
    lift(scope, *cut);
    cuts.push_back(std::move(*cut));
  }
  return cuts;
}

}  // namespace repstab::polytope
