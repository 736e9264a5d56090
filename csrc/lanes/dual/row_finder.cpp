#include "lanes/dual/row_finder.hpp"

namespace repstab::dual {
namespace {

using polytope::Cut, polytope::Cuts;

// Cliques are few if they are under this part of the fractional vertices.
constexpr double kFewCliques = 0.1, kWorkPerEffort = 1.5;

// Subgraphs grow while a cut from them takes more than this much work.
constexpr Work kWorkPerLocalCut = 200'000;
constexpr int kLargestSubgraph = 64;

// Subgraphs can be too large for their decision diagrams, and then give nothing. So growth that has
// reached the limit in vain starts again from this size.
constexpr int kRestartingSubgraph = 32;

}  // namespace

void RowFinder::run(const polytope::Point& point, Work effort,
                    const std::function<int(const Cuts&)>& add, Meter& meter) {
  SmallSolver solver(context_);
  const auto try_family = [&](Family& family, double allowed) {
    Budget budget(static_cast<Work>(allowed));
    Meter own(context_.control, budget);
    Cuts cuts =
        family.separate({point, 0, point.support, solver, own, random_.next(), subgraph_size_});
    for (Cut& cut : cuts) {
      for (Cut::Term& term : cut.terms) term.vertex = point.ids[term.vertex];
    }
    meter.spend(own.total() + 150 * std::ssize(cuts));
    const int added = add(cuts);
    family.cuts = family.cuts / 2 + added + 0.1;
    family.work = family.work / 2 + static_cast<double>(own.total()) + 1;
    return added;
  };
  Family cliques{polytope::quick_cliques};
  if (try_family(cliques, kUnlimitedWork) >= kFewCliques * (point.support - point.ones)) return;

  // The two families share the work by their recent yields.
  const double cycles = cycles_.cuts / cycles_.work, local = local_.cuts / local_.work;
  const double part = std::clamp(cycles / (cycles + local), 0.1, 0.9);
  const double allowed = kWorkPerEffort * static_cast<double>(effort);
  try_family(cycles_, part * allowed);
  const int found = try_family(local_, (1 - part) * allowed);
  if (found == 0 && subgraph_size_ == kLargestSubgraph) {
    subgraph_size_ = kRestartingSubgraph;
  } else if (local_.work > kWorkPerLocalCut * local_.cuts) {
    subgraph_size_ = std::min(subgraph_size_ + 2, kLargestSubgraph);
  }
}

}  // namespace repstab::dual
