// Cuts a large graph into bands: runs of a breadth-first order. A window is a run of the same width
// that starts anywhere, so it meets two bands at most. Rows are found within windows, and belong to
// the band of their first vertex. So threads can work on every second band at once, and each stays
// in its cache. A small graph, or one whose windows would miss too many edges, is a single band.
#pragma once

#include <numeric>

#include "graph/breadth_first.hpp"

namespace repstab::dual {

class Layout {
 public:
  // A band should have about so many vertices and edges. If the meter runs out, there is one band.
  Layout(const Graph& graph, std::int64_t band_size, Meter& meter)
      : width_(std::max(graph.n(), 1)) {
    const std::int64_t count = (graph.n() + graph.m()) / std::max<std::int64_t>(band_size, 1);
    if (count < kFewestBands || !divide(graph, count, meter)) {
      order_.resize(graph.n());
      std::iota(order_.begin(), order_.end(), 0);
      position_ = order_;
    }
  }

  const Vertices& order() const { return order_; }
  Vertex position(Vertex v) const { return position_[v]; }
  Vertex width() const { return width_; }
  int bands() const { return static_cast<int>((std::ssize(order_) + width_ - 1) / width_); }

  // Window i of those that start `shift` before the bands. With a shift there is one more window.
  Vertices window(int i, Vertex shift) const {
    const auto place = [&](std::int64_t band) {
      return order_.begin() +
             std::clamp<std::int64_t>(band * width_ - shift, 0, std::ssize(order_));
    };
    return {place(i), place(i + 1)};
  }

 private:
  static constexpr int kFewestBands = 3;
  static constexpr double kMostMissed = 0.25;  // Of the edges, by windows at a random shift.

  // Wider bands are tried if narrow ones miss too much.
  bool divide(const Graph& graph, std::int64_t count, Meter& meter) {
    order_ = breadth_first(graph, 0, meter);
    if (meter.over()) return false;
    position_ = positions_in(order_);
    double length = 0;
    for (Vertex v = 0; v < graph.n(); ++v) {
      for (Vertex u : graph.neighbours(v)) length += std::max(position_[u] - position_[v], 0);
      if (meter.spend(5 + Work{3} * graph.degree(v))) return false;
    }
    const double least = length / (kMostMissed * static_cast<double>(graph.m() + 1));
    const double width = std::max(least, 1 + static_cast<double>(graph.n() / count));
    if (kFewestBands * (width - 1) > graph.n()) return false;
    width_ = static_cast<Vertex>(width);
    return true;
  }

  Vertices order_, position_;
  Vertex width_;
};

}  // namespace repstab::dual
