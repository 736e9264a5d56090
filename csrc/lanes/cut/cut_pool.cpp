#include "lanes/cut/cut_pool.hpp"

namespace repstab::cut {
namespace {

constexpr int kOldest = 100;
constexpr std::size_t kMostTerms = 1 << 21;

}  // namespace

bool CutPool::add(const SharedCut& cut) {
  const std::lock_guard lock(mutex_);
  if (terms_ > kMostTerms || !hashes_.insert(cut->hash()).second) return false;
  entries_.push_back({cut, 0});
  terms_ += cut->terms.size();
  return true;
}

std::vector<SharedCut> CutPool::violated(const std::vector<double>& x, Meter& meter) {
  std::vector<SharedCut> found;
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock) return found;
  meter.spend(2 * terms_);
  for (Entry& entry : entries_) {
    ++entry.age;
    if (entry.cut->violation(x) < kMinViolation) continue;
    found.push_back(entry.cut);
    entry.age = 0;
  }
  std::erase_if(entries_, [&](const Entry& entry) {
    if (entry.age <= kOldest) return false;
    hashes_.erase(entry.cut->hash());
    terms_ -= entry.cut->terms.size();
    return true;
  });
  return found;
}

}  // namespace repstab::cut
