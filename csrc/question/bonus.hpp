// "Exactly one" needs no engine. Each group allows one vertex at most, and a vertex scores a bonus
// for each group that it is in. The bonus exceeds all that the weights can make up for. So a set
// that meets every group, a complete one, outscores all that do not, and the complete ones rank by
// weight.
#pragma once

#include "question/numbers.hpp"

namespace repstab {

class Bonus {
 public:
  // For the groups that none of `forced` is in. The graph has n vertices.
  Bonus(const std::vector<Vertices>& groups, std::span<const Vertex> forced, Vertex n);

  // The number of groups that a vertex meets.
  int groups_of(Vertex v) const { return counts_[v]; }

  // By how many bits the total of these weights grows with the bonus.
  double growth(const Reals& weights) const;

  // Adds the bonus to the scores of the flagged vertices. The others must score zero. Sets that are
  // `slack` apart count as equal. Throws std::invalid_argument if the total passes 2^62.
  void add_to(Weights& scores, const std::vector<char>& free, Weight slack);

  // The rest speak of those scores.
  Weight each() const { return each_; }
  Weight of_complete_set() const { return each_ * std::ssize(groups_); }

  // A set is complete if and only if it scores this much.
  Weight least_complete() const { return of_complete_set() + lightest_; }
  Weight most_complete() const { return of_complete_set() + heaviest_; }

 private:
  // Bounds on the weight of any set that is worth taking, from below and from above.
  template <class Sum, class T>
  std::pair<Sum, Sum> range(const std::vector<T>& weights) const;

  std::vector<Vertices> groups_;
  std::vector<int> counts_;
  Weight each_ = 0, lightest_ = 0, heaviest_ = 0;
};

}  // namespace repstab
