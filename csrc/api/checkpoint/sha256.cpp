#include "api/checkpoint/sha256.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace repstab {
namespace {

__extension__ using Wide = unsigned __int128;

// The standard's constants: the first 32 bits after the point of a root of each of the first
// primes.
template <std::size_t kCount>
constexpr std::array<std::uint32_t, kCount> root_fractions(int degree) {
  std::array<std::uint32_t, kCount> fractions{};
  for (std::size_t count = 0, number = 2; count < kCount; ++number) {
    bool prime = true;
    for (std::size_t factor = 2; factor * factor <= number; ++factor) prime &= number % factor != 0;
    if (!prime) continue;
    Wide root = 0;
    for (int bit = 36; bit-- > 0;) {
      const Wide next = root | Wide{1} << bit;
      if (next * next * (degree == 3 ? next : 1) <= Wide{number} << 32 * degree) root = next;
    }
    fractions[count++] = static_cast<std::uint32_t>(root);
  }
  return fractions;
}

constexpr auto kStart = root_fractions<8>(2);
constexpr auto kRounds = root_fractions<64>(3);

}  // namespace

Sha256::Sha256() : state_(kStart) {}

void Sha256::add(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t filled = length_ % 64, count = std::min(bytes.size(), 64 - filled);
    std::memcpy(&block_[filled], bytes.data(), count);
    bytes.remove_prefix(count);
    if ((length_ += count) % 64 == 0) compress();
  }
}

std::string Sha256::finish() {
  const std::uint64_t bits = 8 * length_;
  std::string end(1 + (119 - length_ % 64) % 64, '\0'), digest;
  end[0] = '\x80';
  for (int shift = 56; shift >= 0; shift -= 8) end.push_back(static_cast<char>(bits >> shift));
  add(end);
  for (std::uint32_t word : state_) {
    for (int shift = 24; shift >= 0; shift -= 8) digest.push_back(static_cast<char>(word >> shift));
  }
  return digest;
}

void Sha256::compress() {
  using std::rotr;
  std::array<std::uint32_t, 64> words{};
  for (int i = 0; i < 64; ++i) words[i / 4] = words[i / 4] << 8 | block_[i];
  for (int i = 16; i < 64; ++i) {
    const std::uint32_t far = words[i - 15], near = words[i - 2];
    words[i] = words[i - 16] + (rotr(far, 7) ^ rotr(far, 18) ^ far >> 3) + words[i - 7] +
               (rotr(near, 17) ^ rotr(near, 19) ^ near >> 10);
  }
  std::array<std::uint32_t, 8> next = state_;
  for (int i = 0; i < 64; ++i) {
    const auto [a, b, c, d, e, f, g, h] = next;
    const std::uint32_t low =
        h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + (g ^ (e & (f ^ g))) + kRounds[i] + words[i];
    const std::uint32_t high = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) | (c & (a | b)));
    next = {low + high, a, b, c, d + low, e, f, g};
  }
  for (int i = 0; i < 8; ++i) state_[i] += next[i];
}

}  // namespace repstab
