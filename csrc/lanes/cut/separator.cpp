#include "lanes/cut/separator.hpp"

#include <cmath>
#include <unordered_set>

namespace repstab::cut {
namespace {

// The start vertices of one parallel job. It does not depend on the threads, so neither do the
// cuts.
constexpr Vertex kStartsPerJob = 2048;

constexpr int kCheapOverlap = 4, kCostlyOverlap = 2;
constexpr double kFreshFraction = 0.3;

void append(Cuts& cuts, Cuts more) {
  cuts.insert(cuts.end(), std::make_move_iterator(more.begin()),
              std::make_move_iterator(more.end()));
}

// The deepest cuts, without repeats, and spread over the graph: a cut is passed over if most
// of its value lies on vertices that `overlap` deeper cuts hold.
Cuts select(Cuts cuts, const Point& point, int overlap) {
  std::vector<std::pair<double, int>> ranked;
  for (int i = 0; i < std::ssize(cuts); ++i) {
    double norm = 0;
    for (const auto [v, a] : cuts[i].terms) norm += a * a * (v < point.support ? 1 : 0.01);
    ranked.emplace_back(-cuts[i].violation(point.x) / std::sqrt(norm), i);
  }
  std::sort(ranked.begin(), ranked.end());
  std::unordered_set<std::uint64_t> seen;
  std::vector<int> uses(point.n());
  Cuts chosen;
  for (const auto& [depth, i] : ranked) {
    double fresh = 0, all = 0;
    for (const auto [v, a] : cuts[i].terms) {
      all += a * point.x[v];
      if (uses[v] < overlap) fresh += a * point.x[v];
    }
    if (fresh < kFreshFraction * all || !seen.insert(cuts[i].hash()).second) continue;
    for (const Cut::Term& term : cuts[i].terms) ++uses[term.vertex];
    chosen.push_back(std::move(cuts[i]));
  }
  return chosen;
}

std::vector<SharedCut> to_whole_graph(Cuts cuts, const Point& point) {
  std::vector<SharedCut> shared;
  for (Cut& cut : cuts) {
    for (Cut::Term& term : cut.terms) term.vertex = point.ids[term.vertex];
    shared.push_back(std::make_shared<const Cut>(std::move(cut)));
  }
  return shared;
}

// What the cuts say about the point's vertices, given the node's chosen ones. The result holds in
// the whole graph, since the chosen vertices can join any stable set of the free ones. Under limits
// they cannot, so they are then only left out.
Cuts restricted(const WholeGraph& whole, const std::vector<SharedCut>& cuts, const Node& node,
                const Vertices& position) {
  Cuts rows;
  for (const SharedCut& cut : cuts) {
    if (cut->rhs > Cut::kMaxRhs) continue;
    Cut row{{}, cut->rhs};
    for (const auto [v, coefficient] : cut->terms) {
      if (node.is_free(v)) row.terms.push_back({position[v], coefficient});
      if (node.is_chosen(v) && !whole.limits) row.rhs -= coefficient;
    }
    if (row.terms.size() > 1) rows.push_back(std::move(row));
  }
  return rows;
}

std::vector<double> whole_point(const WholeGraph& whole, const Node& node, const Point& point) {
  std::vector<double> x(whole.n());
  for (Vertex v : node.chosen_vertices()) x[v] = 1;
  for (Vertex v = 0; v < point.n(); ++v) x[point.ids[v]] = point.x[v];
  return x;
}

void share(std::vector<SharedCut>& shared, Cuts cuts) {
  for (Cut& cut : cuts) shared.push_back(std::make_shared<const Cut>(std::move(cut)));
}

}  // namespace

Cuts Separator::run(Family family, const Point& point, Meter& meter) {
  const int jobs = (point.support + kStartsPerJob - 1) / kStartsPerJob;
  if (jobs <= 1) return family({point, 0, point.support, solver_, meter, rounds_});
  std::vector<Cuts> found(jobs);
  Budget budget;
  context_.pool.parallel_for(jobs, [&](std::int64_t job) {
    if (context_.control.stopped()) return;
    const Vertex first = static_cast<Vertex>(job) * kStartsPerJob;
    SmallSolver solver(context_);
    Meter own(context_.control, budget);
    found[job] = family(
        {point, first, std::min(first + kStartsPerJob, point.support), solver, own, rounds_});
  });
  meter.spend(budget.spent());
  Cuts cuts;
  for (Cuts& part : found) append(cuts, std::move(part));
  return cuts;
}

std::vector<SharedCut> Separator::cheap(const Node& node, const Point& point, Meter& meter) {
  Cuts cuts = run(greedy_cliques, point, meter);
  for (const Cut& cut : cuts) meter.spend(400 + 15 * cut.terms.size());
  std::vector<SharedCut> chosen =
      to_whole_graph(select(std::move(cuts), point, kCheapOverlap), point);
  if (!whole_.limits) return chosen;
  meter.spend(whole_.n() + whole_.limits->uses.size());
  share(chosen, whole_.limits->violated_rows(whole_point(whole_, node, point)));
  return chosen;
}

std::vector<SharedCut> Separator::costly(const Node& node, const Point& point, const Relaxation& lp,
                                         Meter& meter) {
  ++rounds_;
  Vertices position(whole_.n());
  for (Vertex v = 0; v < point.n(); ++v) position[point.ids[v]] = v;
  const std::vector<double> x = whole_point(whole_, node, point);
  Cuts cuts = restricted(whole_, pool_.violated(x, meter), node, position);
  append(cuts, run(exact_cliques, point, meter));
  append(cuts, run(odd_cycles, point, meter));
  append(cuts, run(rank_cuts, point, meter));
  if (meter.spend(100 * lp.cuts().size())) return {};
  append(cuts, zero_half_cuts({point, 0, point.support, solver_, meter, rounds_},
                              restricted(whole_, lp.cuts(), node, position)));
  if (meter.spend(1000 * cuts.size())) return {};
  std::vector<SharedCut> chosen =
      to_whole_graph(select(std::move(cuts), point, kCostlyOverlap), point);
  for (const SharedCut& cut : chosen) pool_.add(cut);
  if (!whole_.limits) return chosen;
  meter.spend(20 * whole_.limits->uses.size());
  share(chosen, whole_.limits->cover_cuts(x));
  return chosen;
}

}  // namespace repstab::cut
