#include "search/methods.hpp"

#include "cluster/lending_engine.hpp"
#include "portfolio/auto_engine.hpp"
#include "search/paper_engine.hpp"

namespace repstab {
namespace {

// The paper's method on a neighbourhood of a large graph.
class PaperSubproblem final : public Engine {
 public:
  PaperSubproblem(const BitMatrix& conflicts, Weights weights, Context& context,
                  Incumbent& incumbent)
      : graph_(conflicts.to_graph()),
        weights_(std::move(weights)),
        engine_(make_paper_engine(graph_, false, true, weights_, context, incumbent)) {}

  Weight bound() const override { return engine_->bound(); }
  void advance(Weight lambda, Budget& budget) override { engine_->advance(lambda, budget); }
  Frontier frontier() const override { return engine_->frontier(); }
  void resume(Frontier saved) override { engine_->resume(std::move(saved)); }

 private:
  const Graph graph_;
  const Weights weights_;
  const std::unique_ptr<Engine> engine_;
};

// For cliques, the paper's ordering is the degeneracy order, and G+(u) is a small neighbourhood.
std::unique_ptr<Engine> divide_large_clique_query(const Graph& graph, const Weights& weights,
                                                  Context& context, Incumbent& incumbent) {
  CliqueServices services = clique_services();
  services.quick_work = 0;
  services.make_engine = [](BitMatrix conflicts, Weights own, Context& shared, Incumbent& best) {
    return std::make_unique<PaperSubproblem>(conflicts, std::move(own), shared, best);
  };
  return make_clique_engine(graph, weights, context, incumbent, std::move(services));
}

}  // namespace

std::unique_ptr<Engine> make_engine(Method method, const Graph& graph, bool clique,
                                    const Weights& weights, Context& context,
                                    Incumbent& incumbent) {
  if (method == Method::kAuto) return make_auto_engine(graph, clique, weights, context, incumbent);
  const bool divided = method == Method::kLagrangian;
  if (divided && clique && context.settings.lp && is_large_for_paper(graph, context)) {
    return divide_large_clique_query(graph, weights, context, incumbent);
  }
  return lend_out(make_paper_engine(graph, clique, divided, weights, context, incumbent), false,
                  context, incumbent);
}

}  // namespace repstab
