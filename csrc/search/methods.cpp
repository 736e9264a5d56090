#include "search/methods.hpp"

#include "engines/cut/paper_engine.hpp"
#include "portfolio/auto_engine.hpp"

namespace repstab {

std::unique_ptr<Engine> make_engine(Method method, const Graph& graph, bool clique,
                                    const Weights& weights, Context& context,
                                    Incumbent& incumbent) {
  if (method != Method::kAuto) {
    return make_paper_engine(graph, clique, method == Method::kLagrangian, weights, context,
                             incumbent);
  }
  return make_auto_engine(graph, clique, weights, context, incumbent);
}

}  // namespace repstab
