// One solve, from the caller's question to its outcome: all that the Python and the C++ interface
// have in common. Each of them drives the search's rounds, and calls in here between slices.
//
// No outcome, and no checkpoint, has a worse set than one that was given or reported before, nor a
// looser bound. Every set passes through `keep`, and only the best that was kept goes out: the
// search compares rounded scores, which may lack the tie-break. Every bound comes from the search,
// whose bound never rises, and starts from the checkpoint's.
#pragma once

#include <deque>

#include "checkpoint/checkpoint.hpp"

namespace repstab {

struct Request {
  Method method = Method::kAuto;
  std::optional<Number> target{};
  Vertices initial{};                 // From Question::start_from.
  bool wants_news = false;            // Whether `next_news` will be called.
  std::string checkpoint{};           // A path, or empty.
  std::optional<Vertices> witness{};  // See Query.
};

class Solve {
 public:
  // The question must outlive it. The time limit counts from now. Throws std::invalid_argument for
  // a target or a checkpoint that cannot be used.
  Solve(Question& question, Request request, Settings settings);

  Search& search() { return *search_; }
  Control& control() { return search_->context().control; }

  // False once the search has nothing more to do for the question, or is stopped.
  bool is_open();

  // The value and the bound in the caller's terms, without the cost of an outcome.
  std::pair<Number, Number> standing();

  Outcome outcome();

  // For a callback: each better set since the last call, or else a better bound. Then nothing.
  std::optional<Outcome> next_news();

  // Once the search is complete, a tie-break may be left to finish.
  bool has_ties_to_break();
  void break_ties();

  // Both do nothing without a checkpoint. `save` returns a warning for the caller if it fails.
  bool is_save_due() { return checkpoint_ && checkpoint_->is_due(); }
  std::optional<std::string> save(std::int64_t remote_nodes = 0);

 private:
  Weight first_score();  // Of the search's set.
  Weight first_bound() const { return question_.first_bound(search_->bound()); }
  bool is_complete() const { return search_->value() == search_->bound(); }
  bool needs_confirming() const;
  void keep(Vertices found);
  void catch_up();  // With the search's set.
  Outcome outcome_so_far();

  const Question& question_;
  const Method method_;
  std::optional<Checkpoint> checkpoint_;
  std::optional<Search> search_;

  Vertices best_;
  bool ties_broken_ = false;  // By `break_ties`, in this run or an earlier.
  Weight kept_value_ = -1;    // The search's value when its set was last kept.
  std::deque<Solution> unreported_;
  bool has_news_ = true;
  Weight reported_bound_ = 0;
};

}  // namespace repstab
