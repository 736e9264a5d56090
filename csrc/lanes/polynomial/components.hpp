#pragma once

#include "lanes/polynomial/chordal.hpp"

namespace repstab::polynomial {

// Finds the bipartite and the chordal components of a graph, which must outlive it. Both tests end
// at the first flaw, and the search ends once it is clear that it would mostly find neither. So it
// reads very little of most graphs.
class EasyComponents {
 public:
  enum Kind : char { kOther, kLeft, kRight, kChordal, kSeen };

  // Of no use if the meter runs out.
  EasyComponents(const Graph& graph, Meter& meter);

  Kind kind(Vertex v) const { return kinds_[v]; }
  bool is_easy(Vertex v) const { return kind(v) != kOther && kind(v) != kSeen; }
  bool has_bipartite() const { return has_bipartite_; }
  const ChordalSubgraph& chordal() const { return chordal_; }

  // The vertices of the easy components, and the entries of their lists.
  std::int64_t size() const { return size_; }

 private:
  bool classify(Vertex start, Meter& meter);
  bool try_two_colours(Vertex start, Meter& meter);
  bool skip(Vertex start, Meter& meter);

  const Graph& graph_;
  std::vector<Kind> kinds_;
  ChordalSubgraph chordal_;
  Vertices queue_;
  std::int64_t size_ = 0, skipped_ = 0;
  bool has_bipartite_ = false;
};

}  // namespace repstab::polynomial
