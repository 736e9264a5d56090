#include "decompose/ordering.hpp"

#include <omp.h>

namespace repstab {
namespace {

constexpr Vertex kLeastForTeam = 1000;
constexpr Work kWorthATeam = 8000;

// A nearly complete graph has ties this large at every step, and few of their counts change.
constexpr std::size_t kLargeTie = 512;

// As count_common, in a form that compilers vectorise where they may not use a popcount.
int count_both(const Word* a, const Word* b, int words) {
  Word sums = 0;  // Four counts of 16 bits.
  for (int i = 0; i < words; ++i) {
    Word x = a[i] & b[i];
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    x = (x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f;
    sums += (x + (x >> 8)) & 0x00ff00ff00ff00ff;
  }
  return static_cast<int>(sums * 0x0001000100010001 >> 48);
}

}  // namespace

Ordering::Ordering(const BitMatrix& graph)
    : graph_(graph),
      present_(all_of(graph.n())),
      edges_apart_(graph.n()),
      counted_at_(graph.n(), kNever) {
  for (Vertex v = 0; v < graph.n(); ++v) {
    degree_.push_back(count_both(graph.row(v), present_.data(), graph.words()));
  }
}

bool Ordering::advance(Pool& pool, Meter& meter) {
  const auto run = [&](int team) {
    scratch_.resize(static_cast<std::size_t>(team) * (graph_.words() + 16));
    while (std::ssize(order_) < graph_.n() && !meter.spend(take_next(team))) continue;
  };
  graph_.n() >= kLeastForTeam ? pool.with_team(run) : run(1);
  return std::ssize(order_) == graph_.n();
}

Work Ordering::take_next(int team) {
  Vertex most = 0;
  for (Vertex degree : degree_) most = std::max(most, degree);
  tied_.clear();
  for (int i = 0; i < graph_.words(); ++i) {
    const std::span<const Vertex> block =
        std::span(degree_).subspan(64 * i, std::min(64, graph_.n() - 64 * i));
    int ties = 0;
    for (Vertex degree : block) ties += degree == most;
    for (Vertex v = 64 * i; ties > 0; ++v) {
      if (degree_[v] == most) tied_.push_back(v), --ties;
    }
  }
  if (most == 0) {
    order_.insert(order_.end(), tied_.begin(), tied_.end());
    return graph_.n();
  }
  const Work work = tied_.size() > 1 ? recount(team) : 0;
  const Vertex next = std::ranges::min(tied_, {}, [&](Vertex v) { return edges_apart_[v]; });
  order_.push_back(next);
  clear_bit(present_.data(), next);
  degree_[next] = -1;
  for_each_common(graph_.row(next), present_.data(), graph_.words(),
                  [&](Vertex u) { --degree_[u]; });
  return work + 100 + graph_.n();
}

// Brings the counts of the tied vertices up to date. One that is counted afresh is shared out.
Work Ordering::recount(int team) {
  const auto now = static_cast<Vertex>(order_.size());
  const int words = graph_.words();
  const Vertex rows_afresh = (graph_.n() - now - degree_[tied_[0]]) / 2;
  const auto rows_behind = [&](Vertex v) {
    return counted_at_[v] == kNever ? rows_afresh + 1 : now - counted_at_[v];
  };
  Work work = 0;
  stale_ = tied_;
  if (tied_.size() >= kLargeTie) {
    std::erase_if(stale_, [&](Vertex v) {
      return counted_at_[v] == now - 1 && now > 0 && graph_.adjacent(order_.back(), v);
    });
    work += 4 * std::ssize(tied_) - 4 * std::ssize(stale_);
  }
  for (Vertex v : stale_) {
    if (rows_behind(v) > rows_afresh) edges_apart_[v] = 0;
    work += Work{std::min(rows_behind(v), rows_afresh) + 1} * (words + 4);
  }
  const auto count = [&](int part, int parts) {
    Word* const apart = scratch_.data() + part * (words + 16);
    for (int i = 0; i < std::ssize(stale_); ++i) {
      const Vertex v = stale_[i];
      const bool afresh = rows_behind(v) > rows_afresh;
      if (!afresh && i % parts != part) continue;
      for (int j = 0; j < words; ++j) apart[j] = present_[j] & ~graph_.row(v)[j];
      const int change = afresh ? count_afresh(apart, part, parts) : -count_lost(v, apart);
      __atomic_fetch_add(&edges_apart_[v], change, __ATOMIC_RELAXED);
    }
  };
  if (team > 1 && work >= kWorthATeam && !stale_.empty()) {
#pragma omp parallel num_threads(team)
    count(omp_get_thread_num(), omp_get_num_threads());
  } else {
    count(0, 1);
  }
  for (Vertex v : tied_) counted_at_[v] = now;
  return work;
}

// The edges within a set whose higher end lies in one part of the words.
int Ordering::count_afresh(const Word* apart, int part, int parts) const {
  int edges = 0;
  for (int i = part; i < graph_.words(); i += parts) {
    for_each_bit(apart + i, 1, [&](Vertex bit) {
      const Word* const row = graph_.row(64 * i + bit);
      const Word below = apart[i] & (bit_of(bit) - 1);
      edges += count_both(row, apart, i) + count_both(row + i, &below, 1);
    });
  }
  return edges;
}

// Lets the vertices that were ordered since v was counted back into its anti-neighbours.
int Ordering::count_lost(Vertex v, Word* apart) const {
  int edges = 0;
  for (Vertex u : std::span(order_).subspan(counted_at_[v])) {
    if (graph_.adjacent(u, v)) continue;
    edges += count_both(graph_.row(u), apart, graph_.words());
    set_bit(apart, u);
  }
  return edges;
}

}  // namespace repstab
