#include "colouring/race.hpp"

#include "colouring/parts.hpp"
#include "colouring/reduce.hpp"
#include "run/random.hpp"
#include "schedule/turn.hpp"

namespace repstab::colouring {
namespace {

constexpr int kDeepest = 16;  // Parts within parts. Each copies its graph.

// A complement is built if it has at most this many edges, or as many as the graph.
constexpr std::int64_t kMostComplementEdges = 10'000'000;

// The first search for a clique gets this much work, and so much for each vertex and edge.
constexpr Work kFirstCliqueWork = 200'000, kFirstCliqueWorkPerSize = 150;

// Once the lanes have begun, a kernel must be this much smaller to be worth beginning anew.
constexpr double kMostKeptLater = 0.8;

constexpr LaneType kParts{.name = "parts", .reported_as = nullptr};

std::optional<Graph> built_complement(const Graph& graph, bool wanted, const Context& context) {
  const std::int64_t edges = std::int64_t{graph.n()} * (graph.n() - 1) / 2 - graph.m();
  const std::int64_t most = context.threshold(context.threshold(kMostComplementEdges));
  if (!wanted || edges > std::max(most, graph.m())) return {};
  return graph.complement();
}

}  // namespace

Race::Race(const Graph& graph, bool complement, int depth, Context& context, Incumbent& incumbent)
    : built_(built_complement(graph, complement, context)),
      job_(built_ ? *built_ : graph, complement && !built_, context, incumbent),
      depth_(depth),
      incumbent_(incumbent),
      scheduler_(Scheduler::Mode::kSideBySide, score_of(0), context, incumbent) {
  if (graph.n() > 0) job_.set_clique({0});
  add(kCliqueSpec, context.settings.seed);
}

void Race::add(const ColouringSpec& spec, std::uint64_t seed) {
  const std::optional<Start> start = spec.start(job_);
  if (!start) return;
  scheduler_.add(spec.type, *start,
                 [this, &spec, seed](Incumbent& finds) { return spec.make(job_, finds, seed); });
}

bool Race::can_prove() const {
  if (stage_ == Stage::kParts) return static_cast<Parts*>(scheduler_.lane(kParts))->can_prove();
  return stage_ == Stage::kClique || scheduler_.is_pending(kCliqueSpec.type) ||
         std::ranges::any_of(kColouringSpecs, [&](const ColouringSpec* spec) {
           return spec->proves && scheduler_.is_pending(spec->type);
         });
}

void Race::advance(Budget& budget) {
  while (is_open()) {
    const Work first =
        job_.context.threshold(kFirstCliqueWork + kFirstCliqueWorkPerSize * job_.size());
    const bool is_early = scheduler_.is_pending(kCliqueSpec.type) && scheduler_.total() < first;
    if (stage_ == Stage::kClique && is_early) {
      Budget part(budget, std::min(budget.left(), first - scheduler_.total()), Budget::kRevocable);
      run_lanes(part);
    } else if (stage_ != Stage::kParts && simplified_at_ < lower() && simplify(budget)) {
      stage_ = Stage::kParts;
    } else if (stage_ == Stage::kClique) {
      enter_lanes(budget);
    } else {
      run_lanes(budget);
    }
    if (budget.exhausted()) return;
  }
}

void Race::run_lanes(Budget& budget) {
  scheduler_.tighten(score_of(lower()));
  scheduler_.advance(0, budget);
}

// True if parts have replaced the lanes.
bool Race::simplify(Budget& budget) {
  simplified_at_ = lower();
  if (depth_ >= kDeepest) return false;
  Turn turn("reductions", job_.context, incumbent_, budget, kUnlimitedWork);
  Meter meter(job_.context.control, turn, Until::kStopped);
  const Graph& graph = job_.graph;
  Vertices removed = job_.complement ? Vertices{} : removable_vertices(graph, lower(), meter);
  const auto kept = static_cast<double>(graph.n() - std::ssize(removed));
  if (meter.over() || (stage_ == Stage::kLanes && kept > kMostKeptLater * graph.n())) return false;
  Division division = divide(graph, job_.complement, std::move(removed), meter);
  const bool is_whole = division.removed.empty() && division.classes.empty();
  if (is_whole && division.parts.size() == 1) return false;
  scheduler_.clear();
  scheduler_.add_now(kParts, 0, [&](Incumbent& finds) {
    return std::make_unique<Parts>(job_, std::move(division), depth_ + 1, finds);
  });
  return true;
}

void Race::enter_lanes(Budget& budget) {
  stage_ = Stage::kLanes;
  Context& context = job_.context;
  if (!job_.complement) {
    Turn turn("dsatur", context, incumbent_, budget, kUnlimitedWork);
    Meter meter(context.control, turn, Until::kStopped);
    Colours colours = dsatur(job_.graph, job_.upper(), meter);
    if (!colours.empty()) offer(incumbent_, std::move(colours));
  }
  Random seeds(context.settings.seed);
  for (const ColouringSpec* spec : kColouringSpecs) {
    // The exact lanes keep two threads busy, and two kinds of search share the others.
    const int copies = spec->has_copies ? std::max((context.pool.size() - 1) / 2, 1) : 1;
    for (int copy = 0; copy < copies; ++copy) add(*spec, seeds.next());
  }
}

}  // namespace repstab::colouring
