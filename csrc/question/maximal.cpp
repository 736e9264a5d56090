#include "question/maximal.hpp"

#include <cmath>
#include <stdexcept>

namespace repstab {
namespace {

constexpr Work kSlice = 2'000'000;

// If no set has come after this much work, the engines are asked whether there is any.
constexpr Work kPatience = 100'000'000;

Weight round_up(long double units) {
  return static_cast<Weight>(std::ceil(std::clamp<long double>(units, -0x1p62L, 0x1.01p62L)));
}

}  // namespace

Maximal::Maximal(Solver& solver, std::optional<Number> at_least) : solver_(solver) {
  const Question& question = solver.question();
  const Graph& graph = question.graph().lists();
  if (question.terms().kind == Kind::kCover) {
    throw std::invalid_argument("maximal sets are stable sets or cliques, not covers");
  }
  if (!question.terms().rules.empty()) {
    throw std::invalid_argument(
        "the list of maximal sets takes no limits, max_size or exactly_one, but best_sets does");
  }
  if (at_least && std::isnan(as_double(*at_least)))
    throw std::invalid_argument("at_least is not a number");
  const std::vector<char> free = question.free_vertices(true);
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (free[v]) names_.push_back(v);
  }
  scores_.assign(graph.n(), 1);
  if (at_least) set_threshold(*at_least);
  Budget budget;
  Meter meter(solver.control(), budget);
  sets_.emplace(graph.induced(names_), question.is_clique(), gather(scores_, names_), least_,
                meter);
  spent_ = meter.total();
}

void Maximal::set_threshold(Number at_least) {
  const Question& question = solver_.question();
  const Numbers& weights = question.terms().weights;
  const double given = as_double(at_least);
  if (const auto* reals = std::get_if<Reals>(&weights); reals && std::isfinite(given)) {
    double size = std::abs(given);
    for (std::size_t v = 0; given == 0 && v < reals->size(); ++v)
      size = std::max(size, std::abs((*reals)[v]));
    Scaled result = scaled(*reals, size, question.graph().n());
    scores_ = std::move(result.scores);
    least_ = round_up(result.scale.to_units(given - std::ldexp(std::abs(given), -50))) -
             result.scale.error;
  } else {
    if (const auto* integers = std::get_if<Weights>(&weights)) scores_ = *integers;
    const auto* whole = std::get_if<Weight>(&at_least);
    least_ = whole ? std::clamp(*whole, -kMaxTotalWeight, kMaxTotalWeight + 1) : round_up(given);
  }
  // No sum of scores can then take the difference out of range.
  Weight positive = 0, negative = 0;
  for (Weight score : scores_) (score > 0 ? positive : negative) += score;
  least_ = std::clamp(least_, negative, positive + 1) - weight_of(question.forced(), scores_);
}

void Maximal::next(std::size_t count, Vertices& members, std::vector<std::size_t>& ends) {
  Vertices set;
  while (sets_ && !solver_.control().stopped() && !sets_->done() && ends.empty()) {
    Budget budget(kSlice);
    Meter meter(solver_.control(), budget);
    if (solver_.control().poll()) return;
    while (ends.size() < count && sets_->advance(set, meter)) {
      const std::size_t start = members.size();
      for (Vertex i : set) members.push_back(names_[i]);
      const Vertices& forced = solver_.question().forced();
      members.insert(members.end(), forced.begin(), forced.end());
      std::sort(members.begin() + start, members.end());
      ends.push_back(members.size());
      some_exist_ = true;
      if (meter.spend(20 * (members.size() - start))) break;
    }
    spent_ += meter.total();
    if (!some_exist_ && spent_ > kPatience && is_refuted()) sets_.reset();
  }
}

bool Maximal::is_refuted() {
  some_exist_ = true;
  if (least_ <= 0) return false;
  Weights scores(scores_.size());
  for (Vertex v : names_) scores[v] = scores_[v];
  return solver_.search(std::move(scores), least_).bound < least_;
}

}  // namespace repstab
