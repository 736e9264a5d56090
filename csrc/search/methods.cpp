#include "search/methods.hpp"

#include "engines/bitset/bitset_engine.hpp"
#include "engines/cut/paper_engine.hpp"

namespace repstab {

std::unique_ptr<Engine> make_engine(Method method, const Graph& graph, bool clique,
                                    const Weights& weights, Context& context,
                                    Incumbent& incumbent) {
  if (method != Method::kAuto) {
    return make_paper_engine(graph, clique, method == Method::kLagrangian, weights, context,
                             incumbent);
  }
  BitMatrix matrix(graph);
  if (clique) matrix.invert();
  return make_bitset_engine(std::move(matrix), weights, context, incumbent);
}

}  // namespace repstab
