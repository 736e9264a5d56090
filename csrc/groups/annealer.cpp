#include "groups/annealer.hpp"

#include <array>
#include <cmath>

namespace repstab::groups {
namespace {

constexpr int kMovesPerStep = 512;  // Between changes of the temperature.

// Quantiles of the exponential distribution. A move is made if it loses less than a random one of
// them, times the temperature: that is Metropolis's rule, with no logarithm for each move.
constexpr int kQuantileBits = 10;
const auto kQuantiles = [] {
  std::array<float, 1 << kQuantileBits> quantiles;
  for (std::size_t i = 0; i < quantiles.size(); ++i)
    quantiles[i] = -std::log((static_cast<float>(i) + 0.5f) / quantiles.size());
  return quantiles;
}();

}  // namespace

CoreAnnealer::CoreAnnealer(const Packing& packing, Vertices core, const Vertices& start,
                           const std::vector<double>& prices, Plan plan, std::uint64_t seed)
    : packing_(packing),
      core_(std::move(core)),
      plan_(plan),
      random_(seed),
      rows_(packing.rows_of(core_)),
      holders_(packing.rows().size()),
      counted_in_(core_.size()) {
  for (int member = 0; member < rows_.size(); ++member) {
    auto worth = static_cast<double>(packing.weights()[core_[member]]);
    for (int row : rows_[member]) worth -= plan.rebate * prices[row];
    worths_.push_back(static_cast<float>(worth));
  }
  for (Vertex v : start)
    insert(static_cast<int>(std::ranges::lower_bound(core_, v) - core_.begin()));
  unit_ = (1 - plan.rebate) * static_cast<double>(weight_) / std::max<double>(start.size(), 1);
}

bool CoreAnnealer::run(Meter& meter) {
  const int size = static_cast<int>(core_.size());
  while (!cooled_) {
    const double progress = static_cast<double>(spent_) / static_cast<double>(plan_.length);
    const auto temperature = static_cast<float>(
        progress >= 1 ? 0 : unit_ * plan_.hot * std::pow(plan_.cold / plan_.hot, progress));
    Work work = 100;
    for (const int end = std::min(next_ + kMovesPerStep, size); next_ < end; ++next_)
      work += try_move(next_, temperature * kQuantiles[random_.next() >> (64 - kQuantileBits)]);
    if (next_ == size) end_sweep();
    spent_ += work;
    if (meter.spend(work)) break;
  }
  return cooled_;
}

Work CoreAnnealer::try_move(int member, float allowed_loss) {
  const auto rows = rows_[member];
  float left = worths_[member] + allowed_loss;
  ++move_;
  Work work = 8;
  for (int row : rows) {
    const Holder holder = holders_[row];
    work += 3;
    if (holder.member == kNobody || std::exchange(counted_in_[holder.member], move_) == move_)
      continue;
    left -= holder.worth;
    if (left < 0 || holder.member == member) return work;
  }
  if (left < 0) return work;
  insert(member);
  return work + 20 + 8 * std::ssize(rows);
}

void CoreAnnealer::insert(int member) {
  for (int row : rows_[member]) {
    if (const int evicted = holders_[row].member; evicted != kNobody) {
      for (int freed : rows_[evicted]) holders_[freed] = {};
      weight_ -= packing_.weights()[core_[evicted]];
    }
    holders_[row] = {member, worths_[member]};
  }
  weight_ += packing_.weights()[core_[member]];
}

void CoreAnnealer::end_sweep() {
  next_ = 0;
  cooled_ = spent_ >= plan_.length;
  if (2 * spent_ < plan_.length || weight_ <= best_weight_) return;
  best_weight_ = weight_;
  best_holders_ = holders_;
}

Vertices CoreAnnealer::best() const {
  Vertices set;
  for (int row = 0; row < std::ssize(best_holders_); ++row) {
    const int member = best_holders_[row].member;
    if (member != kNobody && rows_[member][0] == row) set.push_back(core_[member]);
  }
  return set;
}

}  // namespace repstab::groups
