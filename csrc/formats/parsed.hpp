#pragma once

#include <string>
#include <vector>

#include "formats/text.hpp"
#include "formats/threshold.hpp"
#include "graph/graph.hpp"

namespace repstab::formats {

// Vertex weights, which stay exact integers until one of them is not. At most one list is in use.
struct WeightColumn {
  Weights integers;
  std::vector<double> reals;

  // Reads the next field as the weight of v. Weights that are never read are 1.
  void read(Scanner& in, Vertex v, Vertex n);
};

struct Parsed {
  Graph graph;
  WeightColumn weights;
  std::vector<std::string> warnings;
  std::vector<double> diagonal;  // Of a matrix of real values: those that it lists there.

  // Warns that the line just read, which ends the text, may be cut short.
  void doubt_last_line(const Scanner& in);

  // Warns if the line just read ends the text in `last`, and further digits would have fitted.
  void doubt_last_vertex(Scanner& in, Vertex last, Vertex n);
};

// Each parser throws std::invalid_argument for a text that it cannot trust.
Parsed parse_dimacs(std::string_view text);  // Also PACE, whose edge lines lack the `e`.
Parsed parse_dimacs_binary(std::string_view bytes);
Parsed parse_metis(std::string_view text);
// With `ignore_directions`, a general matrix need not be symmetric.
Parsed parse_matrix_market(std::string_view text, std::optional<Threshold> threshold,
                           bool ignore_directions = false);
Parsed parse_graph6(std::string_view text);  // Also sparse6.

[[noreturn]] void reject_count(std::int64_t promised, std::int64_t found,
                               const std::string& things);

}  // namespace repstab::formats
