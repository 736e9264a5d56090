#include "run/pool.hpp"

#include <omp.h>

#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

#include "run/address_space.hpp"
#include "run/openmp_places.hpp"
#include "run/resources.hpp"

namespace repstab {
namespace {

// The threads first .. first + size - 1 of a pool.
struct Team {
  const Pool* pool = nullptr;
  int first = 0, size = 0;
};

thread_local Team current_team;

// Under a cap on address space, OpenMP ends the process if it cannot start a thread, and so does
// the C library if a thread's first exception finds no memory for its thread-local data. So threads
// start only if there is ample room for their stacks and heaps, and claim that data at once.
bool has_room_for_threads(std::size_t count) {
  return can_map(count * (std::size_t{160} << 20), PROT_NONE);
}

void prepare_to_throw() { [[maybe_unused]] const volatile int none = std::uncaught_exceptions(); }

// Waking a thread takes about as long as this, so a short wait is cheaper awake.
template <class Condition>
void spin_until(Condition condition) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::microseconds(60);
  while (!condition() && std::chrono::steady_clock::now() < end) continue;
}

}  // namespace

// The jobs of one call, and the first exception among them.
class Pool::Batch {
 public:
  explicit Batch(Control& control) : control_(control) {}

  void expect_job() { ++running_; }

  void guarded(const std::function<void()>& action) {
    try {
      action();
    } catch (const std::bad_alloc&) {
      fail(Stop::kMemoryLimit);
    } catch (...) {
      fail(Stop::kError);
    }
  }

  void perform(const std::function<void(int)>& job, int worker, Team team) {
    const Team outer = std::exchange(current_team, team);
    guarded([&] { job(worker); });
    current_team = outer;
  }

  void job_done() {
    const std::lock_guard lock(mutex_);
    if (--running_ == 0) done_.notify_one();
  }

  void wait_and_rethrow() {
    const auto all_done = [&] { return running_ == 0; };
    spin_until(all_done);
    std::unique_lock lock(mutex_);
    while (!done_.wait_for(lock, std::chrono::milliseconds(10), all_done)) {
      lock.unlock();
      control_.poll();
      lock.lock();
    }
    if (error_) std::rethrow_exception(error_);
  }

 private:
  void fail(Stop reason) {
    const std::lock_guard lock(mutex_);
    if (!error_) error_ = std::current_exception();
    control_.stop(reason);
  }

  Control& control_;
  std::mutex mutex_;
  std::condition_variable done_;
  std::atomic<int> running_ = 0;
  std::exception_ptr error_;
};

class Pool::Thread {
 public:
  struct Assignment {
    Batch* batch = nullptr;  // Null ends the thread.
    const std::function<void(int)>* job = nullptr;
    int worker = 0;
    Team team;
  };

  // Null if the system gives no more threads.
  static std::unique_ptr<Thread> start() {
    try {
      return has_room_for_threads(1) ? std::make_unique<Thread>() : nullptr;
    } catch (const std::system_error&) {
      return nullptr;
    }
  }

  ~Thread() {
    assign({});
    thread_.join();
  }

  void assign(Assignment assignment) {
    const std::lock_guard lock(mutex_);
    assignment_ = assignment;
    assigned_ = true;
    wake_.notify_one();
  }

 private:
  void serve() {
    prepare_to_throw();
    leave_openmp_place();
    const auto is_assigned = [&] { return assigned_.load(); };
    while (true) {
      spin_until(is_assigned);
      std::unique_lock lock(mutex_);
      wake_.wait(lock, is_assigned);
      assigned_ = false;
      const auto [batch, job, worker, team] = assignment_;
      lock.unlock();
      if (!batch) return;
      batch->perform(*job, worker, team);
      batch->job_done();
    }
  }

  std::mutex mutex_;
  std::condition_variable wake_;
  std::atomic<bool> assigned_ = false;
  Assignment assignment_;
  std::thread thread_{&Thread::serve, this};
};

Pool::Pool(Control& control, int threads)
    : control_(control), size_(std::min(threads, kMaxThreads)) {}

Pool::~Pool() = default;

void Pool::join() { threads_.clear(); }

int Pool::size() const {
  // OpenMP knows OMP_NUM_THREADS.
  if (size_ == 0) size_ = std::min({usable_cpus(), omp_get_max_threads(), kMaxThreads});
  return size_;
}

int Pool::available() const { return current_team.pool == this ? current_team.size : size(); }

void Pool::run(int workers, const std::function<void(int)>& job, Spare spare) {
  if (workers <= 1 || available() == 1) return job(0);
  const Team all = current_team.pool == this ? current_team : Team{this, 0, size()};
  workers = std::min(workers, all.size);
  if (threads_.empty()) threads_.resize(size());
  const auto team_of = [&](int worker) {
    const auto start = [&](int i) {
      return spare == Spare::kEvenly || i == 0 ? i * all.size / workers : all.size - workers + i;
    };
    return Team{this, all.first + start(worker), start(worker + 1) - start(worker)};
  };

  // All threads start before any job does, since starting one may throw.
  int started = 1;
  for (; started < workers; ++started) {
    std::unique_ptr<Thread>& thread = threads_[team_of(started).first];
    if (!thread && !(thread = Thread::start())) break;
  }
  Batch batch(control_);
  for (int worker = 1; worker < started; ++worker) {
    batch.expect_job();
    threads_[team_of(worker).first]->assign({&batch, &job, worker, team_of(worker)});
  }
  batch.perform(job, 0, team_of(0));
  batch.wait_and_rethrow();
}

// GCC's OpenMP hangs in a child forked by a thread that once led a team. So the team is led by a
// thread of the pool, which ends with the solve.
void Pool::with_team(const std::function<void(int)>& body) {
  const int team = std::min(available(), usable_cpus());
  bool done = false;
  const auto lead = [&](int worker) {
    if (worker == 0) return;
    body(team);
    leave_openmp_place();  // OpenMP binds a thread when it first leads a team.
    done = true;
  };
  if (team > 1 && has_room_for_threads(team)) run(2, lead, Spare::kToFirst);
  if (!done) body(1);
}

void Pool::parallel_for(std::int64_t count, const std::function<void(std::int64_t)>& body) {
  const auto run_loop = [&](int team) {
    for (std::int64_t i = 0; i < count && team == 1; ++i) body(i);
    if (team == 1) return;
    Batch loop(control_);
#pragma omp parallel num_threads(team)
    {
      prepare_to_throw();
#pragma omp for schedule(dynamic) nowait
      for (std::int64_t i = 0; i < count; ++i) loop.guarded([&] { body(i); });
    }
    loop.wait_and_rethrow();
  };
  count > 1 ? with_team(run_loop) : run_loop(1);
}

}  // namespace repstab
