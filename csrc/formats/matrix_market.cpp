// Matrix Market, coordinate or array. The values only tell an edge from none.
#include <stdexcept>

#include "formats/parsed.hpp"
#include "formats/rows.hpp"

namespace repstab::formats {
namespace {

struct Banner {
  bool present = false, array = false, general = false, skew = false;
  int values = 0;                           // Per entry.
  std::optional<Threshold> threshold = {};  // Without one, an entry is an edge unless it is zero.
};

// Reads up to the line of sizes.
Banner read_banner(Scanner& in) {
  Banner banner;
  while (in.next_line()) {
    if (is_digit(in.peek())) return banner;
    std::string line(in.line().substr(0, 200));
    for (char& c : line) c |= c >= 'A' && c <= 'Z' ? 0x20 : 0;
    const auto has = [&](const char* word) { return line.find(word) != line.npos; };
    if (banner.present || !has("%matrixmarket")) continue;
    if (!has("coordinate") && !has("array")) in.expected("'coordinate' or 'array'", in.line());
    const int values = has("pattern") ? 0 : has("complex") ? 2 : 1;
    banner = {true, has("array"), has("general"), has("skew"), values};
    if (banner.array && values == 0) in.fail("an array cannot be a pattern");
  }
  throw std::invalid_argument("there is no line with the size of the matrix");
}

bool next_entry(Scanner& in) {
  while (in.next_line()) {
    if (!in.line_done() && in.peek() != '%') return true;
  }
  return false;
}

bool read_is_edge(Scanner& in, const Banner& banner, bool loop, Parsed& parsed) {
  bool edge = banner.values == 0;
  for (int i = 0; i < banner.values; ++i) {
    const std::string_view field = in.field();
    const auto value = to_real(field);
    if (!value) in.expected("a finite value", field);
    if (loop && banner.values == 1) parsed.diagonal.push_back(*value);
    edge |= banner.threshold ? banner.threshold->admits(*value) : *value != 0;
  }
  return edge;
}

Vertices read_coordinates(Scanner& in, const Banner& banner, Vertex n, Parsed& parsed) {
  const std::int64_t promised = in.count("the number of entries");
  Vertices ends;
  ends.reserve(2 * std::min<std::size_t>(promised, in.rest().size() / 4 + 1));
  std::int64_t found = 0;
  for (; next_entry(in); ++found) {
    const Vertex i = in.vertex(n), j = in.vertex(n);
    if (banner.values == 0) parsed.doubt_last_vertex(in, j, n);
    if (read_is_edge(in, banner, i == j, parsed)) ends.insert(ends.end(), {i, j});
  }
  if (found != promised) reject_count(promised, found, "entries");
  return ends;
}

// Column by column; of a matrix that is not general, only the lower triangle.
Vertices read_array(Scanner& in, const Banner& banner, Vertex n, Parsed& parsed) {
  const std::int64_t size = n;
  const std::int64_t promised = banner.general ? size * n : size * (n + 1 - 2 * banner.skew) / 2;
  Vertices ends;
  std::int64_t found = 0;
  for (Vertex j = 0; j < n; ++j) {
    for (Vertex i = banner.general ? 0 : j + banner.skew; i < n; ++i, ++found) {
      if (in.line_done() && !next_entry(in)) reject_count(promised, found, "entries");
      if (read_is_edge(in, banner, i == j, parsed)) ends.insert(ends.end(), {i, j});
    }
  }
  if (!in.line_done() || next_entry(in)) in.fail("more entries than the matrix has room for");
  return ends;
}

Rows to_rows(Vertex n, const Vertices& ends) {
  std::vector<std::size_t> next(static_cast<std::size_t>(n) + 1);
  for (std::size_t k = 0; k < ends.size(); k += 2) ++next[ends[k] + 1];
  for (Vertex v = 0; v < n; ++v) next[v + 1] += next[v];
  Vertices columns(ends.size() / 2);
  for (std::size_t k = 0; k < ends.size(); k += 2) columns[next[ends[k]]++] = ends[k + 1];
  Rows rows;
  rows.columns.reserve(columns.size());
  for (Vertex v = 0; v < n; ++v) {
    const auto first = columns.begin() + (v ? next[v - 1] : 0);
    rows.columns.insert(rows.columns.end(), first, columns.begin() + next[v]);
    rows.close_row();
  }
  return rows;
}

}  // namespace

Parsed parse_matrix_market(std::string_view text, std::optional<Threshold> threshold,
                           bool ignore_directions) {
  Scanner in(text);
  Banner banner = read_banner(in);
  banner.threshold = threshold;
  if (threshold && (banner.values != 1 || (banner.skew && !threshold->absolute))) {
    throw std::invalid_argument("above and below need one real value for each pair of vertices");
  }
  const Vertex n = in.vertex_count();
  if (const std::int64_t columns = in.count("the number of columns"); columns != n) {
    in.fail("an adjacency matrix must be square, not " + std::to_string(n) + " x " +
            std::to_string(columns));
  }
  Parsed parsed;
  if (threshold && threshold->admits(0) && !banner.array) {
    parsed.warnings.emplace_back("an entry that is not listed is no edge, though 0 would be one");
  }
  const Vertices ends =
      banner.array ? read_array(in, banner, n, parsed) : read_coordinates(in, banner, n, parsed);
  parsed.graph = banner.general && !ignore_directions ? undirected(to_rows(n, ends), 1)
                                                      : Graph::from_edges(n, ends);
  return parsed;
}

}  // namespace repstab::formats
