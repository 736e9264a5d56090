#include "graph/groups.hpp"

#include <numeric>

namespace repstab {

Groups Groups::by_vertex(Vertex n) const {
  std::vector<std::size_t> offsets(static_cast<std::size_t>(n) + 1);
  for (Vertex v : members_) ++offsets[v];
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  Vertices numbers(members_.size());
  for (int i = size(); i-- > 0;) {
    for (Vertex v : (*this)[i]) numbers[--offsets[v]] = i;
  }
  return {std::move(offsets), std::move(numbers)};
}

}  // namespace repstab
