// Keeps a search in a file, and takes it up again.
#pragma once

#include "checkpoint/format.hpp"
#include "search/search.hpp"

namespace repstab {

class Checkpoint {
 public:
  // Reads the file if it is there. This and `resume` throw std::invalid_argument unless it is one
  // for the question, which must outlive it. A later change of the working directory does not move
  // the file.
  Checkpoint(std::string name, Question& question, Method method);

  // What the earlier runs left, or else the empty set.
  const Saved& earlier() const { return earlier_; }

  void resume(Search& search) const;

  // Asked between slices. True if the next slice may well end after the interval does.
  bool is_due();

  // `best` is the set that the caller gets, and `nodes` are those of this run. Gives a warning at a
  // failure, once until a save succeeds again.
  std::optional<std::string> save(const Search& search, const Vertices& best, bool ties_broken,
                                  std::int64_t nodes);

 private:
  void load();
  [[noreturn]] void refuse(const std::string& cause) const;

  const std::string name_, path_, method_;
  Question& question_;
  const Control clock_{Control::kNoLimit};
  Saved earlier_;
  double due_ = 0, asked_ = 0;  // On that clock.
  bool failing_ = false;
};

}  // namespace repstab
