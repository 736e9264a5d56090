// McKay's graph6 and sparse6: six bits in each character from '?' to '~'.
#include <bit>
#include <stdexcept>

#include "formats/limits.hpp"
#include "formats/parsed.hpp"

namespace repstab::formats {
namespace {

class Sextets {
 public:
  explicit Sextets(std::string_view text) : text_(text) {}

  std::int64_t left() const { return 6 * std::ssize(text_) - position_; }

  std::int64_t take(int bits) {
    if (bits > left()) throw std::invalid_argument("the graph ends early; is the file truncated?");
    std::int64_t value = 0;
    for (; bits > 0; --bits, ++position_) {
      value = value << 1 | ((text_[position_ / 6] - '?') >> (5 - position_ % 6) & 1);
    }
    return value;
  }

  // At least as many as there are bits set among those left.
  std::int64_t ones() const {
    std::int64_t count = 0;
    for (char c : text_.substr(position_ / 6)) count += std::popcount(unsigned(c - '?'));
    return count;
  }

  Vertex vertex_count() {
    std::int64_t n = take(6);
    if (n == 63) {
      n = take(6);
      n = n == 63 ? take(36) : n << 12 | take(12);
    }
    require_vertices(static_cast<double>(n));
    return static_cast<Vertex>(n);
  }

 private:
  std::string_view text_;
  std::int64_t position_ = 0;
};

Vertices dense_edges(Sextets bits, Vertex n) {
  const std::int64_t characters = (std::int64_t{n} * (n - 1) / 2 + 5) / 6;
  if (bits.left() != 6 * characters) reject_count(characters, bits.left() / 6, "characters");
  const std::int64_t most = bits.ones();
  require_edges(static_cast<double>(most));
  Vertices ends;
  ends.reserve(2 * most);
  for (Vertex v = 1; v < n; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (bits.take(1)) ends.insert(ends.end(), {u, v});
    }
  }
  return ends;
}

Vertices sparse_edges(Sextets bits, Vertex n) {
  const int width = std::bit_width(static_cast<std::uint32_t>(std::max(n, 2) - 1));
  require_edges(static_cast<double>(bits.left() / (width + 1)));
  Vertices ends;
  std::int64_t v = 0;
  while (bits.left() > width) {
    v += bits.take(1);
    const std::int64_t u = bits.take(width);
    if (u >= n || v >= n) break;
    if (u <= v) ends.insert(ends.end(), {static_cast<Vertex>(u), static_cast<Vertex>(v)});
    v = std::max(u, v);
  }
  if (bits.left() >= 6) throw std::invalid_argument("the graph is damaged or truncated");
  return ends;
}

}  // namespace

Parsed parse_graph6(std::string_view text) {
  Scanner in(text);
  std::string_view code;
  bool unterminated = false;
  while (in.next_line()) {
    std::string_view line = trimmed(in.line());
    for (std::string_view mark : {">>graph6<<", ">>sparse6<<"}) {
      if (line.starts_with(mark)) line.remove_prefix(mark.size());
    }
    if (line.empty()) continue;
    if (!code.empty()) in.fail("a second graph; a file can hold only one");
    if (line.starts_with('&')) in.fail("this is digraph6, and the graph must be undirected");
    for (char c : line.substr(line.starts_with(':'))) {
      if (c < '?' || c > '~') in.expected("characters from '?' to '~'", {&c, 1});
    }
    code = line;
    unterminated = in.unterminated();
  }
  const bool sparse = code.starts_with(':');
  Sextets bits(code.substr(sparse));
  const Vertex n = bits.vertex_count();
  Parsed parsed;
  parsed.graph = Graph::from_edges(n, sparse ? sparse_edges(bits, n) : dense_edges(bits, n));
  if (sparse && unterminated) {
    parsed.warnings.emplace_back("there is no final newline, so the graph may be truncated");
  }
  return parsed;
}

}  // namespace repstab::formats
