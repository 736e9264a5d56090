#include "best_sets/regions.hpp"

#include <numeric>
#include <stdexcept>

#include "graph/clashes.hpp"

namespace repstab::best {
namespace {

Vertices flagged(Vertices vertices, const std::vector<char>& flags) {
  std::erase_if(vertices, [&](Vertex v) { return !flags[v]; });
  return vertices;
}

Vertices with_flag(const std::vector<char>& flags, bool flag) {
  Vertices vertices;
  for (Vertex v = 0; v < std::ssize(flags); ++v) {
    if ((flags[v] != 0) == flag) vertices.push_back(v);
  }
  return vertices;
}

}  // namespace

Regions::Regions(Solver& solver, bool maximal)
    : solver_(solver),
      question_(solver.question()),
      graph_(question_.graph()),
      maximal_(maximal),
      is_cover_(question_.terms().kind == Kind::kCover),
      fixed_(is_cover_ ? question_.terms().exclude : question_.terms().include),
      whole_(start()),
      scores_(question_.terms().weights, whole_.free, graph_.n()) {}

// For a cover, the question also settles vertices that only the optima have in common.
Region Regions::start() const {
  if (!is_cover_) return {{}, with_flag(question_.free_vertices(true), true), {}};
  Flags free(graph_.n(), true);
  keep_compatible(free, graph_, fixed_, false);
  for (Vertex v : question_.terms().include) free[v] = false;
  return {{}, with_flag(free, true), {}};
}

Regions::Flags Regions::flags_of(const Vertices& some, const Vertices& more) const {
  Flags flags(graph_.n());
  for (Vertex v : some) flags[v] = true;
  for (Vertex v : more) flags[v] = true;
  return flags;
}

Region Regions::narrowed(const Region& region, std::span<const Vertex> hold,
                         std::span<const Vertex> leave_out) const {
  Region part{region.held, {}, {}};
  part.held.insert(part.held.end(), hold.begin(), hold.end());
  Flags fits = flags_of(region.free, region.left_out);
  keep_compatible(fits, graph_, hold, question_.is_clique());
  if (!hold.empty()) after_choosing(question_.limits(), part.held, fits);
  part.left_out = flagged(region.left_out, fits);
  for (Vertex v : leave_out) {
    if (std::exchange(fits[v], false) && maximal_) part.left_out.push_back(v);
  }
  part.free = flagged(region.free, fits);
  part.free.shrink_to_fit();
  return part;
}

// The free vertices of each group that neither the region's held vertices nor `more` meet.
std::vector<Vertices> Regions::unmet_groups(const Region& region, const Vertices& more) const {
  std::vector<Vertices> unmet;
  if (question_.terms().rules.exactly_one.empty()) return unmet;
  Flags holds = flags_of(region.held, more);
  for (Vertex v : fixed_) holds[v] = true;
  const Flags free = flags_of(region.free);
  for (const Vertices& group : question_.terms().rules.exactly_one) {
    if (std::ranges::any_of(group, [&](Vertex v) { return holds[v]; })) continue;
    Vertices& members = unmet.emplace_back(flagged(group, free));
    std::ranges::sort(members);
    members.erase(std::unique(members.begin(), members.end()), members.end());
  }
  return unmet;
}

// Each group that a set meets earns it a bonus. Every answer earns them all, so a search gives a
// bound whatever the bonus is. One that outweighs all scores gives an answer if there is any.
Regions::Best Regions::search(const Region& region, const Weights& scores, Vertices initial) {
  const std::vector<Vertices> groups = unmet_groups(region);
  if (std::ranges::any_of(groups, &Vertices::empty)) return {{}, kNoSet, 0};
  Weights searched(graph_.n());
  Weight total = 0, least = 0, memberships = 1;
  for (Vertex v : region.free) {
    searched[v] = scores[v];
    total += std::abs(scores[v]);
    least += std::min<Weight>(scores[v], 0);
  }
  for (const Vertices& group : groups) memberships += std::ssize(group);
  const Weight bonus = std::min(total + 1, (kMaxTotalWeight - total) / memberships);
  for (const Vertices& group : groups) {
    for (Vertex v : group) searched[v] += bonus;
  }
  for (Weight& score : searched) score = std::max<Weight>(score, 0);
  Found found = solver_.search(std::move(searched), 0, std::move(initial), region.held);
  const Weight bound = found.bound - bonus * std::ssize(groups);
  return {std::move(found.set), bound < least ? kNoSet : bound, found.work};
}

std::optional<Vertices> Regions::wanted(const Region& region, const Vertices& set) const {
  if (const auto groups = unmet_groups(region, set); !groups.empty())
    return std::ranges::min(groups, {}, &Vertices::size);
  if (region.left_out.empty()) return {};
  Flags fits = flags_of(region.free, region.left_out);
  const Limits limits = after_choosing(question_.limits(), region.held, fits);
  for (const Vertex v : narrowed(region, set).left_out) {
    // Only a neighbour can block it, or a vertex that takes room in one of its limits.
    Flags harmless = fits;
    keep_compatible(harmless, graph_, {&v, 1}, question_.is_clique());
    for (const Limit& limit : limits) {
      if (!std::ranges::binary_search(limit.vertices, v)) continue;
      for (Vertex u : limit.vertices) harmless[u] = false;
    }
    if (flagged(set, harmless).size() < set.size()) continue;
    Vertices blockers = region.free;
    std::erase_if(blockers, [&](Vertex u) { return harmless[u]; });
    return blockers;
  }
  return {};
}

Weights Regions::swap_costs(const Region& region, const Vertices& set, const Vertices& span) const {
  const Weights& scores = scores_.all();
  Weights costs = gather(scores, span);
  if (question_.is_clique() || graph_.grouped()) return costs;  // No lists of conflicts.
  const Flags free = flags_of(region.free);
  const Vertices blockers = clashes(graph_.lists(), set, false);
  for (std::size_t i = 0; i < span.size(); ++i) {
    for (Vertex u : graph_.lists().neighbours(span[i])) {
      if (free[u] && blockers[u] == 1) costs[i] = std::min(costs[i], scores[span[i]] - scores[u]);
    }
  }
  return costs;
}

Remainder Regions::remainder(const Region& region, Vertices& names) const {
  Flags fits = flags_of(region.free, region.left_out);
  names = with_flag(fits, true);
  const auto number_of = [&](Vertex v) {
    return static_cast<Vertex>(std::ranges::lower_bound(names, v) - names.begin());
  };
  const AnyGraph induced = graph_.induced(names);
  const Graph& part = induced.lists();
  Remainder rest{BitMatrix(part), gather(scores_.all(), names), Bits(words_for(part.n())),
                 maximal_};
  if (question_.is_clique()) rest.conflicts.invert();
  for (Vertex v : region.free) set_bit(rest.candidates.data(), number_of(v));
  rest.limits =
      restricted_to(after_choosing(question_.limits(), region.held, fits), names, graph_.n());
  rest.exactly_one = unmet_groups(region);
  for (Vertices& group : rest.exactly_one) std::ranges::transform(group, group.begin(), number_of);
  for (int i = 0; !question_.is_clique() && part.groups() && i < part.groups()->size(); ++i) {
    Vertices clique;
    std::ranges::copy_if((*part.groups())[i], std::back_inserter(clique),
                         [&](Vertex v) { return test_bit(rest.candidates.data(), v); });
    if (clique.size() > 1) rest.cliques.push_back(std::move(clique));
  }
  return rest;
}

Vertices Regions::answer(const Vertices& set) const {
  Vertices answer = with_flag(flags_of(set, fixed_), !is_cover_);
  if (question_.flaw(answer, [](Vertex v) { return std::to_string(v); }))
    throw std::logic_error("internal error: a listed set fails its check");
  scores_.require_precision(question_.terms().weights, answer);
  return answer;
}

}  // namespace repstab::best
