#include "question/optima.hpp"

#include <numeric>

#include "graph/clashes.hpp"
#include "lanes/polynomial/components.hpp"

namespace repstab {
namespace {

constexpr std::size_t kWorthAJointTest = 16;  // Parts.

// A joint test makes an unweighted graph a weighted one, on which fewer reductions work. So there
// it charges at most this many vertices, or as many as it holds, since those shrink the graph.
constexpr std::size_t kMostCharged = 256;

// Two shortcuts read all edges, which is not worth the expansion of more pairs than this.
constexpr double kMostPairsToExpand = 4e6;

bool has_cheap_lists(const AnyGraph& graph) {
  return !graph.grouped() || graph.most_edges() <= kMostPairsToExpand;
}

}  // namespace

Optima::Optima(Solver& solver)
    : solver_(solver),
      question_(solver.question()),
      scores_(question_.first_scores().empty() ? Weights(question_.graph().n(), 1)
                                               : question_.first_scores()) {}

std::optional<Vertices> Optima::next() {
  Control& control = solver_.control();
  std::optional<Part> part;
  if (!std::exchange(begun_, true)) {
    Found best = solver_.search(scores_, 0);
    if (control.stopped() || best.value < question_.least_complete()) return {};
    optimum_ = best.value - question_.slack();
    part = {{{}, question_.free_vertices()}, std::move(best.set)};
  }
  while (!part && !stack_.empty()) {
    part = divide(stack_.back());
    if (control.stopped()) return {};
    if (!part) stack_.pop_back();
  }
  if (!part) return {};
  part->beyond = holding(*part, part->found.size());
  if (!split_by_swap(*part)) part->add_span(0, part->found.size());
  Vertices set = part->beyond->fixed;
  stack_.push_back(std::move(*part));
  return set;
}

// If a vertex of the part's optimum can be swapped for one of the same score, it becomes s_1. The
// first part then has an optimum without any search.
bool Optima::split_by_swap(Part& part) const {
  // Cliques are small, and so need few searches. A swap could break a limit.
  if (question_.is_clique() || !question_.limits().empty()) return false;
  if (!has_cheap_lists(question_.graph())) return false;
  const Graph& graph = question_.graph().lists();
  Vertices& found = part.found;
  const Vertices count = clashes(graph, found, false);
  Vertices place(graph.n(), -1);
  for (Vertex i = 0; i < std::ssize(found); ++i) place[found[i]] = i;
  for (Vertex u = 0; u < graph.n(); ++u) {
    if (!part.region.free[u] || count[u] != 1) continue;
    const Vertex i = std::ranges::max(gather(place, graph.neighbours(u)));
    if (scores_[found[i]] != scores_[u]) continue;
    std::rotate(found.begin(), found.begin() + i, found.begin() + i + 1);
    part.add_span(1, found.size());
    part.spans.push_back({0, 1, found});
    part.spans.back().optimum->front() = u;
    return true;
  }
  return false;
}

std::optional<Optima::Part> Optima::divide(Part& part) {
  if (part.beyond) {
    Flags& free = part.beyond->free;
    if (const auto place = std::ranges::find(free, true); place != free.end()) {
      if (solver_.control().poll()) return {};
      const Vertex v[] = {static_cast<Vertex>(place - free.begin())};
      *place = false;
      Region region = *part.beyond;
      fix(region, v);
      return Part{std::move(region), {}};
    }
    part.beyond.reset();
  }
  while (!part.spans.empty() && !solver_.control().stopped()) {
    Span span = std::move(part.spans.back());
    part.spans.pop_back();
    if (span.size() == 1) {
      Region region = holding(part, span.first);
      region.free[part.found[span.first]] = false;
      if (!span.optimum) span.optimum = reach(region, scores_in(region), missing(region));
      if (span.optimum) return Part{std::move(region), std::move(*span.optimum)};
    } else if (span.size() < kWorthAJointTest || !test_jointly(part, span)) {
      part.add_halves(span.first, span.last);
    }
  }
  return {};
}

Optima::Region Optima::holding(const Part& part, std::size_t count) const {
  Region region = part.region;
  fix(region, std::span(part.found).first(count));
  return region;
}

void Optima::fix(Region& region, std::span<const Vertex> vertices) const {
  region.fixed.insert(region.fixed.end(), vertices.begin(), vertices.end());
  keep_compatible(region.free, question_.graph(), vertices, question_.is_clique());
  after_choosing(question_.limits(), region.fixed, region.free);
}

Weights Optima::scores_in(const Region& region) const {
  Weights scores = scores_;
  for (std::size_t v = 0; v < scores.size(); ++v) scores[v] *= region.free[v];
  return scores;
}

// Asks for an optimum that holds the vertices before the span, and lacks one in it. One search,
// with a tiny charge on each of those, stands in for a search per vertex. False if it cannot be
// made.
bool Optima::test_jointly(Part& part, const Span& span) {
  if (question_.slack() > 0) return false;
  if (span.size() > std::max(kMostCharged, span.first + 1) && minds_weights()) return false;
  const Region region = holding(part, span.first);
  Weights scores = scores_in(region);
  const auto factor = static_cast<Weight>(span.size() + 1);
  if (std::reduce(scores.begin(), scores.end()) > kMaxTotalWeight / factor) return false;
  for (Weight& score : scores) score *= factor;
  for (std::size_t i = span.first; i < span.last; ++i) --scores[part.found[i]];
  if (auto optimum = reach(region, std::move(scores), (missing(region) - 1) * factor + 2))
    split_at(std::move(*optimum), part, span);
  return true;
}

// Whether weights would make the graph harder. They do not if it is bipartite or chordal.
bool Optima::minds_weights() {
  if (minds_weights_) return *minds_weights_;
  minds_weights_ = std::ranges::max(scores_) == 1;
  if (*minds_weights_ && !question_.is_clique() && question_.limits().empty() &&
      has_cheap_lists(question_.graph())) {
    const Graph& graph = question_.graph().lists();
    Budget budget;
    Meter meter(solver_.control(), budget);
    minds_weights_ = polynomial::EasyComponents(graph, meter).size() < graph.n() + 2 * graph.m();
  }
  return *minds_weights_;
}

// Gives the optimum of a joint test to the part that it lies in, and leaves the rest of the span.
void Optima::split_at(Vertices optimum, Part& part, const Span& span) const {
  Flags holds(scores_.size());
  for (Vertex v : optimum) holds[v] = true;
  std::size_t lacked = span.first;
  while (holds[part.found[lacked]]) holds[part.found[lacked++]] = false;
  std::erase_if(optimum, [&](Vertex v) { return !holds[v]; });

  // The first parts are nearly the whole region, and as hard. They wait for the smaller ones.
  const bool waits = span.first == 0;
  part.add_span(span.first, lacked);
  if (!waits) part.add_span(lacked + 1, span.last);
  part.spans.push_back({lacked, lacked + 1, std::move(optimum)});
  if (waits) part.add_halves(lacked + 1, span.last);
}

std::optional<Vertices> Optima::reach(const Region& region, Weights scores, Weight target) {
  if (target <= 0) return Vertices{};
  if (std::reduce(scores.begin(), scores.end()) < target) return {};
  Found found = solver_.search(std::move(scores), target, {}, region.fixed);
  return found.value >= target ? std::optional(std::move(found.set)) : std::nullopt;
}

}  // namespace repstab
