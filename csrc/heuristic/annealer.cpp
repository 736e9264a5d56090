#include "heuristic/annealer.hpp"

#include <bit>
#include <cmath>
#include <cstring>

namespace repstab {
namespace {

// An exponentially distributed number from 32 random bits. The bits of a float are close to linear
// in its logarithm.
float exponential(std::uint32_t dice) {
  constexpr float kLn2 = 0.693147f, kUnit = 1 << 23;
  const auto bits = std::bit_cast<std::int32_t>(static_cast<float>(dice | 1));
  return kLn2 * (127 + 32 - static_cast<float>(bits) / kUnit);
}

}  // namespace

Annealer::Annealer(const Graph& graph, const Weights& weights, std::uint64_t seed)
    : graph_(graph), weights_(weights), random_(seed) {
  Vertex widest = 0;
  Weight heaviest = 1;
  for (Vertex v = 0; v < graph.n(); ++v) {
    widest = std::max(widest, graph.degree(v));
    heaviest = std::max(heaviest, weights[v]);
  }
  evicted_.resize(widest + 1);
  // Scaled weights are rounded up, and those of a vertex and its neighbours stay under kMember.
  if (heaviest >= kMember / (widest + 1)) {
    Weight most = 1;
    for (Vertex v = 0; v < graph.n(); ++v) {
      most = std::max(most, weights[v] + weight_of(graph.neighbours(v), weights));
    }
    scale_ = std::clamp((kMember - 2.0 * (widest + 1)) / static_cast<double>(most), 0.0, 1.0);
  }
  for (Weight weight : weights) {
    scaled_.push_back(static_cast<Loss>(std::ceil(scale_ * static_cast<double>(weight))));
    loss_.push_back(-scaled_.back());
  }
  loss_.resize((graph.n() + kBlock - 1) / kBlock * kBlock, 2 * kMember);
}

void Annealer::load(const std::vector<char>& wanted, Meter& meter) {
  for (Vertex v = 0; v < graph_.n(); ++v) {
    meter.spend(2 + (holds(v) == bool(wanted[v]) ? 0 : wanted[v] ? enter(v) : leave(v)));
  }
}

FlaggedSet Annealer::set() const {
  FlaggedSet set{std::vector<char>(graph_.n()), value_};
  char* __restrict flags = set.holds.data();
  const Loss* __restrict loss = loss_.data();
  for (Vertex v = 0, n = graph_.n(); v < n; ++v) flags[v] = loss[v] >= kMember;
  return set;
}

// A bit for each vertex of the block at the cursor whose loss is at most `most`.
inline std::uint32_t Annealer::candidates(Loss most) const {
  using Four = Loss __attribute__((vector_size(16)));
  using Flags = std::uint32_t __attribute__((vector_size(16)));
  Flags found{};
  for (int i = 0; i < kBlock; i += 4) {
    Four losses;
    std::memcpy(&losses, &loss_[cursor_ + i], sizeof losses);
    found |= ~Flags(losses > most) & Flags{1, 2, 4, 8} << i;
  }
  return found[0] | found[1] | found[2] | found[3];
}

// A move must pass two tests. The first is the same for the whole block, and kBlock times too mild.
// The second makes up for that, and so is needed for few vertices.
bool Annealer::sweep(double temperature, Meter& meter) {
  constexpr float kMildness = 3.4657f;  // The logarithm of kBlock.
  const auto heat = static_cast<float>(temperature * scale_);
  const auto as_loss = [](float loss) {
    return static_cast<Loss>(std::min<float>(loss, kMember / 2));
  };
  while (cursor_ < graph_.n()) {
    const Loss most = as_loss(heat * (kMildness + exponential(random_.next())));
    Work work = 14;
    for (std::uint32_t left = candidates(heat > 0 ? most : -1); left; left &= left - 1) {
      const Vertex v = cursor_ + std::countr_zero(left);
      const std::uint64_t dice = random_.next();
      const float draw = exponential(dice);
      const Loss tolerated = draw >= kMildness ? most : std::min(most, as_loss(heat * draw));
      work += 14;
      // If ties always moved, some would swing to and fro in step.
      if (loss_[v] > tolerated - (dice >> 62 == 0 && loss_[v] == 0 ? kMember : 0)) continue;
      work += enter(v);
    }
    cursor_ += kBlock;
    if (meter.spend(work) && cursor_ < graph_.n()) return false;
  }
  cursor_ = 0;
  return true;
}

inline Work Annealer::enter(Vertex v) {
  Loss* const loss = loss_.data();
  Vertex* const evicted = evicted_.data();
  const Loss weight = scaled_[v];
  int count = 0;
  for (Vertex u : graph_.neighbours(v)) {
    evicted[count] = u;
    count += (loss[u] += weight) >= kMember;
  }
  loss[v] += 2 * kMember;
  value_ += weights_[v];
  Work work = 24 + graph_.degree(v) * 3 / 2;
  while (count > 0) work += leave(evicted[--count]);
  return work;
}

inline Work Annealer::leave(Vertex v) {
  Loss* const loss = loss_.data();
  const Loss weight = scaled_[v];
  for (Vertex u : graph_.neighbours(v)) loss[u] -= weight;
  loss[v] -= 2 * kMember;
  value_ -= weights_[v];
  return 12 + graph_.degree(v);
}

}  // namespace repstab
