// The explorer for any processor, and the choice between explorers.
#include "lanes/bitset/explore/prelude.hpp"

#define REPSTAB_KERNEL portable
#include "lanes/bitset/explore/depth_first.hpp"

namespace repstab::bitset {

std::unique_ptr<Explorer> portable::make_explorer() { return std::make_unique<DepthFirst>(); }

std::unique_ptr<Explorer> make_explorer([[maybe_unused]] bool portable) {
#ifdef REPSTAB_HAS_AVX2_KERNEL
  if (!portable && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
    return avx2::make_explorer();
  }
#endif
  return portable::make_explorer();
}

}  // namespace repstab::bitset
