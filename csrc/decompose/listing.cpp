#include "decompose/listing.hpp"

#include "decompose/dominance.hpp"
#include "decompose/greedy.hpp"
#include "decompose/ordering.hpp"
#include "decompose/sparse_ordering.hpp"
#include "formats/limits.hpp"
#include "graph/breadth_first.hpp"

namespace repstab {
namespace {

constexpr double kLeastDensityForMatrix = 0.05;
constexpr Vertex kLeastForThreads = 300;
constexpr Vertex kRowsPerJob = 16;

template <class Body>
void for_all_vertices(Vertex n, Context& context, Body body) {
  const auto run_job = [&](std::int64_t job) {
    if (context.control.poll()) return;
    const auto first = static_cast<Vertex>(job * kRowsPerJob);
    for (Vertex v = first; v < std::min(first + kRowsPerJob, n); ++v) body(v);
  };
  const std::int64_t jobs = (n + kRowsPerJob - 1) / kRowsPerJob;
  if (n >= kLeastForThreads) return context.pool.parallel_for(jobs, run_job);
  for (std::int64_t job = 0; job < jobs; ++job) run_job(job);
}

// The graph whose vertex i is names[i].
Graph renumbered(const Graph& graph, const Vertices& names) {
  const Vertices position = positions_in(names);
  std::vector<std::size_t> offsets{0};
  for (Vertex v : names) offsets.push_back(offsets.back() + graph.degree(v));
  std::vector<std::size_t> next = offsets;
  Vertices targets(offsets.back());
  for (Vertex i = 0; i < graph.n(); ++i) {
    for (Vertex u : graph.neighbours(names[i])) targets[next[position[u]]++] = i;
  }
  return {std::move(offsets), std::move(targets)};
}

}  // namespace

void require_memory_for_subproblems(const Graph& graph) {
  constexpr double kBytesPerMember = 16;
  const double members = 0.5 * graph.n() * graph.n() - static_cast<double>(graph.m());
  formats::require_memory(kBytesPerMember * members, "listing the subproblems");
}

Vertices Listing::Entry::vertices() const {
  Vertices all = members;
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

Listing::Listing(const Graph& graph, const Weights& weights, Context& context) {
  Budget budget;
  Meter meter(context.control, budget);
  if (graph.density() >= kLeastDensityForMatrix && graph.n() <= BitMatrix::kMaxVertices) {
    build_from_matrix(graph, weights, context, meter);
  } else {
    build_from_lists(graph, weights, meter);
  }
  work_ = meter.total();
}

Listing::Entry Listing::entry(std::size_t index) const {
  const Vertex u = representatives_.at(index);
  return entries_.empty() ? cover_by_lists(u) : entries_[u];
}

Listing::Entry Listing::take_entry(std::size_t index) {
  return entries_.empty() ? entry(index) : std::move(entries_[representatives_.at(index)]);
}

void Listing::build_from_matrix(const Graph& graph, const Weights& weights, Context& context,
                                Meter& meter) {
  require_memory_for_subproblems(graph);
  const Vertex n = graph.n();
  BitMatrix matrix(n);
  for_all_vertices(n, context, [&](Vertex v) { matrix.set_row(v, graph.neighbours(v)); });
  Ordering ordering(matrix);
  if (context.control.stopped() || !ordering.advance(context.pool, meter)) return;
  order_ = ordering.order();
  renumber(weights);

  const BitMatrix ordered = matrix.induced(names_);
  std::vector<char> in_t(n), suspect(n);
  entries_.resize(n);
  for_all_vertices(n, context, [&](Vertex v) {
    suspect[v] = is_dominated(ordered, weights_, in_t, v);
    Entry entry{names_[v], weights_[v], {}, {}, {}};
    greedy_clique_cover(ordered, subproblem_of(v, ordered.bits_of(v)), weights_,
                        [&](const Vertices& clique, Weight price) {
                          add_clique(entry, clique, price);
                          return false;
                        });
    entries_[v] = std::move(entry);
  });

  // T grows one vertex at a time, so that of two that dominate each other one stays.
  for (Vertex v = n; v-- > 0 && !context.control.poll();) {
    in_t[v] = suspect[v] && is_dominated(ordered, weights_, in_t, v);
    record(v, in_t[v]);
    if (in_t[v]) entries_[v] = {};
  }
}

void Listing::build_from_lists(const Graph& graph, const Weights& weights, Meter& meter) {
  order_ = sparse_ordering(graph, meter);
  if (meter.over()) return;
  renumber(weights);
  lists_ = renumbered(graph, names_);
  std::vector<char> in_t(graph.n());
  Marks around;
  for (Vertex v = graph.n(); v-- > 0 && !meter.spend(20 + 20 * Work{lists_.degree(v)});) {
    in_t[v] = is_dominated(lists_, weights_, in_t, v, around);
    record(v, in_t[v]);
  }
}

void Listing::renumber(const Weights& weights) {
  names_.assign(order_.rbegin(), order_.rend());
  weights_ = gather(weights, names_);
}

void Listing::record(Vertex v, bool dominated) {
  dominated ? dominated_.push_back(names_[v]) : representatives_.push_back(v);
}

// The cover that greedy_clique_cover gives for G+(u).
Listing::Entry Listing::cover_by_lists(Vertex u) const {
  Entry entry{names_[u], weights_[u], {}, {}, {}};
  Weights owed(weights_.begin(), weights_.begin() + u);
  std::vector<char> unpaid(lists_.n());
  std::fill_n(unpaid.begin(), u, true);
  for (Vertex v : lists_.neighbours(u)) unpaid[v] = false;
  Vertices clique;
  for (Vertex first = 0; first < u; ++first) {
    if (!unpaid[first]) continue;
    clique.assign(1, first);
    for (Vertex v : lists_.neighbours(first)) {
      const auto is_adjacent = [&](Vertex member) { return lists_.adjacent(member, v); };
      if (unpaid[v] && std::all_of(clique.begin() + 1, clique.end(), is_adjacent)) {
        clique.push_back(v);
      }
    }
    const Weight price = owed[first];
    for (Vertex v : clique) unpaid[v] = (owed[v] -= price) > 0;
    add_clique(entry, clique, price);
  }
  return entry;
}

void Listing::add_clique(Entry& entry, const Vertices& clique, Weight price) const {
  for (Vertex v : clique) entry.members.push_back(names_[v]);
  entry.ends.push_back(static_cast<int>(entry.members.size()));
  entry.prices.push_back(price);
  entry.bound += price;
}

}  // namespace repstab
