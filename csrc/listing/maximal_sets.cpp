#include "listing/maximal_sets.hpp"

#include <numeric>
#include <stdexcept>
#include <string>

#include "graph/breadth_first.hpp"
#include "lanes/bitset/orderings.hpp"
#include "lanes/sparse_clique/peeling.hpp"

namespace repstab {
namespace {

constexpr double kMatrixDensity = 0.05;

[[noreturn]] void refuse(const std::string& what) {
  throw std::invalid_argument("listing maximal " + what + " at most " +
                              std::to_string(BitMatrix::kMaxVertices) + " vertices");
}

}  // namespace

MaximalSets::MaximalSets(Graph graph, bool clique, Weights weights, Weight least, Meter& meter)
    : graph_(std::move(graph)), clique_(clique), weights_(std::move(weights)), least_(least) {
  if (!clique && graph_.n() > BitMatrix::kMaxVertices) refuse("stable sets takes");
  order(meter);
}

void MaximalSets::order(Meter& meter) {
  if (!clique_ || (graph_.density() >= kMatrixDensity && graph_.n() <= BitMatrix::kMaxVertices)) {
    fits_ = BitMatrix(graph_);
    if (clique_) fits_.invert();
    order_ = bitset::degeneracy_order(fits_, Weights(graph_.n(), 1), meter);
    std::ranges::reverse(order_);
    fits_.invert();
  } else {
    order_ = Peeling(graph_, 0, meter).names();
    index_.assign(graph_.n(), -1);
  }
  if (!meter.over()) place_ = positions_in(order_);
}

bool MaximalSets::advance(Vertices& set, Meter& meter) {
  while (!walk_.advance(meter)) {
    if (!walk_.done() || done()) return false;
    if (next_++ == graph_.n()) {
      set.clear();
      return graph_.n() == 0 && least_ <= 0;
    }
    represent(order_[next_ - 1], meter);
    if (meter.over()) return false;
  }
  set.assign(1, representative_);
  for (Vertex i : walk_.set()) set.push_back(members_[i]);
  return true;
}

// The later vertices are the candidates, the last first. An earlier one matters only if it can show
// that a set is not maximal.
void MaximalSets::represent(Vertex v, Meter& meter) {
  members_ = fits_.n() ? members_of(fits_.row(v), fits_.words())
                       : Vertices(graph_.neighbours(v).begin(), graph_.neighbours(v).end());
  meter.spend(200 + 30 * std::ssize(members_));
  std::ranges::sort(members_, std::greater(), [&](Vertex u) { return place_[u]; });
  Vertex candidates = 0;
  Weight most = weights_[v];
  for (; candidates < std::ssize(members_) && place_[members_[candidates]] > place_[v];
       ++candidates) {
    most += std::max<Weight>(weights_[members_[candidates]], 0);
  }
  if (most < least_ || (candidates == 0 && !members_.empty())) return;
  BitMatrix fits = fits_.n() ? fits_.induced(members_) : fits_among(candidates, meter);
  meter.spend(Work{fits.n()} * fits_.words());
  representative_ = v;
  walk_.start(std::move(fits), gather(weights_, members_), candidates, least_ - weights_[v]);
}

// From lists. Only edges at a candidate are needed, and members with none are dropped.
BitMatrix MaximalSets::fits_among(Vertex candidates, Meter& meter) {
  std::vector<std::pair<Vertex, Vertex>> edges;
  const auto count = static_cast<Vertex>(members_.size());
  for (Vertex i = 0; i < count; ++i) index_[members_[i]] = i;
  for (Vertex i = 0; i < candidates; ++i) {
    const auto around = graph_.neighbours(members_[i]);
    if (std::ssize(around) > 16 * Work{count}) {
      for (Vertex j = i + 1; j < count; ++j) {
        if (graph_.adjacent(members_[i], members_[j])) edges.emplace_back(i, j);
      }
    } else {
      for (Vertex u : around) {
        if (index_[u] > i) edges.emplace_back(i, index_[u]);
      }
    }
    meter.spend(20 + 2 * std::min<Work>(std::ssize(around), 16 * Work{count}));
  }
  for (Vertex u : members_) index_[u] = -1;

  Vertices kept(members_.begin(), members_.begin() + candidates), renamed(count, -1);
  std::iota(renamed.begin(), renamed.begin() + candidates, 0);
  for (const auto& [i, j] : edges) {
    if (renamed[j] >= 0) continue;
    renamed[j] = static_cast<Vertex>(kept.size());
    kept.push_back(members_[j]);
  }
  if (std::ssize(kept) > BitMatrix::kMaxVertices) refuse("cliques takes neighbourhoods of");
  members_ = std::move(kept);
  BitMatrix fits(static_cast<Vertex>(members_.size()));
  for (const auto& [i, j] : edges) fits.add_edge(i, renamed[j]);
  return fits;
}

}  // namespace repstab
