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
  Listing listing = list_subproblems(question.graph(), question.scores(), context);
  Decomposition result{std::move(listing.order), std::move(listing.dominated), {}};
  for (Listing::Entry& listed : listing.subproblems) {
    const Listing::Entry entry = std::move(listed);  // Which frees its memory.
    Subproblem& subproblem = result.subproblems.emplace_back(
        Subproblem{entry.representative, entry.vertices(), entry.bound, {}, entry.prices});
    for (int start = 0; int end : entry.ends) {
      subproblem.cover.emplace_back(entry.members.begin() + std::exchange(start, end),
                                    entry.members.begin() + end);
    }
  }
  return result;
}

std::vector<Cut> separate(const Graph& graph, const std::vector<double>& x,
                          const SeparationOptions& options) {
  std::vector<polytope::Family> families;
  for (Family family : options.families) families.push_back(static_cast<polytope::Family>(family));
  Context context(on_threads(options.threads));
  std::vector<Cut> cuts;
  for (const auto& [found, family, violation] :
       polytope::find_cuts(GraphAccess::lists(graph), x, families, context)) {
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
