// The vertices of a clique need a colour each. The solver for maximum clique does the work.
#include "colouring/job.hpp"
#include "portfolio/auto_engine.hpp"

namespace repstab::colouring {
namespace {

class CliqueLane final : public Lane {
 public:
  CliqueLane(Job& job, Incumbent&, std::uint64_t)
      : job_(job),
        ones_(job.graph.n(), 1),
        engine_(make_auto_engine(job.graph, !job.complement, ones_, job.context, best_)) {}

  Weight bound() const override { return score_of(best_.value()); }

  void advance(Weight, Budget& budget) override {
    const Weight before = best_.value();
    engine_->advance(0, budget);
    if (best_.value() > before) job_.set_clique(best_.vertices());
  }

  Outlook outlook() const override {
    const bool is_done = engine_->bound() <= best_.value();
    // Where the other lanes have a better bound, a larger clique is of little use.
    const bool leads = best_.value() >= job_.lower();
    return {is_done ? Outlook::kFinished : leads ? Outlook::kPromising : Outlook::kRunning};
  }

 private:
  Job& job_;
  const Weights ones_;
  Incumbent best_;
  const std::unique_ptr<Engine> engine_;
};

}  // namespace

extern const ColouringSpec kCliqueSpec{
    .type = {.name = "clique", .reported_as = nullptr, .shares = {.plain = 0.02, .promising = 0.3}},
    .start = [](const Job&) { return std::optional(Start{}); },
    .make = make_lane<CliqueLane>};

}  // namespace repstab::colouring
