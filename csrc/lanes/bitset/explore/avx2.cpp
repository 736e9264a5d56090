// The explorer for x86-64 processors with popcount, BMI2 and AVX2.
#include "lanes/bitset/explore/prelude.hpp"

#ifdef REPSTAB_HAS_AVX2_KERNEL

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,bmi,bmi2,popcnt"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx2,bmi,bmi2,popcnt")
#endif

#define REPSTAB_KERNEL avx2
#define REPSTAB_EXPLORE_AVX2
#include "lanes/bitset/explore/depth_first.hpp"

namespace repstab::bitset {
std::unique_ptr<Explorer> avx2::make_explorer(Work threshold_divisor) {
  return std::make_unique<DepthFirst>(threshold_divisor);
}
}  // namespace repstab::bitset

#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif

#endif
