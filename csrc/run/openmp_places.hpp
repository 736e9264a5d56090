// With OMP_PROC_BIND or OMP_PLACES set, OpenMP binds the thread that loads it to one "place", as a
// rule one core. Every thread and process that is started from there inherits that core, so they
// would all take turns on it.
#pragma once

#include <sched.h>

#include <optional>

namespace repstab {

// If the calling thread is bound to one place, lets it run on all of them from now on. This is for
// threads that we started.
void leave_openmp_place();

// The same while it lives, for a thread that is lent to us.
class OnAllOpenMpPlaces {
 public:
  OnAllOpenMpPlaces();
  OnAllOpenMpPlaces(const OnAllOpenMpPlaces&) = delete;
  ~OnAllOpenMpPlaces();

 private:
#ifdef __linux__
  std::optional<cpu_set_t> before_;
#endif
};

}  // namespace repstab
