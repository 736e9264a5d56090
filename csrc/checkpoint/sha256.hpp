// SHA-256, as FIPS 180-4 defines it. The library depends on nothing that a build could lack, so it
// has its own.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace repstab {

template <class T>
std::string_view bytes_of(const T* values, std::size_t count = 1) {
  return {reinterpret_cast<const char*>(values), count * sizeof(T)};
}

class Sha256 {
 public:
  using State = std::array<std::uint32_t, 8>;

  // If `portable`, with no instruction beyond the platform's baseline.
  explicit Sha256(bool portable = false);

  void add(std::string_view bytes);

  // The 32 bytes of the digest. Nothing may be added afterwards.
  std::string finish();

 private:
  void (*const compress_)(State&, const unsigned char* block);
  State state_;
  std::array<unsigned char, 64> block_{};
  std::uint64_t length_ = 0;
};

}  // namespace repstab
