#include "question/optima.hpp"

#include <numeric>

#include "graph/clashes.hpp"

namespace repstab {
namespace {

constexpr std::size_t kWorthAJointTest = 16;  // Parts.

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
    if (control.stopped()) return {};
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
  if (!part->found.empty()) part->spans.emplace_back(0, part->found.size());
  Vertices set = part->beyond->fixed;
  stack_.push_back(std::move(*part));
  return set;
}

std::optional<Optima::Part> Optima::divide(Part& part) {
  if (part.beyond) {
    Flags& free = part.beyond->free;
    if (const auto place = std::ranges::find(free, true); place != free.end()) {
      if (solver_.control().poll()) return {};
      const Vertex v[] = {static_cast<Vertex>(place - free.begin())};
      *place = false;
      Region region = *part.beyond;
      region.fixed.push_back(v[0]);
      keep_compatible(region.free, question_.graph(), v, question_.is_clique());
      return Part{std::move(region), {}};
    }
    part.beyond.reset();
  }
  while (!part.spans.empty() && !solver_.control().stopped()) {
    const auto [first, last] = part.spans.back();
    part.spans.pop_back();
    if (last - first == 1) {
      Region region = holding(part, first);
      region.free[part.found[first]] = false;
      if (auto found = reach(scores_in(region), missing(region)))
        return Part{std::move(region), std::move(*found)};
    } else if (last - first < kWorthAJointTest || may_lack_one(part, {first, last})) {
      part.spans.emplace_back(first, (first + last) / 2);
      part.spans.emplace_back((first + last) / 2, last);
    }
  }
  return {};
}

Optima::Region Optima::holding(const Part& part, std::size_t count) const {
  const auto held = std::span(part.found).first(count);
  Region region = part.region;
  region.fixed.insert(region.fixed.end(), held.begin(), held.end());
  keep_compatible(region.free, question_.graph(), held, question_.is_clique());
  return region;
}

Weights Optima::scores_in(const Region& region) const {
  Weights scores = scores_;
  for (std::size_t v = 0; v < scores.size(); ++v) scores[v] *= region.free[v];
  return scores;
}

// False if every optimum that holds the vertices before the span also holds those in it. One
// search, with a tiny charge on each of them, stands in for a search per vertex.
bool Optima::may_lack_one(const Part& part, Span span) {
  const Region region = holding(part, span.first);
  Weights scores = scores_in(region);
  const auto factor = static_cast<Weight>(span.second - span.first + 1);
  if (question_.slack() > 0 || std::reduce(scores.begin(), scores.end()) > kMaxTotalWeight / factor)
    return true;
  for (Weight& score : scores) score *= factor;
  for (std::size_t i = span.first; i < span.second; ++i) --scores[part.found[i]];
  return reach(std::move(scores), (missing(region) - 1) * factor + 2).has_value();
}

std::optional<Vertices> Optima::reach(Weights scores, Weight target) {
  if (target <= 0) return Vertices{};
  if (std::reduce(scores.begin(), scores.end()) < target) return {};
  Found found = solver_.search(std::move(scores), target);
  return found.value >= target ? std::optional(std::move(found.set)) : std::nullopt;
}

}  // namespace repstab
