#include "run/pool.hpp"

#include <omp.h>
#include <sys/mman.h>

#include <system_error>
#include <utility>

#include "run/resources.hpp"

namespace repstab {
namespace {

// Under a cap on address space, OpenMP ends the process if it cannot start a thread, and so does
// the C library if a thread's first exception finds no memory for its thread-local data. So threads
// start only if there is ample room for their stacks and heaps, and claim that data at once.
bool has_room_for_threads(std::size_t count) {
  const std::size_t bytes = count * (std::size_t{160} << 20);
  void* probe = mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return probe != MAP_FAILED && munmap(probe, bytes) == 0;
}

void prepare_to_throw() { [[maybe_unused]] const volatile int none = std::uncaught_exceptions(); }

}  // namespace

void Pool::join() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  wake_.notify_all();
  for (std::thread& thread : threads_) thread.join();
  threads_.clear();
  closing_ = false;
}

int Pool::size() const {
  // OpenMP knows OMP_NUM_THREADS.
  if (size_ == 0) size_ = std::min({usable_cpus(), omp_get_max_threads(), kMaxThreads});
  return size_;
}

void Pool::run(int workers, const std::function<void(int)>& job) {
  if (workers <= 1 || available() == 1) return job(0);
  workers = std::min(workers, size());
  try {
    while (std::ssize(threads_) < workers - 1 && has_room_for_threads(1)) {
      threads_.emplace_back(&Pool::serve, this, static_cast<int>(threads_.size()) + 1, generation_);
    }
  } catch (const std::system_error&) {
    // The system gives no more.
  }
  if (std::ssize(threads_) < workers - 1) workers = size_ = static_cast<int>(threads_.size()) + 1;
  busy_ = true;
  {
    const std::lock_guard lock(mutex_);
    job_ = &job;
    workers_ = workers;
    running_ = workers - 1;
    ++generation_;
  }
  wake_.notify_all();
  guarded([&] { job(0); });
  wait_and_rethrow();
}

void Pool::parallel_for(std::int64_t count, const std::function<void(std::int64_t)>& body) {
  const int team = std::min(available(), usable_cpus());
  if (team == 1 || count < 2 || !has_room_for_threads(team)) {
    for (std::int64_t i = 0; i < count; ++i) body(i);
    return;
  }
  // GCC's OpenMP hangs in a child forked by a thread that once led a team. So the team is led by a
  // thread of the pool, which ends with the solve.
  run(2, [&](int worker) {
    if (worker == 0) {
      if (threads_.empty()) parallel_for(count, body);  // No thread could be started.
      return;
    }
#pragma omp parallel num_threads(team)
    {
      prepare_to_throw();
#pragma omp for schedule(dynamic) nowait
      for (std::int64_t i = 0; i < count; ++i) guarded([&] { body(i); });
    }
  });
}

void Pool::serve(int worker, std::uint64_t seen) {
  prepare_to_throw();
  std::unique_lock lock(mutex_);
  while (true) {
    wake_.wait(lock, [&] { return closing_ || generation_ != seen; });
    if (closing_) return;
    seen = generation_;
    if (worker >= workers_) continue;
    lock.unlock();
    guarded([&] { (*job_)(worker); });
    lock.lock();
    if (--running_ == 0) done_.notify_one();
  }
}

void Pool::guarded(const std::function<void()>& action) {
  try {
    action();
  } catch (const std::bad_alloc&) {
    fail(Stop::kMemoryLimit);
  } catch (...) {
    fail(Stop::kError);
  }
}

void Pool::fail(Stop reason) {
  const std::lock_guard lock(mutex_);
  if (!error_) error_ = std::current_exception();
  control_.stop(reason);
}

void Pool::wait_and_rethrow() {
  std::unique_lock lock(mutex_);
  while (!done_.wait_for(lock, std::chrono::milliseconds(10), [&] { return running_ == 0; })) {
    lock.unlock();
    control_.poll();
    lock.lock();
  }
  busy_ = false;
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

}  // namespace repstab
