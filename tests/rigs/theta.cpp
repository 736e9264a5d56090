// The theta lane, on SciPy's LAPACK or on one that is made to go wrong.
#include <cmath>

#include "lanes/theta/lapack.hpp"
#include "lanes/theta/spectrum.hpp"
#include "lanes/theta/theta_lane.hpp"
#include "python/lapack_source.hpp"
#include "rigs.hpp"
#include "run/random.hpp"

namespace repstab::python {
namespace {

// LAPACK's routines take no context.
thread_local struct {
  Lapack sound;
  std::string name;
  Random random{0};
} fault;

void spoil(float* values, int count) {
  for (float& value : std::span(values, count)) {
    if (fault.name == "low") value *= 0.8f;
    if (fault.name == "noise") value *= static_cast<float>(fault.random.below(2000)) / 1000;
    if (fault.name == "nan" && fault.random.below(50) == 0) value = NAN;
    if (fault.name == "huge" && fault.random.below(50) == 0) value = INFINITY;
  }
}

class FaultyLapack final : public LapackSource {
 public:
  explicit FaultyLapack(const std::string& name) {
    fault = {*make_lapack_source()->table(), name};
    table_ = fault.sound;
    table_.sstedc = [](const char* wanted, const int* n, float* values, auto... rest) {
      if (fault.name != "idle") fault.sound.sstedc(wanted, n, values, rest...);
      spoil(values, *n);
    };
  }

  const Lapack* table() override { return fault.name == "absent" ? nullptr : &table_; }

 private:
  Lapack table_;
};

// The bound after each turn, until the lane ends.
Weights theta_bounds(const Graph& graph, const Weights& weights, const std::string& fault_name) {
  Settings settings;
  settings.lapack = std::make_shared<FaultyLapack>(fault_name);
  Context context(settings);
  const BitMatrix matrix(graph);
  const Incumbent best;
  const std::unique_ptr<Lane> lane = make_theta_lane(matrix, weights, context, best);
  Weights bounds;
  while (lane && lane->outlook().state != Outlook::kFinished) {
    Budget budget(10 * theta::Spectrum::work_for(graph.n()));
    lane->advance(0, budget);
    bounds.push_back(lane->bound());
  }
  return bounds;
}

}  // namespace

void bind_theta_rig(py::module_& module) { module.def("theta_bounds", &theta_bounds); }

}  // namespace repstab::python
