#include "lanes/within_limits/annealer.hpp"

#include <cmath>

namespace repstab::within_limits {
namespace {

constexpr std::int64_t kFirstSweeps = 24;  // Of a cooling.
constexpr std::int64_t kProposalsPerVertex = 2;

// Reduced weights have no scale that is known in advance. So the temperature is steered by the
// moves that make the set worse: for each member and sweep, they fall from the first number to the
// second. It changes by a factor of e^kSteering at most in a whole cooling.
constexpr double kHotLosses = 0.5, kColdLosses = 0.004, kSteering = 12;

// A limit has a price if so many vertices of the usual size fit. After each sweep, that changes a
// reduced weight by this part of the temperature.
constexpr double kRoomy = 4, kPriceStep = 0.2;

// Quantiles of the exponential distribution. A move is accepted if it loses at most one of these,
// at random, times the temperature.
const std::array<float, 1024> kExponential = [] {
  std::array<float, 1024> quantiles;
  for (std::size_t i = 0; i < quantiles.size(); ++i) {
    quantiles[i] = static_cast<float>(-std::log((i + 0.5) / quantiles.size()));
  }
  return quantiles;
}();

}  // namespace

Annealer::Annealer(const Graph& graph, const Weights& weights, const Limits& limits,
                   Context& context, Incumbent& incumbent)
    : graph_(graph),
      weights_(weights),
      limits_(limits),
      uses_(limits, graph.n()),
      control_(context.control),
      incumbent_(incumbent),
      random_(context.settings.seed),
      inside_(graph.n()),
      rooms_(limits, uses_),
      members_(limits.size()),
      prices_(limits.size()),
      usual_sizes_(limits.size()),
      reduced_(graph.n()),
      blocked_(graph.n()),
      sweeps_(kFirstSweeps) {
  for (Vertex v : incumbent.vertices()) flip(v);
}

void Annealer::advance(Weight, Budget& budget) {
  Meter meter(control_, budget);
  do {
    if (proposals_left_ == 0) begin_sweep();
    do {
      const std::uint64_t bits = random_.next();
      propose(static_cast<Vertex>((bits >> 32) * graph_.n() >> 32),
              temperature_ * kExponential[bits % kExponential.size()]);
    } while (--proposals_left_ > 0 && (work_ += 5) < Meter::kBatch);
    if (proposals_left_ == 0) end_sweep();
  } while (!meter.spend(std::exchange(work_, 0)));
  offer_peak();
}

void Annealer::begin_sweep() {
  std::ranges::fill(blocked_, 0);
  for (Vertices& members : members_) members.clear();
  double count = 0;
  for (Vertex v = 0; v < graph_.n(); ++v) {
    reduced_[v] = static_cast<double>(weights_[v]);
    for (const auto [limit, size] : uses_[v]) reduced_[v] -= prices_[limit] * size;
    if (!inside_[v]) continue;
    ++count;
    for (const auto& use : uses_[v]) members_[use.limit].push_back(v);
    for (Vertex u : graph_.neighbours(v)) blocked_[u] += reduced_[v];
    work_ += 10 + graph_.degree(v);
  }
  if (sweep_ == 0) temperature_ = 0.1 * static_cast<double>(value_ + 1) / (count + 1);

  const double wanted = kHotLosses * std::pow(kColdLosses / kHotLosses, 1.0 * sweep_ / sweeps_);
  const double error =
      std::clamp(1 - std::exchange(losses_, 0) / (wanted * (count + 1)), -8.0, 1.0);
  if (sweep_ > 0) temperature_ *= std::exp(std::max(error * kSteering / sweeps_, -1.0));
  proposals_left_ = kProposalsPerVertex * graph_.n();
  work_ += 200 + 3 * graph_.n() + uses_.size() + 5 * std::ssize(limits_);
}

void Annealer::end_sweep() {
  offer_peak();
  if (++sweep_ == sweeps_) sweep_ = 0, sweeps_ *= 2;
  for (int i = 0; i < std::ssize(limits_); ++i) {
    const Weight load = limits_[i].capacity - rooms_[i];
    const auto count = std::ranges::count_if(members_[i], [&](Vertex v) { return inside_[v]; });
    if (count >= kRoomy) usual_sizes_[i] = static_cast<double>(load) / count;
    if (usual_sizes_[i] == 0) continue;
    const double fullness =
        std::max(1 - 2 * static_cast<double>(rooms_[i]) / usual_sizes_[i], -3.0);
    const double step = kPriceStep * temperature_ / usual_sizes_[i];
    prices_[i] = std::max(prices_[i] + fullness * step, 0.0);
  }
  work_ += 10 * std::ssize(limits_);
}

void Annealer::propose(Vertex v, double allowed_loss) {
  double gain = inside_[v] ? -reduced_[v] : reduced_[v] - blocked_[v];
  if (gain < -allowed_loss) return;
  leaving_.clear();
  if (!inside_[v] && !make_room(v, gain, allowed_loss)) return;
  for (Vertex u : leaving_) flip(u);
  flip(v);
  losses_ += gain < -0.1 * temperature_;
  if (value_ > std::max(incumbent_.value(), peak_.value_or(0))) peak_ = value_, since_peak_.clear();
}

// Chooses the vertices that leave for v, and takes their reduced weight off the gain. False if the
// move then loses too much. The set stays as it is.
bool Annealer::make_room(Vertex v, double& gain, double allowed_loss) {
  const auto leave = [&](Vertex u) {
    leaving_.push_back(u);
    inside_[u] = false;
    rooms_.remove(u);
  };
  for (Vertex u : graph_.neighbours(v)) {
    if (inside_[u]) leave(u);
  }
  for (const auto [limit, size] : uses_[v]) {
    while (size > rooms_[limit] && gain >= -allowed_loss) {
      leave(random_member(limit));
      gain -= reduced_[leaving_.back()];
    }
  }
  for (Vertex u : leaving_) inside_[u] = true, rooms_.add(u);
  work_ += 30 + graph_.degree(v) + 15 * std::ssize(leaving_);
  return gain >= -allowed_loss;
}

// The limit must hold one.
Vertex Annealer::random_member(int limit) {
  const Vertices& members = members_[limit];
  for (;; work_ += 4) {
    const Vertex v = members[random_.below(static_cast<int>(members.size()))];
    if (inside_[v]) return v;
  }
}

void Annealer::flip(Vertex v) {
  const int sign = (inside_[v] ^= 1) ? 1 : -1;
  value_ += sign * weights_[v];
  if (inside_[v]) {
    rooms_.add(v);
    for (const auto& use : uses_[v]) {
      Vertices& members = members_[use.limit];
      // In a short list, one that was left behind would soon be the majority.
      if (members.size() > 16 || std::ranges::count(members, v) == 0) members.push_back(v);
    }
  } else {
    rooms_.remove(v);
  }
  const double change = sign * reduced_[v];
  for (Vertex u : graph_.neighbours(v)) blocked_[u] += change;
  if (peak_) since_peak_.push_back(v);
  work_ += 15 + graph_.degree(v) + 5 * std::ssize(uses_[v]);
}

void Annealer::offer_peak() {
  if (!peak_) return;
  FlaggedSet best{inside_, *std::exchange(peak_, std::nullopt)};
  for (Vertex v : since_peak_) best.holds[v] ^= 1;
  incumbent_.offer(best.weight, best.vertices());
  work_ += 2 * graph_.n();
}

}  // namespace repstab::within_limits
