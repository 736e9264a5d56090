// Individualisation and refinement. Vertices are coloured by hashing their neighbours' colours
// until no class splits. Marking one vertex of a class and refining again, level by level, ends
// with all colours distinct. A second path with the same colours at its end suggests an
// automorphism.
#include "lanes/bitset/symmetry.hpp"

#include <numeric>
#include <utility>

#include "run/random.hpp"

namespace repstab::bitset {
namespace {

constexpr std::size_t kMaxLevels = 48;
constexpr std::size_t kMaxFailures = 12;  // Attempts that one level may waste.
constexpr int kMaxDetours = 8;            // Dead ends that one attempt may meet.

std::uint64_t mix(std::uint64_t colour) { return Random(colour).next(); }

}  // namespace

Vertices OrbitFinder::Colouring::members(Colour colour) const {
  Vertices found;
  for (Vertex v = 0; v < std::ssize(of); ++v) {
    if (of[v] == colour) found.push_back(v);
  }
  return found;
}

OrbitFinder::OrbitFinder(const BitMatrix& graph, const Weights& weights)
    : graph_(graph), weights_(weights), parent_(graph.n()) {
  std::iota(parent_.begin(), parent_.end(), 0);
}

void OrbitFinder::step(Meter& meter) {
  if (level_ < 0) return extend_first_path(meter);
  try_next_member(meter);
}

Vertices OrbitFinder::labels() {
  for (Vertex v = 0; v < graph_.n(); ++v) parent_[v] = root(v);
  return parent_;
}

void OrbitFinder::extend_first_path(Meter& meter) {
  Colouring next;
  if (path_.empty()) {
    for (Weight weight : weights_) next.of.push_back(mix(weight));
    next = refined(std::move(next), meter);
  } else {
    next = marked(path_.back(), path_.back().members(targets_.back()).front(), meter);
  }
  if (meter.over()) return;
  const std::vector<Colour>& sorted = path_.emplace_back(std::move(next)).sorted;
  auto largest = sorted.begin();
  std::ptrdiff_t size = 0;
  for (auto first = sorted.begin(), last = first; first != sorted.end(); first = last) {
    last = std::upper_bound(first, sorted.end(), *first);
    if (last - first > size) size = last - (largest = first);
  }
  if (size <= 1) return begin_level(static_cast<int>(targets_.size()) - 1);
  targets_.push_back(*largest);
  done_ = path_.size() >= kMaxLevels;
}

// Levels go from the bottom up, so that all automorphisms so far fix the vertices marked above.
void OrbitFinder::begin_level(int level) {
  done_ = level < 0;
  if (done_) return;
  level_ = level;
  waiting_ = path_[level].members(targets_[level]);
  settled_ = {waiting_.front()};
  std::ranges::reverse(waiting_);
}

// Tries to map the vertex marked at this level onto another vertex of its class.
void OrbitFinder::try_next_member(Meter& meter) {
  for (; !waiting_.empty() && settled_.size() <= kMaxFailures; waiting_.pop_back()) {
    const Vertex v = waiting_.back();
    if (meter.spend(10 * std::ssize(settled_))) return;
    if (std::ranges::any_of(settled_, [&](Vertex u) { return root(u) == root(v); })) continue;
    detours_ = 0;
    const bool joined = completes(marked(path_[level_], v, meter), level_ + 1, meter);
    if (!joined && !meter.over()) settled_.push_back(v);
    return;
  }
  begin_level(level_ - 1);
}

bool OrbitFinder::completes(const Colouring& colouring, std::size_t level, Meter& meter) {
  if (colouring.sorted != path_[level].sorted) return false;
  if (level == targets_.size()) return adopt(colouring, meter);
  for (Vertex v : colouring.members(targets_[level])) {
    if (completes(marked(colouring, v, meter), level + 1, meter)) return true;
    if (++detours_ > kMaxDetours || meter.over()) break;
  }
  return false;
}

// Joins orbits if matching the distinct colours with the first path's is an automorphism.
bool OrbitFinder::adopt(const Colouring& last, Meter& meter) {
  const auto rank = [&](Colour colour) {
    return std::ranges::lower_bound(last.sorted, colour) - last.sorted.begin();
  };
  Vertices by_rank(graph_.n()), image(graph_.n());
  for (Vertex v = 0; v < graph_.n(); ++v) by_rank[rank(last.of[v])] = v;
  for (Vertex v = 0; v < graph_.n(); ++v) image[v] = by_rank[rank(path_.back().of[v])];
  meter.spend(Work{60} * graph_.n() + 500 * graph_.words() * graph_.words());
  if (gather(weights_, image) != weights_ || graph_.induced(image) != graph_) return false;
  for (Vertex v = 0; v < graph_.n(); ++v) parent_[root(v)] = root(image[v]);
  return true;
}

OrbitFinder::Colouring OrbitFinder::marked(const Colouring& colouring, Vertex v,
                                           Meter& meter) const {
  Colouring next{colouring.of, {}};
  next.of[v] = mix(next.of[v]);
  return refined(std::move(next), meter);
}

OrbitFinder::Colouring OrbitFinder::refined(Colouring colouring, Meter& meter) const {
  std::vector<Colour>& of = colouring.of;
  for (std::ptrdiff_t classes = 0;;) {
    colouring.sorted = of;
    std::ranges::sort(colouring.sorted);
    const std::ptrdiff_t before = std::exchange(classes, 0);
    for (Vertex i = 0; i < graph_.n(); ++i) {
      classes += i == 0 || colouring.sorted[i] != colouring.sorted[i - 1];
    }
    if (meter.spend(Work{40} * graph_.n()) || classes <= before || classes == graph_.n()) {
      return colouring;
    }
    std::vector<Colour> next(of.size());
    for (Vertex v = 0; v < graph_.n(); ++v) {
      Colour sum = mix(of[v]);
      int degree = 0;
      for_each_bit(graph_.row(v), graph_.words(), [&](Vertex u) { sum += of[u], ++degree; });
      next[v] = mix(sum);
      meter.spend(degree + graph_.words() + 5 * std::min(degree, graph_.words()));
    }
    of = std::move(next);
  }
}

Vertex OrbitFinder::root(Vertex v) {
  while (parent_[v] != v) v = parent_[v] = parent_[parent_[v]];
  return v;
}

Vertices find_orbits(const BitMatrix& graph, const Weights& weights, Meter& meter) {
  OrbitFinder finder(graph, weights);
  while (!finder.done() && !meter.over()) finder.step(meter);
  return finder.labels();
}

bool has_orbits(const Vertices& labels, int mean_size) {
  std::ptrdiff_t orbits = 0;
  for (Vertex v = 0; v < std::ssize(labels); ++v) orbits += labels[v] == v;
  return orbits * mean_size < std::ssize(labels);
}

std::vector<Task> branch_on_orbits(const Layout& layout, Task task, const Vertices& labels) {
  const Vertices members = members_of(task.candidates.data(), layout.graph.words());
  std::vector<Task> children;
  while (!task.branches.empty()) {
    const Vertex v = task.branches.back();
    children.push_back(task.take_branch(layout));
    const Vertex orbit = labels[std::ranges::lower_bound(members, v) - members.begin()];
    for (std::size_t i = 0; i < members.size(); ++i) {
      if (labels[i] == orbit) clear_bit(task.candidates.data(), members[i]);
    }
    std::erase_if(task.branches, [&](Vertex u) { return !test_bit(task.candidates.data(), u); });
  }
  std::ranges::reverse(children);
  return children;
}

}  // namespace repstab::bitset
