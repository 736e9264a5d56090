// DIMACS text and binary, and PACE: `p KIND n m`, then `e u v` or `u v`, and `n v weight`.
#include <stdexcept>

#include "formats/parsed.hpp"

namespace repstab::formats {
namespace {

// The lines of a text file, or of a binary file's preamble.
class Records {
 public:
  Records(Scanner in, Parsed& parsed) : in_(in), parsed_(parsed) {
    find_header();
    while (in_.next_line()) read_record();
    if (weighted_ > 0 && weighted_ < n) {
      parsed_.warnings.push_back("only " + std::to_string(weighted_) + " of " + std::to_string(n) +
                                 " vertices have a weight line; the others weigh 1");
    }
  }

  Vertex n = 0;
  std::int64_t promised = 0;
  Vertices ends;
  bool tagged = false;  // The edge lines start with `e`.

 private:
  // The line's one-letter tag in lower case, or 0.
  static char tag(std::string_view field) { return field.size() == 1 ? field[0] | 0x20 : 0; }

  // Comments and titles may come first, but no data.
  void find_header() {
    while (in_.next_line()) {
      const char first = tag(in_.field());
      if (first == 'p') return read_header();
      if ((first == 'e' || first == 'n') && is_digit(in_.peek())) {
        in_.fail("data comes before the header line 'p edge VERTICES EDGES'");
      }
    }
    throw std::invalid_argument("there is no header line 'p edge VERTICES EDGES'");
  }

  void read_header() {
    if (!is_digit(in_.peek())) {
      const std::string_view kind = in_.field();
      if (kind.ends_with("cnf") || kind.ends_with("CNF"))
        in_.fail("this is a formula, not a graph");
    }
    n = in_.vertex_count();
    promised = in_.count("the number of edges");
    ends.reserve(2 * std::min<std::size_t>(promised, in_.rest().size() / 4 + 1));
  }

  void read_record() {
    const char start = in_.peek();
    if (is_digit(start)) return read_edge();
    if (start == '\n' || start == '#' || start == '%' || start == '\x1a' || (start | 0x20) == 'c') {
      return;
    }
    const std::string_view field = in_.field();
    switch (tag(field)) {
      case 'e':
        tagged = true;
        return read_edge();
      case 'n':
        return read_weight();
      case 'p':
        in_.fail("a second header line; a file can hold only one graph");
      case 'd':  // The geometry and the parameters of a generator.
      case 'v':
      case 'x':
        return;
      default:
        in_.expected("a line that starts with 'e', 'n' or 'c'", field);
    }
  }

  void read_edge() {
    ends.push_back(in_.vertex(n));
    ends.push_back(in_.vertex(n));
    parsed_.doubt_last_vertex(in_, ends.back(), n);
  }

  void read_weight() {
    const Vertex v = in_.vertex(n);
    has_weight_.resize(n);
    if (has_weight_[v]) in_.fail("vertex " + std::to_string(v + 1) + " has a second weight");
    has_weight_[v] = true;
    ++weighted_;
    parsed_.weights.read(in_, v, n);
    if (in_.unterminated() && in_.line().empty()) parsed_.doubt_last_line(in_);
    if (is_digit(in_.peek())) in_.expected("one weight", in_.field());
  }

  Scanner in_;
  Parsed& parsed_;
  std::vector<bool> has_weight_;
  Vertex weighted_ = 0;
};

void note_doubled_count(Parsed& parsed, std::int64_t promised) {
  parsed.warnings.push_back("the header promises " + std::to_string(promised) +
                            " edges and the file holds exactly half as many: either it counts "
                            "each edge twice, or the file is truncated");
}

}  // namespace

Parsed parse_dimacs(std::string_view text) {
  Parsed parsed;
  const Records records(Scanner(text), parsed);
  parsed.graph = Graph::from_edges(records.n, records.ends);

  // The header may count lines, or distinct edges, or each of those twice.
  const std::int64_t lines = std::ssize(records.ends) / 2, distinct = parsed.graph.m();
  if (lines == records.promised || distinct >= records.promised) return parsed;
  std::int64_t loops = 0;
  for (std::int64_t i = 0; i < lines; ++i) loops += records.ends[2 * i] == records.ends[2 * i + 1];
  if (distinct + loops >= records.promised) return parsed;
  if (2 * lines != records.promised || !records.tagged) {
    reject_count(records.promised, lines < records.promised ? lines : distinct, "edges");
  }
  note_doubled_count(parsed, records.promised);
  return parsed;
}

// A line with the length of a text preamble, the preamble, then the lower triangle: row i takes
// i / 8 + 1 bytes, highest bit first.
Parsed parse_dimacs_binary(std::string_view bytes) {
  Scanner in(bytes);
  in.next_line();
  const std::size_t length = in.count("the length of the preamble");
  if (length > in.rest().size()) reject_count(length, in.rest().size(), "bytes of preamble");
  Parsed parsed;
  Records records(Scanner(in.rest().substr(0, length), 1), parsed);

  const std::string_view rows = in.rest().substr(length);
  const std::int64_t groups = records.n / 8, size = (groups + 1) * (4 * groups + records.n % 8);
  const bool only_blanks_follow = std::ssize(rows) >= size && trimmed(rows.substr(size)).empty();
  if (!only_blanks_follow) reject_count(size, rows.size(), "bytes of adjacency matrix");
  const char* row = rows.data();
  for (Vertex v = 0; v < records.n; row += v++ / 8 + 1) {
    for (Vertex u = 0; u <= v; ++u) {
      if (row[u / 8] & 0x80 >> u % 8) records.ends.insert(records.ends.end(), {v, u});
    }
  }
  parsed.graph = Graph::from_edges(records.n, records.ends);
  const std::int64_t found = std::ssize(records.ends) / 2;
  if (found < records.promised && 2 * found != records.promised) {
    reject_count(records.promised, found, "edges");
  }
  return parsed;
}

}  // namespace repstab::formats
