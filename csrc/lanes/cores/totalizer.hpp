// Counts true literals in unary, by a tree of partial sums whose clauses are added only as far as
// somebody asks.
#pragma once

#include "lanes/cores/clause_solver.hpp"

namespace repstab::cores {

class Totalizer {
 public:
  explicit Totalizer(const Literals& inputs) : inputs_(static_cast<int>(inputs.size())) {
    for (Literal input : inputs) sums_.push_back({1, {input}});
    for (int i = 0; i + 1 < inputs_; ++i) {
      sums_.push_back({sums_[2 * i].size + sums_[2 * i + 1].size, {}});
    }
  }

  int size() const { return inputs_; }

  // A literal that must be true if `count` inputs are, for a count from 1 to size().
  Literal at_least(int count, ClauseSolver& solver) {
    for (int i = 0; i + 1 < inputs_; ++i) {
      const Literals &left = sums_[2 * i].at_least, &right = sums_[2 * i + 1].at_least;
      Sum& sum = sums_[inputs_ + i];
      while (std::ssize(sum.at_least) < std::min(count, sum.size)) {
        sum.at_least.push_back(solver.add_variable());
        const int total = static_cast<int>(sum.at_least.size());
        for (int a = 0, b = total; b >= 0; ++a, --b) {
          if (a > std::ssize(left) || b > std::ssize(right)) continue;
          Literals clause{sum.at_least.back()};
          if (a > 0) clause.push_back(negated(left[a - 1]));
          if (b > 0) clause.push_back(negated(right[b - 1]));
          solver.add_clause(clause);
        }
      }
    }
    return sums_.back().at_least[count - 1];
  }

 private:
  struct Sum {
    int size;
    Literals at_least;
  };

  int inputs_;
  std::vector<Sum> sums_;  // The inputs, then the sums of items 0 and 1, of 2 and 3, and so on.
};

}  // namespace repstab::cores
