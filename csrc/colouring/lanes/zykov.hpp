// A node of Zykov's tree: two vertices that are not adjacent either share a colour, and are merged,
// or do not, and get an edge.
#pragma once

#include <optional>

#include "colouring/colours.hpp"
#include "colouring/lanes/master.hpp"
#include "graph/bit_matrix.hpp"
#include "run/random.hpp"

namespace repstab::colouring {

struct ZykovNode {
  // The root, whose sets are the classes of a colouring.
  ZykovNode(const Graph& whole, const Colours& colours, Random& random);

  // The pair that the fractional colouring is least sure about. Nothing if the graph is complete.
  std::optional<std::pair<Vertex, Vertex>> doubtful_pair(const Master& master) const;

  // It inherits the master's sets, mended to fit.
  ZykovNode child(Vertex u, Vertex v, bool merged, const Master& master, Random& random) const;

  // A colouring of the whole graph: the master's sets by falling amount, and first fit for the
  // rest.
  Colours rounded(const Graph& whole, const Master& master) const;

  BitMatrix graph;
  Bits alive;                  // The vertices that have not been merged into another.
  Vertices stands_for;         // By vertex: the one that it is merged into, or itself.
  std::vector<Vertices> sets;  // Maximal stable sets, to start the LP from.
};

}  // namespace repstab::colouring
