#include "checkpoint/checkpoint.hpp"

#include <utility>

#include "checkpoint/file.hpp"

namespace repstab {
namespace {

// Seconds to the next save, `elapsed` seconds into a run whose last save took `cost`. A kill loses
// about 1% of the run, and saving takes at most 5% of it.
double save_interval(double elapsed, double cost) {
  constexpr double kShortest = 1, kLongest = 60;
  return std::max(std::clamp(elapsed / 100, kShortest, kLongest), 20 * cost);
}

const char* stored_name(Method method) {
  return method == Method::kAuto ? "auto" : method == Method::kStab ? "stab" : "lagrangian";
}

}  // namespace

Checkpoint::Checkpoint(std::string name, Question& question, Method method)
    : name_(std::move(name)),
      path_(resolved(name_)),
      method_(stored_name(method)),
      question_(question),
      earlier_{fingerprint_of(question), 0, question.full_score()} {
  if (name_.find('\0') != name_.npos) {
    throw std::invalid_argument("the path of the checkpoint has a null byte");
  }
  try {
    load();
  } catch (const std::invalid_argument& error) {
    refuse(error.what());
  } catch (const std::system_error& error) {
    refuse("it cannot be read: " + error.code().message());
  }
}

void Checkpoint::load() {
  const std::optional<std::string> bytes = read_file(path_, check_magic);
  if (!bytes) return;
  Saved saved = unpack(*bytes);
  if (question_.given_graph().grouped() && saved.fingerprint.contains("graph")) {
    question_.expand_groups();
    earlier_ = {fingerprint_of(question_), 0, question_.full_score()};
  }
  if (saved.fingerprint != earlier_.fingerprint && question_.has_tie_break() &&
      !question_.scores_hold_tie_break() && question_.terms().rules.empty()) {
    question_.squeeze_in_tie_break();
    earlier_ = {fingerprint_of(question_), 0, question_.full_score()};
  }
  if (const auto other = difference(saved.fingerprint, earlier_.fingerprint)) {
    throw std::invalid_argument("it was saved for " + *other);
  }
  if (!question_.admits(saved.found) || (saved.preferred && !question_.admits(*saved.preferred)) ||
      question_.score(saved.found) != saved.score) {
    throw std::invalid_argument(
        "it is damaged: its set is not a solution of the weight that it gives");
  }
  if (saved.bound < saved.score || (saved.ties_broken && saved.bound > saved.score) ||
      saved.bound > earlier_.bound) {
    throw std::invalid_argument("it is damaged: its bound is impossible");
  }
  earlier_ = std::move(saved);
}

void Checkpoint::refuse(const std::string& cause) const {
  throw std::invalid_argument("cannot resume from the checkpoint " + name_ + ": " + cause +
                              ". It is left as it is; give another path to start afresh");
}

void Checkpoint::resume(Search& search) const {
  const auto work = earlier_.open_work.find(method_);
  try {
    search.resume(earlier_.bound,
                  work == earlier_.open_work.end() ? std::string_view() : work->second);
  } catch (const std::invalid_argument& error) {
    refuse(std::string("its open work is damaged: ") + error.what());
  }
}

bool Checkpoint::is_due() {
  const double now = clock_.seconds(), last_slice = now - std::exchange(asked_, now);
  return now + 2 * last_slice >= due_;
}

std::optional<std::string> Checkpoint::save(const Search& search, const Vertices& best,
                                            bool ties_broken, std::int64_t nodes) {
  const double begun = clock_.seconds();
  std::optional<std::string> warning;
  try {
    // Without new open work, the last still holds: it only has more left to do.
    if (auto work = search.save()) earlier_.open_work[method_] = std::move(*work);
    if (search.value() == search.bound()) earlier_.open_work.clear();
    // The open work relies on a set with the search's score.
    const bool scores_less = question_.score(best) != search.value();
    replace_file(path_, pack({earlier_.fingerprint, search.value(), search.bound(),
                              scores_less ? search.vertices() : best, earlier_.open_work,
                              earlier_.nodes + nodes, earlier_.seconds + begun,
                              scores_less ? std::optional(best) : std::nullopt, ties_broken}));
    failing_ = false;
  } catch (const std::system_error& error) {
    warning = error.code().message();
  } catch (const std::bad_alloc&) {
    warning = "out of memory";
  }
  asked_ = clock_.seconds();
  due_ = begun + save_interval(asked_, asked_ - begun);
  if (!warning || std::exchange(failing_, true)) return {};
  return "cannot write the checkpoint " + name_ + ": " + *warning + "; any earlier file is kept";
}

}  // namespace repstab
