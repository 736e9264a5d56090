#include "decompose/listing.hpp"
#include "polytope/separate/for_callers.hpp"
// After the core's headers, whose names these make ambiguous.
#include "api/core.hpp"
#include "repstab/pieces.hpp"

namespace repstab::inline v1 {
namespace {

Settings on_threads(int threads) {
  Settings settings;
  settings.threads = checked_threads(threads);
  return settings;
}

}  // namespace

Decomposition decompose(const Graph& graph, const std::vector<Weight>& weights, int threads) {
  Options options;
  options.weights = weights.empty() ? Weights(graph.n(), 1) : weights;
  const Question question = question_for(Problem::stable, graph, options);
  Context context(on_threads(threads));
  require_memory_for_subproblems(question.graph().lists());
  Listing listing(question.graph().lists(), question.scores(), context);
  Decomposition result{listing.order(), listing.dominated(), {}};
  result.subproblems.resize(listing.size());
  const auto make = [&](std::int64_t index) {
    Listing::Entry entry = listing.take_entry(index);
    Subproblem& subproblem = result.subproblems[index];
    subproblem = {entry.representative, entry.vertices(), entry.bound, {}, std::move(entry.prices)};
    for (int start = 0; int end : entry.ends) {
      subproblem.cover.emplace_back(entry.members.begin() + std::exchange(start, end),
                                    entry.members.begin() + end);
    }
  };
  constexpr std::int64_t kLeastForThreads = 300;
  const auto count = static_cast<std::int64_t>(listing.size());
  if (count >= kLeastForThreads) context.pool.parallel_for(count, make);
  for (std::int64_t index = 0; index < count && count < kLeastForThreads; ++index) make(index);
  return result;
}

std::vector<Cut> separate(const Graph& graph, const std::vector<double>& x,
                          const SeparationOptions& options) {
  std::vector<polytope::Family> families;
  for (Family family : options.families) families.push_back(static_cast<polytope::Family>(family));
  Context context(on_threads(options.threads));
  std::vector<Cut> cuts;
  for (const auto& [found, family, violation] :
       polytope::find_cuts(GraphAccess::lists(graph), x, families, context).cuts) {
    if (cuts.size() == options.limit) break;
    Cut& cut = cuts.emplace_back(Cut{{}, {}, found.rhs, static_cast<Family>(family), violation});
    for (const auto [v, coefficient] : found.terms) {
      cut.vertices.push_back(v);
      cut.coefficients.push_back(coefficient);
    }
  }
  return cuts;
}

}  // namespace repstab::inline v1
