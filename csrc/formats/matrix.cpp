// A matrix is packed into bits first. That tests symmetry, or mirrors a triangle, 64 entries at a
// time, and gives the exact size of the lists.
#include "formats/matrix.hpp"

#include <array>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <numeric>
#include <stdexcept>

#include "formats/limits.hpp"
#include "formats/rows.hpp"
#include "graph/bit_matrix.hpp"
#include "graph/transpose.hpp"

namespace repstab::formats {
namespace {

template <class T>
T load(const char* address) {
  T value;
  std::memcpy(&value, address, sizeof value);
  return value;
}

// 2 for a NaN, else whether the entry is non-zero. Integer arithmetic, so that it vectorises.
template <class T, bool kFloating>
std::uint8_t classify(const char* address) {
  const T bits = load<T>(address);
  if constexpr (!kFloating) {
    return bits != 0;
  } else if constexpr (sizeof(T) == 4) {
    const std::int32_t magnitude = bits & 0x7fffffff;
    return (magnitude != 0) + (magnitude > 0x7f800000);
  } else {
    const std::int32_t magnitude = (bits >> 32 & 0x7fffffff) | (std::uint32_t(bits) != 0);
    return (magnitude != 0) + (magnitude > 0x7ff00000);
  }
}

[[noreturn]] void reject_nan(std::ptrdiff_t i, std::ptrdiff_t j) {
  throw std::invalid_argument("entry (" + std::to_string(i) + ", " + std::to_string(j) +
                              ") of the matrix is NaN; write 0 where there is no edge");
}

// Returns the number of bits set.
template <class T, bool kFloating>
std::size_t pack(const MatrixView& matrix, bool transposed, BitMatrix& bits, const Poll& poll) {
  static_assert(std::endian::native == std::endian::little);
  constexpr Word kOnes = 0x0101010101010101;
  const std::ptrdiff_t n = matrix.n, stride = matrix.column_stride;
  std::vector<char> buffer(64 * bits.words());
  std::size_t count = 0;
  for (Vertex i = 0; i < n; ++i) {
    const char* __restrict row = matrix.data + i * matrix.row_stride;
    char* __restrict flags = buffer.data();
    if (stride == sizeof(T)) {
      for (std::ptrdiff_t j = 0; j < n; ++j) flags[j] = classify<T, kFloating>(row + j * sizeof(T));
    } else {
      for (std::ptrdiff_t j = 0; j < n; ++j) flags[j] = classify<T, kFloating>(row + j * stride);
    }
    if (const void* nan = kFloating ? std::memchr(flags, 2, n) : nullptr) {
      const std::ptrdiff_t j = static_cast<const char*>(nan) - flags;
      transposed ? reject_nan(j, i) : reject_nan(i, j);
    }
    flags[i] = 0;
    for (int w = 0; w < bits.words(); ++w) {
      Word word = 0, sums = 0;
      for (int byte = 0; byte < 8; ++byte) {
        const Word eight = load<Word>(flags + 64 * w + 8 * byte);
        word |= (eight * 0x0102040810204080 >> 56) << 8 * byte;
        sums += eight;
      }
      bits.row(i)[w] = word;
      count += sums * kOnes >> 56;
    }
    if (i % 64 == 63) poll();
  }
  return count;
}

auto packer(const MatrixView& matrix) -> decltype(&pack<std::uint8_t, false>) {
  switch (matrix.floating ? -matrix.item_size : matrix.item_size) {
    case 1:
      return pack<std::uint8_t, false>;
    case 2:
      return pack<std::uint16_t, false>;
    case 4:
      return pack<std::uint32_t, false>;
    case 8:
      return pack<std::uint64_t, false>;
    case -4:
      return pack<std::uint32_t, true>;
    case -8:
      return pack<std::uint64_t, true>;
    default:
      return nullptr;
  }
}

// The mirror image of the 64 x 64 entries in word `b` of the rows from 64 a on.
std::array<Word, 64> mirror_image(const BitMatrix& bits, int a, int b) {
  std::array<Word, 64> block;
  for (int i = 0; i < 64; ++i) block[i] = 64 * a + i < bits.n() ? bits.row(64 * a + i)[b] : 0;
  transpose_block(block.data());
  return block;
}

int rows_in_block(const BitMatrix& bits, int a) { return std::min(64, bits.n() - 64 * a); }

bool is_symmetric(const BitMatrix& bits, const Poll& poll) {
  for (int a = 0; a < bits.words(); ++a) {
    if (a > 0) poll();
    for (int b = a; b < bits.words(); ++b) {
      const auto image = mirror_image(bits, a, b);
      Word differ = 0;
      for (int i = 0; i < rows_in_block(bits, b); ++i) differ |= image[i] ^ bits.row(64 * b + i)[a];
      if (differ) return false;
    }
  }
  return true;
}

// If all entries lie on one side of the diagonal, adds their mirror images and returns true.
bool mirror_triangle(BitMatrix& bits, const Poll& poll) {
  Word lower = 0, upper = 0;
  for (Vertex v = 0; v < bits.n(); ++v) {
    const Word *row = bits.row(v), *middle = row + v / 64;
    lower = std::reduce(row, middle, lower | (*middle & (bit_of(v) - 1)), std::bit_or());
    upper = std::reduce(middle + 1, row + bits.words(), upper | *middle >> v % 64, std::bit_or());
    if (lower && upper) return false;
  }
  for (int a = 0; a < bits.words(); ++a) {
    if (a > 0) poll();
    for (int b = upper ? a : 0; b < (upper ? bits.words() : a + 1); ++b) {
      const auto image = mirror_image(bits, a, b);
      for (int i = 0; i < rows_in_block(bits, b); ++i) bits.row(64 * b + i)[a] |= image[i];
    }
  }
  return true;
}

// The lists grow block by block: to clear gigabytes at once would keep `poll` waiting.
Rows to_rows(const BitMatrix& bits, std::size_t entries, const Poll& poll) {
  const std::size_t n = bits.n();
  Rows rows{std::vector<std::size_t>(n + 1), {}};
  reserve_large(rows.columns, entries);
  for (Vertex v = 0; v < bits.n(); ++v) {
    if (v % 64 == 0) rows.columns.resize(std::min(entries, rows.offsets[v] + 64 * n));
    Vertex* next = rows.columns.data() + rows.offsets[v];
    for_each_bit(bits.row(v), bits.words(), [&](Vertex u) { *next++ = u; });
    rows.offsets[v + 1] = next - rows.columns.data();
    if (v % 64 == 63) poll();
  }
  return rows;
}

}  // namespace

std::optional<Graph> from_matrix(MatrixView matrix, const Poll& poll) {
  const auto pack_bits = packer(matrix);
  if (!pack_bits) return std::nullopt;
  const double n = matrix.n;
  if (n > 1000) require_memory(n * n, "a dense matrix of " + std::to_string(matrix.n) + " rows");
  const bool transposed = std::abs(matrix.row_stride) < std::abs(matrix.column_stride);
  if (transposed) std::swap(matrix.row_stride, matrix.column_stride);

  BitMatrix bits(static_cast<Vertex>(matrix.n));
  std::size_t entries = pack_bits(matrix, transposed, bits, poll);
  const bool symmetric = is_symmetric(bits, poll);
  const bool mirrored = !symmetric && mirror_triangle(bits, poll);
  if (mirrored) entries *= 2;
  if (n > 1000) require_memory(static_cast<double>(entries) * sizeof(Vertex), "the matrix's graph");
  Rows rows = to_rows(bits, entries, poll);
  if (symmetric || mirrored) return Graph(std::move(rows.offsets), std::move(rows.columns));
  return undirected(std::move(rows), 0, transposed);  // It throws, and names an entry.
}

bool has_rounding_noise(const MatrixView& matrix, const Graph& graph) {
  const bool single = matrix.item_size == sizeof(float);
  if (!matrix.floating || (!single && matrix.item_size != sizeof(double))) return false;
  double least = INFINITY, most = 0;
  std::ptrdiff_t wanted = 2 * matrix.n;  // Next to nothing beside reading n * n entries.
  for (Vertex v = 0; v < graph.n() && wanted > 0; wanted -= graph.degree(v++)) {
    for (Vertex u : graph.neighbours(v)) {
      const char* entry = matrix.data + v * matrix.row_stride + u * matrix.column_stride;
      const double size = std::abs(single ? load<float>(entry) : load<double>(entry));
      if (size > 0 && size < INFINITY) least = std::min(least, size), most = std::max(most, size);
    }
  }
  return least < (single ? 1e-6 : 1e-12) * std::min(most, 1.0);
}

}  // namespace repstab::formats
