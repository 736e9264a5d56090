#pragma once

#include <memory>
#include <mutex>

#include "polytope/cut.hpp"

namespace repstab {

// What the dual lane has learnt about a graph's LP.
struct WarmStart {
  Weight bound;
  polytope::Cuts rows;  // Those that have a price.
  std::vector<char>
      support;  // A flag for each vertex of positive value. Good sets lie among those.
};

// Passes the latest warm start to the other lanes of the graph. Any thread may use it.
class Guide {
 public:
  // Null until there is one.
  std::shared_ptr<const WarmStart> warm_start() const {
    const std::lock_guard lock(mutex_);
    return warm_start_;
  }

  void give(WarmStart warm_start) {
    const std::lock_guard lock(mutex_);
    warm_start_ = std::make_shared<const WarmStart>(std::move(warm_start));
  }

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const WarmStart> warm_start_;
};

}  // namespace repstab
