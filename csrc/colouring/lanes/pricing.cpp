#include "colouring/lanes/pricing.hpp"

#include "portfolio/auto_engine.hpp"
#include "run/piece.hpp"

namespace repstab::colouring {
namespace {

constexpr int kMovesPerStart = 100;
constexpr double kWeightOfPriceOne = 0x1p30;
constexpr Work kPricingSlice = 2'000'000;  // A set that is too heavy ends the search after one.

// Each move takes in the vertex that gains most, and drops its neighbours. Those may not return for
// a few moves.
class Walk {
 public:
  Walk(const BitMatrix& graph, const Prices& prices)
      : graph_(graph), prices_(prices.begin(), prices.end()), free_at_(graph.n()) {}

  void start(const Vertices& set) {
    members_.clear();
    gains_ = prices_;
    for (Vertex v = 0; v < graph_.n(); ++v) free_at_[v] = prices_[v] > 0 ? 0 : kNever;
    for (Vertex v : set) {
      if (prices_[v] > 0) enter(v);
    }
  }

  // Returns what it gains.
  float move(Random& random) {
    ++now_;
    Vertex best = -1;
    float most = -2;
    for (Vertex v = 0; v < graph_.n(); ++v) {
      if (gains_[v] > most && free_at_[v] <= now_) most = gains_[best = v];
    }
    if (best < 0) return -1;
    std::erase_if(members_, [&](Vertex u) {
      if (!graph_.adjacent(best, u)) return false;
      spread(u, prices_[u]);
      free_at_[u] = now_ + 3 + random.below(8);
      return true;
    });
    enter(best);
    return most;
  }

  const Vertices& members() const { return members_; }

 private:
  static constexpr int kNever = std::numeric_limits<int>::max();

  void enter(Vertex v) {
    members_.push_back(v);
    free_at_[v] = kNever;
    spread(v, -prices_[v]);
  }
  void spread(Vertex v, float change) {
    for_each_bit(graph_.row(v), graph_.words(), [&](Vertex u) { gains_[u] += change; });
  }

  const BitMatrix& graph_;
  const std::vector<float> prices_;
  std::vector<float> gains_;  // A vertex's price, less those of its neighbours in the set.
  std::vector<int> free_at_;
  Vertices members_;
  int now_ = 0;
};

}  // namespace

void make_maximal(Vertices& set, const BitMatrix& graph, const Bits& alive, Random& random) {
  Bits free = alive;
  for (std::size_t next = 0;; ++next) {
    if (next == set.size()) {
      const Vertices left = members_of(free.data(), graph.words());
      if (left.empty()) break;
      set.push_back(left[random.below(static_cast<int>(left.size()))]);
    }
    clear_bit(free.data(), set[next]);
    for (int i = 0; i < graph.words(); ++i) free[i] &= ~graph.row(set[next])[i];
  }
  std::ranges::sort(set);
}

std::vector<Vertices> walk_for_sets(const BitMatrix& graph, const Bits& alive, const Prices& prices,
                                    const std::vector<Vertices>& starts, int moves, Random& random,
                                    Meter& meter) {
  std::vector<Vertices> found;
  Walk walk(graph, prices);
  for (int made = 0; made < moves; made += kMovesPerStart) {
    walk.start(starts[random.below(static_cast<int>(starts.size()))]);
    // Sets of one walk are much alike, so it gives only its dearest.
    double dearest = 1 + 1e-6;
    Vertices set;
    for (int i = 0; i < kMovesPerStart; ++i) {
      if (walk.move(random) < 0 || price_of(walk.members(), prices) <= dearest) continue;
      dearest = price_of(set = walk.members(), prices);
    }
    meter.spend(Work{kMovesPerStart} * (80 + Work{3} * graph.n()));
    if (set.empty()) continue;
    make_maximal(set, graph, alive, random);
    found.push_back(std::move(set));
  }
  return found;
}

ExactPricing::ExactPricing(const BitMatrix& graph, const Prices& prices, int colours,
                           const Context& context, std::uint64_t seed)
    : own_(settings_for_piece(context, seed)) {
  Weights weights;
  for (Vertex v = 0; v < graph.n(); ++v) {
    const auto weight = static_cast<Weight>(prices[v] * kWeightOfPriceOne);
    if (weight <= 0) continue;
    names_.push_back(v);
    weights.push_back(weight);
    total_ += weight;
  }
  too_heavy_ = (total_ + colours - 1) / colours;
  auto forms = std::make_unique<GraphForms>(graph.induced(names_), std::move(weights));
  engine_ = make_piece_engine(std::move(forms), own_, best_);
}

bool ExactPricing::run(Meter& meter) {
  const auto is_decided = [&] {
    return best_.value() >= too_heavy_ || engine_->bound() < too_heavy_;
  };
  while (!is_decided() && !meter.over()) {
    Budget slice(kPricingSlice);
    engine_->advance(too_heavy_, slice);
    meter.spend(Meter::kBatch + slice.spent());
  }
  return is_decided();
}

int ExactPricing::needed() const {
  const Weight most = std::max({engine_->bound(), best_.value(), Weight{1}});
  return static_cast<int>((total_ + most - 1) / most);
}

}  // namespace repstab::colouring
