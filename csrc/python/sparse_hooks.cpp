// Entry points for tests, to the reductions and to engines that small graphs would never reach.
#include <pybind11/stl.h>

#include "engines/bitset/bitset_engine.hpp"
#include "engines/branch_reduce/branch_reduce_engine.hpp"
#include "engines/cores/core_engine.hpp"
#include "engines/sparse_clique/clique_engine.hpp"
#include "engines/treewidth/treewidth_engine.hpp"
#include "frontier/codec.hpp"
#include "heuristic/sparse_search.hpp"
#include "portfolio/auto_engine.hpp"
#include "portfolio/race.hpp"
#include "portfolio/reducing_engine.hpp"
#include "python/bindings.hpp"
#include "reduce/reducer.hpp"
#include "run/errand.hpp"

namespace repstab::python {
namespace {

Kernel reduce(const Graph& graph, const Weights& weights, unsigned rules) {
  Control control(Control::kNoLimit);
  Budget budget;
  Meter meter(control, budget);
  Reducer reducer(graph, weights, meter, rules);
  reducer.advance(control, budget);
  return reducer.finish(meter);
}

// The adjacency lists and the weights of each part.
py::list parts_of(const Kernel& kernel) {
  py::list parts;
  for (const auto& [graph, weights, names] : kernel.parts) {
    std::vector<Vertices> lists;
    for (Vertex v = 0; v < graph.n(); ++v) {
      lists.emplace_back(graph.neighbours(v).begin(), graph.neighbours(v).end());
    }
    parts.append(py::make_tuple(lists, weights));
  }
  return parts;
}

// One engine on one graph.
class EngineRig {
 public:
  EngineRig(const std::string& name, Graph graph, Weights weights, int threads,
            std::int64_t last_poll)
      : graph_(std::move(graph)), weights_(std::move(weights)), context_(settings_for(threads)) {
    engine_ = make(name);
    context_.control.expire_at_poll(last_poll);
  }

  // The value, the bound, and whether the solve is stopped.
  py::tuple advance(Weight lambda, Work work) {
    Budget budget(work);
    engine_->advance(lambda, budget);
    return py::make_tuple(best_.value(), std::max(best_.value(), engine_->bound()),
                          context_.control.stopped() || context_.control.poll());
  }

  Vertices vertices() const { return best_.vertices(); }

  py::bytes save() const {
    Frontier frontier = engine_->frontier();
    frontier.best = best_.vertices();
    return encode(frontier);
  }

  void resume(std::string_view saved) {
    Frontier frontier = decode(saved, graph_.n());
    best_.offer(weight_of(frontier.best, weights_), frontier.best);
    engine_->resume(std::move(frontier));
  }

 private:
  static Settings settings_for(int threads) {
    Settings settings;
    settings.threads = threads;
    return settings;
  }

  std::unique_ptr<Engine> make(const std::string& name) {
    if (name == "treewidth") {
      return std::make_unique<TreewidthEngine>(graph_, weights_, context_, best_);
    }
    if (name == "cores") {
      Budget budget;
      auto cover = cover_with_cliques(graph_, weights_, Errand(context_.control, budget).meter());
      return make_core_engine(graph_, weights_, std::move(cover), context_, best_);
    }
    if (name == "branch") return make_branch_reduce_engine(graph_, weights_, context_, best_, 0);
    if (name == "leaves") return make_branch_reduce_engine(graph_, weights_, context_, best_, 20);
    if (name == "bitset") return make_bitset_engine(BitMatrix(graph_), weights_, context_, best_);
    if (name == "local") return make_sparse_search(graph_, weights_, context_, best_);
    if (name == "race") return make_race(graph_, weights_, context_, best_);
    if (name == "reducing") return make_reducing_engine(graph_, weights_, context_, best_);
    if (name == "clique" || name == "hard clique") {
      return make_clique_engine(graph_, weights_, context_, best_, make_matrix_engine,
                                name == "clique" ? 1'000'000 : 0);
    }
    throw py::value_error("unknown engine " + name);
  }

  const Graph graph_;
  const Weights weights_;
  Context context_;
  Incumbent best_;
  std::unique_ptr<Engine> engine_;
};

}  // namespace

void bind_sparse_hooks(py::module_& module) {
  py::class_<Kernel>(module, "_Kernel")
      .def(py::init(&reduce))
      .def_readonly("offset", &Kernel::offset)
      .def("parts", &parts_of)
      .def("lift", [](const Kernel& kernel, const std::vector<Vertices>& sets) {
        return kernel.lift([&](std::size_t i) { return sets.at(i); });
      });
  py::class_<EngineRig>(module, "_EngineRig")
      .def(py::init<const std::string&, Graph, Weights, int, std::int64_t>())
      .def("advance", &EngineRig::advance)
      .def("vertices", &EngineRig::vertices)
      .def("save", &EngineRig::save)
      .def("resume", &EngineRig::resume);
}

}  // namespace repstab::python
