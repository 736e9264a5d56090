#include "best_sets/prices.hpp"

#include <cmath>
#include <set>

namespace repstab::best {
namespace {

// Cliques are added in rounds. The prices need not be optimal: more sweeps than these cost more
// than the nodes that they saved on tracking problems, auctions and random graphs.
constexpr int kRounds = 12, kSweepsPerRound = 25;

// As in lanes/dual/prices.cpp, which explains the method. That one takes neither equations nor
// scores below zero.
constexpr double kStride = 2.5, kDamping = 0.8;

// The LP, with scores of about 1 and each row scaled to a right-hand side of 1.
class Relaxation {
 public:
  struct Row {
    Vertices members;
    std::vector<double> sizes;
    bool is_equation = false;
    double price = 0;  // Times the stride.
  };

  Relaxation(const Remainder& remainder, std::vector<double> scores)
      : remainder_(remainder), pulls_(std::move(scores)), centre_(pulls_.size()) {
    for (double& pull : pulls_) pull *= kStride;
    for (const Limit& limit : remainder.limits) {
      Row& row = rows_.emplace_back();
      for (std::size_t i = 0; i < limit.vertices.size(); ++i) {
        if (!test_bit(remainder.candidates.data(), limit.vertices[i])) continue;
        row.members.push_back(limit.vertices[i]);
        row.sizes.push_back(static_cast<double>(limit.sizes[i]) / limit.capacity);
      }
    }
    for (const Vertices& group : remainder.exactly_one) add_clique(group, true);
    for (const Vertices& clique : remainder.cliques) add_clique(clique, false);
  }

  const std::vector<Row>& rows() const { return rows_; }  // The limits come first.

  // From each vertex that the LP's point uses, grows a clique by the greatest pull.
  void separate(Meter& meter) {
    const BitMatrix& conflicts = remainder_.conflicts;
    const int words = conflicts.words();
    Bits open(words);
    for (Vertex start : members_of(remainder_.candidates.data(), words)) {
      if (pulls_[start] <= 0 || meter.over()) continue;
      Vertices clique;
      double load = 0;
      open = remainder_.candidates;
      for (Vertex next = start; next >= 0;) {
        clique.push_back(next);
        load += value_of(pulls_[next]);
        for (int i = 0; i < words; ++i) open[i] &= conflicts.row(next)[i];
        next = -1;
        Work seen = 0;
        for_each_bit(open.data(), words, [&](Vertex v) {
          if (++seen == 1 || pulls_[v] > pulls_[next]) next = v;
        });
        meter.spend(2 * (words + seen));
      }
      std::ranges::sort(clique);
      if (load > 1.01) add_clique(clique, false);
    }
  }

  void sweep(Meter& meter) {
    for (Row& row : rows_) meter.spend(10 + reprice(row));
    for (std::size_t v = 0; v < pulls_.size(); ++v) {
      const double x = value_of(pulls_[v]);
      pulls_[v] += x - std::exchange(centre_[v], x);
    }
    meter.spend(2 * std::ssize(pulls_));
  }

 private:
  static double value_of(double pull) { return std::min(std::max(pull, 0.0), 1.0); }

  void add_clique(const Vertices& members, bool is_equation) {
    if (known_.insert(members).second)
      rows_.push_back({members, std::vector<double>(members.size(), 1), is_equation});
  }

  Work reprice(Row& row) {
    const Work size = std::ssize(row.members);
    double excess = -1;
    for (Work i = 0; i < size; ++i) excess += row.sizes[i] * value_of(pulls_[row.members[i]]);
    if (excess <= 0 && row.price == 0 && !row.is_equation) return size;
    // A lower price also wakes vertices that are now at zero.
    const double reach = std::min(excess, 0.0);
    double slope = 0, least_slope = 1e-9;
    for (Work i = 0; i < size; ++i) {
      const double square = row.sizes[i] * row.sizes[i];
      slope += pulls_[row.members[i]] > reach ? square : 0;
      least_slope = std::max(least_slope, square);
    }
    double step = kDamping * excess / std::max(slope, least_slope);
    if (!row.is_equation) step = std::max(step, -row.price);
    row.price += step;
    for (Work i = 0; i < size; ++i) pulls_[row.members[i]] -= step * row.sizes[i];
    return 4 * size;
  }

  const Remainder& remainder_;
  std::vector<Row> rows_;
  std::set<Vertices> known_;
  std::vector<double> pulls_, centre_;
};

}  // namespace

Prices::Prices(const Remainder& remainder, Meter& meter) : gains(remainder.scores.size()) {
  const int words = remainder.conflicts.words();
  const Vertices candidates = members_of(remainder.candidates.data(), words);
  const double usual = median_magnitude(gather(remainder.scores, candidates));
  double largest = usual;
  for (Vertex v : candidates) largest = std::max(largest, static_cast<double>(remainder.scores[v]));
  shift = kScoreBits - 1 - std::ilogb(largest);

  // Scores are rounded up, which keeps the bound valid.
  const double units_of_usual = std::ldexp(usual, shift);
  std::vector<double> scores(gains.size());
  for (Vertex v : candidates) {
    const WideSum score = remainder.scores[v];
    const WideSum units = shift >= 0 ? score * (WideSum{1} << shift) : -(-score >> -shift);
    gains[v] = static_cast<Weight>(std::max<WideSum>(units, -kMostUnits));
    scores[v] = static_cast<double>(gains[v]) / units_of_usual;
  }

  Relaxation lp(remainder, std::move(scores));
  for (int round = 0; round < kRounds && !meter.over(); ++round) {
    if (round > 0 || lp.rows().empty()) lp.separate(meter);
    for (int sweep = 0; sweep < kSweepsPerRound && !meter.over(); ++sweep) lp.sweep(meter);
  }

  for (const Relaxation::Row& row : lp.rows()) {
    const double units = row.price / kStride * units_of_usual;
    const auto price = static_cast<Weight>(std::fmin(std::fmax(units, -kMostUnits), kMostUnits));
    if (of_limits.size() < remainder.limits.size()) {
      const auto& [vertices, sizes, capacity] = remainder.limits[of_limits.size()];
      of_limits.push_back(price);
      for (std::size_t i = 0; i < vertices.size(); ++i)
        gains[vertices[i]] -= static_cast<Weight>(WideSum{price} * sizes[i] / capacity);
    } else if (price > 0 || row.is_equation) {
      Clique& clique = cliques.emplace_back(Clique{Bits(words), price, row.is_equation});
      for (Vertex v : row.members) set_bit(clique.members.data(), v);
    }
  }
}

}  // namespace repstab::best
