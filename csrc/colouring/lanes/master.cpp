#include "colouring/lanes/master.hpp"

#include "polytope/cut.hpp"

namespace repstab::colouring {
namespace {

constexpr int kMostIdleSolves = 6;
constexpr Work kFewestPivots = 200;  // Pausing costs as much as some dozens.

std::uint64_t hash_of(const Vertices& set) { return polytope::Cut::of(set, 1).hash(); }

}  // namespace

LpRows Master::take_new(std::vector<Vertices> sets) {
  LpRows rows;
  for (Vertices& set : sets) {
    if (!hashes_.insert(hash_of(set)).second) continue;
    for (Vertex v : set) rows.add_entry(v, 1);
    rows.end_row(1);
    sets_.push_back(std::move(set));
    idle_.push_back(0);
  }
  return rows;
}

void Master::load(Vertex n, const Bits& alive, std::vector<Vertices> sets) {
  sets_.clear(), idle_.clear(), hashes_.clear();
  const LpRows rows = take_new(std::move(sets));
  std::vector<double> profits;
  std::vector<LpModel::Status> basis;
  for (Vertex v = 0; v < n; ++v) {
    profits.push_back(test_bit(alive.data(), v));
    basis.push_back(profits[v] > 0 ? LpModel::Status::kAtUpper : LpModel::Status::kAtLower);
  }
  basis.resize(n + sets_.size(), LpModel::Status::kBasic);
  model_.load(profits, rows, basis);
  prices_.assign(n, 0);
}

bool Master::add(std::vector<Vertices> sets) {
  std::erase_if(sets, [&](const Vertices& set) { return hashes_.contains(hash_of(set)); });
  if (sets.empty()) return false;
  std::vector<int> dropped;
  for (int row = 0; row < std::ssize(sets_); ++row) {
    if (idle_[row] <= kMostIdleSolves) continue;
    dropped.push_back(row);
    hashes_.erase(hash_of(std::exchange(sets_[row], {})));
  }
  model_.delete_rows(dropped);
  std::erase_if(sets_, [](const Vertices& set) { return set.empty(); });
  std::erase_if(idle_, [](int idle) { return idle > kMostIdleSolves; });
  model_.add_rows(take_new(std::move(sets)));
  return true;
}

bool Master::solve(Meter& meter) {
  const Work n = std::ssize(prices_);
  Work entries = 0, pivots = 0;
  for (const Vertices& set : sets_) entries += std::ssize(set);
  // The factorisation is the denser, the longer the sets are.
  const Work length = std::min<Work>(entries / std::ssize(sets_), 8);
  const Work per_pivot = 4000 + 3 * entries + n * n * length / 8;
  meter.spend(50'000 + 10 * per_pivot);
  bool paused = false;
  model_.solve([&](double) { return paused = meter.spend(per_pivot) && ++pivots > kFewestPivots; });
  if (paused) return false;
  value_ = 0;
  for (Vertex v = 0; v < n; ++v) value_ += prices_[v] = std::clamp(model_.value(v), 0.0, 1.0);
  amounts_.clear();
  for (int row = 0; row < std::ssize(sets_); ++row) {
    amounts_.push_back(std::max(model_.price(row), 0.0));
    idle_[row] = model_.is_basic_row(row) ? idle_[row] + 1 : 0;
  }
  return true;
}

}  // namespace repstab::colouring
