// The reductions, and each engine by itself.
#include "frontier/codec.hpp"
#include "heuristic/mixing.hpp"
#include "lanes/bitset/bitset_engine.hpp"
#include "lanes/cores/core_engine.hpp"
#include "lanes/dual/dual_lane.hpp"
#include "lanes/folding/folding_engine.hpp"
#include "lanes/improve/improver.hpp"
#include "lanes/reduce/reducer.hpp"
#include "lanes/reduce/split.hpp"
#include "lanes/sparse_clique/clique_engine.hpp"
#include "lanes/treewidth/treewidth_engine.hpp"
#include "portfolio/auto_engine.hpp"
#include "rigs.hpp"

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
            std::int64_t last_poll, Work threshold_divisor)
      : graph_(std::move(graph)),
        weights_(std::move(weights)),
        context_(settings_for(threads, threshold_divisor)) {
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

  Vertices kept() const { return kept_; }

  // Audits the search with a known solution.
  void audit(const Vertices& witness) {
    best_.set_witness(std::make_shared<FlaggedSet>(FlaggedSet::of(witness, weights_)));
  }

  py::bytes save() const {
    Frontier frontier = dynamic_cast<const Engine&>(*engine_).frontier();
    frontier.best = best_.vertices();
    return encode(frontier);
  }

  void resume(std::string_view saved) {
    Frontier frontier = decode(saved, graph_.n());
    best_.offer(weight_of(frontier.best, weights_), frontier.best);
    dynamic_cast<Engine&>(*engine_).resume(std::move(frontier));
  }

 private:
  static Settings settings_for(int threads, Work threshold_divisor) {
    Settings settings;
    settings.threads = threads;
    settings.threshold_divisor = threshold_divisor;
    return settings;
  }

  std::unique_ptr<Lane> make(const std::string& name) {
    if (name == "treewidth")
      return std::make_unique<treewidth::TreewidthEngine>(graph_, weights_, context_, best_);
    if (name == "cores")
      return std::make_unique<cores::CoreEngine>(graph_, weights_, context_, best_);
    if (name == "folding") return folding::make_folding_engine(graph_, weights_, context_, best_);
    if (name == "dual") return make_dual_lane(graph_, weights_, context_, best_, guide_);
    if (name == "shrinking dual")
      return make_dual_lane(graph_, weights_, context_, best_, guide_, &kept_);
    if (name == "bitset") return make_bitset_engine(forms_.matrix(), weights_, context_, best_);
    if (name == "local")
      return make_improver(graph_, weights_, guide_, make_piece_engine, context_, best_);
    if (name == "race" || name == "reducing") {
      return make_auto_engine(std::make_unique<GraphForms>(graph_, weights_), {0, name == "race"},
                              context_, best_);
    }
    if (name == "clique" || name == "hard clique") {
      CliqueServices services = clique_services();
      if (name == "hard clique") services.quick_work = 0;
      return make_clique_engine(graph_, weights_, context_, best_, services);
    }
    throw py::value_error("unknown engine " + name);
  }

  const Graph graph_;
  const Weights weights_;
  const GraphForms forms_{graph_, weights_};
  Context context_;
  Incumbent best_;
  Guide guide_;
  Vertices kept_;
  std::unique_ptr<Lane> engine_;
};

// The weight, with the offset, of what the reductions make of a stable set, and that set lifted.
py::tuple carry(const Graph& graph, const Weights& weights, unsigned rules, const Vertices& set) {
  Control control(Control::kNoLimit);
  Budget budget;
  Meter meter(control, budget);
  Reducer reducer(graph, weights, meter, rules);
  reducer.carry(FlaggedSet::of(set, weights), {});
  reducer.advance(control, budget);
  const Kernel kernel = reducer.finish(meter);
  const FlaggedSet carried = *reducer.take_start();
  return py::make_tuple(kernel.offset + carried.weight, kernel.lift([&](std::size_t i) {
    return carried.within(kernel.parts[i].names, kernel.parts[i].weights).vertices();
  }));
}

Vertices mix(const Graph& graph, const Weights& weights, const Vertices& one,
             const Vertices& other) {
  Control control(Control::kNoLimit);
  Budget budget;
  Meter meter(control, budget);
  FlaggedSet set = FlaggedSet::of(one, weights);
  mix_into(set, FlaggedSet::of(other, weights), graph, weights, meter);
  return set.vertices();
}

std::optional<Kernel> split_by(const Graph& graph, const Weights& weights, bool joined,
                               bool as_matrix) {
  Control control(Control::kNoLimit);
  Budget budget;
  Meter meter(control, budget);
  return as_matrix ? split(BitMatrix(graph), weights, joined, meter)
                   : split(graph, weights, joined, meter);
}

}  // namespace

void bind_sparse_rig(py::module_& module) {
  py::class_<Kernel>(module, "Kernel")
      .def(py::init(&reduce))
      .def_readonly("offset", &Kernel::offset)
      .def("parts", &parts_of)
      .def("lift", [](const Kernel& kernel, const std::vector<Vertices>& sets) {
        return kernel.lift([&](std::size_t i) { return sets.at(i); });
      });
  module.def("carry", &carry);
  module.def("mix", &mix);
  module.def("split", &split_by);
  py::class_<EngineRig>(module, "EngineRig")
      .def(py::init<const std::string&, Graph, Weights, int, std::int64_t, Work>())
      .def("advance", &EngineRig::advance)
      .def("vertices", &EngineRig::vertices)
      .def("kept", &EngineRig::kept)
      .def("audit", &EngineRig::audit)
      .def("save", &EngineRig::save)
      .def("resume", &EngineRig::resume);
}

}  // namespace repstab::python
