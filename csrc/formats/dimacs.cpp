// DIMACS text and binary, and PACE: `p KIND n m`, then `e u v` or `u v`, and `n v weight`.
// Some files have `a u v length` for an edge, or `v v weight` for a weight.
#include <bit>
#include <stdexcept>

#include "formats/limits.hpp"
#include "formats/parsed.hpp"

namespace repstab::formats {
namespace {

// The lines of a text file, or of a binary file's preamble.
class Records {
 public:
  Records(Scanner in, Parsed& parsed) : in_(in), parsed_(parsed) {
    find_header();
    while (in_.next_line()) read_record();
    if (!geometric_ && !v_lines_.empty()) read_v_lines();
    if (weighted_ > 0 && weighted_ < n) {
      parsed_.warnings.emplace_back("only " + std::to_string(weighted_) + " of " +
                                    std::to_string(n) +
                                    " vertices have a weight line; the others weigh 1");
    }
  }

  Vertex n = 0;
  std::int64_t promised = 0;
  Vertices ends;
  bool tagged = false;  // The edge lines start with `e`.
  bool arcs = false;    // They start with `a`.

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
      std::string kind(in_.field());
      for (char& c : kind) c |= 0x20;
      if (kind.ends_with("cnf")) in_.fail("this is a formula, not a graph");
      if (kind == "hs" || kind == "htd") in_.fail("this is a hypergraph, not a graph");
      network_ = kind == "min" || kind == "max" || kind == "asn";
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
      case 'a':
        arcs = true;
        return read_edge();
      case 'n':
        if (network_) in_.fail("this is a flow network, whose 'n' lines are not vertex weights");
        return read_weight();
      case 'v':
        return v_lines_.push_back(in_);
      case 'p':
        in_.fail("a second header line; a file can hold only one graph");
      case 'd':  // The dimension of a geometric graph, whose `v` lines are coordinates.
        geometric_ = true;
        return;
      case 'x':  // A parameter of a generator.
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

  // They are weights if each has a vertex of its own and one number.
  void read_v_lines() {
    std::vector<bool> seen(n);
    std::size_t weights = 0;
    for (Scanner line : v_lines_) {
      const auto v = to_count(line.field());
      if (!v || *v < 1 || *v > n || seen[*v - 1] || line.field().empty()) continue;
      seen[*v - 1] = true;
      weights += line.line_done();
    }
    if (weights < v_lines_.size() || weighted_ > 0) {
      parsed_.warnings.emplace_back("line " + std::to_string(v_lines_[0].number()) +
                                    ": the 'v' lines are ignored; if they are weights, write one "
                                    "'n VERTEX WEIGHT' for each vertex");
      return;
    }
    for (const Scanner& line : v_lines_) {
      in_ = line;
      read_weight();
    }
  }

  Scanner in_;
  Parsed& parsed_;
  std::vector<Scanner> v_lines_;  // Each just past its tag.
  bool geometric_ = false, network_ = false;
  std::vector<bool> has_weight_;
  Vertex weighted_ = 0;
};

void note_doubled_count(Parsed& parsed, std::int64_t promised) {
  parsed.warnings.emplace_back("the header promises " + std::to_string(promised) +
                               " edges and the file holds exactly half as many: either it counts "
                               "each edge twice, or the file is truncated");
}

void note_surplus(Parsed& parsed, std::int64_t promised) {
  if (static_cast<std::int64_t>(parsed.graph.m()) <= promised) return;
  parsed.warnings.emplace_back("the header promises " + std::to_string(promised) +
                               " edges, but the file holds " + std::to_string(parsed.graph.m()) +
                               "; all of them are read");
}

}  // namespace

Parsed parse_dimacs(std::string_view text) {
  Parsed parsed;
  const Records records(Scanner(text), parsed);
  parsed.graph = Graph::from_edges(records.n, records.ends);

  // The header may count lines, or distinct edges, or each of those twice.
  const std::int64_t lines = std::ssize(records.ends) / 2, distinct = parsed.graph.m();
  std::int64_t loops = 0;
  for (std::int64_t i = 0; i < lines; ++i) loops += records.ends[2 * i] == records.ends[2 * i + 1];
  if (records.arcs && lines - loops < 2 * distinct) {
    parsed.warnings.emplace_back("some arcs go one way only; each is read as an undirected edge");
  }
  note_surplus(parsed, records.promised);
  if (lines == records.promised) return parsed;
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
  std::int64_t most = 0;
  for (unsigned char byte : rows.substr(0, size)) most += std::popcount(byte);
  require_edges(static_cast<double>(most));
  records.ends.reserve(2 * most);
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
  note_surplus(parsed, records.promised);
  return parsed;
}

}  // namespace repstab::formats
