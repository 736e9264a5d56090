#include "engines/cut/dual_ascent.hpp"

#include <cmath>
#include <unordered_set>

#include "engines/cut/safe_bound.hpp"

namespace repstab::cut {
namespace {

constexpr Vertex kFewestVertices = 3000;
constexpr std::int64_t kMostEdges = 2'000'000, kMostEdgesPerVertex = 30;
constexpr int kStages = 24, kSweeps = 20;
constexpr double kCooling = 0.75;

// The maximal clique through an edge that takes common neighbours in the order given.
template <class Iterator>
Vertices clique_through(const Subgraph& part, Vertex u, Vertex v, Iterator first, Iterator last) {
  Vertices clique{u, v};
  for (; first != last; ++first) {
    if (std::all_of(clique.begin() + 1, clique.end(),
                    [&](Vertex z) { return part.adjacent(*first, z); })) {
      clique.push_back(*first);
    }
  }
  return clique;
}

}  // namespace

bool DualAscent::suits(const Subgraph& part, const Context& context) {
  return part.n() >= context.threshold(kFewestVertices) &&
         part.lists.m() <= std::min(kMostEdges, kMostEdgesPerVertex * part.n());
}

DualAscent::DualAscent(const WholeGraph& whole, const Subgraph& part, Meter& meter)
    : whole_(whole), columns_(part.ids), x_(whole.n()) {
  std::unordered_set<std::uint64_t> seen;
  const auto add = [&](const Vertices& clique) {
    if (!seen.insert(Cut::of(clique, 1).hash()).second) return;
    for (Vertex v : clique) cliques_.add_entry(v, 1);
    cliques_.end_row(1);
  };
  for (Vertex u = 0; u < part.n() && !meter.over(); ++u) {
    temperature_ += static_cast<double>(whole.weights()[part.ids[u]]) / part.n();
    const auto around = part.neighbours(u);
    for (Vertex v : around) {
      if (std::pair(part.degree(v), v) < std::pair(part.degree(u), u)) continue;
      add(clique_through(part, u, v, around.begin(), around.end()));
      add(clique_through(part, u, v, around.rbegin(), around.rend()));
      if (meter.spend(300 + 40 * part.degree(u))) break;
    }
  }
  prices_.resize(cliques_.size());
}

bool DualAscent::cool(Node& node, Meter& meter) {
  // Clamped exponents only make the prices poorer, and keep all figures finite.
  const auto weigh = [&](double cost) {
    return std::exp(std::clamp(cost / temperature_, -200.0, 50.0));
  };
  std::vector<double> x, slacks, scales(cliques_.size(), 1.0);
  for (Vertex v : columns_) x.push_back(static_cast<double>(whole_.weights()[v]));
  for (int row = 0; row < cliques_.size(); ++row) {
    slacks.push_back(weigh(-prices_[row]));
    for (int k = cliques_.starts[row]; k < cliques_.starts[row + 1]; ++k) {
      x[cliques_.columns[k]] -= prices_[row];
    }
  }
  for (double& value : x) value = weigh(value);
  for (int i = 0; i < kSweeps && !meter.spend(3 * cliques_.columns.size()); ++i) {
    sweep(x, slacks, scales);
  }
  for (int row = 0; row < cliques_.size(); ++row) {
    prices_[row] += temperature_ * std::log(scales[row]);
  }
  for (std::size_t j = 0; j < x.size(); ++j)
    x_[columns_[j]] = x[j] > 1e-6 ? std::min(x[j], 1.0) : 0;
  node.bound =
      SafeBound(whole_, node, columns_, node.weight, cliques_, prices_).tighten(node.bound);
  meter.spend(30 * cliques_.columns.size());
  temperature_ *= kCooling;
  return ++stages_ < kStages;
}

void DualAscent::sweep(std::vector<double>& x, std::vector<double>& slacks,
                       std::vector<double>& scales) const {
  for (int row = 0; row < cliques_.size(); ++row) {
    const int first = cliques_.starts[row], last = cliques_.starts[row + 1];
    double sum = slacks[row];
    for (int k = first; k < last; ++k) sum += x[cliques_.columns[k]];
    const double factor = 1 / sum;
    for (int k = first; k < last; ++k) x[cliques_.columns[k]] *= factor;
    slacks[row] *= factor;
    scales[row] *= sum;
  }
}

Cuts DualAscent::priced_cliques() const {
  Cuts cuts;
  for (int row = 0; row < cliques_.size(); ++row) {
    if (!(prices_[row] > 4 * temperature_)) continue;
    const std::span<const Vertex> clique(&cliques_.columns[cliques_.starts[row]],
                                         cliques_.starts[row + 1] - cliques_.starts[row]);
    cuts.push_back(Cut::of(gather(columns_, clique), 1));
  }
  return cuts;
}

}  // namespace repstab::cut
