#pragma once

#include <vector>

namespace repstab::cores {

// Variables by their part in recent conflicts, most active first.
class ActivityHeap {
 public:
  void add_variable() {
    activity_.push_back(0);
    place_.push_back(-1);
    insert(static_cast<int>(place_.size()) - 1);
  }

  void insert(int variable) {
    if (place_[variable] >= 0) return;
    heap_.push_back(variable);
    rise(variable, static_cast<int>(heap_.size()) - 1);
  }

  void bump(int variable) {
    activity_[variable] += increment_;
    if (place_[variable] >= 0) rise(variable, place_[variable]);
  }

  void decay() {
    constexpr double kHuge = 1e100;
    if ((increment_ *= 1.04) < kHuge) return;
    for (double& activity : activity_) activity /= kHuge;
    increment_ /= kHuge;
  }

  // -1 if the heap is empty.
  int pop() {
    if (heap_.empty()) return -1;
    const int top = heap_[0], last = heap_.back(), size = static_cast<int>(heap_.size()) - 1;
    heap_.pop_back();
    place_[top] = -1;
    if (size == 0) return top;
    int place = 0;
    for (int child = 1; child < size; child = 2 * place + 1) {
      child += child + 1 < size && activity_[heap_[child + 1]] > activity_[heap_[child]];
      if (activity_[heap_[child]] <= activity_[last]) break;
      put(heap_[child], place);
      place = child;
    }
    put(last, place);
    return top;
  }

 private:
  void put(int variable, int place) { place_[heap_[place] = variable] = place; }

  void rise(int variable, int place) {
    for (; place > 0 && activity_[heap_[(place - 1) / 2]] < activity_[variable];
         place = (place - 1) / 2) {
      put(heap_[(place - 1) / 2], place);
    }
    put(variable, place);
  }

  std::vector<double> activity_;
  std::vector<int> heap_, place_;
  double increment_ = 1;
};

}  // namespace repstab::cores
