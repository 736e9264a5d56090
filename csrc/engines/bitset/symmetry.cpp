// Individualisation and refinement. Vertices are coloured by hashing their neighbours' colours
// until no class splits. Marking one vertex of a class and refining again, level by level, ends
// with all colours distinct. A second path with the same colours at its end suggests an
// automorphism.
#include "engines/bitset/symmetry.hpp"

#include <numeric>
#include <utility>

#include "run/random.hpp"

namespace repstab::bitset {
namespace {

using Colour = std::uint64_t;

Colour mix(Colour colour) { return Random(colour).next(); }

struct Colouring {
  std::vector<Colour> of;
  std::vector<Colour> sorted;

  Vertices members(Colour colour) const {
    Vertices found;
    for (Vertex v = 0; v < std::ssize(of); ++v) {
      if (of[v] == colour) found.push_back(v);
    }
    return found;
  }
};

class OrbitFinder {
 public:
  OrbitFinder(const BitMatrix& graph, const Weights& weights, Meter& meter)
      : graph_(graph), weights_(weights), meter_(meter), parent_(graph.n()) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  Vertices run() {
    if (follow_first_path()) {
      // From the bottom up, so that all automorphisms found so far fix the vertices marked above.
      for (int level = static_cast<int>(targets_.size()) - 1; level >= 0; --level)
        join_class(level);
    }
    for (Vertex v = 0; v < graph_.n(); ++v) parent_[v] = root(v);
    return parent_;
  }

 private:
  static constexpr std::size_t kMaxLevels = 48;
  static constexpr std::size_t kMaxFailures = 12;  // Attempts that one level may waste.
  static constexpr int kMaxDetours = 8;            // Dead ends that one attempt may meet.

  bool follow_first_path() {
    Colouring start;
    for (Weight weight : weights_) start.of.push_back(mix(weight));
    path_.push_back(refined(std::move(start)));
    while (!meter_.over() && path_.size() <= kMaxLevels) {
      const std::vector<Colour>& sorted = path_.back().sorted;
      auto largest = sorted.begin();
      std::ptrdiff_t size = 0;
      for (auto first = sorted.begin(), last = first; first != sorted.end(); first = last) {
        last = std::upper_bound(first, sorted.end(), *first);
        if (last - first > size) size = last - (largest = first);
      }
      if (size <= 1) return true;
      targets_.push_back(*largest);
      path_.push_back(marked(path_.back(), path_.back().members(*largest).front()));
    }
    return false;
  }

  // Tries to map the vertex marked at this level onto each other vertex of its class.
  void join_class(int level) {
    const Vertices members = path_[level].members(targets_[level]);
    Vertices settled{members.front()};
    for (Vertex v : members) {
      if (meter_.spend(10 * std::ssize(settled)) || settled.size() > kMaxFailures) return;
      if (std::ranges::any_of(settled, [&](Vertex u) { return root(u) == root(v); })) continue;
      detours_ = 0;
      if (!completes(marked(path_[level], v), level + 1)) settled.push_back(v);
    }
  }

  bool completes(const Colouring& colouring, std::size_t level) {
    if (colouring.sorted != path_[level].sorted) return false;
    if (level == targets_.size()) return adopt(colouring);
    for (Vertex v : colouring.members(targets_[level])) {
      if (completes(marked(colouring, v), level + 1)) return true;
      if (++detours_ > kMaxDetours || meter_.over()) break;
    }
    return false;
  }

  // Joins orbits if matching the distinct colours with the first path's is an automorphism.
  bool adopt(const Colouring& last) {
    const auto rank = [&](Colour colour) {
      return std::ranges::lower_bound(last.sorted, colour) - last.sorted.begin();
    };
    Vertices by_rank(graph_.n()), image(graph_.n());
    for (Vertex v = 0; v < graph_.n(); ++v) by_rank[rank(last.of[v])] = v;
    for (Vertex v = 0; v < graph_.n(); ++v) image[v] = by_rank[rank(path_.back().of[v])];
    meter_.spend(60 * graph_.n() + 500 * graph_.words() * graph_.words());
    if (gather(weights_, image) != weights_ || graph_.induced(image) != graph_) return false;
    for (Vertex v = 0; v < graph_.n(); ++v) parent_[root(v)] = root(image[v]);
    return true;
  }

  Colouring marked(const Colouring& colouring, Vertex v) {
    Colouring next{colouring.of, {}};
    next.of[v] = mix(next.of[v]);
    return refined(std::move(next));
  }

  Colouring refined(Colouring colouring) {
    std::vector<Colour>& of = colouring.of;
    for (std::ptrdiff_t classes = 0;;) {
      colouring.sorted = of;
      std::ranges::sort(colouring.sorted);
      const std::ptrdiff_t before = std::exchange(classes, 0);
      for (Vertex i = 0; i < graph_.n(); ++i) {
        classes += i == 0 || colouring.sorted[i] != colouring.sorted[i - 1];
      }
      if (meter_.spend(40 * graph_.n()) || classes <= before || classes == graph_.n()) {
        return colouring;
      }
      std::vector<Colour> next(of.size());
      for (Vertex v = 0; v < graph_.n(); ++v) {
        Colour sum = mix(of[v]);
        int degree = 0;
        for_each_bit(graph_.row(v), graph_.words(), [&](Vertex u) { sum += of[u], ++degree; });
        next[v] = mix(sum);
        meter_.spend(degree + graph_.words() + 5 * std::min(degree, graph_.words()));
      }
      of = std::move(next);
    }
  }

  Vertex root(Vertex v) {
    while (parent_[v] != v) v = parent_[v] = parent_[parent_[v]];
    return v;
  }

  const BitMatrix& graph_;
  const Weights& weights_;
  Meter& meter_;
  Vertices parent_;
  std::vector<Colouring> path_;
  std::vector<Colour> targets_;  // The colour of the vertex marked at each level.
  int detours_ = 0;
};

}  // namespace

Vertices find_orbits(const BitMatrix& graph, const Weights& weights, Meter& meter) {
  return OrbitFinder(graph, weights, meter).run();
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
