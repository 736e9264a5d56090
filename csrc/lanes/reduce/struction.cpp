#include "lanes/reduce/struction.hpp"

#include <bit>
#include <limits>

namespace repstab {
namespace {

constexpr int kMostSteps = 256;
constexpr std::int64_t kEdgesPerVertex = 12;  // The new edges that the loss of a vertex is worth.

}  // namespace

bool Struction::apply(ShrinkingGraph& graph, Vertex v, std::int64_t reach, Vertex twin) {
  const Vertex degree = graph.degree(v);
  if (degree > kMaxDegree || graph.limit() > std::numeric_limits<Vertex>::max() / 2) return false;
  const auto list = graph.neighbours(v);
  around_.assign(list.begin(), list.end());
  int apart = 0;
  for (int i = 0; i < degree; ++i) {
    conflicts_[i] = 0;
    for (int j = 0; j < i; ++j) {
      const bool adjacent = graph.adjacent(around_[i], around_[j]);
      conflicts_[j] |= Mask{adjacent} << i;
      apart += !adjacent;
    }
    if (unit_ && twin < 0 && apart > degree) return false;
  }

  const Weight weight = graph.weight(v) + (twin < 0 ? 0 : graph.weight(twin));
  choices_.clear();
  steps_left_ = kMostSteps;
  if (!enumerate(graph, 0, static_cast<Mask>((std::uint64_t{1} << degree) - 1), -weight)) {
    return false;
  }
  Weight room = kMaxTotalWeight - graph.offset() - graph.total_weight();
  for (Vertex u : around_) room += graph.weight(u);
  for (const Choice& choice : choices_) {
    if ((room -= choice.excess) < 0) return false;
  }
  if (!collect_neighbours(graph, v, twin, reach)) return false;
  replace(graph, v, twin, weight);
  return true;
}

// Lists the stable sets with an excess, unless they are too many.
bool Struction::enumerate(ShrinkingGraph& graph, Mask members, Mask candidates, Weight excess) {
  ++graph.work;
  if (--steps_left_ < 0) return false;
  if (excess > 0) {
    if (choices_.size() == around_.size() || (unit_ && excess > 1)) return false;
    choices_.push_back({members, excess});
  }
  while (candidates) {
    const int i = std::countr_zero(candidates);
    candidates &= candidates - 1;
    if (!enumerate(graph, members | Mask{1} << i, candidates & ~conflicts_[i],
                   excess + graph.weight(around_[i]))) {
      return false;
    }
  }
  return true;
}

// Finds the neighbours of each new vertex, unless they are too many.
bool Struction::collect_neighbours(ShrinkingGraph& graph, Vertex v, Vertex twin,
                                   std::int64_t reach) {
  const std::int64_t count = std::ssize(choices_);
  std::int64_t spare = kEdgesPerVertex * (std::ssize(around_) + 1 - count);
  spare -= count * (count - 1) / 2;
  for (int i = 0; i < std::ssize(around_); ++i) {
    spare += graph.degree(around_[i]) - std::popcount(conflicts_[i]);
  }
  for (int c = 0; c < count; ++c) {
    seen_.reset(graph.limit());
    seen_.add(v);
    if (twin >= 0) seen_.add(twin);
    for (Vertex u : around_) seen_.add(u);
    Vertices& list = lists_[c];
    list.clear();
    for (Mask rest = choices_[c].members; rest; rest &= rest - 1) {
      const Vertex u = around_[std::countr_zero(rest)];
      if ((reach -= graph.degree(u)) < 0) return false;
      for (Vertex x : graph.neighbours(u)) {
        if (seen_.add(x)) list.push_back(x);
      }
    }
    if ((spare -= std::ssize(list)) < 0) return false;
  }
  return true;
}

void Struction::replace(ShrinkingGraph& graph, Vertex v, Vertex twin, Weight weight) {
  // A carried set that holds one of the choices gets its new vertex.
  std::array<Mask, 2> held{};
  int carried = 0;
  graph.for_each_carried([&](const FlaggedSet& set) {
    for (std::size_t i = 0; i < around_.size(); ++i) {
      held[carried] |= Mask{set.holds[around_[i]] != 0} << i;
    }
    ++carried;
  });
  graph.remove(v);
  if (twin >= 0) graph.remove(twin);
  for (Vertex u : around_) graph.remove(u);
  graph.gain(weight);
  made_.clear();
  for (std::size_t c = 0; c < choices_.size(); ++c) {
    Vertices& list = lists_[c];
    std::sort(list.begin(), list.end());
    list.insert(list.end(), made_.begin(), made_.end());
    made_.push_back(graph.add(choices_[c].excess, list));
    carried = 0;
    graph.for_each_carried([&](FlaggedSet& set) {
      if (held[carried++] == choices_[c].members) graph.swap_in(set, made_.back());
    });
    members_.clear();
    for (Mask rest = choices_[c].members; rest; rest &= rest - 1) {
      members_.push_back(around_[std::countr_zero(rest)]);
    }
    graph.lifting.follow(made_.back(), members_);
  }
  graph.lifting.unless(v, made_);
  if (twin >= 0) graph.lifting.unless(twin, made_);
}

}  // namespace repstab
