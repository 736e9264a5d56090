#include "search/search.hpp"

#include <numeric>
#include <stdexcept>
#include <utility>

#include "frontier/codec.hpp"
#include "groups/engine.hpp"
#include "heuristic/sparse_greedy.hpp"
#include "limits/greedy.hpp"
#include "portfolio/limited_engine.hpp"
#include "schedule/turn.hpp"
#include "search/guess.hpp"
#include "search/methods.hpp"

namespace repstab {
namespace {

// The caller gets control between slices of work. They start short, so that a callback hears early,
// and double until the cost of returning is nothing beside them.
constexpr Work kFirstSlice = 1'000'000, kLongestSlicePerThread = 128'000'000;

// After this much work, plus so much for each vertex and edge, `auto` has a set of its own that a
// guess would hardly beat. The other methods may still have none.
constexpr Work kEarly = 100'000'000, kEarlyPerSize = 20;

// With this many edges, an engine takes milliseconds to start, for which there may be no time.
constexpr std::int64_t kEdgesForSlowStart = 1'000'000;

Weight divide_up(Weight a, Weight b) { return a <= 0 ? 0 : (a - 1) / b + 1; }

}  // namespace

Search::Search(const AnyGraph& graph, Query query, Settings settings)
    : original_(graph),
      query_(std::move(query)),
      context_(std::move(settings)),
      best_([this](Weight value, const Vertices& vertices) {
        if (query_.keep_improvements) improvements_.push_back({value, vertices});
      }),
      slice_(context_.threshold(kFirstSlice)) {
  drop_useless_vertices();
  known_bound_ = query_.most / unit_;
  limits_ = &searched() == &original_ ? query_.limits
                                      : restricted_to(query_.limits, kept_, original_.n());
  if (!query_.initial.empty()) {
    const Vertices start = renumbered(query_.initial);
    best_.offer(weight_of(start, weights_), start);
  }
  if (query_.witness) {
    best_.set_witness(
        std::make_shared<FlaggedSet>(FlaggedSet::of(renumbered(*query_.witness), weights_)));
  }
  if (on_groups()) {
    engine_ = groups::make_engine(*on_groups(), weights_, context_, best_);
    return;
  }
  const Graph& lists = searched().lists();
  const bool too_late = query_.method == Method::kAuto && lists.m() >= kEdgesForSlowStart &&
                        context_.control.seconds() >= context_.control.time_limit();
  if (too_late) {
    engine_ = make_idle_engine(lists, query_.clique, weights_);
  } else if (!limits_.empty()) {
    engine_ = make_limited_engine(lists, query_.clique, weights_, limits_, context_, best_);
  } else {
    engine_ = make_engine(query_.method, lists, query_.clique, weights_, context_, best_);
  }
}

void Search::drop_useless_vertices() {
  const Weights& given = query_.weights;
  if (given.empty()) return weights_.assign(original_.n(), 1);
  if (std::ssize(given) != original_.n()) {
    throw std::invalid_argument("there must be one weight per vertex");
  }
  Weight total = 0, divisor = 0;
  for (Vertex v = 0; v < original_.n(); ++v) {
    if (given[v] <= 0) continue;
    if (given[v] > kMaxTotalWeight - total) {
      throw std::invalid_argument("the weights add up to more than 2^62");
    }
    total += given[v];
    if (divisor != 1) divisor = std::gcd(divisor, given[v]);
    kept_.push_back(v);
  }
  unit_ = std::max<Weight>(divisor, 1);
  weights_ = gather(given, kept_);
  for (Weight& weight : weights_) weight /= unit_;
  if (std::ssize(kept_) < original_.n()) {
    reduced_ = original_.induced(kept_);
  } else {
    kept_ = {};
  }
}

bool Search::is_solution(const Vertices& set) const {
  return original_.is_solution(set, query_.clique) && allows(query_.limits, set, original_.n());
}

Vertices Search::renumbered(const Vertices& solution) const {
  if (!is_solution(solution)) {
    throw std::invalid_argument("the initial set is not a solution");
  }
  Vertices kept;
  for (Vertex v : solution) {
    if (!query_.weights.empty() && query_.weights[v] <= 0) continue;
    if (!kept_.empty()) v = std::lower_bound(kept_.begin(), kept_.end(), v) - kept_.begin();
    kept.push_back(v);
  }
  return kept;
}

bool Search::is_open() const {
  if (context_.control.stopped() || bound() == value() || bound() < query_.least) return false;
  return query_.target <= 0 || (value() < query_.target && query_.target <= bound());
}

std::vector<Weight> Search::open_bounds() const {
  std::vector<Weight> bounds = engine_->open_bounds();
  std::erase_if(bounds, [&](Weight bound) { return bound <= best_.value(); });
  for (Weight& bound : bounds) bound = std::min(bound, known_bound_) * unit_;
  return bounds;
}

bool Search::advance(Weight lambda) {
  if (!is_open()) return true;
  lambda = std::max({lambda, query_.target, query_.least});
  Budget budget(slice_);
  try {
    torn_ = true;
    engine_->advance(divide_up(lambda, unit_), budget);
    torn_ = false;
    best_.audit_bound(engine_->bound(), "the bound is below the witness");
  } catch (const std::bad_alloc&) {
    context_.control.stop(Stop::kMemoryLimit);
  }
  if (budget.exhausted() && slice_ < kLongestSlicePerThread * context_.pool.size()) slice_ *= 2;
  work_ += budget.spent();
  if (is_open()) context_.control.poll();
  if (context_.control.stopped()) guess();
  return !is_open() || bound() < lambda;
}

// A limit may pass before the search has begun, as while the input is converted. Whoever interrupts
// a search does not want to wait, though.
void Search::guess() {
  if (context_.control.reason() == Stop::kInterrupt || bound() == value()) return;
  if (on_groups()) return;  // That engine begins with a greedy set.
  const Graph& lists = searched().lists();
  const Work early = kEarly + kEarlyPerSize * (lists.n() + lists.m());
  if (query_.method == Method::kAuto && work_ > early) return;
  try {
    Budget unlimited;
    Turn turn(kGreedyName, context_, best_, unlimited, kUnlimitedWork);
    if (limits_.empty()) return offer_guesses(lists, query_.clique, weights_, turn, best_);
    offer_allowed_set(lists, query_.clique, weights_, limits_, turn, best_);
  } catch (const std::bad_alloc&) {  // The set so far must do.
  }
}

std::optional<std::string> Search::save() const {
  if (torn_) return {};
  return encode(bound() == value() ? Frontier{best_.value()} : engine_->frontier());
}

void Search::resume(Weight bound, std::string_view saved) {
  known_bound_ = std::min(known_bound_, bound / unit_);
  if (!saved.empty()) engine_->resume(decode(saved, static_cast<Vertex>(weights_.size())));
}

std::vector<Solution> Search::take_improvements() {
  std::vector<Solution> taken = std::exchange(improvements_, {});
  for (auto& [value, vertices] : taken) {
    vertices = checked(value, vertices);
    value *= unit_;
  }
  return taken;
}

Vertices Search::checked(Weight value, const Vertices& found) const {
  Vertices vertices = kept_.empty() ? found : gather(kept_, found);
  if (!std::is_sorted(vertices.begin(), vertices.end()))
    std::sort(vertices.begin(), vertices.end());
  if (!is_solution(vertices) ||
      value * unit_ !=
          (query_.weights.empty() ? std::ssize(vertices) : weight_of(vertices, query_.weights))) {
    throw std::logic_error("internal error: the set found fails its check against the graph");
  }
  return vertices;
}

}  // namespace repstab
