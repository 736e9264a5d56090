// Steps of the splitting, and now and then a look at the bound that its dual promises. A promise
// counts only once a certificate has proven it.
#include "lanes/theta/theta_lane.hpp"

#include <optional>
#include <utility>

#include "lanes/theta/certificate.hpp"
#include "lanes/theta/polish.hpp"
#include "lanes/theta/spectrum.hpp"
#include "lanes/theta/splitting.hpp"
#include "run/memory.hpp"

namespace repstab {
namespace {

using namespace theta;

constexpr int kFirstLook = 5, kStepsPerLook = 5, kStepsToStart = 40;
constexpr double kEigenvalueError = 1e-5;  // In single precision. It doubles when a proof fails.
constexpr std::size_t kBytesPerPair = 14 + 4 * (Anderson::kDepth + 2);

// The lane ends when a doubling of its steps has closed less than this part of its gap.
constexpr double kLeastProgress = 0.01;

class ThetaLane final : public Lane {
 public:
  ThetaLane(const BitMatrix& graph, const Weights& weights, const Lapack& lapack, Context& context,
            const Incumbent& incumbent)
      : graph_(graph),
        weights_(weights),
        lapack_(lapack),
        context_(context),
        incumbent_(incumbent),
        splitting_(graph, weights),
        spectrum_(lapack, graph.n()) {}

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    const SerialBlas serial(lapack_);
    while (!ended_ && bound_ >= std::max(lambda, incumbent_.value() + 1)) {
      if (certificate_) {
        certify(budget);
      } else if (!has_room_for_blas()) {
        ended_ = true;
      } else {
        Meter meter(context_.control, budget);
        run_stage(meter);
      }
      if (budget.exhausted() || context_.control.poll()) return;
    }
  }

  Outlook outlook() const override {
    if (ended_) return {Outlook::kFinished};
    return {steps_ < kStepsToStart ? Outlook::kStarting : Outlook::kRunning};
  }

 private:
  enum class Stage { kBegin, kProject, kPolish, kLook, kStep };

  void run_stage(Meter& meter) {
    if (stage_ == Stage::kBegin) {
      spectrum_.tridiagonalise(splitting_.matrix(), meter);
      stage_ = Stage::kProject;
    } else if (stage_ == Stage::kProject) {
      if (!spectrum_.positive_part(positive_, meter)) return;
      stage_ = steps_ >= next_look_ ? Stage::kPolish : Stage::kStep;
    } else if (stage_ == Stage::kPolish) {
      dual_ = splitting_.dual(positive_);
      const float level = splitting_.dual_objective(positive_);
      polish(dual_, level, graph_, splitting_.roots(), lapack_, meter);
      stage_ = Stage::kLook;
    } else if (stage_ == Stage::kLook) {
      look(meter);
      stage_ = Stage::kStep;
    } else {
      ended_ = !splitting_.step(positive_);
      meter.spend(1000 + 8 * Work{graph_.n()} * graph_.n());
      ++steps_;
      stage_ = Stage::kBegin;
    }
  }

  void look(Meter& meter) {
    next_look_ = steps_ + kStepsPerLook + steps_ / 20;
    const std::vector<float> dual = std::exchange(dual_, {});
    spectrum_.tridiagonalise(dual, meter);
    const double promise = (1 + error_) * splitting_.unit() * spectrum_.largest_eigenvalue(meter);
    if (promise > 0) lowest_ = std::min(lowest_, promise);
    if (promise > 0 && promise < static_cast<double>(bound_)) {
      const auto bound = static_cast<Weight>(promise);
      certificate_.emplace(graph_, weights_, dual, splitting_.unit(), bound);
    }
    if (steps_ < std::max(kStepsToStart, 2 * steps_at_mark_)) return;
    const double gap = lowest_ - static_cast<double>(incumbent_.value());
    ended_ = !certificate_ && !(mark_ - lowest_ > kLeastProgress * gap);
    mark_ = lowest_, steps_at_mark_ = steps_;
  }

  void certify(Budget& budget) {
    Meter meter(context_.control, budget);
    const Certificate::Verdict verdict = certificate_->advance(meter);
    if (verdict == Certificate::Verdict::kOpen) return;
    if (verdict == Certificate::Verdict::kProven) {
      bound_ = std::min(bound_, certificate_->bound());
    } else {
      ended_ = (error_ *= 2) > 1;
    }
    certificate_.reset();
    incumbent_.audit_bound(bound_, "theta's bound is below the witness");
  }

  const BitMatrix& graph_;
  const Weights& weights_;
  const Lapack& lapack_;
  Context& context_;
  const Incumbent& incumbent_;
  Splitting splitting_;
  Spectrum spectrum_;
  std::vector<float> positive_, dual_;
  std::optional<Certificate> certificate_;
  Stage stage_ = Stage::kBegin;
  Weight bound_ = kMaxTotalWeight;
  int steps_ = 0, next_look_ = kFirstLook, steps_at_mark_ = 0;
  double error_ = kEigenvalueError;
  double lowest_ = INFINITY, mark_ = INFINITY;  // The best promise: now, and then.
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<Lane> make_theta_lane(const BitMatrix& graph, const Weights& weights,
                                      Context& context, const Incumbent& incumbent) {
  const MemoryClaim claim(kBytesPerPair * graph.n() * graph.n());
  const Lapack* const lapack = claim ? context.settings.lapack->table() : nullptr;
  return lapack ? std::make_unique<ThetaLane>(graph, weights, *lapack, context, incumbent)
                : nullptr;
}

}  // namespace repstab
