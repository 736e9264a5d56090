#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "graph/types.hpp"

namespace repstab {

// The best stable set known in one graph, at first the empty set. Any thread may use it.
class Incumbent {
 public:
  using Listener = std::function<void(Weight, const Vertices&)>;

  // The listener hears each improvement, in order, on the thread that found it. It runs under this
  // object's lock.
  explicit Incumbent(Listener listener = {}) : listener_(std::move(listener)) {}

  Weight value() const { return value_.load(std::memory_order_relaxed); }

  Vertices vertices() const {
    const std::lock_guard lock(mutex_);
    return vertices_;
  }

  // Keeps the set if it is heavier than the one held, and tells whether it was.
  bool offer(Weight value, Vertices vertices) {
    const std::lock_guard lock(mutex_);
    if (value <= this->value()) return false;
    vertices_ = std::move(vertices);
    value_.store(value, std::memory_order_relaxed);
    if (listener_) listener_(value, vertices_);
    return true;
  }

 private:
  mutable std::mutex mutex_;
  std::atomic<Weight> value_ = 0;
  Vertices vertices_;
  Listener listener_;
};

}  // namespace repstab
