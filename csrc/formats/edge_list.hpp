#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "formats/threshold.hpp"
#include "graph/graph.hpp"

namespace repstab::formats {

struct Layout {
  char separator;             // A space stands for any run of blanks.
  int source, target;         // The two columns that hold an edge.
  int width;                  // If every row has as many columns, their number; else 0.
  std::int64_t lines_before;  // Titles and a header row, which are skipped.
  int value = -1;             // The column of the pair's value, if there is one.
  std::optional<Threshold> threshold = {};  // A pair that it does not admit is no edge.
  bool bipartite =
      false;  // Each column has its own ids. Those of the targets come back as -1 - id.
};

// What the rows show besides their two vertices.
struct Tally {
  std::int64_t first_odd_line = 0;  // The first whose number of columns is not the layout's.
  std::int64_t loops = 0;           // Rows that name one vertex twice.
  std::vector<double> diagonal;     // Their values.
  std::int64_t zeros = 0;  // Of the values. Complete with a threshold, or if there are only flags.
  std::int64_t missing = 0;    // Likewise.
  bool only_flags = true;      // Every value that is not missing is 0 or 1.
  std::vector<bool> admitted;  // With a threshold: for each row, whether it is an edge.
};

struct EdgeList {
  Graph graph;
  std::vector<std::int64_t> ids;        // If every vertex is a whole number: these, ascending.
  std::vector<std::string_view> names;  // Otherwise, in order of appearance.
  std::deque<std::string> unescaped;    // The names that are not part of the text point here.

  std::int64_t rows = 0;
  std::int64_t named_rows = 0;  // Those in which a vertex is not a whole number.
  std::int64_t first_named_line = 0;
  bool first_row_recurs = false;  // Another row mentions one of its vertices.
  std::int64_t distinct_sources = 0, distinct_targets = 0;
  Tally tally;
};

// The text must outlive the result. Throws std::invalid_argument, naming the line.
EdgeList parse_edge_list(std::string_view text, const Layout& layout);

}  // namespace repstab::formats
