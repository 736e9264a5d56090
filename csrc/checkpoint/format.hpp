// The bytes of a checkpoint file, which docs/checkpoints.md describes.
#pragma once

#include "checkpoint/fingerprint.hpp"

namespace repstab {

// A search, in the core's positions and scores.
struct Saved {
  Fingerprint fingerprint;
  Weight score = 0, bound = 0;
  Vertices found{};
  std::map<std::string, std::string> open_work{};  // By method.
  std::int64_t nodes = 0;                          // Of all the runs so far, as are the seconds.
  double seconds = 0;
  std::optional<Vertices> preferred{};  // A better set, which rounding gives a lower score.
  bool ties_broken = false;
};

std::string pack(const Saved& saved);

// Both throw std::invalid_argument with a phrase that says what is wrong with the file.
void check_magic(std::string_view start);
Saved unpack(std::string_view bytes);

}  // namespace repstab
