// Branch-and-price (Mehrotra and Trick, 1996). It asks whether the lower bound's number of colours
// is enough. A node is closed when exact pricing proves that it needs more, and is branched on when
// the LP shows a fractional colouring with no more. The root's proofs raise the bound directly.
//
// The LP's own prices swing widely. So sets are sought at a point between those and a centre, the
// best prices so far at which no set was seen to cost over 1 (Wentges, 1997). The centre is also
// what exact pricing gets, and only when it is high enough to prove something.
#include <cmath>
#include <numeric>

#include "colouring/job.hpp"
#include "colouring/lanes/pricing.hpp"
#include "colouring/lanes/zykov.hpp"

namespace repstab::colouring {
namespace {

constexpr Vertex kMostForLp = 1000;

// The first LP of a Python process waits 0.2 s for an import, which short solves are spared.
constexpr Work kStartOfLpSolver = 30'000'000;

// On a sparser graph, stable sets are so large that pricing is as hard as colouring, and the bound
// is hardly above a clique's.
constexpr double kLeastUsefulDensity = 0.25;

constexpr double kPullOfLp = 0.3;  // Where the point lies, from the centre to the LP's prices.
constexpr double kNoise = 1e-6;    // Of the LP's value.
constexpr int kWalkMovesPerVertex = 8;
constexpr int kMostRoundsInVain = 60;  // Then the centre is at the LP's prices, up to noise.

class FractionalLane final : public Lane {
 public:
  FractionalLane(Job& job, Incumbent& incumbent, std::uint64_t seed)
      : job_(job), incumbent_(incumbent), random_(seed), master_(*job.context.settings.lp) {}

  Weight bound() const override { return score_of(proven_); }

  void advance(Weight, Budget& budget) override {
    Meter meter(job_.context.control, budget);
    while (job_.is_open() && !meter.over()) {
      // A tree has shown only that its closed nodes need more than `count_`.
      if (!node_ || (count_ < job_.lower() && !is_root_)) begin_tree();
      count_ = is_root_ ? job_.lower() : count_;
      if (exact_) {
        price_exactly(meter);
      } else if (is_solved_) {
        take_round(meter);
      } else if ((is_solved_ = master_.solve(meter))) {
        ++job_.context.stats.lp_solves;
      }
    }
  }

  // A tree is hopeful if it needs to gain just one colour.
  Outlook outlook() const override {
    const bool is_hopeful = is_root_ || job_.upper() - job_.lower() == 1;
    const bool is_dense = job_.graph.density() >= kLeastUsefulDensity;
    return {is_dense && is_hopeful ? Outlook::kPromising : Outlook::kRunning};
  }

 private:
  void begin_tree() {
    open_.clear();
    ZykovNode root(job_.graph, incumbent_.vertices(), random_);
    root.sets.insert(root.sets.end(), root_sets_.begin(), root_sets_.end());
    // Equal prices are a fair first centre. The first round scales them to fit.
    centre_.clear();
    enter(std::move(root));
    is_root_ = true;
  }

  void enter(ZykovNode node) {
    ++job_.context.stats.nodes;
    node_ = std::move(node);
    master_.load(job_.graph.n(), node_->alive, std::exchange(node_->sets, {}));
    exact_.reset();
    is_solved_ = false;
    rounds_in_vain_ = 0;
  }

  static double total(const Prices& prices) { return std::reduce(prices.begin(), prices.end()); }

  void take_round(Meter& meter) {
    if (master_.value() <= count_ + kNoise || rounds_in_vain_ > kMostRoundsInVain)
      return branch(meter);
    Prices point = master_.prices();
    for (Vertex v = 0; v < job_.graph.n(); ++v) {
      if (!centre_.empty()) point[v] = std::lerp(centre_[v], point[v], pull());
      if (centre_.empty() && is_root_) point[v] = master_.value() / job_.graph.n();
      point[v] *= test_bit(node_->alive.data(), v);
    }
    const std::vector<Vertices> sets =
        walk_for_sets(node_->graph, node_->alive, point, master_.sets(),
                      kWalkMovesPerVertex * job_.graph.n(), random_, meter);
    scale_to_fit(point, sets);
    scale_to_fit(centre_, sets);
    if (total(point) > total(centre_)) centre_ = std::move(point);
    add(sets);
    if (total(centre_) <= count_ + kNoise / 2) return;
    const int colours =
        is_root_ ? static_cast<int>(std::ceil(total(centre_) - kNoise / 2)) - 1 : count_;
    exact_.emplace(node_->graph, centre_, colours, job_.context, random_.next());
  }

  // It grows while the rounds find nothing, so that the centre reaches the LP's prices.
  double pull() const { return std::min(kPullOfLp * (1 + rounds_in_vain_), 1.0); }

  static void scale_to_fit(Prices& prices, const std::vector<Vertices>& sets) {
    double dearest = 1;
    for (const Vertices& set : sets) {
      if (!prices.empty()) dearest = std::max(dearest, price_of(set, prices));
    }
    for (double& price : prices) price /= dearest;
  }

  void add(const std::vector<Vertices>& sets) {
    const auto cuts_off = [&](const Vertices& set) {
      return price_of(set, master_.prices()) > 1 + kNoise / 10;
    };
    const bool is_of_use = std::ranges::any_of(sets, cuts_off) && master_.add(sets);
    rounds_in_vain_ = is_of_use ? 0 : rounds_in_vain_ + 1;
    is_solved_ &= !is_of_use;
  }

  void price_exactly(Meter& meter) {
    const bool is_decided = exact_->run(meter);
    const int needed = exact_->needed();
    if (is_root_) prove(needed);
    if (!is_decided) return;
    Vertices set = exact_->heaviest();
    exact_.reset();
    if (!is_root_ && needed > count_) return close_node();
    make_maximal(set, node_->graph, node_->alive, random_);
    scale_to_fit(centre_, {set});
    add({set});
  }

  void branch(Meter& meter) {
    if (std::exchange(is_root_, false)) root_sets_ = master_.sets();
    offer(incumbent_, node_->rounded(job_.graph, master_));
    meter.spend(4 * job_.size() + 1000 * std::ssize(master_.sets()));
    const auto pair = node_->doubtful_pair(master_);
    if (!pair) return end_at_complete_graph();
    const auto [u, v] = *pair;
    open_.push_back(node_->child(u, v, false, master_, random_));
    centre_.clear();
    enter(node_->child(u, v, true, master_, random_));
  }

  void end_at_complete_graph() {
    offer(incumbent_, node_->stands_for);
    close_node();
  }

  void close_node() {
    centre_.clear();
    if (open_.empty()) {
      node_.reset();
      // A leaf may have been a colouring with no more than `count_`, which ends the search.
      if (job_.upper() > count_) prove(count_ + 1);
      return;
    }
    enter(std::move(open_.back()));
    open_.pop_back();
  }

  void prove(int needed) { job_.raise_lower(proven_ = std::max(proven_, needed)); }

  Job& job_;
  Incumbent& incumbent_;
  Random random_;
  int proven_ = 0;
  int count_ = 0;  // The number of colours in question.
  std::vector<ZykovNode> open_;
  std::vector<Vertices> root_sets_;

  // Of the node at hand.
  std::optional<ZykovNode> node_;
  bool is_root_ = true, is_solved_ = false;
  Master master_;
  Prices centre_;
  std::optional<ExactPricing> exact_;
  int rounds_in_vain_ = 0;
};

std::optional<Start> start_fractional(const Job& job) {
  if (job.complement || job.graph.n() > kMostForLp || !job.context.settings.lp) return {};
  const bool is_dense = job.graph.density() >= kLeastUsefulDensity;
  return Start{.cost = job.context.stats.lp_solves > 0 ? 0 : kStartOfLpSolver,
               .state = is_dense ? Outlook::kPromising : Outlook::kRunning,
               .bytes = Work{20'000} * job.graph.n()};
}

std::unique_ptr<Lane> make_fractional(Job& job, Incumbent& incumbent, std::uint64_t seed) {
  return job.context.settings.lp->table() ? make_lane<FractionalLane>(job, incumbent, seed)
                                          : nullptr;
}

}  // namespace

extern const ColouringSpec kFractionalSpec{
    .type = {.name = "fractional", .shares = {.plain = 0.15, .promising = 4}},
    .proves = true,
    .start = start_fractional,
    .make = make_fractional};

}  // namespace repstab::colouring
