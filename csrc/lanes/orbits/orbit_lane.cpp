// Many of the best known codes and packings are kept by a group of symmetries, and were found by
// prescribing one (Kramer and Mesner). Such a set is a stable set of the group's quotient, which
// is far smaller than the graph.
//
// A group grows by one automorphism at a time, and each is an automorphism of the quotient so far.
// Two random automorphisms of the graph itself would generate nearly its whole group, under which
// every orbit holds an edge. Each new quotient gets a short annealing, and those with the heaviest
// sets are extended further.
#include "lanes/orbits/orbit_lane.hpp"

#include <numeric>

#include "heuristic/annealer.hpp"
#include "heuristic/cooling.hpp"
#include "lanes/orbits/quotient.hpp"

namespace repstab {
namespace orbits {
namespace {

// Of so many automorphisms, the one whose orbits keep the most weight is taken. A choice among more
// favours the same few kinds.
constexpr int kCandidates = 4;
// After so many choices in a row with none of use, the symmetry is not the kind that helps.
constexpr int kMostInVain = 200;

// The part of the work that goes to new starts from the graph itself.
constexpr double kShareOfStarts = 0.25;
// A quotient's merit is the weight of its set, and fades by this factor with each extension. It is
// dropped below the second part of the best weight.
constexpr double kFading = 0.98, kLeastMerit = 0.8;
// The quotients that are kept: their number, and their edges for each edge of the graph.
constexpr int kMostQuotients = 16, kMostEdgesPerEdge = 4;

// Codes freeze within this range.
constexpr Temperatures kRange{4, 9};
// Each quotient gets the short cooling. If it is small, and comes near the best weight, it also
// gets the long one.
constexpr int kShortSweeps = 100, kLongSweeps = 800;
constexpr Vertex kMostForLongCooling = 1000;
constexpr double kNearBest = 0.95;

// The search is starting until it has tried so many quotients, and then for as long as its best set
// came after this part of its work.
constexpr int kFirstQuotients = 8;
constexpr double kLastRise = 0.33;

// A group of symmetries, as its quotient. Its parts refer to each other, so it does not move.
struct Group {
  // The trivial group.
  Group(const Graph& whole, const Weights& whole_weights)
      : graph(whole), weights(whole_weights), orbit_of(whole.n()) {
    std::iota(orbit_of.begin(), orbit_of.end(), 0);
  }

  Group(const Group& parent, Graph merged, Orbits orbits)
      : own_graph(std::move(merged)),
        own_weights(std::move(orbits.weights)),
        graph(own_graph),
        weights(own_weights),
        orbit_of(parent.orbit_of) {
    for (Vertex& orbit : orbit_of) orbit = orbit < 0 ? -1 : orbits.of[orbit];
  }

  const Graph own_graph;
  const Weights own_weights;
  const Graph& graph;
  const Weights& weights;
  Vertices orbit_of;  // For each vertex of the lane's graph: its vertex here, or -1.
  Automorphisms automorphisms{graph, weights};
  double merit = 0;
};

// The annealing of a new quotient.
struct Trial {
  Trial(std::unique_ptr<Group> made, bool from_graph, std::uint64_t seed)
      : group(std::move(made)), is_start(from_graph), annealer(group->graph, group->weights, seed) {
    heat = std::reduce(group->weights.begin(), group->weights.end(), 0.0) / group->graph.n();
  }

  // Goes on with the cooling, and tells whether it has ended.
  bool cool(Meter& meter) {
    while (!cooling.has_ended()) {
      if (meter.spend(50) || !annealer.sweep(heat / cooling.coldness(), meter)) return false;
      cooling.record(annealer.value());
      if (annealer.value() <= best.weight) continue;
      best = annealer.set();
      meter.spend(50 + group->graph.n() / 2);
    }
    return true;
  }

  std::unique_ptr<Group> group;
  const bool is_start;
  Annealer annealer;
  double heat;  // The mean weight of an orbit.
  Cooling cooling{kRange, kShortSweeps, false};
  bool is_long = false;
  FlaggedSet best;
};

class OrbitLane final : public Lane {
 public:
  OrbitLane(const Graph& graph, const Weights& weights, Context& context, Incumbent& incumbent)
      : trivial_(graph, weights),
        control_(context.control),
        incumbent_(incumbent),
        random_(context.settings.seed) {}

  void advance(Weight, Budget& budget) override {
    while (!is_finished()) {
      const Work before = budget.spent();
      trial_ ? continue_trial(budget) : extend(choose(), budget);
      total_ += budget.spent() - before;
      if (budget.exhausted() || control_.stopped()) break;
    }
  }

  Outlook outlook() const override {
    if (is_finished()) return {Outlook::kFinished};
    const bool rising = static_cast<double>(last_rise_) >= kLastRise * static_cast<double>(total_);
    return {tried_ < kFirstQuotients || rising ? Outlook::kStarting : Outlook::kRunning};
  }

 private:
  static double merit_of(const std::unique_ptr<Group>& group) { return group->merit; }
  static bool is_barren(const Group& group) {
    return group.automorphisms.empty() && !group.automorphisms.is_searching();
  }

  bool is_finished() const { return is_barren(trivial_) || in_vain_ >= kMostInVain; }

  Group& choose() {
    std::erase_if(groups_, [&](const auto& group) {
      return is_barren(*group) || group->merit < kLeastMerit * static_cast<double>(best_);
    });
    const bool is_start_due =
        static_cast<double>(on_starts_) <= kShareOfStarts * static_cast<double>(on_quotients_);
    if (groups_.empty() || is_start_due) return trivial_;
    return **std::ranges::max_element(groups_, {}, merit_of);
  }

  // Looks for one more automorphism of the parent, if it wants one, and begins a trial.
  void extend(Group& parent, Budget& budget) {
    Meter meter(control_, budget, Until::kStopped);
    if (parent.automorphisms.is_searching()) parent.automorphisms.search(random_, meter);
    if (parent.automorphisms.empty()) return;
    const Work before = meter.total();
    const bool is_start = &parent == &trivial_;
    parent.merit *= kFading;
    ++in_vain_;
    Orbits orbits = best_orbits(parent, meter);
    const MemoryClaim claim(kOrbitBytesPerVertex * trivial_.graph.n() + 8 * parent.graph.m());
    if (!orbits.weights.empty() && claim) {
      Graph merged = quotient(parent.graph, orbits, meter);
      if (meter.spend(500 + Work{2} * trivial_.graph.n() + Work{10} * merged.n())) return;
      auto group = std::make_unique<Group>(parent, std::move(merged), std::move(orbits));
      trial_.emplace(std::move(group), is_start, random_.next());
      in_vain_ = 0;
    }
    book(meter.total() - before, is_start);
  }

  // None if no candidate merges many vertices and keeps enough weight for a better set.
  Orbits best_orbits(Group& parent, Meter& meter) {
    Orbits best;
    Weight most = best_;
    for (int i = 0; i < kCandidates; ++i) {
      const Permutation& image = parent.automorphisms.draw(random_, meter);
      Orbits orbits = orbits_of_power(parent.graph, parent.weights, image, random_, meter);
      const Weight kept = std::reduce(orbits.weights.begin(), orbits.weights.end());
      const bool merges = std::ssize(orbits.weights) <= kMostKept * parent.graph.n();
      if (merges && kept > most) most = kept, best = std::move(orbits);
    }
    return best;
  }

  void continue_trial(Budget& budget) {
    Trial& trial = *trial_;
    Meter meter(control_, budget);
    const bool ended = trial.cool(meter);
    book(meter.total(), trial.is_start);
    if (trial.best.weight > best_) best_ = trial.best.weight, last_rise_ = total_ + meter.total();
    const auto weight = static_cast<double>(trial.best.weight);
    const bool is_near = ended && weight >= kNearBest * static_cast<double>(best_);
    if (is_near || trial.best.weight > incumbent_.value()) offer(trial, meter);
    if (!ended) return;
    const bool is_small = trial.group->graph.n() <= kMostForLongCooling;
    if (is_near && is_small && !std::exchange(trial.is_long, true)) {
      trial.cooling = {kRange, kLongSweeps, false};
      return;
    }
    trial.group->merit = weight;
    keep(std::move(trial.group));
    trial_.reset();
    ++tried_;
  }

  // The vertices of the set's orbits, and any others that they leave room for.
  void offer(const Trial& trial, Meter& meter) {
    const Graph& graph = trivial_.graph;
    Vertices set;
    std::vector<char> taken(graph.n());
    const auto take = [&](Vertex v) {
      set.push_back(v);
      taken[v] = true;
      for (Vertex u : graph.neighbours(v)) taken[u] = true;
      meter.spend(10 + graph.degree(v));
    };
    for (Vertex v = 0; v < graph.n(); ++v) {
      const Vertex orbit = trial.group->orbit_of[v];
      if (orbit >= 0 && trial.best.holds[orbit]) take(v);
    }
    for (Vertex v = 0; v < graph.n(); ++v) {
      if (!taken[v]) take(v);
    }
    meter.spend(Work{3} * graph.n());
    incumbent_.offer(weight_of(set, trivial_.weights), set);
  }

  void keep(std::unique_ptr<Group> group) {
    groups_.push_back(std::move(group));
    std::ranges::stable_sort(groups_, std::greater{}, merit_of);
    std::int64_t room = kMostEdgesPerEdge * trivial_.graph.m();
    int count = 0;
    while (count < std::min<int>(kMostQuotients, std::ssize(groups_)) &&
           (room -= groups_[count]->graph.m()) >= 0) {
      ++count;
    }
    groups_.resize(count);
  }

  void book(Work work, bool is_start) { on_quotients_ += work, on_starts_ += is_start ? work : 0; }

  Group trivial_;
  Control& control_;
  Incumbent& incumbent_;
  Random random_;
  std::vector<std::unique_ptr<Group>> groups_;
  std::optional<Trial> trial_;
  Weight best_ = 0;  // Of this lane's own sets.
  Work total_ = 0, last_rise_ = 0;
  Work on_quotients_ = 0, on_starts_ = 0;  // The search for automorphisms is in neither.
  std::int64_t tried_ = 0;
  int in_vain_ = 0;
};

}  // namespace
}  // namespace orbits

std::unique_ptr<Lane> make_orbit_lane(const Graph& graph, const Weights& weights, Context& context,
                                      Incumbent& incumbent) {
  return std::make_unique<orbits::OrbitLane>(graph, weights, context, incumbent);
}

}  // namespace repstab
