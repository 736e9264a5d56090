// The open parts take turns, whose lengths double, so that no hard part keeps the others waiting.
#include "colouring/parts.hpp"

#include "colouring/reduce.hpp"

namespace repstab::colouring {
namespace {

constexpr Work kFirstTurn = 500'000, kLongestPartTurn = 64'000'000;

}  // namespace

Division divide(const Graph& graph, bool complement, Vertices removed, Meter& meter) {
  std::vector<char> kept(graph.n(), true);
  for (Vertex v : removed) kept[v] = false;
  std::vector<Vertices> classes;
  if (complement) classes = simplicial_classes(graph, meter);
  for (const Vertices& members : classes) {
    for (Vertex v : members) kept[v] = false;
  }
  const NamedGraph kernel = flagged_part(graph, {}, {}, std::move(kept));
  meter.spend(graph.n() + 40 * (kernel.graph.n() + kernel.graph.m()));
  if (!classes.empty()) return {{}, independent_parts(kernel, false), true, std::move(classes)};
  Division division{std::move(removed), independent_parts(kernel, complement), false};
  if (division.parts.size() != 1) return division;
  division.parts = independent_parts(kernel, !complement);
  division.joined = division.parts.size() > 1;
  return division;
}

Parts::Parts(Job& job, Division division, int depth, Incumbent& incumbent)
    : job_(job), division_(std::move(division)), depth_(depth), incumbent_(incumbent) {
  const Colours colours = incumbent.vertices();
  // Renaming each part's colours by `compact` would take time in the number of all.
  Vertices name(job.upper(), kNoColour);
  for (const NamedGraph& part : division_.parts) {
    Colours own = gather(colours, part.names);
    int count = 0;
    for (Vertex& colour : own)
      colour = name[colour] == kNoColour ? name[colour] = count++ : name[colour];
    for (Vertex v : part.names) name[colours[v]] = kNoColour;
    open_.push_back(states_.size());
    states_.emplace_back().best.offer(score_of(count), std::move(own));
  }
}

bool Parts::is_settled(const State& state) const {
  return colours_of(state.best.value()) <=
         std::max(state.lower, division_.joined ? 0 : job_.lower());
}

bool Parts::can_prove() const {
  return open_.empty() || std::ranges::any_of(open_, [&](std::size_t i) {
           return !states_[i].race || states_[i].race->can_prove();
         });
}

void Parts::advance(Weight, Budget& budget) {
  do {
    for (; next_ < open_.size() && !job_.context.control.poll(); ++next_) {
      take_turn(open_[next_], budget);
      if (budget.exhausted() && ++next_) break;
    }
    if (next_ >= open_.size()) {
      std::erase_if(open_, [&](std::size_t i) { return is_settled(states_[i]); });
      next_ = 0;
    }
    gather_results(budget);
  } while (job_.is_open() && !budget.exhausted());
}

void Parts::take_turn(std::size_t index, Budget& budget) {
  State& state = states_[index];
  if (is_settled(state)) return;
  if (!state.race) {
    state.race = std::make_unique<Race>(division_.parts[index].graph.lists(), job_.complement,
                                        depth_, job_.context, state.best);
  }
  if (!division_.joined) state.race->raise_lower(job_.lower());
  const Work doubled =
      std::clamp(state.spent, job_.context.threshold(kFirstTurn), kLongestPartTurn);
  Budget turn(budget, open_.size() == 1 ? std::max<Work>(budget.left(), 1) : doubled,
              Budget::kRevocable);
  state.race->advance(turn);
  turn.spend(kWorkPerTurn);
  state.spent += turn.spent();
  state.lower = state.race->lower();
  if (!division_.joined) job_.raise_lower(state.lower);
  if (is_settled(state)) state.race.reset();
}

void Parts::gather_results(Budget& budget) {
  const auto settled = static_cast<int>(division_.classes.size());
  int lower = settled, upper = settled;
  for (const State& state : states_) {
    const int own = colours_of(state.best.value());
    lower = division_.joined ? lower + state.lower : std::max(lower, state.lower);
    upper = division_.joined ? upper + own : std::max(upper, own);
  }
  job_.raise_lower(lower_ = lower);
  budget.spend(kWorkPerTurn + 5 * std::ssize(states_));
  if (upper >= job_.upper()) return;

  Colours colours(job_.graph.n(), kNoColour);
  for (int i = 0; i < settled; ++i) {
    for (Vertex v : division_.classes[i]) colours[v] = i;
  }
  for (int first = settled, i = 0; i < std::ssize(states_); ++i) {
    const Colours own = states_[i].best.vertices();
    for (std::size_t v = 0; v < own.size(); ++v)
      colours[division_.parts[i].names[v]] = first + own[v];
    if (division_.joined) first += colours_of(states_[i].best.value());
  }
  first_fit(job_.graph, job_.complement, division_.removed, colours);
  offer(incumbent_, std::move(colours));
  budget.spend(10 * job_.size());
}

}  // namespace repstab::colouring
