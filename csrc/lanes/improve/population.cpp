// A dense graph has no regions that could be improved apart, and its good sets may share few
// vertices. So several are kept at once. Each generation anneals one more, and then searches
// exactly among the vertices on which it and some of the others disagree. Grossmann, Langedal and
// Schulz's CHILS gives those vertices to a local search.
#include "lanes/improve/population.hpp"

#include <numeric>

#include "graph/breadth_first.hpp"
#include "heuristic/cooling.hpp"
#include "heuristic/refill_annealer.hpp"
#include "lanes/bitset/small_solver.hpp"

namespace repstab {
namespace {

// More members take too long to improve, and fewer soon agree.
constexpr int kMostMembers = 16;
// A set is like a member that holds this part of its vertices.
constexpr double kAlike = 0.8;

// Many short coolings do better than a few long ones, since the crossing joins what they find.
constexpr int kSweeps = 12;
constexpr Work kWorkOfCrossing = 1'500'000;  // About a third of a cooling on 1,000 vertices.

// Some coolings are hot enough to forget their start. The others warm a member: each begins at a
// random point of the second range, and ends so many times colder. Graphs with some local structure
// gain from the cold end of that range, and those with none from the hot end.
constexpr int kPercentFresh = 30;
constexpr Temperatures kFreshRange{1.8, 10}, kWarmStarts{2, 10};
constexpr double kWarmSpan = 3;
// Each cooling draws its limit on the vertices that a move evicts, from this number up. A low limit
// favours sets of a few heavy vertices, and a high one those of many light ones.
constexpr int kLeastEvicted = 3;

class Population final : public Lane {
 public:
  Population(const BitMatrix& graph, const Weights& weights, Context& context, Incumbent& incumbent)
      : names_(heaviest_first(weights)),
        graph_(graph.induced(names_)),
        weights_(gather(weights, names_)),
        control_(context.control),
        incumbent_(incumbent),
        random_(context.settings.seed),
        annealer_(graph_, weights_, random_.next()),
        solver_(context) {}

  void advance(Weight, Budget& budget) override {
    Meter meter(control_, budget);
    meter.spend(std::exchange(unpaid_, 0));
    if (incumbent_.value() > std::max(best_, newcomer_.weight)) take_incumbent(meter);
    do {
      if (cooling_.has_ended()) begin_cooling(meter);
      if (!cool(meter)) break;
      if (!members_.empty()) cross(newcomer_, budget, meter);
      admit(newcomer_, meter);
    } while (!meter.over());
    offer(newcomer_);
  }

 private:
  struct Member {
    Vertices vertices;  // Ascending.
    Weight weight = 0;
  };

  static Vertices heaviest_first(const Weights& weights) {
    Vertices order(weights.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](Vertex v) { return weights[v]; });
    return order;
  }

  void take_incumbent(Meter& meter) {
    Vertices set = gather(positions_in(names_), incumbent_.vertices());
    std::ranges::sort(set);
    meter.spend(Work{2} * graph_.n());
    admit({set, weight_of(set, weights_)}, meter);
  }

  void begin_cooling(Meter& meter) {
    Temperatures range = kFreshRange;
    const auto count = static_cast<int>(members_.size());
    if (2 * count >= kMostMembers && random_.below(100) >= kPercentFresh) {
      annealer_.load(members_[random_.below(count)].vertices, meter);
      const double point = random_.below(1000) / 1000.0;
      range.hot = kWarmStarts.hot * std::pow(kWarmStarts.cold / kWarmStarts.hot, point);
      range.cold = kWarmSpan * range.hot;
    }
    cooling_ = {range, kSweeps, false};
    most_evicted_ = kLeastEvicted + random_.below(RefillAnnealer::kMostEvicted + 1 - kLeastEvicted);
    heat_ = static_cast<double>(annealer_.value()) / static_cast<double>(annealer_.set().size());
    newcomer_ = {};
    meter.spend(500);
  }

  // Goes on with the cooling, and tells whether it has ended.
  bool cool(Meter& meter) {
    for (; !cooling_.has_ended(); cooling_.record(annealer_.value()), moves_ = 0) {
      const double temperature = heat_ / cooling_.coldness();
      while (moves_ < graph_.n()) {
        ++moves_;
        const Weight before = annealer_.value();
        const Work work = annealer_.try_move(temperature, most_evicted_);
        // Only a rise counts, so a warmed member is not its own newcomer at once.
        if (annealer_.value() > std::max(newcomer_.weight, before)) {
          newcomer_ = {annealer_.set(), annealer_.value()};
          meter.spend(100 + 4 * std::ssize(newcomer_.vertices));
        }
        if (meter.spend(work)) return false;
      }
    }
    return true;
  }

  // Looks for a set that is heavier than the newcomer and some random members, among their
  // vertices. It takes one member more after a search that ended, and one less after one that did
  // not.
  void cross(const Member& newcomer, Budget& budget, Meter& meter) {
    random_.shuffle(members_);
    partners_ = std::clamp<int>(partners_, 1, std::ssize(members_));
    Bits pooled(graph_.words());
    Weight floor = 0;
    const auto pool = [&](const Member& member) {
      for (Vertex v : member.vertices) set_bit(pooled.data(), v);
      floor = std::max(floor, member.weight);
    };
    pool(newcomer);
    for (int i = 0; i < partners_; ++i) pool(members_[i]);

    // A vertex with no neighbour in the pool is settled. The search likes low degrees first.
    Member child;
    Vertices disputed, degrees(graph_.n());
    for_each_bit(pooled.data(), graph_.words(), [&](Vertex v) {
      degrees[v] = count_common(graph_.row(v), pooled.data(), graph_.words());
      (degrees[v] > 0 ? disputed : child.vertices).push_back(v);
      meter.spend(100 + 8 * graph_.words());
    });
    std::ranges::stable_sort(disputed, {}, [&](Vertex v) { return degrees[v]; });
    if (!disputed.empty()) {
      Budget allowed(budget, kWorkOfCrossing);
      const SmallSolver::Answer answer =
          solver_.solve(graph_.induced(disputed), gather(weights_, disputed),
                        std::max<Weight>(floor - weight_of(child.vertices, weights_), 0), allowed);
      partners_ += answer.complete ? 1 : -1;
      for (Vertex i : answer.vertices) child.vertices.push_back(disputed[i]);
    }
    child.weight = weight_of(child.vertices, weights_);
    std::ranges::sort(child.vertices);
    if (child.weight > floor) admit(child, meter);
  }

  // A set competes with the member that is most like it, if there is one, and else with the
  // lightest. So the members do not all become copies of the best.
  void admit(const Member& set, Meter& meter) {
    offer(set);
    best_ = std::max(best_, set.weight);
    const auto shared = [&](const Member& member) {
      Vertices common;
      std::ranges::set_intersection(set.vertices, member.vertices, std::back_inserter(common));
      meter.spend(100 + 10 * std::ssize(set.vertices));
      return static_cast<double>(common.size());
    };
    auto rival = std::ranges::max_element(members_, {}, shared);
    if (members_.empty() || shared(*rival) < kAlike * static_cast<double>(set.vertices.size())) {
      if (std::ssize(members_) < kMostMembers) return members_.push_back(set);
      rival = std::ranges::min_element(members_, {}, &Member::weight);
    }
    if (set.weight > rival->weight) *rival = set;
  }

  void offer(const Member& set) {
    if (set.weight > incumbent_.value()) incumbent_.offer(set.weight, gather(names_, set.vertices));
  }

  const Vertices names_;  // What the given graph calls each vertex of the copy.
  const BitMatrix graph_;
  const Weights weights_;
  Control& control_;
  Incumbent& incumbent_;
  Random random_;
  RefillAnnealer annealer_;
  SmallSolver solver_;
  std::vector<Member> members_;
  Weight best_ = 0;                                       // Of the members.
  Work unpaid_ = Work{12} * graph_.words() * graph_.n();  // For the copy.
  int partners_ = 2;

  // The cooling under way. The first is a descent from the empty set.
  Cooling cooling_{kFreshRange, 1, false};
  double heat_ = 0;  // The mean weight in the set that it began with.
  int most_evicted_ = RefillAnnealer::kMostEvicted;
  Vertex moves_ = 0;  // Of this sweep.
  Member newcomer_;   // Its heaviest set.
};

}  // namespace

std::unique_ptr<Lane> make_population(const BitMatrix& graph, const Weights& weights,
                                      Context& context, Incumbent& incumbent) {
  return std::make_unique<Population>(graph, weights, context, incumbent);
}

}  // namespace repstab
