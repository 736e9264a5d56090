// Reads a graph from a file.
#pragma once

#include "repstab/repstab.hpp"

namespace repstab {
inline namespace v1 {

enum class Format {
  automatic,  // Told from the content, or else from the extension. It is never guessed.
  dimacs,     // Also PACE's.
  dimacs_binary,
  metis,
  matrix_market,
  graph6,     // Also sparse6.
  edge_list,  // Exactly two vertices in each row, between blanks or a comma, and no header.
  groups,     // In each row, the whole numbers of an at-most-one group.
};

enum class Directions {
  checked,  // A matrix must be symmetric or triangular.
  ignored,  // An entry on either side of the diagonal is an edge.
};

struct GraphFile {
  Graph graph;
  std::vector<std::string> labels;  // What the file calls each vertex.

  // The file's vertex weights, which a solve uses only if they are put in its options. The first is
  // empty unless all are integers, and both are if it has none.
  std::vector<Weight> weights;
  std::vector<double> fractional_weights;

  std::vector<std::string> warnings;  // Signs of damage or of a misreading.
};

// Throws std::invalid_argument, naming the cause, for a file that cannot be read or trusted.
GraphFile read(const std::string& path, Format format = Format::automatic);
GraphFile read(const std::string& path, Format format, Directions directions);

}  // namespace v1
}  // namespace repstab
