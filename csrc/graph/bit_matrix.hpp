#pragma once

#include <functional>
#include <span>

#include "graph/bits.hpp"
#include "graph/graph.hpp"
#include "run/memory.hpp"

namespace repstab {

// Up to this many vertices, a matrix is small enough to pay for itself even on a sparse graph.
inline constexpr Vertex kMostForSparseMatrix = 4096;

// A simple graph as one bit set of neighbours per vertex.
class BitMatrix {
 public:
  // The most vertices that anyone may put in a matrix, which then takes 128 MB.
  static constexpr Vertex kMaxVertices = 1 << 15;

  // A graph with no edges.
  explicit BitMatrix(Vertex n = 0) : n_(n), words_(words_for(n)) {
    require_room(sizeof(Word) * n * words_);
    bits_.resize(static_cast<std::size_t>(n) * words_);
  }
  explicit BitMatrix(const Graph& graph);

  bool operator==(const BitMatrix&) const = default;

  Vertex n() const { return n_; }
  int words() const { return words_; }
  const Word* row(Vertex v) const { return bits_.data() + static_cast<std::size_t>(v) * words_; }
  Word* row(Vertex v) { return bits_.data() + static_cast<std::size_t>(v) * words_; }
  std::span<const Word> bits_of(Vertex v) const { return {row(v), row(v) + words_}; }
  bool adjacent(Vertex u, Vertex v) const { return test_bit(row(u), v); }
  int degree(Vertex v) const { return count_bits(row(v), words_); }

  // Fills an empty row, and only that, from an ascending list.
  void set_row(Vertex v, std::span<const Vertex> neighbours);

  void add_edge(Vertex u, Vertex v) {
    set_bit(row(u), v);
    set_bit(row(v), u);
  }

  // Turns the graph into its complement.
  void invert();

  // The subgraph whose vertex i is vertices[i], in any order. `give_up` is asked after every 64
  // vertices, and leaves the matrix unfinished if it says yes.
  BitMatrix induced(std::span<const Vertex> vertices,
                    const std::function<bool()>& give_up = {}) const;
  Graph to_graph() const;

 private:
  Vertex n_;
  int words_;
  Bits bits_;
};

}  // namespace repstab
