#include "lanes/orbits/automorphisms.hpp"

namespace repstab::orbits {
namespace {

// So many random elements nearly always generate a large part of the group.
constexpr int kGenerators = 4;
// Paths that may end in the identity or in nothing. With a group of order two, half of them do.
constexpr int kMostFailures = 6;
// Vertices that one path may mark in vain.
constexpr int kMostDetours = 16;
// A longer path tells of many small symmetries, such as twins, whose orbits merge little.
constexpr std::size_t kMostLevels = 100;

}  // namespace

bool Automorphisms::is_searching() const {
  return std::ssize(generators_) < kGenerators && failures_ < kMostFailures;
}

void Automorphisms::search(Random& random, Meter& meter) {
  if (!root_) return follow_first_path(meter);
  std::optional<Permutation> image = follow_random_path(random, meter);
  const bool found = image && !std::ranges::is_sorted(*image) && is_automorphism(*image, meter);
  if (meter.over()) return;
  if (!found) return void(++failures_);
  drawn_ = generators_.emplace_back(std::move(*image));
}

void Automorphisms::follow_first_path(Meter& meter) {
  Partition root(graph_, weights_, meter), partition = root;
  // No orbit is larger than its cell.
  const bool promising = root.cells() <= kMostKept * graph_.n();
  traces_.clear();
  while (promising && !partition.is_discrete() && traces_.size() < kMostLevels &&
         !meter.spend(graph_.n())) {
    traces_.push_back(partition.mark(partition.largest_cell().front(), nullptr, meter));
  }
  if (meter.over()) return;
  if (!promising || !partition.is_discrete()) return void(failures_ = kMostFailures);
  leaf_ = partition.order();
  root_ = std::move(root);
}

std::optional<Permutation> Automorphisms::follow_random_path(Random& random, Meter& meter) const {
  Partition partition = *root_, next = partition;
  int detours = 0;
  for (const Partition::Trace& trace : traces_) {
    const std::span<const Vertex> cell = partition.largest_cell();
    const auto size = static_cast<int>(cell.size());
    while (next.mark(cell[random.below(size)], &trace, meter) != trace) {
      if (++detours > kMostDetours || meter.spend(graph_.n())) return {};
      next = partition;
    }
    if (meter.spend(Work{2} * graph_.n())) return {};
    partition = next;
  }
  Permutation image(graph_.n());
  for (Vertex i = 0; i < graph_.n(); ++i) image[leaf_[i]] = partition.order()[i];
  return image;
}

// A permutation that maps every edge onto an edge has no edge left for the other pairs.
bool Automorphisms::is_automorphism(const Permutation& image, Meter& meter) const {
  Vertices seen_from(graph_.n(), -1);
  for (Vertex v = 0; v < graph_.n(); ++v) {
    if (weights_[image[v]] != weights_[v] || meter.spend(30 + graph_.degree(v) * 3 / 2)) {
      return false;
    }
    for (Vertex u : graph_.neighbours(image[v])) seen_from[u] = v;
    for (Vertex u : graph_.neighbours(v)) {
      if (seen_from[image[u]] != v) return false;
    }
  }
  return true;
}

// Product replacement (Celler, Leedham-Green, Murray, Niemeyer and O'Brien): one generator is
// multiplied by another, which keeps the group, and the last element drawn by the outcome.
const Permutation& Automorphisms::draw(Random& random, Meter& meter) {
  const auto count = static_cast<int>(generators_.size());
  Permutation& chosen = generators_[random.below(count)];
  const Permutation& other = generators_[random.below(count)];
  if (&chosen != &other) chosen = gather(chosen, other);
  drawn_ = gather(drawn_, chosen);
  meter.spend(100 + Work{3} * graph_.n());
  return drawn_;
}

}  // namespace repstab::orbits
