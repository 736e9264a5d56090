#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "audit/audit.hpp"

namespace repstab {

// The best stable set known in one graph, at first the empty set. Any thread may use it.
class Incumbent {
 public:
  using Listener = std::function<void(Weight, const Vertices&)>;

  // The listener hears each improvement, in order, on the thread that found it. It runs under this
  // object's lock.
  explicit Incumbent(Listener listener = {}) : listener_(std::move(listener)) {}

  // Another handle on the same set, which counts the improvements that are offered through it.
  explicit Incumbent(Incumbent* shared) : owner_(shared->owner_), through_(shared) {}

  Weight value() const { return owner_->value_.load(std::memory_order_relaxed); }

  // A search for sets of at least `lambda` has use only for those heavier than this.
  Weight floor(Weight lambda) const { return std::max(lambda - 1, value()); }

  Vertices vertices() const {
    const std::lock_guard lock(owner_->mutex_);
    return owner_->vertices_;
  }

  // Keeps the set if it is heavier than the one held, and tells whether it was.
  bool offer(Weight value, Vertices vertices) {
    const std::lock_guard lock(owner_->mutex_);
    if (value <= this->value()) return false;
    owner_->vertices_ = std::move(vertices);
    owner_->value_.store(value, std::memory_order_relaxed);
    for (Incumbent* handle = this; handle; handle = handle->through_) ++handle->improvements_;
    if (owner_->listener_) owner_->listener_(value, owner_->vertices_);
    return true;
  }

  std::int64_t improvements() const { return improvements_; }

  // See audit/audit.hpp. The witness is set before any search.
  const FlaggedSet* witness() const { return owner_->witness_.get(); }
  void set_witness(audit::Witness witness) { owner_->witness_ = std::move(witness); }

  // Fails an audit unless `bound`, or this set, is as heavy as the witness.
  void audit_bound(Weight bound, const char* fault) const {
    if (witness()) audit::require(witness()->weight <= std::max(bound, value()), fault);
  }

 private:
  Incumbent* const owner_ = this;
  Incumbent* const through_ = nullptr;
  std::atomic<std::int64_t> improvements_ = 0;

  // Only the owner's are used.
  mutable std::mutex mutex_;
  std::atomic<Weight> value_ = 0;
  Vertices vertices_;
  Listener listener_;
  audit::Witness witness_;
};

}  // namespace repstab
