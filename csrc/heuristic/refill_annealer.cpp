#include "heuristic/refill_annealer.hpp"

#include <cmath>

namespace repstab {

RefillAnnealer::RefillAnnealer(const BitMatrix& graph, const Weights& weights, std::uint64_t seed)
    : graph_(graph),
      weights_(weights),
      random_(seed),
      members_(graph.words()),
      counts_(kLowBits, members_),
      barred_(members_),
      scratch_(kLowBits * graph.words()) {
  update_barred();
}

void RefillAnnealer::load(const Vertices& wanted, Meter& meter) {
  for (Vertex v : set()) flip(v);
  for (Vertex v : wanted) flip(v);
  update_barred();
  meter.spend(std::exchange(work_, 0));
}

Work RefillAnnealer::try_move(double temperature, int most_evicted) {
  const Vertex v = random_.below(graph_.n());
  if (test_bit(barred_.data(), v) || blockers(v) > most_evicted) return 15;
  find_evicted(v);
  const Weight room = find_freed(v);
  const double chance = static_cast<double>((random_.next() >> 11) + 1) * 0x1p-53;
  const double tolerated = std::min<double>(-temperature * std::log(chance), kMaxTotalWeight / 2);
  const Weight needed =
      weight_of(evicted_, weights_) - weights_[v] - static_cast<Weight>(tolerated);
  if (room >= needed && refill(needed)) {
    for (Vertex u : evicted_) flip(u);
    flip(v);
    for_each_bit(&refill_, 1, [&](int place) { flip(freed_[place]); });
    update_barred();
  }
  return std::exchange(work_, 0);
}

// Only for a vertex that is not barred.
inline int RefillAnnealer::blockers(Vertex v) const {
  int count = 0;
  for (int i = 0; i < kLowBits; ++i) count |= test_bit(counts_[i].data(), v) << i;
  return count;
}

inline void RefillAnnealer::find_evicted(Vertex v) {
  evicted_.clear();
  for_each_common(members_.data(), graph_.row(v), graph_.words(),
                  [&](Vertex u) { evicted_.push_back(u); });
}

// A vertex is freed if all its neighbours in the set are evicted, and v does not rule it out.
// Returns the weight of them all.
inline Weight RefillAnnealer::find_freed(Vertex v) {
  const int words = graph_.words();
  Word* __restrict ones = scratch_.data();
  Word* __restrict twos = ones + words;
  Word* __restrict fours = twos + words;
  const Word* __restrict low = counts_[0].data(), * __restrict middle = counts_[1].data();
  const Word* __restrict high = counts_[2].data(), * __restrict barred = barred_.data();
  for (int i = 0; i < words; ++i) ones[i] = low[i], twos[i] = middle[i], fours[i] = high[i];
  for (Vertex u : evicted_) {
    const Word* __restrict row = graph_.row(u);
    for (int i = 0; i < words; ++i) {  // Subtracts the row from the counts.
      const Word borrow = row[i] & ~ones[i];
      ones[i] ^= row[i];
      fours[i] ^= borrow & ~twos[i];
      twos[i] ^= borrow;
    }
  }
  const Word* __restrict row = graph_.row(v);
  for (int i = 0; i < words; ++i) ones[i] = ~(ones[i] | twos[i] | fours[i] | barred[i] | row[i]);
  clear_bit(ones, v);
  freed_.clear();
  for_each_bit(ones, words, [&](Vertex u) {
    if (std::ssize(freed_) < kMostFreed) freed_.push_back(u);
  });
  work_ += 100 + (3 + std::ssize(evicted_)) * (10 + words) + 8 * std::ssize(freed_);
  return weight_of(freed_, weights_);
}

// Whether the freed vertices hold a set of the needed weight.
bool RefillAnnealer::refill(Weight needed) {
  const auto count = static_cast<int>(freed_.size());
  for (int i = 0; i < count; ++i) {
    const Word* const row = graph_.row(freed_[i]);
    Word conflicts = 0;
    for (int j = i + 1; j < count; ++j) conflicts |= Word{test_bit(row, freed_[j])} << j;
    conflicts_[i] = conflicts;  // Only those after it are ever asked for.
  }
  refill_weight_ = needed - 1;
  branches_ = 0;
  branch(bit_of(count) - 1, 0, 0);
  work_ += count * count / 2 + (1 + branches_) * (20 + 4 * count);
  return refill_weight_ >= needed;
}

// Branches on the heaviest open vertex. The bound is a greedy partition into cliques, each of which
// begins with its heaviest vertex.
void RefillAnnealer::branch(Word open, Word taken, Weight weight) {
  if (weight > refill_weight_) refill_weight_ = weight, refill_ = taken;
  Weight bound = weight;
  for (Word left = open; left;) {
    bound += weights_[freed_[std::countr_zero(left)]];
    for (Word fits = left; fits; fits &= conflicts_[std::countr_zero(fits)]) left ^= fits & -fits;
  }
  if (bound <= refill_weight_ || ++branches_ > kMostBranches) return;
  const int first = std::countr_zero(open);
  const Word others = open & (open - 1), conflicts = conflicts_[first];
  branch(others & ~conflicts, taken | bit_of(first), weight + weights_[freed_[first]]);
  if (others & conflicts) branch(others, taken, weight);
}

// Puts v into the set or takes it out, and adds its row to the counts or subtracts it.
void RefillAnnealer::flip(Vertex v) {
  const int words = graph_.words();
  const bool leaves = test_bit(members_.data(), v);
  members_[v >> 6] ^= bit_of(v);
  value_ += leaves ? -weights_[v] : weights_[v];
  Word* __restrict carry = scratch_.data();
  std::copy_n(graph_.row(v), words, carry);
  const Word borrows = leaves ? ~Word{0} : 0;
  for (std::size_t bit = 0, more = true; more; ++bit) {
    if (bit == counts_.size()) counts_.emplace_back(words);
    Word* __restrict counts = counts_[bit].data();
    Word any = 0;
    for (int i = 0; i < words; ++i) {
      const Word before = counts[i];
      counts[i] ^= carry[i];
      any |= carry[i] &= before ^ borrows;
    }
    more = any != 0;
    work_ += 6 + words / 2;
  }
}

void RefillAnnealer::update_barred() {
  const int words = graph_.words();
  fill_first(barred_.data(), words, graph_.n());
  for (int i = 0; i < words; ++i) barred_[i] = ~barred_[i] | members_[i];
  for (std::size_t bit = kLowBits; bit < counts_.size(); ++bit) {
    for (int i = 0; i < words; ++i) barred_[i] |= counts_[bit][i];
  }
  work_ += 20 + 3 * words;
}

}  // namespace repstab
