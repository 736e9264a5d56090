#include "colouring/colours.hpp"

#include <numeric>
#include <queue>

#include "graph/bits.hpp"

namespace repstab::colouring {

int compact(Colours& colours) {
  Vertices name(colours.empty() ? 0 : std::ranges::max(colours) + 1, kNoColour);
  int count = 0;
  for (Vertex& colour : colours) {
    if (name[colour] == kNoColour) name[colour] = count++;
    colour = name[colour];
  }
  return count;
}

bool is_proper(const Graph& graph, bool complement, const Colours& colours) {
  const auto is_colour = [&](Vertex colour) { return colour >= 0 && colour < graph.n(); };
  if (std::ssize(colours) != graph.n() || !std::ranges::all_of(colours, is_colour)) return false;
  Vertices sizes(graph.n());
  for (Vertex colour : colours) ++sizes[colour];
  for (Vertex v = 0; v < graph.n(); ++v) {
    Vertex alike = 0;
    for (Vertex u : graph.neighbours(v)) alike += colours[u] == colours[v];
    if (alike != (complement ? sizes[colours[v]] - 1 : 0)) return false;
  }
  return true;
}

std::vector<Vertices> classes_of(const Colours& colours) {
  std::vector<Vertices> classes(colours.empty() ? 0 : std::ranges::max(colours) + 1);
  for (Vertex v = 0; v < std::ssize(colours); ++v) classes[colours[v]].push_back(v);
  return classes;
}

void first_fit(const Graph& graph, bool complement, std::span<const Vertex> order,
               Colours& colours) {
  // By colour, with one more place in front for no colour.
  Vertices sizes(graph.n() + 2), seen(graph.n() + 2);
  Vertex count = 0;
  for (Vertex colour : colours) ++sizes[colour + 1], count = std::max(count, colour + 1);
  for (Vertex v : order) {
    Vertex colour = complement ? count : 0;
    for (Vertex u : graph.neighbours(v)) {
      const Vertex other = colours[u];
      if (++seen[other + 1] == sizes[other + 1] && complement && other != kNoColour) {
        colour = std::min(colour, other);
      }
    }
    while (!complement && seen[colour + 1] > 0) ++colour;
    for (Vertex u : graph.neighbours(v)) seen[colours[u] + 1] = 0;
    colours[v] = colour;
    ++sizes[colour + 1];
    count = std::max(count, colour + 1);
  }
}

Colours by_degree(const Graph& graph, bool complement) {
  const auto rank = [&](Vertex v) {
    return complement ? graph.degree(v) : graph.n() - 1 - graph.degree(v);
  };
  Vertices starts(graph.n() + 1), order(graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) ++starts[rank(v) + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (Vertex v = 0; v < graph.n(); ++v) order[starts[rank(v)]++] = v;
  Colours colours(graph.n(), kNoColour);
  if (!complement) return first_fit(graph, false, order, colours), colours;

  // In a sparse graph, first fit would open a class for most vertices before it met their
  // neighbours. So each class is grown at once, from the neighbours of its first vertex.
  Vertices members_beside(graph.n()), around, members;
  for (Vertex count = 0; Vertex first : order) {
    if (colours[first] != kNoColour) continue;
    around.assign(1, first);
    std::ranges::copy_if(graph.neighbours(first), std::back_inserter(around),
                         [&](Vertex u) { return colours[u] == kNoColour; });
    std::ranges::stable_sort(around.begin() + 1, around.end(), {}, rank);
    members.clear();
    for (Vertex v : around) {
      if (members_beside[v] != std::ssize(members)) continue;
      members.push_back(v);
      colours[v] = count;
      for (Vertex u : graph.neighbours(v)) ++members_beside[u];
    }
    for (Vertex v : members) {
      for (Vertex u : graph.neighbours(v)) members_beside[u] = 0;
    }
    ++count;
  }
  return colours;
}

Colours dsatur(const Graph& graph, int known, Meter& meter) {
  const std::size_t words = words_for(known);
  Bits seen = large_vector<Word>(words * graph.n());
  Vertices saturation(graph.n());
  Colours colours(graph.n(), kNoColour);
  // A vertex is queued again whenever it sees a new colour, and its older entries are passed over.
  std::priority_queue<std::pair<std::int64_t, Vertex>> queue;
  const auto push = [&](Vertex v) {
    queue.emplace(std::int64_t{saturation[v]} << 32 | graph.degree(v), v);
    meter.spend(60);
  };
  for (Vertex v = 0; v < graph.n(); ++v) push(v);
  for (Vertex left = graph.n(); left > 0;) {
    const Vertex v = queue.top().second;
    queue.pop();
    if (colours[v] != kNoColour) continue;
    Vertex colour = 0;
    while (test_bit(&seen[v * words], colour)) ++colour;
    if (colour + 1 >= known || meter.spend(colour + Work{4} * graph.degree(v))) return {};
    colours[v] = colour, --left;
    for (Vertex u : graph.neighbours(v)) {
      if (colours[u] != kNoColour || test_bit(&seen[u * words], colour)) continue;
      set_bit(&seen[u * words], colour);
      ++saturation[u];
      push(u);
    }
  }
  return colours;
}

}  // namespace repstab::colouring
