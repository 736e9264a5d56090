// Cases whose groups stay unexpanded, however small they are.
#pragma once

#include "fuzz/graphs.hpp"

namespace fuzz {

// Mostly also makes the graph a set packing, and keeps the engines from its edges.
void keep_groups_unexpanded(Random& random, Case& c);

// The graph of these cliques. Some become plain edges, and some get a group within them.
repstab::v1::Graph unexpanded_graph(const Case& c, const std::vector<Vertices>& cliques);

}  // namespace fuzz
