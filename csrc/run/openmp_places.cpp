#include "run/openmp_places.hpp"

#include <omp.h>

namespace repstab {

#ifdef __linux__

namespace {

cpu_set_t cpus_of_place(int place) {
  cpu_set_t cpus;
  CPU_ZERO(&cpus);
  const int count = omp_get_place_num_procs(place);
  if (count > CPU_SETSIZE) return cpus;
  int ids[CPU_SETSIZE];
  omp_get_place_proc_ids(place, ids);
  for (int i = 0; i < count; ++i) CPU_SET(ids[i], &cpus);
  return cpus;
}

// Returns the mask that the thread had, if it was changed. A failure only leaves a solve slower.
std::optional<cpu_set_t> widen_affinity() {
  const int places = omp_get_num_places();
  cpu_set_t own, all;
  if (places < 2 || sched_getaffinity(0, sizeof own, &own) != 0) return {};
  CPU_ZERO(&all);
  bool bound = false;
  for (int place = 0; place < places; ++place) {
    cpu_set_t cpus = cpus_of_place(place);
    bound |= CPU_EQUAL(&cpus, &own);
    CPU_OR(&all, &all, &cpus);
  }
  if (!bound || sched_setaffinity(0, sizeof all, &all) != 0) return {};
  return own;
}

}  // namespace

void leave_openmp_place() { widen_affinity(); }

OnAllOpenMpPlaces::OnAllOpenMpPlaces() : before_(widen_affinity()) {}

OnAllOpenMpPlaces::~OnAllOpenMpPlaces() {
  if (before_) sched_setaffinity(0, sizeof *before_, &*before_);
}

#else

void leave_openmp_place() {}
OnAllOpenMpPlaces::OnAllOpenMpPlaces() {}
OnAllOpenMpPlaces::~OnAllOpenMpPlaces() {}

#endif

}  // namespace repstab
