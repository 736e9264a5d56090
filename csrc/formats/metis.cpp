// METIS: `n m [fmt [ncon]]`, then one line of neighbours per vertex. The three digits of fmt say
// whether lines hold a vertex size, vertex weights, and a weight after each neighbour.
#include <stdexcept>

#include "formats/parsed.hpp"
#include "formats/rows.hpp"

namespace repstab::formats {
namespace {

struct Header {
  Vertex n;
  std::int64_t m;
  bool sizes, weights, edge_weights;
};

bool is_comment(Scanner& in) { return in.peek() == '%' || in.peek() == '#'; }

Header read_header(Scanner& in) {
  do {
    if (!in.next_line()) throw std::invalid_argument("there is no header line 'VERTICES EDGES'");
  } while (!is_digit(in.peek()));
  const Vertex n = in.vertex_count();
  const std::int64_t m = in.count("the number of edges");
  const std::int64_t fmt = in.line_done() ? 0 : in.count("a format code");
  if (fmt > 111 || fmt % 100 > 11 || fmt % 10 > 1) {
    in.fail("the format code must be up to three digits 0 or 1, not " + std::to_string(fmt));
  }
  if (!in.line_done() && in.count("the number of weights per vertex") > 1) {
    in.fail("there are several weights per vertex, and only one can be used");
  }
  if (!in.line_done()) in.expected("the end of the header", in.field());
  return {n, m, fmt >= 100, fmt % 100 >= 10, fmt % 10 == 1};
}

// An empty line is an isolated vertex, unless every vertex has a line that is not empty.
bool empty_lines_are_padding(Scanner in, const Header& header) {
  if (header.sizes || header.weights) return true;
  std::int64_t filled = 0;
  while (in.next_line()) filled += !in.line_done() && !is_comment(in);
  return filled >= header.n;
}

void read_vertex(Scanner& in, const Header& header, Rows& rows, WeightColumn& weights) {
  if (header.sizes) in.count("a vertex size");
  if (header.weights) weights.read(in, rows.size(), header.n);
  while (!in.line_done()) {
    rows.columns.push_back(in.vertex(header.n));
    if (header.edge_weights && in.field().empty()) in.expected("an edge weight", {});
  }
}

}  // namespace

Parsed parse_metis(std::string_view text) {
  Scanner in(text);
  const Header header = read_header(in);
  const bool padded = empty_lines_are_padding(in, header);
  Parsed parsed;
  Rows rows;
  rows.columns.reserve(std::min<std::size_t>(2 * header.m, text.size() / 2));
  std::int64_t listed = 0;
  while (in.next_line()) {
    if (is_comment(in) || (in.line_done() && (padded || rows.size() == header.n))) continue;
    if (rows.size() == header.n) {
      in.fail("more lines than the " + std::to_string(header.n) +
              " vertices of the header; note that an empty line is an isolated vertex");
    }
    read_vertex(in, header, rows, parsed.weights);
    listed += rows.columns.size() - rows.offsets.back();
    rows.close_row();
  }

  // Editors drop the empty lines of isolated vertices at the end. Then no edge is missing, and
  // most of the lines are still there.
  if (rows.size() < header.n && (padded || listed != 2 * header.m || rows.size() < header.n / 2)) {
    reject_count(header.n, rows.size(), "vertex lines");
  }
  while (rows.size() < header.n) rows.close_row();
  if (const auto entry = unmatched_entry(rows)) {
    const std::string u = std::to_string(entry->first + 1), v = std::to_string(entry->second + 1);
    throw std::invalid_argument("vertex " + u + " lists " + v + " as a neighbour, but " + v +
                                " does not list " + u + "; is a line cut short or out of place?");
  }
  const std::int64_t loops_and_repeats = listed - std::ssize(rows.columns);
  if (listed + loops_and_repeats < 2 * header.m && listed != header.m) {
    reject_count(header.m, listed / 2, "edges");
  }
  parsed.graph = Graph(std::move(rows.offsets), std::move(rows.columns));
  return parsed;
}

}  // namespace repstab::formats
