#include "search/methods.hpp"

#include "engines/bitset/bitset_engine.hpp"

namespace repstab {

std::unique_ptr<Engine> make_engine(Method, const Graph& graph, bool clique, const Weights& weights,
                                    Context& context, Incumbent& incumbent) {
  BitMatrix matrix(graph);
  if (clique) matrix.invert();
  return make_bitset_engine(std::move(matrix), weights, context, incumbent);
}

}  // namespace repstab
