// Everything that the explorer includes. It comes before the instruction set is switched, so that
// no shared inline function is ever compiled with instructions that a processor may lack.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "graph/transpose.hpp"
#include "lanes/bitset/audit.hpp"
#include "lanes/bitset/explorer.hpp"

#if defined(__x86_64__) && defined(__GNUC__)
#define REPSTAB_HAS_AVX2_KERNEL 1
#include <immintrin.h>
#endif

namespace repstab::bitset {
namespace portable {
std::unique_ptr<Explorer> make_explorer(Work threshold_divisor);
}
namespace avx2 {
std::unique_ptr<Explorer> make_explorer(Work threshold_divisor);
}
}  // namespace repstab::bitset
