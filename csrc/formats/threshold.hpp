#pragma once

#include <cmath>

namespace repstab::formats {

// Says which values make an edge. A limit that is not wanted is infinite.
struct Threshold {
  double above, below;
  bool absolute;

  bool admits(double value) const {
    if (absolute) value = std::abs(value);
    return (value > above || std::isinf(above)) && (value < below || std::isinf(below));
  }
};

}  // namespace repstab::formats
