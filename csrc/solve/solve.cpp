#include "solve/solve.hpp"

#include "ties/ties.hpp"

namespace repstab {

Solve::Solve(Question& question, Request request, Settings settings)
    : question_(question), method_(request.method), best_(request.initial) {
  require_support(question, method_, settings);
  if (!request.checkpoint.empty()) {
    const Control clock(Control::kNoLimit);
    const Saved& saved = checkpoint_.emplace(request.checkpoint, question, method_).earlier();
    best_ = request.initial = question.free_part(best_);  // The file may have had it scored anew.
    if (saved.score >= question.score(request.initial)) request.initial = saved.found;
    keep(saved.preferred.value_or(saved.found));
    ties_broken_ = saved.ties_broken;
    settings.resumable = true;
    settings.time_limit = std::max(settings.time_limit - clock.seconds(), 0.0);
  }
  if (request.target) question.set_target(*request.target);
  search_.emplace(question.graph(),
                  Query{question.is_clique(), question.scores(), method_, question.search_target(),
                        std::move(request.initial), request.wants_news, std::move(request.witness),
                        question.limits(), question.least_score(), question.most_score()},
                  std::move(settings));
  if (checkpoint_) checkpoint_->resume(*search_);
}

// Of equals the later stays: the search's own sets hold no vertex that adds nothing.
void Solve::keep(Vertices found) {
  if (found == best_ || question_.is_better(best_, found)) return;
  best_ = std::move(found);
  has_news_ = true;
}

void Solve::catch_up() {
  unreported_.clear();
  if (std::exchange(kept_value_, search_->value()) != search_->value()) keep(search_->vertices());
}

Weight Solve::first_score() {
  if (!question_.scores_hold_tie_break()) return search_->value();
  return question_.first_score(search_->vertices());
}

bool Solve::is_open() {
  if (!search_->is_open() || question_.closes(search_->value(), search_->bound())) return false;
  if (first_bound() < question_.least_complete()) return false;
  return !question_.has_target() || !question_.decides_target(first_score(), first_bound());
}

std::pair<Number, Number> Solve::standing() {
  return {question_.worth(first_score()), question_.bound(first_bound())};
}

Outcome Solve::outcome() {
  catch_up();
  return outcome_so_far();
}

// While better sets wait to be reported, what the search has proven is not about this one.
Outcome Solve::outcome_so_far() {
  const bool closed = unreported_.empty() && question_.closes(search_->value(), search_->bound()) &&
                      !needs_confirming();
  const bool ties_broken = ties_broken_ || question_.is_ranked_first(best_);
  return question_.outcome({best_, first_bound(), closed, ties_broken, control().reason()});
}

std::optional<Outcome> Solve::next_news() {
  for (Solution& better : search_->take_improvements()) unreported_.push_back(std::move(better));
  has_news_ |= std::exchange(reported_bound_, search_->bound()) != search_->bound();
  while (!unreported_.empty()) {
    Solution next = std::move(unreported_.front());
    unreported_.pop_front();
    if (next.value > kept_value_) kept_value_ = next.value, keep(std::move(next.vertices));
    // The last set brings the proof, even if rounding alone made it look better.
    has_news_ |= unreported_.empty() && !is_open();
    if (has_news_) break;
  }
  if (!std::exchange(has_news_, false)) return {};
  return outcome_so_far();
}

// With squeezed scores, a complete search may leave open whether its set is best by the weights.
bool Solve::needs_confirming() const {
  return question_.is_squeezed() && !ties_broken_ &&
         first_bound() - question_.first_score(best_) > question_.slack();
}

bool Solve::has_ties_to_break() {
  if (!question_.has_tie_break() || ties_broken_ || !is_complete()) return false;
  if (first_bound() < question_.least_complete()) return false;
  catch_up();
  return (needs_confirming() || !question_.is_ranked_first(best_)) &&
         !question_.decides_target(first_score(), first_bound());
}

void Solve::break_ties() {
  Settings settings = search_->context().settings;
  settings.resumable = false;
  settings.exchange = nullptr;
  try {
    Vertices optimum = search_->vertices();
    bool decided = false;
    if (question_.is_squeezed()) {
      const Query query{question_.is_clique(), question_.first_scores(), method_, 0, optimum};
      const Found found = search_under(control(), question_.graph(), query, settings);
      decided = found.value - question_.first_score(optimum) <= question_.slack() &&
                question_.is_ranked_first(optimum);
      keep(optimum = found.set);
    }
    if (!decided) keep(repstab::break_ties(question_, optimum, method_, settings, control()));
  } catch (const std::bad_alloc&) {
    control().stop(Stop::kMemoryLimit);
  }
  ties_broken_ = !control().stopped();
  has_news_ |= ties_broken_;
}

std::optional<std::string> Solve::save(std::int64_t remote_nodes) {
  if (!checkpoint_) return {};
  catch_up();
  const std::int64_t nodes = search_->context().stats.nodes + remote_nodes;
  return checkpoint_->save(*search_, best_, ties_broken_, nodes);
}

}  // namespace repstab
