// SHA-256, as FIPS 180-4 defines it. The library depends on nothing that a build could lack, so it
// has its own.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace repstab {

class Sha256 {
 public:
  Sha256();

  void add(std::string_view bytes);

  // The 32 bytes of the digest. Nothing may be added afterwards.
  std::string finish();

 private:
  void compress();

  std::array<std::uint32_t, 8> state_;
  std::array<unsigned char, 64> block_{};
  std::uint64_t length_ = 0;
};

}  // namespace repstab
