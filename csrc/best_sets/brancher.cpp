#include "best_sets/brancher.hpp"

namespace repstab::best {
namespace {

// On tracking problems, one sweep leaves twice the nodes, and eight do not repay their time.
constexpr int kSweeps = 3;

// A choice that loses about as much as the best vertex scores is seldom looked at again.
constexpr Weight kTellingLoss = Weight{1} << (kScoreBits - 1);

Weight positive(Weight gain) { return std::max<Weight>(gain, 0); }

}  // namespace

const Brancher::Branching& Brancher::branch(const Word* candidates, const Word* rooms,
                                            std::span<const Price> start, Meter& meter) {
  const int words = remainder_.conflicts.words();
  gather_rows(candidates, start);
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (Row& row : rows_) reprice(row);
  }

  Weight bound = 0;
  Vertex best = -1;
  for_each_bit(candidates, words, [&](Vertex v) {
    bound += positive(gains_[v]);
    if (best < 0 || gains_[v] > gains_[best]) best = v;
  });
  result_.prices.clear();
  for (const Row& row : rows_) {
    bound += row.price;
    result_.prices.push_back({row.clique, static_cast<float>(row.price)});
  }
  for (std::size_t i = 0; i < remainder_.limits.size(); ++i) {
    const WideSum worth = WideSum{prices_.of_limits[i]} * rooms[i];
    bound += static_cast<Weight>(worth / remainder_.limits[i].capacity) + 1;
  }
  meter.spend(200 + (5 + words) * std::ssize(start) +
              (kSweeps + 2) *
                  (8 * std::ssize(rows_) + 2 * Work{rows_.empty() ? 0 : rows_.back().last}));

  const Row* chosen = best_row();
  Row row = chosen ? *chosen : Row{-1, 0, 1, false, 0};
  if (!chosen) members_.assign(1, best);
  if (members_of(row).size() > kMostTaken) {
    std::ranges::sort(members_of(row), {}, [&](Vertex v) { return std::pair(-gains_[v], v); });
    row = {-1, row.first, row.first + static_cast<int>(kMostTaken), false, 0};
  }
  const Weight rest = bound - spare_of(row);
  result_.bound = prices_.to_score(bound);
  result_.without = row.required ? kNoSet : prices_.to_score(rest - row.price);
  result_.taking.clear();
  for (Vertex v : members_of(row))
    result_.taking.emplace_back(v, prices_.to_score(rest + gains_[v]));
  return result_;
}

// A clique with one candidate says nothing, unless it is required.
void Brancher::gather_rows(const Word* candidates, std::span<const Price> start) {
  const int words = remainder_.conflicts.words();
  for_each_bit(candidates, words, [&](Vertex v) { gains_[v] = prices_.gains[v]; });
  rows_.clear();
  int last = 0;
  for (const auto [number, units] : start) {
    const Prices::Clique& clique = prices_.cliques[number];
    const int first = last;
    if (std::ssize(members_) < first + std::ssize(gains_))
      members_.resize(2 * (first + gains_.size()));
    for_each_common(clique.members.data(), candidates, words,
                    [&](Vertex v) { members_[last++] = v; });
    const Row row{number, first, last, clique.required, static_cast<Weight>(units)};
    if (row.last - first < (clique.required ? 1 : 2)) continue;
    for (Vertex v : members_of(row)) gains_[v] -= row.price;
    rows_.push_back(row);
  }
}

void Brancher::reprice(Row& row) {
  Weight first = -kMaxTotalWeight, second = first;
  for (Vertex v : members_of(row)) {
    second = std::max(second, std::min(first, gains_[v]));
    first = std::max(first, gains_[v]);
  }
  if (row.last - row.first == 1) second = first;
  const Weight floor = row.required ? -kMostUnits : 0;
  const auto as_price = [&](Weight gain) {
    return std::clamp(row.price + gain, floor, kMostUnits);
  };
  const Weight step = (as_price(first) + as_price(second)) / 2 - row.price;
  if (step == 0) return;
  row.price += step;
  for (Vertex v : members_of(row)) gains_[v] -= step;
}

// The gains that the bound counts for the row's members, of which a set gets one at most.
Weight Brancher::spare_of(const Row& row) {
  Weight sum = 0;
  for (Vertex v : members_of(row)) sum += positive(gains_[v]);
  return sum;
}

// A choice needs the more nodes below it, the less it lowers the bound. And a clique with a high
// price settles more of the problem.
const Brancher::Row* Brancher::best_row() {
  const Row* best = nullptr;
  double least = INFINITY;
  for (const Row& row : rows_) {
    const Weight rest = kTellingLoss - spare_of(row);
    Weight left = row.required ? 0 : positive(rest - row.price);
    for (Vertex v : members_of(row)) left += positive(rest + gains_[v]);
    const double cost =
        static_cast<double>(left) / static_cast<double>(positive(row.price) + kTellingLoss / 64);
    if (cost < least) least = cost, best = &row;
  }
  return best;
}

}  // namespace repstab::best
