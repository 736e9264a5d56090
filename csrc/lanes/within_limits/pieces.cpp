#include "lanes/within_limits/pieces.hpp"

#include "graph/marks.hpp"
#include "limits/rooms.hpp"
#include "run/piece.hpp"
#include "run/random.hpp"

namespace repstab::within_limits {
namespace {

// Pieces grow while they are solved in time, and shrink otherwise.
constexpr double kFirstSize = 40, kGrowth = 1.08, kShrinking = 0.8;

// The work for a piece is this part of the lane's so far, within these bounds.
constexpr Work kPiecesPerTotal = 30, kLeastPieceWork = 300'000, kMostPieceWork = 30'000'000;

// The vertices of a limit this short affect each other as neighbours do.
constexpr std::size_t kShortLimit = 16;

class PiecesLane final : public Lane {
 public:
  PiecesLane(const Instance& instance, Incumbent& incumbent)
      : instance_(instance),
        graph_(instance.graph.lists()),
        weights_(instance.graph.weights()),
        incumbent_(incumbent),
        uses_(instance.limits, graph_.n()),
        rooms_(instance.limits, uses_),
        set_{std::vector<char>(graph_.n())},
        blockers_(graph_.n()),
        position_(graph_.n(), -1) {}

  void advance(Weight, Budget& budget) override {
    Meter meter(instance_.context.control, budget, Until::kStopped);
    do {
      if (set_.weight < incumbent_.value()) take_incumbent(meter);
      improve(meter);
      meter.flush();
    } while (!budget.exhausted() && !meter.over());
    total_ += meter.total();
  }

 private:
  void flip(Vertex v) {
    const int sign = (set_.holds[v] ^= 1) ? 1 : -1;
    set_.weight += sign * weights_[v];
    sign > 0 ? rooms_.add(v) : rooms_.remove(v);
    for (Vertex u : graph_.neighbours(v)) blockers_[u] += sign;
  }

  void take_incumbent(Meter& meter) {
    const FlaggedSet best = FlaggedSet::of(incumbent_.vertices(), weights_);
    for (Vertex v = 0; v < graph_.n(); ++v) {
      if (best.holds[v] != set_.holds[v]) flip(v);
    }
    meter.spend(Work{3} * graph_.n());
  }

  // Two pieces in three take only vertices that the LP has a use for.
  void improve(Meter& meter) {
    const auto guide = random_.below(3) > 0 ? instance_.guide.warm_start() : nullptr;
    wanted_ = guide ? std::span<const char>(guide->support) : std::span<const char>();
    double& size = sizes_[guide != nullptr];
    const Weight before = set_.weight;
    free_piece(size, meter);
    std::erase_if(piece_, [&](Vertex v) { return !rooms_.fits(v); });
    std::ranges::sort(piece_);
    const bool solved = solve(meter);
    size = std::clamp(size * (solved ? kGrowth : kShrinking), 4.0, 4.0 + graph_.n());
    for (Vertex v : freed_) flip(v);
    if (set_.weight <= before) return;
    incumbent_.offer(set_.weight, set_.vertices());
    meter.spend(Work{2} * graph_.n());
  }

  // A long limit lets weight move between far places. So some pieces are many small balls, and some
  // a single one.
  void free_piece(double size, Meter& meter) {
    piece_.clear(), freed_.clear();
    reached_.reset(graph_.n());
    in_piece_.reset(graph_.n());
    const double ball = size / (1 << 2 * random_.below(4));
    for (int seeds = 0; std::ssize(piece_) < size && seeds < 2 * size; ++seeds) {
      const bool member = seeds % 2 == 0;
      Vertex seed = random_.below(graph_.n());
      for (int tries = 0; tries < 200 && !(member ? set_.holds[seed] : is_wanted(seed)); ++tries) {
        seed = random_.below(graph_.n());
        meter.spend(4);
      }
      free_ball(seed, std::min(size, std::ssize(piece_) + ball), meter);
    }
  }

  // A breadth-first search frees the members in and beside it, until the piece has this size.
  void free_ball(Vertex seed, double size, Meter& meter) {
    Vertices queue;
    const auto reach = [&](Vertex v) {
      if (reached_.add(v) && is_wanted(v)) queue.push_back(v);
    };
    const auto release = [&](Vertex member) {
      if (!set_.holds[member]) return;
      flip(member);
      freed_.push_back(member);
      if (in_piece_.add(member)) piece_.push_back(member);
      for (Vertex u : graph_.neighbours(member)) admit(u), reach(u);
      meter.spend(20 + Work{6} * graph_.degree(member));
    };
    queue.push_back(seed);
    for (std::size_t head = 0; head < queue.size() && std::ssize(piece_) < size; ++head) {
      const Vertex v = queue[head];
      release(v);
      for (Vertex u : graph_.neighbours(v)) release(u);
      for (const auto& use : uses_[v]) {
        const Vertices& mates = instance_.limits[use.limit].vertices;
        if (mates.size() <= kShortLimit) std::ranges::for_each(mates, reach);
      }
      admit(v);
      meter.spend(30 + Work{2} * graph_.degree(v));
    }
  }

  bool is_wanted(Vertex v) const { return wanted_.empty() || wanted_[v] || set_.holds[v]; }

  void admit(Vertex v) {
    if (blockers_[v] == 0 && !set_.holds[v] && is_wanted(v) && in_piece_.add(v))
      piece_.push_back(v);
  }

  // Puts the best that it finds in the place of the freed vertices. True if that is proven.
  bool solve(Meter& meter) {
    const Graph graph = graph_.induced(piece_, position_);
    const Weights weights = gather(weights_, piece_);
    Context own(settings_for_piece(instance_.context, random_.next()));
    own.stats.lp_solves = instance_.context.stats.lp_solves.load();
    Incumbent best;
    for (Vertex& v : freed_) v = std::ranges::lower_bound(piece_, v) - piece_.begin();
    best.offer(weight_of(freed_, weights), freed_);
    const auto engine = instance_.make_limited_engine(std::make_unique<GraphForms>(graph, weights),
                                                      rooms_.left_for(piece_), own, best);
    meter.spend(10'000 + Work{200} * graph.n() + 10 * graph.m());
    const Work allowed = std::clamp(total_ / kPiecesPerTotal, kLeastPieceWork, kMostPieceWork);
    for (Work left = allowed; left > 0 && engine->bound() > best.value();) {
      Budget slice(std::min(left, kLongestTurn));
      engine->advance(0, slice);
      left -= slice.spent();
      if (meter.spend(slice.spent()) || own.control.stopped()) break;
    }
    freed_ = gather(piece_, best.vertices());
    return engine->bound() <= best.value();
  }

  const Instance& instance_;
  const Graph& graph_;
  const Weights& weights_;
  Incumbent& incumbent_;
  Random random_{instance_.context.settings.seed + 1};
  const Uses uses_;
  Rooms rooms_;
  FlaggedSet set_;
  Vertices blockers_;  // By vertex: its neighbours in the set.
  Vertices position_;
  std::array<double, 2> sizes_{kFirstSize, kFirstSize};  // Without the LP's guidance, and with it.
  Work total_ = 0;

  // Of the piece at hand.
  std::span<const char> wanted_;  // Empty if all are.
  Vertices piece_, freed_;
  Marks reached_, in_piece_;
};

}  // namespace

std::unique_ptr<Lane> make_pieces_lane(const Instance& instance, Incumbent& incumbent) {
  return std::make_unique<PiecesLane>(instance, incumbent);
}

}  // namespace repstab::within_limits
