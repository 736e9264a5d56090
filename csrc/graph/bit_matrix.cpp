#include "graph/bit_matrix.hpp"

#include <array>
#include <utility>

#include "graph/transpose.hpp"

namespace repstab {
namespace {

// Without BMI2, a look-up is faster than a shift by a variable.
constexpr auto kBits = [] {
  std::array<Word, 64> bits{};
  for (Vertex v = 0; v < 64; ++v) bits[v] = bit_of(v);
  return bits;
}();

// Long lists become rows fastest by way of a byte for each vertex: no write waits for another.
constexpr Vertex kLeastForBytes = 256;
constexpr double kLeastDensityForBytes = 0.15;

}  // namespace

BitMatrix::BitMatrix(const Graph& graph) : BitMatrix(graph.n()) {
  if (n_ < kLeastForBytes || graph.density() < kLeastDensityForBytes) {
    for (Vertex v = 0; v < n_; ++v) set_row(v, graph.neighbours(v));
    return;
  }
  static_assert(std::endian::native == std::endian::little);
  Bits bytes(8 * words_);
  for (Vertex v = 0; v < n_; ++v) {
    auto* const flags = reinterpret_cast<unsigned char*>(bytes.data());
    for (Vertex u : graph.neighbours(v)) flags[u] = 1;
    auto* packed = reinterpret_cast<unsigned char*>(row(v));
    // The product gathers the lowest bits of eight bytes in the top one.
    for (Word& eight : bytes) *packed++ = std::exchange(eight, 0) * 0x0102040810204080 >> 56;
  }
}

// The list ascends, so each word can grow in a register instead of being read back.
void BitMatrix::set_row(Vertex v, std::span<const Vertex> neighbours) {
  Word* bits = row(v);
  Word word = 0;
  if (words_ == 1) {
    for (Vertex u : neighbours) word |= kBits[u];
    *bits = word;
    return;
  }
  int index = 0;
  for (Vertex u : neighbours) {
    word = (word & -Word{u >> 6 == index}) | kBits[u & 63];
    index = u >> 6;
    bits[index] = word;
  }
}

void BitMatrix::invert() {
  for (Vertex v = 0; v < n_; ++v) {
    Word* bits = row(v);
    for (int i = 0; i < words_; ++i) bits[i] = ~bits[i];
    if (n_ % 64) bits[words_ - 1] &= bit_of(n_) - 1;
    clear_bit(bits, v);
  }
}

BitMatrix BitMatrix::induced(std::span<const Vertex> vertices,
                             const std::function<bool()>& give_up) const {
  BitMatrix part(static_cast<Vertex>(vertices.size()));
  Bits columns(64 * words_);
  for (int block = 0; block < part.words_; ++block) {
    copy_column_block(bits_.data(), words_, vertices.data(), part.n_, block, part.bits_.data(),
                      columns.data());
    if (give_up && give_up()) break;
  }
  return part;
}

Graph BitMatrix::to_graph() const {
  std::size_t ends = 0;
  for (Vertex v = 0; v < n_; ++v) ends += degree(v);
  return Graph::from_lists(n_, ends, [&](Vertex v, Vertices& targets) {
    for_each_bit(row(v), words_, [&](Vertex u) { targets.push_back(u); });
    return false;
  });
}

}  // namespace repstab
