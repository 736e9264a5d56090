// The bit-parallel branch-and-bound, as the rest of the core sees it. Its techniques come from:
//
// - covers by cliques on bitsets: San Segundo's BBMC;
// - tightening a cover by reasoning on clauses: MoMC (Li, Jiang and Manyà) and CliSAT (San Segundo,
//   Furini, Álvarez and Pardalos); with weights, TSM-MWC (Jiang, Li, Liu and Manyà);
// - weighing a vertex by its degree when sorting: after the bound of Caro and Wei;
// - Russian dolls: Östergård's Cliquer;
// - estimating a tree from samples: Knuth;
// - orbits by refining partitions: McKay's nauty.
#pragma once

#include <memory>

#include "graph/bit_matrix.hpp"
#include "lanes/engine.hpp"

namespace repstab {

// The graph and the weights must outlive the engine.
std::unique_ptr<Engine> make_bitset_engine(const BitMatrix& graph, const Weights& weights,
                                           Context& context, Incumbent& incumbent);

}  // namespace repstab
