#include "search/methods.hpp"

#include "cluster/shared_engine.hpp"
#include "engines/cut/paper_engine.hpp"
#include "portfolio/auto_engine.hpp"

namespace repstab {

std::unique_ptr<Engine> make_engine(Method method, const Graph& graph, bool clique,
                                    const Weights& weights, Context& context,
                                    Incumbent& incumbent) {
  if (method != Method::kAuto) {
    const bool divided = method == Method::kLagrangian;
    return share(make_paper_engine(graph, clique, divided, weights, context, incumbent), false,
                 context, incumbent);
  }
  return make_auto_engine(graph, clique, weights, context, incumbent);
}

}  // namespace repstab
