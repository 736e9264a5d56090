#include "run/policy.hpp"

#include <array>

namespace repstab::policy {
namespace {

// In the order of LaneKind.
// clang-format off
constexpr std::array<Row, kLaneKinds> kRows{{
  // name             plain  leading  promising  distant  cap    beyond_cap  ramp
  {"reductions",      1},  // Splitting is always done at once.
  {"reductions",      4,     0,       0,         2},
  {"reductions",      0.3,   0,       0,         0,       0.02},
  {nullptr,           4},  // The parts of a kernel.
  {nullptr,           0.2,   3,       8,         0,       0.1},  // The bitset engine.
  {"treewidth",       0.1,   1,       16,        0,       0.002, 1'500'000},
  {"cores",           0.15,  2,       6,         0,       0.002},
  {"cores",           0.1,   1,       10,        0,       0.01},  // Beside the parts.
  {"cut",             0.2,   3,       8,         0,       0.005},
  {"dual",            0.2,   3,       8,         0,       0.002, 20'000'000},
  {"theta",           0.2,   4,       8,         0,       0.002},
  {nullptr,           0.2,   2,       0,         5,       0.003},  // Annealing and pieces.
  {"edge_weights",    0.1,   1.5,     0,         2,       0.002, 0,          4e8},

  {"bitset",          1,     0,       0,         0.3},
  {"sampling",        1},  // Done whenever it is due.
  {"dense_search",    1,     0,       1.5,       0,       0.02,  3'000'000},
  {"dense_search",    0.3,   0,       1.5,       12,      0.01,  0,          4e8},  // Transversal.
  {"partition",       2,     0,       0,         0,       0.04},
  {"symmetry",        1,     0,       4,         0,       0.1},
  {"dolls",           0.6,   0,       0,         0.3,     0.01},
  {"descent",         0.3,   0,       0,         6,       0.006, 1'000'000,  4e8},

  {nullptr,           1},  // The neighbourhoods, and their races.
  {"dense_search",    0.02,  0.15,    0,         1},

  {"annealing"},
  {"pieces"},
  {"neighbourhoods"},
  {"decomposition"},
}};
// clang-format on

}  // namespace

const Row& row(LaneKind kind) { return kRows[static_cast<std::size_t>(kind)]; }

}  // namespace repstab::policy
