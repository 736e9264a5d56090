#include "solve/solve.hpp"

#include "question/settle.hpp"

namespace repstab {

Solve::Solve(Question& question, Request request, Settings settings)
    : question_(question), method_(request.method) {
  if (request.target) question.set_target(*request.target);
  if (!request.checkpoint.empty()) {
    const Control clock(Control::kNoLimit);
    const Saved& saved = checkpoint_.emplace(request.checkpoint, question, method_).earlier();
    if (saved.score >= question.score(request.initial)) request.initial = saved.found;
    settings.resumable = true;
    settings.time_limit = std::max(settings.time_limit - clock.seconds(), 0.0);
  }
  search_.emplace(question.graph(),
                  Query{question.is_clique(), question.scores(), method_, question.search_target(),
                        std::move(request.initial), request.wants_news, std::move(request.witness)},
                  std::move(settings));
  if (checkpoint_) checkpoint_->resume(*search_);
}

Weight Solve::first_score() {
  return question_.ranking() ? question_.first_score(search_->vertices()) : search_->value();
}

bool Solve::is_open() {
  if (!search_->is_open() || !question_.has_target()) return search_->is_open();
  return !question_.decides_target(first_score(), question_.first_bound(search_->bound()));
}

std::pair<Number, Number> Solve::standing() {
  return {question_.worth(first_score()), question_.bound(question_.first_bound(search_->bound()))};
}

Outcome Solve::outcome() {
  return settled_ ? question_.outcome(*settled_) : outcome_of(search_->vertices());
}

Outcome Solve::outcome_of(Vertices found) {
  return question_.outcome(
      question_.knowledge(std::move(found), search_->bound(), control().reason()));
}

std::optional<Outcome> Solve::next_news() {
  for (Solution& better : search_->take_improvements()) unreported_.push_back(std::move(better));
  const bool is_tighter = std::exchange(reported_bound_, search_->bound()) != search_->bound();
  if (unreported_.empty()) return is_tighter ? std::optional(outcome()) : std::nullopt;
  Vertices found = std::move(unreported_.front().vertices);
  unreported_.pop_front();
  return outcome_of(std::move(found));
}

bool Solve::has_ties_to_break() {
  return question_.ranking() && needs_settling(question_, search_->vertices(), search_->bound());
}

void Solve::break_ties() {
  Settings settings = search_->context().settings;
  settings.time_limit = std::max(control().time_limit() - control().seconds(), 0.0);
  settings.resumable = false;
  settings.exchange = nullptr;
  Solver solver(question_, method_, std::move(settings));
  solver.control().on_poll([this] { return control().poll(); });
  settled_ = settle(solver, question_.knowledge(search_->vertices(), search_->bound(), {}));
  reported_bound_ = -1;
}

std::optional<std::string> Solve::save(std::int64_t remote_nodes) {
  if (!checkpoint_) return {};
  return checkpoint_->save(*search_, search_->context().stats.nodes + remote_nodes);
}

}  // namespace repstab
