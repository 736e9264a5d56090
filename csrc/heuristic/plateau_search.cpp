// Local search without weights. A walk adds free vertices while there are any, and otherwise swaps
// in a vertex with one neighbour in the set; a vertex that left stays out for the rest of the walk.
// Walks take turns at choosing at random, by low degree, and by rare use, as in Pullan's phased
// local search. The last finds sets that were hidden among vertices of high degree.
#include "heuristic/dense_search.hpp"
#include "run/random.hpp"

namespace repstab {
namespace {

class PlateauSearch final : public DenseSearch {
 public:
  PlateauSearch(const BitMatrix& graph, std::uint64_t seed)
      : graph_(graph),
        words_(graph.words()),
        random_(seed),
        outside_(all_of(graph.n())),
        allowed_(outside_),
        free_(words_),
        swappable_(words_),
        planes_(kMaxPlanes * words_),
        carry_(words_),
        penalty_(graph.n()) {
    for (Vertex v = 0; v < graph.n(); ++v) degree_.push_back(graph.degree(v));
  }

  void run(Meter& meter, Incumbent& incumbent, Weight enough) override {
    while (incumbent.value() < enough && !meter.spend(40 + words_ * (4 + 3 * depth_))) {
      classify();
      if (const Vertex v = choose(free_); v >= 0) {
        add(v);
        continue;
      }
      if (std::ssize(members_) > incumbent.value()) incumbent.offer(std::ssize(members_), members_);
      if (const Vertex v = choose(swappable_); v >= 0) {
        force(v);
      } else {
        meter.spend(start_walk());
      }
    }
  }

 private:
  enum class Rule { kRandom, kPenalty, kDegree };
  static constexpr int kMaxPlanes = 16;

  // How many members each vertex is adjacent to is kept in binary, one bit set per digit.
  template <bool kAdd>
  void count_neighbours(Vertex v) {
    const Word* __restrict row = graph_.row(v);
    Word* __restrict carry = carry_.data();
    const int words = words_;
    for (int i = 0; i < words; ++i) carry[i] = row[i];
    for (int p = 0; p < depth_; ++p) {
      Word* __restrict plane = planes_.data() + p * words;
      for (int i = 0; i < words; ++i) {
        const Word old = plane[i];
        plane[i] = old ^ carry[i];
        carry[i] &= kAdd ? old : ~old;
      }
    }
  }

  void add(Vertex v) {
    members_.push_back(v);
    depth_ = std::max<int>(depth_, std::bit_width(members_.size()));
    clear_bit(outside_.data(), v);
    count_neighbours<true>(v);
  }

  // Adds v in place of its neighbours.
  void force(Vertex v) {
    std::erase_if(members_, [&](Vertex u) {
      if (!graph_.adjacent(v, u)) return false;
      set_bit(outside_.data(), u);
      clear_bit(allowed_.data(), u);
      count_neighbours<false>(u);
      return true;
    });
    add(v);
  }

  void classify() {
    for (int i = 0; i < words_; ++i) {
      Word several = 0;
      for (int p = 1; p < depth_; ++p) several |= planes_[p * words_ + i];
      free_[i] = outside_[i] & ~several & ~planes_[i];
      swappable_[i] = outside_[i] & ~several & planes_[i] & allowed_[i];
    }
  }

  // A member of the set by the current rule, or -1. Ties fall at random.
  Vertex choose(const Bits& set) {
    const int* score = rule_ == Rule::kPenalty ? penalty_.data() : degree_.data();
    const std::uint64_t weight = rule_ != Rule::kRandom;
    const std::uint32_t salt = static_cast<std::uint32_t>(random_.next()) | 1;
    std::uint64_t best = ~std::uint64_t{0};
    for_each_bit(set.data(), words_, [&](Vertex v) {
      const std::uint64_t luck = (v + salt) * salt >> 8;
      best = std::min(best, weight * score[v] << 40 | luck << 16 | v);
    });
    return best == ~std::uint64_t{0} ? -1 : static_cast<Vertex>(best & 0xffff);
  }

  Work start_walk() {
    Work work = 50;
    if (rule_ == Rule::kPenalty) work += update_penalties();
    const int phase = ++walks_ / 25 % 4;
    rule_ = phase == 0 ? Rule::kRandom : phase == 1 ? Rule::kDegree : Rule::kPenalty;
    const Vertex v = random_.below(graph_.n());
    if (rule_ == Rule::kPenalty) {
      work += std::ssize(members_) * 20 + Work{4} * graph_.n();
      members_.clear();
      fill_first(outside_.data(), words_, graph_.n());
      std::fill_n(planes_.begin(), depth_ * words_, 0);
    }
    if (test_bit(outside_.data(), v)) force(v);
    allowed_ = outside_;
    for (Vertex u : members_) set_bit(allowed_.data(), u);
    return work;
  }

  // The members grow dearer. All penalties fade at a pace that leaves a quarter of them at zero.
  Work update_penalties() {
    for (Vertex v : members_) ++penalty_[v];
    if (++since_fading_ < fading_period_) return 0;
    since_fading_ = 0;
    int penalised = 0;
    for (int& penalty : penalty_) penalised += (penalty -= penalty > 0) > 0;
    fading_period_ = std::max(1, fading_period_ + (4 * penalised < 3 * graph_.n() ? 1 : -1));
    return graph_.n();
  }

  const BitMatrix& graph_;
  const int words_;
  Random random_;
  Vertices members_;
  Bits outside_, allowed_, free_, swappable_, planes_, carry_;
  int depth_ = 1;  // The planes in use.
  std::vector<int> degree_, penalty_;
  Rule rule_ = Rule::kDegree;
  std::int64_t walks_ = 25;
  int fading_period_ = 2;
  int since_fading_ = 0;
};

}  // namespace

std::unique_ptr<DenseSearch> make_plateau_search(const BitMatrix& graph, std::uint64_t seed) {
  return std::make_unique<PlateauSearch>(graph, seed);
}

}  // namespace repstab
