// The parts of the bitset engine.
#include "heuristic/dense_search.hpp"
#include "lanes/bitset/bitset_engine.hpp"
#include "lanes/bitset/clique_partition.hpp"
#include "lanes/bitset/dolls.hpp"
#include "lanes/bitset/estimate.hpp"
#include "lanes/bitset/orderings.hpp"
#include "lanes/bitset/round.hpp"
#include "lanes/bitset/symmetry.hpp"
#include "rigs.hpp"

namespace repstab::python {
namespace {

using namespace bitset;

Settings settings_for(int threads, bool portable) {
  Settings settings;
  settings.threads = threads;
  settings.portable = portable;
  return settings;
}

// One plan of one graph.
class Rig {
 public:
  Rig(const Graph& graph, Weights weights, const std::string& ordering, int patience, bool reorder,
      bool reduce, int threads, bool portable)
      : graph_(graph),
        weights_(std::move(weights)),
        context_(settings_for(threads, portable)),
        tactics_{patience, reorder, reduce},
        plan_(graph_, weights_, order(ordering), nullptr, meter_) {
    explorers_.reserve(1);
  }

  // Bounds the root: the weight taken outright, the candidates left and the branches.
  py::tuple expand(Weight floor) {
    Task task{{}, 0, all_of(graph_.n()), {}};
    explorers_[0].expand(plan_.layout(tactics_), task, floor);
    const Vertices candidates = members_of(task.candidates.data(), graph_.words());
    return py::make_tuple(task.weight, gather(plan_.order, candidates),
                          gather(plan_.order, task.branches));
  }

  // Each of these runs in slices of the given work, and returns how many it took.
  int round(Weight lambda, Work slice) {
    Round round(plan_, tactics_, lambda, best_);
    round.allow_symmetry(kUnlimitedWork);
    return finish(std::move(round), slice);
  }
  int dolls(Work slice) { return finish(Dolls(plan_, tactics_, best_), slice); }

  // Runs the whole engine, stopped at the given poll if that is positive. Returns the value and the
  // bound after each slice.
  std::vector<std::pair<Weight, Weight>> engine(Weight lambda, Work slice, std::int64_t poll) {
    context_.control.expire_at_poll(poll);
    const auto engine = make_bitset_engine(graph_, weights_, context_, best_);
    std::vector<std::pair<Weight, Weight>> trace;
    do {
      Budget budget(slice);
      engine->advance(lambda, budget);
      trace.emplace_back(best_.value(), std::max(best_.value(), engine->bound()));
    } while (engine->bound() >= std::max(lambda, best_.value() + 1) && !context_.control.stopped());
    return trace;
  }

  void walk(Work work, const std::string& kind) {
    Budget budget(work);
    Meter meter(context_.control, budget);
    const auto search = kind == "edges" ? make_edge_weight_search(graph_, 0)
                        : kind == "transversal"
                            ? make_transversal_search(graph_, plan_.order, graph_.n(), 0)
                            : make_dense_search(graph_, weights_, 0);
    if (search) search->run(meter, best_, kMaxTotalWeight);
  }

  Vertices use_symmetry() {
    const Vertices labels = find_orbits(graph_, weights_, meter_);
    plan_.use_orbits(labels);
    return labels;
  }

  // Cuts each step short after 1, 2, 4... units of work, until it fits. Also counts the cuts.
  std::pair<Vertices, int> interrupted_orbits() {
    OrbitFinder finder(graph_, weights_);
    int cuts = 0;
    for (Work allowed = 1; !finder.done();) {
      Budget budget(allowed);
      Meter meter(context_.control, budget);
      meter.spend(std::max<Work>(Meter::kBatch - allowed, 0));  // It then looks in time.
      finder.step(meter);
      cuts += meter.over();
      allowed = meter.over() ? 2 * allowed : 1;
    }
    return {finder.labels(), cuts};
  }

  double estimate(Weight floor, int width) {
    Random random(0);
    return estimate_work(plan_, tactics_, floor, width, INFINITY, explorers_[0], random, meter_);
  }

  py::tuple state() const {
    return py::make_tuple(best_.value(), best_.vertices(), plan_.order, plan_.bounds);
  }

 private:
  Vertices order(const std::string& name) {
    if (name == "cluster") return cluster_order(graph_, weights_, meter_);
    if (name == "lightest") return lightest_order(graph_, weights_, meter_);
    if (name == "degeneracy") return degeneracy_order(graph_, weights_, meter_);
    CliquePartition partition(graph_, order("degeneracy"), context_);
    partition.advance(unlimited_);
    return partition.order();
  }

  int finish(Sweep&& sweep, Work slice) {
    int slices = 0;
    for (; !sweep.done(); ++slices) {
      Budget budget(slice);
      sweep.advance(explorers_, context_.pool.size(), budget);
    }
    return slices;
  }

  const BitMatrix graph_;
  const Weights weights_;
  Context context_;
  Budget unlimited_;
  Meter meter_{context_.control, unlimited_};
  Explorers explorers_{context_};
  Incumbent best_;
  Tactics tactics_;
  Plan plan_;
};

}  // namespace

void bind_bitset_rig(py::module_& module) {
  py::class_<Rig>(module, "BitsetRig")
      .def(py::init<const Graph&, Weights, const std::string&, int, bool, bool, int, bool>())
      .def("expand", &Rig::expand)
      .def("round", &Rig::round)
      .def("dolls", &Rig::dolls)
      .def("engine", &Rig::engine)
      .def("walk", &Rig::walk)
      .def("use_symmetry", &Rig::use_symmetry)
      .def("interrupted_orbits", &Rig::interrupted_orbits)
      .def("estimate", &Rig::estimate)
      .def("state", &Rig::state);
}

}  // namespace repstab::python
