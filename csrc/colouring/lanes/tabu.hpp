// TabuCol (Hertz and de Werra, 1987) with the tenure of Galinier and Hao (1999). Every vertex has
// one of a fixed number of colours, and each move recolours an end of a conflicting edge.
#pragma once

#include "colouring/colours.hpp"
#include "run/random.hpp"

namespace repstab::colouring {

class Tabu {
 public:
  // A count of neighbours fits 16 bits, and the tables take 6 bytes for each vertex and colour.
  static constexpr Vertex kMostVertices = 30'000;

  // Both must outlive it.
  Tabu(const Graph& graph, Random& random) : graph_(graph), random_(random) {}

  // Begins a search of so many moves. A vertex with no colour, or one beyond `count`, gets the
  // colour that fewest of its neighbours have.
  void start(Colours colours, int count, std::int32_t moves, Meter& meter);

  // True once the moves are made, or no edge conflicts.
  bool run(Meter& meter);

  // The last of the colourings with fewest conflicts so far, and their number.
  const Colours& best() const { return best_; }
  std::int64_t fewest() const { return fewest_; }

 private:
  std::int16_t* around(Vertex v) { return &around_[static_cast<std::size_t>(v) * count_]; }
  std::int32_t* tabu(Vertex v) { return &tabu_until_[static_cast<std::size_t>(v) * count_]; }
  Work move();
  void recolour(Vertex v, Vertex colour);
  void note(Vertex v, bool conflicts);

  const Graph& graph_;
  Random& random_;
  int count_ = 0;
  Colours colours_, best_;
  std::vector<std::int16_t> around_;  // By vertex and colour: the neighbours that have it.
  std::vector<std::int32_t> tabu_until_;
  Vertices conflicting_, place_;  // The ends of conflicting edges, and where each stands, or -1.
  std::int64_t conflicts_ = 0, fewest_ = 0;
  std::int32_t now_ = 0, end_ = 0;
};

}  // namespace repstab::colouring
