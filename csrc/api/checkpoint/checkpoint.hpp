// Keeps a search in a file, and takes it up again, as src/repstab/_checkpoint does.
#pragma once

#include "api/checkpoint/format.hpp"
#include "search/search.hpp"

namespace repstab {

class Checkpoint {
 public:
  // Reads the file if it is there. This and `resume` throw std::invalid_argument unless it is one
  // for the question, which must outlive it.
  Checkpoint(std::string path, const Question& question, Method method);

  // The saved set, unless the caller's is better.
  Vertices better_start(Vertices initial) const;

  void resume(Search& search) const;

  bool is_due() const { return clock_.seconds() >= due_; }

  // Gives a warning at a failure, once until a save succeeds again.
  std::optional<std::string> save(Search& search);

 private:
  void load();
  [[noreturn]] void refuse(const std::string& cause) const;

  const std::string path_, method_;
  const Question& question_;
  const Control clock_{Control::kNoLimit};
  Saved earlier_;
  double due_ = 0;
  bool failing_ = false;
};

}  // namespace repstab
