#include "listing/maximal_sets.hpp"

#include <numeric>
#include <stdexcept>
#include <string>

#include "graph/breadth_first.hpp"
#include "lanes/bitset/orderings.hpp"
#include "lanes/sparse_clique/peeling.hpp"

namespace repstab {
namespace {

// A graph is held as a matrix if it is this dense. For stable sets, so is any graph this small.
constexpr double kLeastDensityToListFromMatrix = 0.05;
constexpr Vertex kMostForAnyMatrix = 1024;

// With no threshold to reach, the matrix gives stable sets faster than lists from this density on.
constexpr double kLeastDensityWithoutThreshold = 0.01;

// With fewer candidates, a walk is about as cheap as the test that might spare it.
constexpr Vertex kFewestForShadowTest = 16;
constexpr int kShadowTestsPerMember = 4;

bool suits_matrix(const Graph& graph, bool clique, Weight least) {
  if (graph.n() > BitMatrix::kMaxVertices) return false;
  if (graph.density() >= kLeastDensityToListFromMatrix) return true;
  return !clique && (graph.n() <= kMostForAnyMatrix ||
                     (least <= 0 && graph.density() >= kLeastDensityWithoutThreshold));
}

}  // namespace

MaximalSets::MaximalSets(Graph graph, bool clique, Weights weights, Weight least, Meter& meter)
    : graph_(std::move(graph)), clique_(clique), weights_(std::move(weights)), least_(least) {
  if (clique || suits_matrix(graph_, clique, least)) {
    order(meter);
  } else {
    sparse_.emplace(graph_, weights_, least, meter);
  }
}

void MaximalSets::order(Meter& meter) {
  if (suits_matrix(graph_, clique_, least_)) {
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
  if (sparse_) {
    if (!sparse_->advance(meter)) return false;
    set = sparse_->set();
    return true;
  }
  while (!walk_.advance(meter)) {
    if (!walk_.done() || done()) return false;
    if (next_++ == graph_.n()) {  // The empty set has no representative.
      set.clear();
      return graph_.n() == 0 && least_ <= 0;
    }
    if (!fits_.n()) fetch_ahead();
    represent(order_[next_ - 1], meter);
    if (meter.over()) return false;
  }
  set.assign(1, representative_);
  for (Vertex i : walk_.set()) set.push_back(members_[i]);
  return true;
}

// On a large sparse graph the time goes to cache misses. So what the coming representatives need is
// fetched early, one step of the way to their neighbours' lists at a time.
void MaximalSets::fetch_ahead() const {
  if (next_ + 8 >= graph_.n()) return;
  const auto some_neighbours = [&](int ahead) {
    const auto all = graph_.neighbours(order_[next_ + ahead]);
    return all.first(std::min<std::size_t>(all.size(), 16));
  };
  graph_.fetch(order_[next_ + 8]);
  prefetch(graph_.neighbours(order_[next_ + 5]).data());
  for (Vertex u : some_neighbours(2)) {
    graph_.fetch(u);
    prefetch(&place_[u]), prefetch(&index_[u]), prefetch(&weights_[u]);
  }
  for (Vertex u : some_neighbours(0)) prefetch(graph_.neighbours(u).data());
}

// Starts the walk over the sets that begin with v, unless there clearly are none. Only the later
// vertices can join them. An earlier one serves to show that a set is not maximal.
void MaximalSets::represent(Vertex v, Meter& meter) {
  members_ = fits_.n() ? members_of(fits_.row(v), fits_.words())
                       : Vertices(graph_.neighbours(v).begin(), graph_.neighbours(v).end());
  meter.spend(200 + 10 * std::ssize(members_));
  const auto earlier =
      std::ranges::partition(members_, [&](Vertex u) { return place_[u] > place_[v]; });
  const auto candidates = static_cast<Vertex>(earlier.begin() - members_.begin());
  const std::span later(members_.begin(), earlier.begin());
  Weight most = weights_[v];
  for (Vertex u : later) most += std::max<Weight>(weights_[u], 0);
  if (most < least_ || (later.empty() && !earlier.empty())) return;
  if (candidates >= kFewestForShadowTest && is_overshadowed(candidates, meter)) return;

  // Covers are tightest if they start from the heaviest vertices, and from those that fit the most.
  const bool covers = weights_[v] < least_;
  std::ranges::sort(later, std::greater(),
                    [&](Vertex u) { return std::pair(covers ? weights_[u] : 0, place_[u]); });
  std::ranges::sort(earlier, std::greater(), [&](Vertex u) { return place_[u]; });
  meter.spend(20 * std::ssize(members_));
  BitMatrix fits = fits_.n() ? fits_.induced(members_) : fits_among(candidates, meter);
  meter.spend(Work{fits.n()} * fits_.words());
  representative_ = v;
  walk_.start(std::move(fits), gather(weights_, members_), candidates, least_ - weights_[v]);
}

// Whether some earlier member fits all the candidates, and so could join any of their sets. Inside
// one large set this holds for every vertex but the first, and building each one's matrix would
// take cubic time in all. The test gives up after linear time.
bool MaximalSets::is_overshadowed(Vertex candidates, Meter& meter) const {
  const Work allowed = kShadowTestsPerMember * std::ssize(members_);
  Work tests = 0;
  bool found = false;
  for (std::size_t i = candidates; i < members_.size() && tests < allowed && !found; ++i) {
    found = std::all_of(members_.begin(), members_.begin() + candidates, [&](Vertex u) {
      ++tests;
      return fits_.n() ? fits_.adjacent(members_[i], u) : graph_.adjacent(members_[i], u);
    });
  }
  meter.spend(tests * (fits_.n() ? 2 : 20));
  return found;
}

// The walk's matrix, from adjacency lists. The walk never looks at an edge between two earlier
// members, so those are left out, and so is an earlier member that fits no candidate.
BitMatrix MaximalSets::fits_among(Vertex candidates, Meter& meter) {
  std::vector<std::pair<Vertex, Vertex>> edges;
  const auto count = static_cast<Vertex>(members_.size());
  for (Vertex i = 0; i < count; ++i) index_[members_[i]] = i;
  for (Vertex i = 0; i < candidates; ++i) {
    const auto around = graph_.neighbours(members_[i]);
    if (std::ssize(around) > 16 * Work{count}) {  // Too long a list to read.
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
  if (std::ssize(kept) > BitMatrix::kMaxVertices) {
    throw std::invalid_argument("listing maximal cliques takes neighbourhoods of at most " +
                                std::to_string(BitMatrix::kMaxVertices) + " vertices");
  }
  members_ = std::move(kept);
  BitMatrix fits(static_cast<Vertex>(members_.size()));
  for (const auto& [i, j] : edges) fits.add_edge(i, renamed[j]);
  return fits;
}

}  // namespace repstab
