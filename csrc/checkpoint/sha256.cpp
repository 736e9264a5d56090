#include "checkpoint/sha256.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#ifdef __x86_64__
#include <cpuid.h>
#include <immintrin.h>
#endif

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

using State = Sha256::State;

void compress_portably(State& state, const unsigned char* block) {
  using std::rotr;
  std::array<std::uint32_t, 64> words{};
  for (int i = 0; i < 64; ++i) words[i / 4] = words[i / 4] << 8 | block[i];
  for (int i = 16; i < 64; ++i) {
    const std::uint32_t far = words[i - 15], near = words[i - 2];
    words[i] = words[i - 16] + (rotr(far, 7) ^ rotr(far, 18) ^ far >> 3) + words[i - 7] +
               (rotr(near, 17) ^ rotr(near, 19) ^ near >> 10);
  }
  State next = state;
  for (int i = 0; i < 64; ++i) {
    const auto [a, b, c, d, e, f, g, h] = next;
    const std::uint32_t low =
        h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + (g ^ (e & (f ^ g))) + kRounds[i] + words[i];
    const std::uint32_t high = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) | (c & (a | b)));
    next = {low + high, a, b, c, d + low, e, f, g};
  }
  for (int i = 0; i < 8; ++i) state[i] += next[i];
}

#ifdef __x86_64__
// With the processor's SHA instructions, several times faster. A large graph's digest needs that.
[[gnu::target("sha,ssse3")]] void compress_natively(State& state, const unsigned char* block) {
  const auto load = [](const void* at) { return _mm_loadu_si128(static_cast<const __m128i*>(at)); };
  const __m128i big_endian = _mm_set_epi64x(0x0c0d0e0f08090a0b, 0x0405060700010203);
  auto& [a, b, c, d, e, f, g, h] = state;
  __m128i abef = _mm_set_epi32(a, b, e, f), cdgh = _mm_set_epi32(c, d, g, h), words[16];
#pragma GCC unroll 16
  for (int i = 0; i < 16; ++i) {  // Four words and four rounds at a time.
    if (i < 4) {
      words[i] = _mm_shuffle_epi8(load(block + 16 * i), big_endian);
    } else {
      const __m128i far = _mm_sha256msg1_epu32(words[i - 4], words[i - 3]);
      const __m128i middle = _mm_alignr_epi8(words[i - 1], words[i - 2], 4);
      words[i] = _mm_sha256msg2_epu32(_mm_add_epi32(far, middle), words[i - 1]);
    }
    const __m128i input = _mm_add_epi32(words[i], load(&kRounds[4 * i]));
    cdgh = _mm_sha256rnds2_epu32(cdgh, abef, input);
    abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_srli_si128(input, 8));
  }
  const auto x = std::bit_cast<std::array<std::uint32_t, 4>>(abef);
  const auto y = std::bit_cast<std::array<std::uint32_t, 4>>(cdgh);
  a += x[3], b += x[2], e += x[1], f += x[0], c += y[3], d += y[2], g += y[1], h += y[0];
}
#endif

auto fastest_compression() {
#ifdef __x86_64__
  static const bool has_sha = [] {
    unsigned features = 0, unused;
    return __get_cpuid_count(7, 0, &unused, &features, &unused, &unused) && features & bit_SHA;
  }();
  if (has_sha) return compress_natively;
#endif
  return compress_portably;
}

}  // namespace

Sha256::Sha256(bool portable)
    : compress_(portable ? compress_portably : fastest_compression()), state_(kStart) {}

void Sha256::add(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t filled = length_ % 64, count = std::min(bytes.size(), 64 - filled);
    std::memcpy(&block_[filled], bytes.data(), count);
    bytes.remove_prefix(count);
    if ((length_ += count) % 64 == 0) compress_(state_, block_.data());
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

}  // namespace repstab
