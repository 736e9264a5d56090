#include "lanes/knapsack/node_bound.hpp"

namespace repstab::knapsack {
namespace {

// A set of W words in registers, or for W = 0 in the memory that it is given.
template <int W>
struct LocalSet {
  explicit LocalSet(Bits& memory) : far(memory.data()) {}
  Word& operator[](int i) { return W > 0 ? near[i] : far[i]; }

  Word near[W + 1];
  Word* far;
};

// Visits a maximal clique of `rest`, taking the first vertex that can join each time.
template <int W>
[[gnu::always_inline]] inline void visit_clique(const Word* rows, int words, auto& rest,
                                                LocalSet<W>& joinable, auto visit) {
  for (int i = 0; i < words; ++i) joinable[i] = rest[i];
#pragma GCC unroll 4
  for (int i = 0; i < words; ++i) {
    for (Word here = joinable[i]; here;) {
      const Vertex v = 64 * i + std::countr_zero(here);
      const Word* const row = rows + static_cast<std::size_t>(v) * words;
      visit(i, v);
      here &= row[i];
      for (int j = i + 1; j < words; ++j) joinable[j] &= row[j];
    }
  }
}

bool has_member(auto& set, int words) {
  Word any = 0;
  for (int i = 0; i < words; ++i) any |= set[i];
  return any != 0;
}

}  // namespace

NodeBound::NodeBound(const Problem& problem)
    : problem_(problem),
      rest_(problem.graph.words()),
      joinable_(problem.graph.words()),
      others_(problem.graph.words()),
      members_(problem.n()),
      residual_(problem.n()) {
  constexpr std::array kByWords{&NodeBound::choose_with<0>, &NodeBound::choose_with<1>,
                                &NodeBound::choose_with<2>, &NodeBound::choose_with<3>,
                                &NodeBound::choose_with<4>};
  choose_ = kByWords[problem.graph.words() < std::ssize(kByWords) ? problem.graph.words() : 0];
}

// The price at which the cliques cover most, and of those that cover all the one with most to
// spare.
template <int W>
int NodeBound::choose_price(const Word* candidates, float gap, float counted_gap, float room,
                            Work& work) {
  const int words = W > 0 ? W : problem_.graph.words();
  LocalSet<W> rest(rest_), joinable(joinable_);
  for (int i = 0; i < words; ++i) rest[i] = candidates[i];
  ByPrice left, covered{};
  for (int k = 0; k < kPrices; ++k) {
    left[k] = (k > kSlopeRung ? counted_gap : gap) - problem_.rough_prices[k] * room;
  }
  const ByPrice at_first = left;
  for (int alive = 1; alive && has_member(rest, words);) {
    ByPrice heaviest{};
    int count = 0;
    visit_clique(problem_.graph.row(0), words, rest, joinable, [&](int i, Vertex v) {
      rest[i] ^= bit_of(v);
      ++count;
      const ByPrice& reduced = problem_.rough_reduced[v];
#pragma omp simd
      for (int k = 0; k < kPrices; ++k)
        heaviest[k] = heaviest[k] > reduced[k] ? heaviest[k] : reduced[k];
    });
    alive = 0;
#pragma omp simd reduction(| : alive)
    for (int k = 0; k < kPrices; ++k) {
      left[k] -= heaviest[k];
      const int fits = left[k] >= 0;
      covered[k] += static_cast<float>(-fits & count);
      alive |= fits;
    }
    work += 12 + words + count * (6 + words) / 2;
  }
  int best = 0;
  for (int k = 1; k < kPrices; ++k) {
    if (at_first[k] >= 0 && std::pair(covered[k], left[k]) > std::pair(covered[best], left[best]))
      best = k;
  }
  return best;
}

// Lays cliques worth `allowed` at most, leaves in `uncovered` what they do not pay for, and returns
// what is left of that amount.
template <int W>
Weight NodeBound::cover(int price, const Word* candidates, Weight allowed, Word* uncovered,
                        Work& work) {
  const int words = W > 0 ? W : problem_.graph.words();
  const Weight* const reduced = problem_.reduced[price].data();
  Weight* const residual = residual_.data();
  Vertex* const members = members_.data();
  LocalSet<W> joinable(joinable_);
  Word* const rest = uncovered;
  for (int i = 0; i < words; ++i) rest[i] = candidates[i] & problem_.positive[price][i];
  for_each_bit(rest, words, [&](Vertex v) {
    residual[v] = reduced[v];
    ++work;
  });
  while (allowed > 0 && has_member(rest, words)) {
    Weight amount = allowed;
    int count = 0;
    visit_clique(problem_.graph.row(0), words, rest, joinable, [&](int, Vertex v) {
      members[count++] = v;
      amount = std::min(amount, residual[v]);
    });
    for (int k = 0; k < count; ++k) {
      const Vertex v = members[k];
      rest[v >> 6] ^= Word{(residual[v] -= amount) == 0} << (v & 63);
    }
    allowed -= amount;
    work += 20 + 2 * words + count * (10 + words) / 2;
  }
  return allowed;
}

// Most nodes are leaves, and most of those are closed at the price that served the one before.
template <int W>
Work NodeBound::choose_with(const Word* candidates, Weight gap, Weight room, int& price,
                            Word* branches) {
  const int words = W > 0 ? W : problem_.graph.words();
  // Weights are whole, so anything short of one more unit is as good as the gap.
  const Weight scaled = ((gap + 1) << problem_.shift) - 1;
  // Where vertices are counted, so is anything short of one more vertex.
  const Weight at_slope = scaled - problem_.prices[kSlopeRung] * room, each = problem_.per_vertex;
  const Weight counted = each > 0 && at_slope >= 0 ? scaled + (each - 1 - at_slope % each) : scaled;
  const auto left_at = [&](int rung) {
    return (rung > kSlopeRung ? counted : scaled) - problem_.prices[rung] * room;
  };
  Work work = 40;
  while (left_at(price) < 0) --price;
  cover<W>(price, candidates, left_at(price), branches, work);
  if (!has_member(branches, words)) return work;

  const int other = choose_price<W>(candidates, static_cast<float>(scaled),
                                    static_cast<float>(counted), static_cast<float>(room), work);
  if (other == price || left_at(other) < 0) return work;
  cover<W>(other, candidates, left_at(other), others_.data(), work);
  if (count_bits(others_.data(), words) > count_bits(branches, words)) return work;
  price = other;
  std::copy_n(others_.data(), words, branches);
  return work;
}

Weight NodeBound::bound(const Word* candidates, Weight room, Work& work) {
  Weight least = kMaxTotalWeight;
  for (int price = 0; price < kPrices; ++price) {
    const Weight for_room = problem_.prices[price] * room;
    if (for_room >= least) break;
    least -= cover<0>(price, candidates, least - for_room, rest_.data(), work);
  }
  return least >> problem_.shift;
}

}  // namespace repstab::knapsack
