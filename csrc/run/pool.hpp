#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "run/control.hpp"

namespace repstab {

// The threads of one solve. They start at first use and are joined with the pool, so nothing
// outlives a solve and a forked child inherits nothing.
class Pool {
 public:
  static constexpr int kMaxThreads = 1024;

  // Zero threads means as many as the process has CPUs to use.
  Pool(Control& control, int threads) : control_(control), size_(std::min(threads, kMaxThreads)) {}
  ~Pool() { join(); }

  // Ends the threads. A later `run` starts new ones.
  void join();

  int size() const;

  // How many workers `run` can give now: one, when called from within a job.
  int available() const { return busy_ ? 1 : size(); }

  // Calls job(0) here and job(1), job(2), ... on up to workers - 1 other threads, and waits for
  // all. There may be fewer workers than asked for. If a job throws, the solve is stopped and the
  // exception comes out here. A job that waits for others must poll the control meanwhile.
  void run(int workers, const std::function<void(int worker)>& job);

  // Calls body(0) .. body(count - 1), in an OpenMP loop if threads are free. The body must not use
  // the pool. Starting takes some 100 microseconds, so this is for milliseconds of work.
  void parallel_for(std::int64_t count, const std::function<void(std::int64_t)>& body);

 private:
  void serve(int worker, std::uint64_t seen);
  void guarded(const std::function<void()>& action);
  void fail(Stop reason);
  void wait_and_rethrow();

  Control& control_;
  mutable int size_;
  std::vector<std::thread> threads_;
  std::atomic<bool> busy_ = false;

  std::mutex mutex_;
  std::condition_variable wake_, done_;
  const std::function<void(int)>* job_ = nullptr;
  std::uint64_t generation_ = 0;
  int workers_ = 0;
  int running_ = 0;
  bool closing_ = false;
  std::exception_ptr error_;
};

}  // namespace repstab
