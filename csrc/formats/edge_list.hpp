#pragma once

#include <deque>
#include <string>
#include <string_view>

#include "graph/graph.hpp"

namespace repstab::formats {

struct Layout {
  char separator;             // A space stands for any run of blanks.
  int source, target;         // The two columns that hold an edge.
  int width;                  // If every row has as many columns, their number; else 0.
  std::int64_t lines_before;  // Titles and a header row, which are skipped.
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
};

// The text must outlive the result. Throws std::invalid_argument, naming the line.
EdgeList parse_edge_list(std::string_view text, const Layout& layout);

}  // namespace repstab::formats
