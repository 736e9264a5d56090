#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "formats/limits.hpp"

namespace repstab::formats {

// Numbers keys in order of first appearance, by open addressing. A look-up in a large table waits
// for memory up to three times, so keys are taken in batches whose waits overlap.
template <class Key>
class Numbering {
 public:
  // The distinct keys are appended to `keys`.
  explicit Numbering(std::vector<Key>& keys) : keys_(keys) {}

  void add(Key key) {
    const std::uint32_t hash = std::hash<Key>()(key) * 0x9e3779b97f4a7c15 >> 32;
    __builtin_prefetch(&slots_[hash >> shift_]);
    batch_[waiting_++] = {key, hash};
    if (waiting_ == batch_.size()) flush();
  }

  // The number of each key added.
  Vertices finish() {
    flush();
    return std::move(numbers_);
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Vertex number = -1;
  };

  // The first slot from `i` on that is empty or has this hash.
  std::size_t probe(std::size_t i, std::uint32_t hash) const {
    for (;; ++i) {
      i &= slots_.size() - 1;
      if (slots_[i].number < 0 || slots_[i].hash == hash) return i;
    }
  }

  void flush() {
    std::array<const Key*, kBatch> likely;
    std::size_t count = 0;
    const std::span waiting(batch_.data(), waiting_);
    for (const auto& [key, hash] : waiting) {
      const Vertex number = slots_[probe(hash >> shift_, hash)].number;
      if (number >= 0) __builtin_prefetch(likely[count++] = &keys_[number]);
    }
    if constexpr (std::is_same_v<Key, std::string_view>) {
      for (std::size_t i = 0; i < count; ++i) __builtin_prefetch(likely[i]->data());
    }
    for (const auto& [key, hash] : waiting) numbers_.push_back(number_of(key, hash));
    waiting_ = 0;
  }

  Vertex number_of(Key key, std::uint32_t hash) {
    std::size_t i = probe(hash >> shift_, hash);
    for (; slots_[i].number >= 0; i = probe(i + 1, hash)) {
      if (keys_[slots_[i].number] == key) return slots_[i].number;
    }
    const auto number = static_cast<Vertex>(keys_.size());
    slots_[i] = {hash, number};
    keys_.push_back(key);
    if (2 * keys_.size() >= slots_.size()) grow();
    return number;
  }

  void grow() {
    require_vertices(static_cast<double>(keys_.size()));
    std::vector<Slot> larger(2 * slots_.size());
    --shift_;
    for (const Slot& slot : slots_) {
      if (slot.number < 0) continue;
      std::size_t i = slot.hash >> shift_;
      while (larger[i].number >= 0) i = (i + 1) & (larger.size() - 1);
      larger[i] = slot;
    }
    slots_.swap(larger);
  }

  static constexpr std::size_t kBatch = 64;

  std::vector<Key>& keys_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  int shift_ = 28;
  std::array<std::pair<Key, std::uint32_t>, kBatch> batch_;
  std::size_t waiting_ = 0;
  Vertices numbers_;
};

}  // namespace repstab::formats
