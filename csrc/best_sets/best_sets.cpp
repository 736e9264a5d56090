#include "best_sets/best_sets.hpp"

#include <numeric>
#include <stdexcept>

namespace repstab::best {
namespace {

// A joint test tries to prove a loss of the cheapest swap over this. An exchange of many vertices
// often loses less for each than any swap does.
constexpr Weight kSwapDivisor = 4;

// A joint test makes an unweighted graph a weighted one, on which fewer reductions work. So there
// it charges no more vertices than this.
constexpr std::size_t kMostChargedUnweighted = 256;

// A diagram pauses after this much work, for a look at its size. It then starts its way down anew,
// so this must exceed the cost of the longest way.
constexpr Work kDiagramSlice = 2'000'000;

}  // namespace

BestSets::BestSets(Solver& solver, std::optional<Number> within, bool maximal, Tuning tuning)
    : solver_(solver), regions_(solver, maximal), tuning_(tuning) {
  if (within && !(as_double(*within) >= 0))
    throw std::invalid_argument("within is negative or not a number");
  if (within) within_ = regions_.scores().distance(*within);
  solver.control().watch_memory();
  Owned whole(new Part{Part::kOpen, regions_.whole(), kMaxTotalWeight});
  if (whole->region.size() < tuning_.too_many_for_diagram)
    whole->patience_left = patience_for(*whole);
  push(std::move(whole));
}

// Among equal bounds a known set goes first, and then the part that is quickest to work on.
bool BestSets::comes_later(const Owned& a, const Owned& b) {
  return std::tuple(a->bound, a->state == Part::kFound, b->region.size()) <
         std::tuple(b->bound, b->state == Part::kFound, a->region.size());
}

void BestSets::push(Owned part) {
  if (part->bound < least_) return;
  queue_.push_back(std::move(part));
  std::ranges::push_heap(queue_, comes_later);
}

std::optional<Vertices> BestSets::next() {
  Control& control = solver_.control();
  try {
    while (!queue_.empty() && queue_.front()->bound >= least_ && !control.poll()) {
      std::ranges::pop_heap(queue_, comes_later);
      Owned part = std::move(queue_.back());
      queue_.pop_back();
      if (const auto set = work_on(std::move(part))) return regions_.answer(*set);
    }
  } catch (const std::bad_alloc&) {
    control.stop(Stop::kMemoryLimit);
  }
  return {};
}

// One step on the first part of the queue, which may give the next set.
std::optional<Vertices> BestSets::work_on(Owned part) {
  if (part->state == Part::kOpen) {
    if (part->patience_left > 0) return advance_diagram(std::move(part));
    solve(std::move(part));
  } else if (part->state == Part::kFound) {
    std::optional<Vertices> set;
    if (!regions_.is_unwanted_as_not_maximal(part->region, part->best))
      set = if_new(*part, part->best);
    part->state = Part::kListed;
    push(std::move(part));
    return set;
  } else if (part->diagram || part->region.size() < tuning_.too_many_for_diagram) {
    return advance_diagram(std::move(part));
  } else if (part->state == Part::kListed) {
    push_lacking(*part, {}, part->best);
    // None of these scores above zero, or the set would not be the best.
    const Region beyond = regions_.narrowed(part->region, part->best);
    push_holding(beyond, beyond.free, part->bound);
  } else if (part->state == Part::kLacking) {
    narrow_lacking(std::move(part));
  } else {
    const std::span<const Vertex> first = std::span(part->span).first(1);
    push(Owned(new Part{Part::kOpen, regions_.narrowed(part->region, first), part->bound}));
    push_holding(regions_.narrowed(part->region, {}, first),
                 {part->span.begin() + 1, part->span.end()}, part->bound);
  }
  return {};
}

// The whole set, for free vertices that reach the bound of the first part. Nothing if it has come.
std::optional<Vertices> BestSets::if_new(const Part& part, Vertices set) {
  set.insert(set.end(), part.region.held.begin(), part.region.held.end());
  const Weight score = regions_.scores().of(set);
  if (score > part.bound) return {};
  if (within_ && last_score_ == kNoSet) least_ = as_bound(WideSum{score} - *within_);
  if (std::exchange(last_score_, score) != score) ties_.clear();
  std::ranges::sort(set);
  return ties_.insert(set).second ? std::optional(std::move(set)) : std::nullopt;
}

// About what a set would cost without the diagram: a search for each vertex, in parts that shrink.
Work BestSets::patience_for(const Part& part) const {
  if (part.state == Part::kOpen) return tuning_.first_patience;
  const WideSum searches = WideSum{part.search_work} * std::ssize(part.best) / 4;
  return tuning_.least_patience + static_cast<Work>(std::min<WideSum>(searches, kUnlimitedWork));
}

std::optional<Vertices> BestSets::advance_diagram(Owned part) {
  if (!part->diagram) {
    Budget unlimited;
    Meter meter(solver_.control(), unlimited);
    part->diagram = std::make_unique<Diagram>(regions_.remainder(part->region, part->names), meter);
    part->held_score = regions_.scores().of(part->region.held);
    part->patience_left = patience_for(*part);
  }
  Budget budget(std::min(kDiagramSlice, part->patience_left));
  Meter meter(solver_.control(), budget);
  const Weight rival = std::max(least_, queue_.empty() ? kNoSet : queue_.front()->bound);
  std::optional<Vertices> set;
  while (!set && !meter.over()) {
    part->bound = std::min(part->bound, plus(part->held_score, part->diagram->bound()));
    if (part->bound < rival) break;
    set = part->diagram->next(as_bound(WideSum{part->bound} - part->held_score), meter);
  }
  part->patience_left -= meter.total() + 1;
  if (set) {
    part->patience_left = patience_for(*part);
    set = if_new(*part, gather(part->names, *set));
  }
  // One that had the first try is kept until a search has shown how much more it deserves.
  const bool has_stalled = part->patience_left < 0 && part->state != Part::kOpen;
  if (has_stalled || part->diagram->bytes() > tuning_.most_bytes) {
    part->diagram.reset();
    part->patience_left = 0;
    // Parts of nearly this size would fail too.
    tuning_.too_many_for_diagram =
        std::min(tuning_.too_many_for_diagram, part->region.size() * 2 / 3);
  }
  push(std::move(part));
  return set;
}

void BestSets::solve(Owned part) {
  Regions::Best best = regions_.search(part->region, regions_.scores().all());
  part->bound = std::min(part->bound, plus(regions_.scores().of(part->region.held), best.bound));
  if (part->bound < least_ || solver_.control().stopped()) return;
  if (auto wanted = regions_.wanted(part->region, best.set))
    return push_holding(std::move(part->region), std::move(*wanted), part->bound);
  part->state = Part::kFound;
  part->best = std::move(best.set);
  part->search_work = best.work;
  part->patience_left = patience_for(*part);
  push(std::move(part));
}

void BestSets::push_holding(Region region, Vertices span, Weight bound) {
  if (span.empty()) return;
  const Weights& scores = regions_.scores().all();
  std::iter_swap(span.begin(),
                 std::ranges::max_element(span, {}, [&](Vertex v) { return scores[v]; }));
  Weight most = weight_of(region.held, scores) + std::min<Weight>(scores[span[0]], 0);
  for (Vertex v : region.free) most += std::max<Weight>(scores[v], 0);
  push(Owned(
      new Part{Part::kHolding, std::move(region), std::min(bound, most), {}, std::move(span)}));
}

// The sets of a part that hold `hold` and lack a vertex of `span`. Both are of its best set.
void BestSets::push_lacking(const Part& whole, std::span<const Vertex> hold,
                            std::span<const Vertex> span) {
  if (span.empty()) return;
  if (span.size() == 1)
    return push(
        Owned(new Part{Part::kOpen, regions_.narrowed(whole.region, hold, span), whole.bound}));
  Region region = regions_.narrowed(whole.region, hold);
  Vertices best;
  std::ranges::set_intersection(whole.best, region.free, std::back_inserter(best));
  push(Owned(new Part{Part::kLacking,
                      std::move(region),
                      whole.bound,
                      std::move(best),
                      {span.begin(), span.end()},
                      whole.search_work}));
}

// Lowers the part's bound, or else splits off the vertices that are cheapest to lack. The part for
// those holds all others, and so is small.
void BestSets::narrow_lacking(Owned part) {
  Vertices& span = part->span;
  const Weights costs = regions_.swap_costs(part->region, part->best, span);
  Vertices order(span.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Vertex i) { return costs[i]; });
  span = gather(span, order);

  // The number that is split off doubles, so that the rest is not tested too often.
  std::size_t cheap = part->best.size() - span.size();
  if (span.size() >= tuning_.fewest_for_joint_test) {
    const Weight before = part->bound;
    const std::size_t lacked = test_jointly(*part, costs[order[0]]);
    if (part->bound < before || solver_.control().stopped()) return push(std::move(part));
    if (lacked > 0) cheap = lacked;
  }
  cheap = std::min(std::max(cheap, tuning_.fewest_split_off), span.size() / 2);
  const std::span<const Vertex> all = span;
  push_lacking(*part, {}, all.subspan(cheap));
  push_lacking(*part, all.subspan(cheap), all.first(cheap));
}

// Takes a charge off the score of each vertex of the span. If the best set is still the best, then
// a set that lacks any of them is worse by the charge at least, and the part's bound falls. If not,
// this puts the vertices that the new best set lacks first, and returns their number.
std::size_t BestSets::test_jointly(Part& part, Weight cheapest_swap) {
  Weights scores(regions_.scores().all().size());
  for (Vertex v : part.region.free) scores[v] = regions_.scores().all()[v];
  const Weight total = magnitude(scores);
  const bool unweighted = total == std::ssize(part.region.free);
  if (cheapest_swap <= 0 || (unweighted && part.span.size() > kMostChargedUnweighted)) return 0;

  // A charge of a fraction of a score proves a loss of one, as scores are whole.
  const Weight loss = std::max<Weight>(cheapest_swap / kSwapDivisor, 1);
  const Weight factor = loss == 1 ? std::ssize(part.span) + 1 : 1;
  const Weight bound = regions_.scores().of(part.region.held) + weight_of(part.best, scores) - loss;
  if (bound >= part.bound || total > kMaxTotalWeight / factor) return 0;
  for (Vertex v : part.region.free) scores[v] *= factor;
  for (Vertex v : part.span) scores[v] -= loss;

  const Regions::Best other = regions_.search(part.region, scores, part.best);
  if (other.bound <= weight_of(part.best, scores)) {
    part.bound = bound;
    return 0;
  }
  const auto is_lacked = [&](Vertex v) { return !std::ranges::binary_search(other.set, v); };
  return std::ranges::stable_partition(part.span, is_lacked).begin() - part.span.begin();
}

}  // namespace repstab::best
