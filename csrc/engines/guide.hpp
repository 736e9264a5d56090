#pragma once

#include <memory>
#include <mutex>

#include "engines/cut/cut.hpp"

namespace repstab {

// What the dual lane has learnt about a graph's LP.
struct Tip {
  Weight bound;
  cut::Cuts rows;          // Those that have a price.
  std::vector<char> used;  // A flag for each vertex of positive value. Good sets lie among those.
};

// Passes the latest tip to the other lanes of the graph. Any thread may use it.
class Guide {
 public:
  // Null until there is one.
  std::shared_ptr<const Tip> tip() const {
    const std::lock_guard lock(mutex_);
    return tip_;
  }

  void give(Tip tip) {
    const std::lock_guard lock(mutex_);
    tip_ = std::make_shared<const Tip>(std::move(tip));
  }

 private:
  mutable std::mutex mutex_;
  std::shared_ptr<const Tip> tip_;
};

}  // namespace repstab
