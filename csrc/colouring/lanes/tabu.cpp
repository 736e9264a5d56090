#include "colouring/lanes/tabu.hpp"

#include <limits>

namespace repstab::colouring {

void Tabu::start(Colours colours, int count, std::int32_t moves, Meter& meter) {
  const Vertex n = graph_.n();
  count_ = count, now_ = 0, end_ = moves;
  colours_ = std::move(colours);
  around_.assign(static_cast<std::size_t>(n) * count, 0);
  tabu_until_.assign(around_.size(), 0);
  const auto spread = [&](Vertex v) {
    for (Vertex u : graph_.neighbours(v)) ++around(u)[colours_[v]];
  };
  Vertices without;
  for (Vertex v = 0; v < n; ++v) {
    colours_[v] == kNoColour || colours_[v] >= count ? without.push_back(v) : spread(v);
  }
  random_.shuffle(without);
  for (Vertex v : without) {
    const Vertex first = colours_[v] = random_.below(count);
    for (Vertex i = 1; i < count; ++i) {
      const Vertex colour = first + i - (first + i < count ? 0 : count);
      if (around(v)[colour] < around(v)[colours_[v]]) colours_[v] = colour;
    }
    spread(v);
  }
  conflicting_.clear();
  place_.assign(n, -1);
  conflicts_ = 0;
  for (Vertex v = 0; v < n; ++v) {
    conflicts_ += around(v)[colours_[v]];
    if (around(v)[colours_[v]] > 0) note(v, true);
  }
  fewest_ = conflicts_ /= 2;
  best_ = colours_;
  meter.spend(Work{n} * (10 + count) + 3 * graph_.m());
}

bool Tabu::run(Meter& meter) {
  while (conflicts_ > 0 && now_ < end_) {
    if (meter.spend(move())) break;
  }
  return conflicts_ == 0 || now_ == end_;
}

// The best move that is not tabu, or that beats the best colouring. Ties are broken at random.
Work Tabu::move() {
  ++now_;
  int least = std::numeric_limits<int>::max() / 2, ties = 0;
  Vertex chosen = -1, chosen_colour = 0;
  const int aspired = static_cast<int>(fewest_ - conflicts_);
  for (Vertex v : conflicting_) {
    std::int16_t* const counts = around(v);
    // Its own colour is hidden, so that a vertex with no good move takes one quick look.
    const int own = std::exchange(counts[colours_[v]], std::numeric_limits<std::int16_t>::max());
    std::int16_t lowest = std::numeric_limits<std::int16_t>::max();
    for (Vertex colour = 0; colour < count_; ++colour) lowest = std::min(lowest, counts[colour]);
    for (Vertex colour = 0; colour < count_ && lowest - own <= least; ++colour) {
      const int change = counts[colour] - own;
      if (change > least || colour == colours_[v]) continue;
      if (tabu(v)[colour] >= now_ && change >= aspired) continue;
      if (change < least) least = change, ties = 0;
      if (++ties == 1 || random_.below(ties) == 0) chosen = v, chosen_colour = colour;
    }
    counts[colours_[v]] = static_cast<std::int16_t>(own);
  }
  Work work = 100 + std::ssize(conflicting_) * (25 + count_ / 2);
  if (chosen < 0) return work;
  const auto tenure = random_.below(10) + static_cast<int>(0.6 * std::ssize(conflicting_));
  tabu(chosen)[colours_[chosen]] = now_ + tenure;
  recolour(chosen, chosen_colour);
  conflicts_ += least;
  if (conflicts_ <= fewest_) {
    fewest_ = conflicts_;
    best_ = colours_;
    work += graph_.n() / 16;
  }
  return work + Work{2} * graph_.degree(chosen);
}

void Tabu::recolour(Vertex v, Vertex colour) {
  const Vertex old = std::exchange(colours_[v], colour);
  for (Vertex u : graph_.neighbours(v)) {
    std::int16_t* const counts = around(u);
    --counts[old], ++counts[colour];
    const Vertex own = colours_[u];
    if ((own == old) | (own == colour)) note(u, counts[own] > 0);
  }
  note(v, around(v)[colour] > 0);
}

void Tabu::note(Vertex v, bool conflicts) {
  if (conflicts == (place_[v] >= 0)) return;
  if (conflicts) {
    place_[v] = static_cast<Vertex>(conflicting_.size());
    return conflicting_.push_back(v);
  }
  place_[conflicting_[place_[v]] = conflicting_.back()] = place_[v];
  conflicting_.pop_back();
  place_[v] = -1;
}

}  // namespace repstab::colouring
