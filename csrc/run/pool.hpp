#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "run/control.hpp"

namespace repstab {

// The threads of one solve. They start at first use and are joined with the pool, so nothing
// outlives a solve and a forked child inherits nothing.
//
// Jobs nest: each has a team of the pool's threads, its own first, and may share those out in turn.
class Pool {
 public:
  static constexpr int kMaxThreads = 1024;

  // Who gets the threads that are left when each job has one.
  enum class Spare { kEvenly, kToFirst };

  // Zero threads means as many as the process has CPUs to use.
  Pool(Control& control, int threads);
  ~Pool();

  // Ends the threads. A later `run` starts new ones.
  void join();

  int size() const;

  // The size of the caller's team: how many workers `run` can give now.
  int available() const;

  // Calls job(0) here and job(1), job(2), ... on up to workers - 1 other threads, and waits for
  // all. There may be fewer workers than asked for. If a job throws, the solve is stopped and the
  // exception comes out here. A job that waits for others must poll the control meanwhile.
  void run(int workers, const std::function<void(int worker)>& job, Spare spare = Spare::kEvenly);

  // Calls body(0) .. body(count - 1), in an OpenMP loop if threads are free. The body must not use
  // the pool. Starting takes some 100 microseconds, so this is for milliseconds of work.
  void parallel_for(std::int64_t count, const std::function<void(std::int64_t)>& body);

  // Calls body(team), on a thread that may start OpenMP regions of that many threads. Each of those
  // then takes about a microsecond to start. The body must not use the pool.
  void with_team(const std::function<void(int team)>& body);

 private:
  class Batch;
  class Thread;

  Control& control_;
  mutable int size_;
  std::vector<std::unique_ptr<Thread>> threads_;  // The first place stands for the caller.
};

}  // namespace repstab
