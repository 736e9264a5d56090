#include "formats/groups.hpp"
// The public header comes last: see api/core.hpp.
#include "fuzz/judge.hpp"
#include "fuzz/unexpanded.hpp"

namespace fuzz {
namespace {

// Each vertex joins a few groups of its own cluster.
Shape packing_shape(Random& random, Vertex n) {
  const int clusters = one_in(random, 3) ? between(random, 2, 4) : 1;
  const int most = between(random, 2, 4), least = between(random, 1, most);
  // The referee is slow to cover larger groups than these by cliques.
  const int fewest = most + 1 + n * most / clusters / 40;
  const int count = between(random, fewest, fewest + 1 + n / clusters / 2);
  std::vector<Vertices> groups(clusters * count);
  Shape shape{n, {}};
  for (Vertex v = 0; v < n; ++v) {
    const int first = count * random.below(clusters);
    for (int left = between(random, least, most); left > 0; --left) {
      Vertices& group = groups[first + random.below(count)];
      for (Vertex u : group) shape.edges.emplace_back(u, v);
      group.push_back(v);
    }
  }
  return shape;
}

}  // namespace

void keep_groups_unexpanded(Random& random, Case& c) {
  c.grouped = c.unexpanded = true;
  if (!one_in(random, 3)) c.graph = packing_shape(random, c.graph.n);
  std::vector<std::string>& disabled = c.hooks.disabled;
  if (!one_in(random, 3)) disabled.push_back("early_expansion");
  for (const char* name : {"group_prices", "group_lp", "group_search"}) {
    if (one_in(random, 4)) disabled.push_back(name);
  }
  // A relay that lends takes long slices, and would spend them all on a gap that cannot close.
  if (one_in(random, 2) || c.relay == Relay::kLent) return;
  disabled.push_back("expansion");
  if (c.hooks.expire_at_poll == 0) c.hooks.expire_at_poll = 150;
}

repstab::v1::Graph unexpanded_graph(const Case& c, const std::vector<Vertices>& cliques) {
  ++tally["with unexpanded groups"];
  Random random(c.seed);
  const bool has_plain_edges = one_in(random, 2);
  repstab::Groups groups;
  Vertices ends;
  for (const Vertices& clique : cliques) {
    if (has_plain_edges && one_in(random, 3)) {
      for (Vertex u : clique) {
        for (Vertex v : clique) ends.insert(ends.end(), {u, v});
      }
      continue;
    }
    groups.add(clique);
    if (one_in(random, 5)) groups.add(std::span(clique).subspan(random.below(2)));
  }
  return repstab::GraphAccess::wrap(
      repstab::AnyGraph(repstab::formats::grouped_graph(c.graph.n, groups, ends)));
}

}  // namespace fuzz
