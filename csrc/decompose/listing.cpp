#include "decompose/listing.hpp"

#include <stdexcept>

#include "decompose/dominance.hpp"
#include "decompose/greedy.hpp"
#include "decompose/ordering.hpp"
#include "formats/limits.hpp"

namespace repstab {
namespace {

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

Listing::Entry covered(const BitMatrix& ordered, const Weights& weights, const Vertices& names,
                       Vertex u) {
  Listing::Entry entry{names[u], weights[u], {}, {}, {}};
  greedy_clique_cover(ordered, subproblem_of(u, ordered.bits_of(u)), weights,
                      [&](const Vertices& clique, Weight price) {
                        for (Vertex v : clique) entry.members.push_back(names[v]);
                        entry.ends.push_back(static_cast<int>(entry.members.size()));
                        entry.prices.push_back(price);
                        entry.bound += price;
                        return false;
                      });
  return entry;
}

}  // namespace

Vertices Listing::Entry::vertices() const {
  Vertices all = members;
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

Listing list_subproblems(const Graph& graph, const Weights& weights, Context& context) {
  const Vertex n = graph.n();
  if (n > BitMatrix::kMaxVertices) {
    throw std::invalid_argument("decompose takes at most " +
                                std::to_string(BitMatrix::kMaxVertices) +
                                " vertices, and the graph has " + std::to_string(n));
  }
  constexpr double kBytesPerMember = 16;
  formats::require_memory(kBytesPerMember * (0.5 * n * n - static_cast<double>(graph.m())),
                          "listing the subproblems");
  BitMatrix matrix(n);
  for_all_vertices(n, context, [&](Vertex v) { matrix.set_row(v, graph.neighbours(v)); });
  Ordering ordering(matrix);
  Budget budget;
  Meter meter(context.control, budget);
  if (context.control.stopped() || !ordering.advance(context.pool, meter)) return {};

  const Vertices names(ordering.order().rbegin(), ordering.order().rend());
  const BitMatrix ordered = matrix.induced(names);
  const Weights own = gather(weights, names);
  std::vector<char> in_t(n), suspect(n);
  std::vector<Listing::Entry> entries(n);
  for_all_vertices(n, context, [&](Vertex v) {
    suspect[v] = is_dominated(ordered, own, in_t, v);
    entries[v] = covered(ordered, own, names, v);
  });

  // T grows one vertex at a time, so that of two that dominate each other one stays.
  Listing listing{ordering.order(), {}, {}};
  for (Vertex v = n; v-- > 0 && !context.control.poll();) {
    in_t[v] = suspect[v] && is_dominated(ordered, own, in_t, v);
    in_t[v] ? listing.dominated.push_back(names[v])
            : listing.subproblems.push_back(std::move(entries[v]));
  }
  return listing;
}

}  // namespace repstab
