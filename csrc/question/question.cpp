#include "question/question.hpp"

#include <cmath>
#include <numeric>
#include <stdexcept>

#include "graph/clashes.hpp"
#include "limits/simplify.hpp"

namespace repstab {
namespace {

constexpr double kNoSet = -INFINITY;

void tidy(Vertices& vertices, Vertex n, const char* role) {
  std::ranges::sort(vertices);
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  for (Vertex v : vertices) {
    if (v >= 0 && v < n) continue;
    throw std::invalid_argument(role + (" names vertex " + std::to_string(v)) +
                                ", which is not in the graph");
  }
}

bool holds(const Vertices& ascending, Vertex v) { return std::ranges::binary_search(ascending, v); }

bool is_negative(const Numbers& weights, Vertex v) {
  if (const auto* reals = std::get_if<Reals>(&weights)) return (*reals)[v] < 0;
  return weights.index() > 0 && std::get<Weights>(weights)[v] < 0;
}

}  // namespace

const char* name_of(Kind kind) {
  return kind == Kind::kStable ? "stable set" : kind == Kind::kClique ? "clique" : "vertex cover";
}

Question::Question(const AnyGraph& graph, Terms terms, const Namer& name)
    : graph_(graph), terms_(std::move(terms)), full_first_(graph.n()) {
  const bool fixes_none = terms_.include.empty() && terms_.exclude.empty();
  if (terms_.weights.index() == 0 && fixes_none && !has_tie_break() && terms_.rules.empty()) return;
  check_numbers(terms_.weights, graph.n(), "weights");
  check_numbers(terms_.tie_break, graph.n(), "tie-break weights");
  if (is_cover() && !terms_.rules.empty()) {
    throw std::invalid_argument(
        "a vertex cover takes no limits, max_size or exactly_one: they are for stable sets and "
        "cliques");
  }
  given_limits_ = terms_.rules.to_limits(graph.n(), name);
  constrain(name);
  free_ = free_vertices(true);
  if (!terms_.rules.empty()) apply_rules();
  for (Vertex v = 0; v < graph.n(); ++v) {
    free_[v] &= !is_negative(terms_.weights, v) || (bonus_ && bonus_->groups_of(v) > 0);
  }

  if (const auto* reals = std::get_if<Reals>(&terms_.weights)) {
    if (is_cover()) take_heavy(*reals);
    score_floats(*reals);
  } else {
    const auto* integers = std::get_if<Weights>(&terms_.weights);
    first_ = integers ? *integers : Weights(graph.n(), 1);
    for (Vertex v = 0; v < graph.n(); ++v) first_[v] *= free_[v];
  }
  if (bonus_) bonus_->add_to(first_, free_, slack());
  full_first_ = std::reduce(first_.begin(), first_.end());
  Vertices settled = forced_;
  if (is_cover()) {
    settled = others(forced_);
    std::erase_if(settled, [&](Vertex v) { return free_[v]; });
  }
  offset_ = sum_of(terms_.weights, settled);
  if (has_tie_break() && scale_.error == 0) ranking_ = Ranking::of(first_, terms_.tie_break, free_);
}

void Question::constrain(const Namer& name) {
  tidy(terms_.include, graph_.n(), "include");
  tidy(terms_.exclude, graph_.n(), "exclude");
  for (Vertex v : terms_.include) {
    if (!holds(terms_.exclude, v)) continue;
    throw std::invalid_argument("vertex " + name(v) + " is both included and excluded");
  }
  forced_ = is_cover() ? terms_.exclude : terms_.include;
  if (const auto flaw = conflict(forced_, name)) {
    throw std::invalid_argument(std::string("no ") + name_of(terms_.kind) + " satisfies " +
                                (is_cover() ? "exclude: " : "include: ") + *flaw);
  }
}

void Question::apply_rules() {
  limits_ = after_choosing(given_limits_, forced_, free_);
  ruled_graph_ = simplify_limits(limits_, graph_, is_clique());
  const std::vector<Vertices>& groups = terms_.rules.exactly_one;
  if (!groups.empty()) bonus_.emplace(groups, forced_, graph_.n());
}

std::vector<char> Question::free_vertices(bool negative) const {
  if (!negative && !free_.empty()) return free_;
  std::vector<char> free(graph_.n(), true);
  keep_compatible(free, graph_, forced_, is_clique());
  for (Vertex v : is_cover() ? terms_.include : terms_.exclude) free[v] = false;
  after_choosing(given_limits_, forced_, free);
  return free;
}

// No optimal cover holds a vertex that far outweighs its neighbours. Its weight could otherwise
// dwarf the optimum, and so take all the bits of a score.
void Question::take_heavy(const Reals& weights) {
  Reals counted(graph_.n());
  for (Vertex v = 0; v < graph_.n(); ++v) counted[v] = free_[v] ? weights[v] : 0;
  const Reals around = graph_.weights_around(counted);
  Vertices heavy;
  for (Vertex v = 0; v < graph_.n(); ++v) {
    if (counted[v] > 2 * around[v]) heavy.push_back(v);
  }
  keep_compatible(free_, graph_, heavy, false);
  forced_.insert(forced_.end(), heavy.begin(), heavy.end());
}

void Question::score_floats(const Reals& weights) {
  Reals counted(graph_.n());
  long double total = 0;
  double heaviest = 0;
  const auto widest = static_cast<double>(graph_.most_degree());
  for (Vertex v = 0; v < graph_.n(); ++v) {
    total += counted[v] = free_[v] ? weights[v] : 0;
    heaviest = std::max(heaviest, counted[v]);
  }
  // A lower bound on the optimum, and an upper bound on the size of a set.
  double least = std::max(heaviest, static_cast<double>(total) / (widest + 1.0));
  Vertex size = graph_.most_in_stable_set();
  if (is_cover()) least = static_cast<double>(total) / (2.0 * widest + 1);
  if (is_clique()) {
    least = heaviest;
    size = static_cast<Vertex>(std::min(widest, std::sqrt(2 * graph_.most_edges()))) + 1;
  }
  if (!terms_.rules.empty()) least = heaviest;
  if (bonus_) {
    // A set has a vertex for each group at most, beside those that are in none.
    std::int64_t most = std::ssize(terms_.rules.exactly_one);
    for (Vertex v = 0; v < graph_.n(); ++v) most += bonus_->groups_of(v) == 0;
    size = static_cast<Vertex>(std::min<std::int64_t>(size, most));
  }
  // A complete set may weigh next to nothing, so its floats keep all the bits that they can.
  Scaled result =
      bonus_ ? scaled(counted, 0, size, bonus_->growth(counted)) : scaled(counted, least, size);
  first_ = std::move(result.scores);
  scale_ = result.scale;
}

Weight Question::score(std::span<const Vertex> found) const {
  return ranking_ ? weight_of(found, scores()) : first_score(found);
}

Weight Question::full_score() const {
  return ranking_ ? std::reduce(scores().begin(), scores().end()) : full_first_;
}

Weight Question::first_score(std::span<const Vertex> found) const {
  return first_.empty() ? std::ssize(found) : weight_of(found, first_);
}

Weight Question::first_bound(Weight bound) const {
  return ranking_ ? std::min(ranking_->first_bound(bound), full_first_) : bound;
}

bool Question::is_ranked_first(std::span<const Vertex> found) const {
  if (!ranking_) return !has_tie_break();
  return ranking_->error() == 0 ||
         ranking_->error() <= kTolerance * magnitude(std::get<Reals>(terms_.tie_break), found);
}

bool Question::is_better(std::span<const Vertex> found, std::span<const Vertex> other) const {
  const Weight lead = first_score(found) - first_score(other);
  if (std::abs(lead) > slack()) return lead > 0;
  return is_heavier(has_tie_break() ? terms_.tie_break : terms_.weights, found, other);
}

bool Question::closes(Weight first_score, Weight first_bound) const {
  if (first_score == first_bound || first_bound < least_score()) return true;
  if (scale_.error == 0 || has_tie_break() || first_score < least_complete()) return false;
  const Weight returned =
      std::abs(is_cover() ? full_first_ - first_score : first_score - full_bonus()) - slack();
  return first_bound - first_score + slack() <= kTolerance * static_cast<double>(returned);
}

void Question::set_target(Number target) {
  const int sign = is_cover() ? -1 : 1;
  const double given = as_double(target);
  if (std::isnan(given)) throw std::invalid_argument("the target is not a number");
  using Wide = WideSum;
  const auto round_up = [](long double units) {
    return static_cast<Wide>(std::ceil(std::clamp<long double>(units, -0x1p100L, 0x1p100L)));
  };
  Wide units;
  if (const auto* offset = std::get_if<double>(&offset_); offset && std::isfinite(given)) {
    const long double last_bits = std::ldexp(0.0L + std::abs(given) + std::abs(*offset), -50);
    units = round_up(scale_.to_units(sign * (0.0L + given - *offset) - last_bits)) - scale_.error;
  } else {
    const auto* whole = std::get_if<Weight>(&target);
    units = whole ? sign * Wide{*whole} : round_up(sign * given);
    if (!offset) units -= sign * std::get<Weight>(offset_);
  }
  if (is_cover()) units += full_first_;
  target_ = static_cast<Weight>(
      std::clamp<Wide>(units + full_bonus(), least_complete(), kMaxTotalWeight + 1));
}

Vertices Question::start_from(Vertices initial, const Namer& name) const {
  tidy(initial, graph_.n(), "initial");
  if (const auto cause = flaw(initial, name)) {
    throw std::invalid_argument(std::string("initial is not a ") + name_of(terms_.kind) + ": " +
                                *cause);
  }
  for (Vertex v : terms_.include) {
    if (holds(initial, v)) continue;
    throw std::invalid_argument("initial lacks " + name(v) + ", which include requires");
  }
  for (Vertex v : terms_.exclude) {
    if (!holds(initial, v)) continue;
    throw std::invalid_argument("initial holds " + name(v) + ", which exclude forbids");
  }
  return free_part(is_cover() ? others(initial) : std::move(initial));
}

Vertices Question::free_part(Vertices found) const {
  if (!free_.empty()) std::erase_if(found, [&](Vertex v) { return !free_[v]; });
  return found;
}

bool Question::admits(const Vertices& found) const {
  return std::ranges::is_sorted(found) && graph().is_solution(found, is_clique()) &&
         allows(limits_, found, graph_.n()) &&
         (free_.empty() || std::ranges::all_of(found, [&](Vertex v) { return free_[v]; }));
}

std::optional<std::string> Question::flaw(const Vertices& answer, const Namer& name) const {
  const auto cause = conflict(is_cover() ? others(answer) : answer, name);
  return cause ? cause : terms_.rules.missed_group(answer, graph_.n());
}

std::optional<std::string> Question::conflict(const Vertices& found, const Namer& name) const {
  const auto pair = clash(graph_, found, is_clique());
  if (!pair) {
    const int broken = given_limits_.empty() ? -1 : first_broken(given_limits_, found, graph_.n());
    if (broken < 0) return {};
    return "it holds more than " + terms_.rules.name_of_limit(broken) + " allows";
  }
  const std::string edge =
      std::string("edge (") + name(pair->first) + ", " + name(pair->second) + ")";
  if (is_cover()) return "the " + edge + " is not covered";
  return (is_clique() ? "there is no " : "it holds both ends of the ") + edge;
}

Vertices Question::others(const Vertices& vertices) const {
  std::vector<char> inside(graph_.n());
  for (Vertex v : vertices) inside[v] = true;
  Vertices rest;
  for (Vertex v = 0; v < graph_.n(); ++v) {
    if (!inside[v]) rest.push_back(v);
  }
  return rest;
}

Vertices Question::answer(Vertices found) const {
  found.insert(found.end(), forced_.begin(), forced_.end());
  if (is_cover()) return others(found);
  if (!std::ranges::is_sorted(found)) std::ranges::sort(found);
  return found;
}

Number Question::worth(Weight first_score) const {
  if (bonus_ && first_score < least_complete()) return kNoSet;
  if (bonus_) first_score = std::min(first_score, bonus_->most_complete() + scale_.error);
  const Weight units = is_cover() ? full_first_ - first_score : first_score - full_bonus();
  if (const auto* offset = std::get_if<double>(&offset_)) return *offset + scale_.to_weight(units);
  return std::get<Weight>(offset_) + units;
}

Number Question::bound(Weight first_score) const {
  const auto* offset = std::get_if<double>(&offset_);
  if (!offset || first_score < least_complete()) return worth(first_score);
  const double bound = std::get<double>(worth(first_score + scale_.error));
  const double size = std::abs(bound) + 2 * std::abs(*offset);
  const double margin = 4 * (std::nextafter(size, INFINITY) - size);
  return is_cover() ? bound - margin : bound + margin;
}

bool Question::is_within_tolerance(const Vertices& answer) const {
  if (scale_.error == 0) return true;
  // A tie-break may prefer a set that rounding has put a little behind.
  const Weight shortfall = (has_tie_break() ? 2 : 1) * slack();
  return shortfall <=
         kTolerance * scale_.to_units(magnitude(std::get<Reals>(terms_.weights), answer));
}

Outcome Question::outcome(Knowledge known) const {
  const Weight score = first_score(known.found);
  Outcome outcome{answer(std::move(known.found)), {}, {}, Ending::kOptimal, false};
  const bool complete = score >= least_complete();
  if (!allows(given_limits_, outcome.answer, graph_.n()) ||
      complete == terms_.rules.missed_group(outcome.answer, graph_.n()).has_value()) {
    throw std::logic_error("internal error: the set found fails its check against the rules");
  }
  if (known.bound < least_complete()) return {{}, kNoSet, kNoSet, Ending::kInfeasible, false};
  if (!complete) outcome.answer.clear(), known.closed = false;
  outcome.value = outcome.bound = complete ? sum_of(terms_.weights, outcome.answer) : kNoSet;
  const bool proven = known.closed && is_within_tolerance(outcome.answer);
  if (proven && known.ties_broken) return outcome;
  outcome.bound = bound(known.bound);
  const bool decided = decides_target(score, known.bound);
  outcome.ending = decided                            ? Ending::kTarget
                   : known.stop == Stop::kTimeLimit   ? Ending::kTimeLimit
                   : known.stop == Stop::kMemoryLimit ? Ending::kMemoryLimit
                                                      : Ending::kStopped;
  outcome.too_imprecise = known.closed && !proven && !decided;
  return outcome;
}

}  // namespace repstab
