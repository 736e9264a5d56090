// The explorer for any processor, and the choice between explorers.
#include "lanes/bitset/explore/prelude.hpp"

#define REPSTAB_KERNEL portable
#include "lanes/bitset/explore/depth_first.hpp"

namespace repstab::bitset {

std::unique_ptr<Explorer> portable::make_explorer(Work threshold_divisor) {
  return std::make_unique<DepthFirst>(threshold_divisor);
}

std::unique_ptr<Explorer> make_explorer(const Settings& settings) {
#ifdef REPSTAB_HAS_AVX2_KERNEL
  if (!settings.portable && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
    return avx2::make_explorer(settings.threshold_divisor);
  }
#endif
  return portable::make_explorer(settings.threshold_divisor);
}

}  // namespace repstab::bitset
