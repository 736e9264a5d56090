// Zero-half cuts (Caprara and Fischetti, 1996): add up some rows, halve, and round down. If the
// right-hand sides add up to an odd number, the violation is (1 - cost) / 2, where the cost is the
// rows' slack plus, for each vertex with an odd coefficient, its distance to 0 or 1.
//
// Cheap sums are sought by Gaussian elimination modulo 2, as by Koster, Zymolka and Kutschka
// (2009). It cancels the most fractional vertices first, since they cost most. On clique rows this
// gives odd cycles of cliques, and on earlier cuts inequalities that no search for a subgraph would
// find.
#include <numeric>
#include <utility>

#include "polytope/separate/families.hpp"
#include "run/random.hpp"

namespace repstab::polytope {
namespace {

constexpr std::size_t kMostRows = 100;  // In one sum.
constexpr double kMostCost = 1 - 2 * kMinViolation;

// A sum of rows, modulo 2. For a "high" vertex, one nearer to 1 than to 0, the variable is 1 - x,
// so an odd coefficient there flips the parity of the right-hand side.
struct Sum {
  std::vector<int> rows;
  Vertices odd;  // The fractional vertices with an odd coefficient that are yet to be eliminated.
  bool odd_rhs = false;
  // The cost, apart from the vertices in `odd`. It may be too high: when two sums are added, so are
  // their costs, even for a row that is in both and cancels.
  double cost = 0;
  bool alive = true;  // False once it has given a cut, or has become too costly or too long.
};

// Adds `other` to `set` modulo 2. Both ascend.
void toggle(std::vector<int>& set, const std::vector<int>& other, std::vector<int>& scratch) {
  scratch.clear();
  std::set_symmetric_difference(set.begin(), set.end(), other.begin(), other.end(),
                                std::back_inserter(scratch));
  set.assign(scratch.begin(), scratch.end());
}

class Elimination {
 public:
  Elimination(const Scope& scope, const Cuts& rows)
      : scope_(scope), x_(scope.point.x), rows_(rows), holders_(x_.size()), totals_(x_.size()) {
    for (int row = 0; row < std::ssize(rows); ++row) {
      Sum sum{{row}, {}, rows[row].rhs % 2 == 1, std::max(0.0, -rows[row].violation(x_))};
      if (sum.cost >= kMostCost) continue;
      for (const auto [v, coefficient] : rows[row].terms) {
        if (coefficient % 2 == 0) continue;
        sum.odd_rhs ^= is_high(v);
        if (distance(v) > 0) sum.odd.push_back(v);
      }
      std::sort(sum.odd.begin(), sum.odd.end());
      for (Vertex v : sum.odd) holders_[v].push_back(static_cast<int>(sums_.size()));
      sums_.push_back(std::move(sum));
      examine(sums_.back());
      if (scope.meter.spend(200)) return;
    }
  }

  Cuts run() {
    Vertices order(scope_.point.support - scope_.point.ones);
    std::iota(order.begin(), order.end(), scope_.point.ones);
    Random(scope_.seed).shuffle(order);
    std::stable_sort(order.begin(), order.end(), [&](Vertex u, Vertex v) {
      return static_cast<int>(distance(u) * 16 + 0.5) > static_cast<int>(distance(v) * 16 + 0.5);
    });
    for (Vertex v : order) {
      if (scope_.meter.over()) break;
      eliminate(v);
    }
    return std::move(cuts_);
  }

 private:
  bool is_high(Vertex v) const { return x_[v] > 0.5 + 1e-6; }
  double distance(Vertex v) const { return std::min(x_[v], 1 - x_[v]); }

  // Adds the cheapest sum in which v is odd, the pivot, to all the others in which it is.
  void eliminate(Vertex v) {
    std::vector<int> holders = std::move(holders_[v]);
    std::sort(holders.begin(), holders.end());
    holders.erase(std::unique(holders.begin(), holders.end()), holders.end());
    std::erase_if(holders, [&](int i) {
      return !sums_[i].alive || !std::binary_search(sums_[i].odd.begin(), sums_[i].odd.end(), v);
    });
    if (holders.empty()) return;
    const auto price = [&](int i) { return sums_[i].cost + 1e-3 * sums_[i].rows.size(); };
    Sum& pivot = sums_[*std::min_element(holders.begin(), holders.end(),
                                         [&](int i, int j) { return price(i) < price(j); })];
    for (int i : holders) {
      Sum& sum = sums_[i];
      if (&sum == &pivot) continue;
      sum.cost += pivot.cost;
      if (sum.cost >= kMostCost || sum.rows.size() + pivot.rows.size() > kMostRows) {
        sum = {{}, {}, false, 0, false};
        continue;
      }
      toggle(sum.rows, pivot.rows, scratch_);
      toggle(sum.odd, pivot.odd, scratch_);
      sum.odd_rhs ^= pivot.odd_rhs;
      for (Vertex u : pivot.odd) {
        if (u != v) holders_[u].push_back(i);
      }
      scope_.meter.spend(100 + 10 * (sum.rows.size() + sum.odd.size() + pivot.odd.size()));
      examine(sum);
    }
    // v stays odd in the pivot, which can still give a cut if it bears v's cost.
    std::erase(pivot.odd, v);
    pivot.cost += distance(v);
    pivot.alive = pivot.alive && pivot.cost < kMostCost;
  }

  // Turns the sum into a cut if it is cheap enough as it stands.
  void examine(Sum& sum) {
    if (!sum.odd_rhs) return;
    double cost = sum.cost;
    for (Vertex v : sum.odd) {
      if ((cost += distance(v)) >= kMostCost) return;
    }
    sum.alive = false;
    Cut cut = halve(sum.rows);
    if (cut.rhs <= Cut::kMaxRhs && cut.violation(x_) > kMinViolation) {
      cuts_.push_back(std::move(cut));
    }
  }

  // Half the sum of the rows, rounded down, which is valid whatever the rows are. A high vertex
  // with an odd total first gets x <= 1 added, as that loses less than rounding its coefficient.
  Cut halve(const std::vector<int>& rows) {
    Vertices touched;
    int rhs = 0;
    for (int row : rows) {
      rhs += rows_[row].rhs;
      for (const auto [v, coefficient] : rows_[row].terms) {
        if (totals_[v] == 0) touched.push_back(v);
        totals_[v] += coefficient;
      }
    }
    Cut cut;
    for (Vertex v : touched) {
      int total = std::exchange(totals_[v], 0);
      if (total % 2 == 1 && is_high(v)) ++total, ++rhs;
      if (total >= 2) cut.terms.push_back({v, total / 2});
    }
    cut.rhs = rhs / 2;
    scope_.meter.spend(200 + 30 * touched.size());
    return cut;
  }

  const Scope& scope_;
  const std::vector<double>& x_;
  const Cuts& rows_;
  std::vector<Sum> sums_;
  std::vector<std::vector<int>> holders_;  // By vertex: the sums in which it is, or was, odd.
  std::vector<int> totals_, scratch_;
  Cuts cuts_;
};

}  // namespace

Cuts zero_half_cuts(const Scope& scope, const Cuts& rows) { return Elimination(scope, rows).run(); }

}  // namespace repstab::polytope
