// Rank inequalities x(U) <= alpha(G[U]) by clique projection, after Rossi and Smriglio, and Corrêa,
// Delle Donne, Koch and Marenco. Projecting a clique W removes it, and joins any two vertices whose
// neighbours together cover W: a stable set that holds both has nothing of W. This lowers the
// stability number by about one, and the false edges make larger cliques. So a few projected
// cliques that are nearly tight, and then a violated one, suggest a set U. That is only a guess:
// the bitset search proves the right-hand side, and the cut is lifted.
#include "polytope/separate/families.hpp"

namespace repstab::polytope {
namespace {

constexpr int kWindow = 64;  // The vertices around a start that are looked at: one word.
constexpr int kMostProjections = 6;
constexpr double kMostSlack = 0.1;  // A cut this far from violated is kept: lifting may mend it.
constexpr Work kWorkPerProof = 300'000;

// The fractional vertices nearest to a start, as a small graph in which cliques are projected.
class Window {
 public:
  // `place` is scratch, with -1 for each vertex of the point before and after.
  Window(const Point& point, Vertex start, std::vector<signed char>& place) : vertices_{start} {
    vertices_.reserve(kWindow);
    place[start] = 0;
    // Breadth first. The start's own neighbours may fill only half, to leave room for theirs.
    for (std::size_t i = 0; i < vertices_.size() && vertices_.size() < kWindow; ++i) {
      const auto around = point.neighbours(vertices_[i]);
      for (Vertex v : std::span(std::ranges::lower_bound(around, point.ones), around.end())) {
        if (v >= point.support || vertices_.size() >= (i == 0 ? kWindow / 2 : kWindow)) break;
        if (place[v] < 0) place[v] = 0, vertices_.push_back(v);
      }
    }
    std::sort(vertices_.begin(), vertices_.end());
    x_ = gather(point.x, vertices_);
    const auto size = static_cast<int>(vertices_.size());
    for (int i = 0; i < size; ++i) place[vertices_[i]] = static_cast<signed char>(i);
    for (int i = 0; i < size; ++i) {
      if (point.degree(vertices_[i]) <= (point.bits.n() ? 1 : 8) * kWindow) {
        for (Vertex u : point.neighbours(vertices_[i])) {
          rows_[i] |= Word{place[u] >= 0} << (place[u] & 63);
        }
      } else {
        for (int j = 0; j < size; ++j) {
          rows_[i] |= Word{point.adjacent(vertices_[i], vertices_[j])} << j;
        }
      }
    }
    for (Vertex v : vertices_) place[v] = -1;
    fill_first(&left_, 1, size);
    near_ = bit_of(std::find(vertices_.begin(), vertices_.end(), start) - vertices_.begin());
  }

  // The heaviest of the greedy cliques that start at a vertex of `near_`, and its value.
  std::pair<Word, double> heavy_clique() const {
    std::pair<Word, double> best{0, 0};
    for_each_common(&near_, &left_, 1, [&](Vertex start) {
      Word clique = bit_of(start);
      double value = x_[start];
      for (Word common = rows_[start] & left_; common;) {
        const Vertex v = std::countr_zero(common);
        clique |= bit_of(v);
        value += x_[v];
        common &= rows_[v];
      }
      if (value > best.second) best = {clique, value};
    });
    return best;
  }

  // Removes the clique, and joins each two of its neighbours that together are adjacent to all of
  // it.
  void project(Word clique) {
    left_ &= ~clique;
    near_ = 0;
    for_each_bit(&clique, 1, [&](Vertex v) { near_ |= rows_[v] & left_; });
    for_each_bit(&near_, 1, [&](Vertex u) {
      const Word missed = clique & ~rows_[u];
      Word joined = near_ & ~bit_of(u);
      for_each_bit(&missed, 1, [&](Vertex v) { joined &= rows_[v]; });
      rows_[u] |= joined;
    });
  }

  Vertices vertices_of(Word set) const { return gather(vertices_, members_of(&set, 1)); }

 private:
  Vertices vertices_;
  std::vector<double> x_;
  Word rows_[kWindow] = {};
  Word left_ = 0;  // Not yet projected.
  Word near_ = 0;  // The neighbours of the clique that was projected last, or at first the start.
};

}  // namespace

Cuts rank_cuts(const Scope& scope) {
  const Point& point = scope.point;
  std::vector<char> covered(point.support);
  std::vector<signed char> place(point.n(), -1);
  Cuts cuts;
  for (Vertex v = std::max(scope.first, point.ones); v < scope.last; ++v) {
    if (covered[v]) continue;
    if (scope.meter.spend(point.bits.n() ? 15'000 : 40'000)) break;
    Window window(point, v, place);
    // The cliques so far suggest the cut x(set) <= their number, which is violated by `excess`.
    Word set = 0, best = 0;
    double excess = 0, best_excess = -kMostSlack;
    for (int cliques = 1; cliques <= kMostProjections + 1; ++cliques) {
      const auto [clique, value] = window.heavy_clique();
      if (!clique) break;
      set |= clique;
      excess += value - 1;
      if (cliques > 1 && value > 1 + kMinViolation && excess > best_excess) {
        best = set;
        best_excess = excess + 0.1;  // A larger set must be clearly better.
      }
      window.project(clique);
    }
    if (!best) continue;
    const Vertices members = window.vertices_of(best);
    const auto answer =
        solve_within(scope, point.matrix_of(members), Weights(members.size(), 1), 0, kWorkPerProof);
    if (!answer.complete) continue;
    Cut cut = Cut::of(members, static_cast<int>(answer.value));
    if (cut.violation(point.x) < -kMostSlack) continue;
    lift(scope, cut);
    if (cut.violation(point.x) < kMinViolation) continue;
    for (Vertex u : members) covered[u] = true;
    cuts.push_back(std::move(cut));
  }
  return cuts;
}

}  // namespace repstab::polytope
