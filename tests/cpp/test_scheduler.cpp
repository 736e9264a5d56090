// How the scheduler shares out work and reads forecasts, shown on lanes that only pretend to work.
#include <doctest/doctest.h>

#include <thread>

#include "schedule/scheduler.hpp"

namespace repstab {
namespace {

constexpr Shares kOfProof{.plain = 0.2, .leading = 3, .promising = 8, .cap = 0.002};
constexpr LaneType kBitset{.name = "bitset", .shares = kOfProof};
constexpr LaneType kCut{.name = "cut", .shares = kOfProof};
constexpr LaneType kDual{.name = "dual", .shares = kOfProof};
constexpr LaneType kTheta{.name = "theta", .shares = {.plain = 0.2, .leading = 4}};
constexpr LaneType kImprover{.name = "annealing",
                             .shares = {.plain = 0.2, .leading = 2, .distant = 5}};

class SteadyLane final : public Lane {
 public:
  SteadyLane(Weight bound, Outlook outlook) : bound_(bound), outlook_(outlook) {}

  Weight bound() const override { return bound_; }
  void advance(Weight, Budget& budget) override { budget.spend(budget.left()); }
  Outlook outlook() const override { return outlook_; }

 private:
  const Weight bound_;
  const Outlook outlook_;
};

Scheduler::Maker steady(Weight bound, Outlook outlook) {
  return [=](Incumbent&) { return std::make_unique<SteadyLane>(bound, outlook); };
}

struct Lanes {
  explicit Lanes(double time_limit = Control::kNoLimit) : context(one_thread(time_limit)) {}

  void add(const LaneType& type, Weight bound, Outlook outlook = {}, Start start = {}) {
    scheduler.add(type, start, steady(bound, outlook));
  }

  // Past a time limit, a lane that is not made yet would never start.
  void add_now(const LaneType& type, Weight bound, Outlook outlook = {}) {
    scheduler.add_now(type, 0, steady(bound, outlook));
  }

  void run(Work work) {
    Budget budget(work);
    while (!budget.exhausted()) scheduler.advance(0, budget);
  }

  void wait_until_limit_is_near() const {
    while (context.control.time_limit() != Control::kNoLimit && !context.is_late()) continue;
  }

  double cut_over_dual() {
    run(10'000'000'000);
    return static_cast<double>(scheduler.spent(kCut)) / static_cast<double>(scheduler.spent(kDual));
  }

  static Settings one_thread(double time_limit) {
    Settings settings;
    settings.threads = 1;
    settings.time_limit = time_limit;
    return settings;
  }

  Context context;
  Incumbent incumbent;
  Scheduler scheduler{Scheduler::Mode::kSideBySide, 1000, context, incumbent};
};

TEST_CASE_FIXTURE(Lanes, "the best bound gets most of the work, and the other lane a floor") {
  add(kDual, 100);
  add(kCut, 90);
  const double ratio = cut_over_dual();
  CHECK(ratio > 5);
  CHECK(ratio < 20);
}

TEST_CASE_FIXTURE(Lanes, "a lane that only ties with a stalled one gets no more than it") {
  add(kDual, 100, {Outlook::kStalled});
  add(kCut, 100);
  CHECK(cut_over_dual() == doctest::Approx(1).epsilon(0.1));
}

TEST_CASE_FIXTURE(Lanes, "a lane that passes a stalled one takes the lead") {
  add(kDual, 100, {Outlook::kStalled});
  add(kCut, 99);
  CHECK(cut_over_dual() > 5);
}

TEST_CASE_FIXTURE(Lanes, "beside a forecast proof, a lane starts only once its wait is over") {
  add(kBitset, 100, {Outlook::kRunning, 1e9});
  add(kDual, 100, {}, {.cost = 1'000'000, .wait = 100'000'000});
  run(500'000'000);
  CHECK(scheduler.spent(kDual) == 0);
  scheduler.set_demand(kDual, Demand::kWithoutWait);
  run(500'000'000);
  CHECK(scheduler.spent(kDual) > 0);
  CHECK(scheduler.spent(kDual) < scheduler.spent(kBitset) / 10);
}

// Steady lanes never look at the clock, so a limit that has passed does not stop them.
TEST_CASE("a young search for sets goes first, but only once the clock counts") {
  const auto share_of_search = [](double time_limit, bool first_sets) {
    Lanes lanes(time_limit);
    lanes.wait_until_limit_is_near();
    lanes.add_now(kImprover, kMaxTotalWeight, {Outlook::kRunning, kUnknownWork, true, first_sets});
    lanes.add_now(kDual, 100);
    lanes.run(100'000'000);
    return static_cast<double>(lanes.scheduler.spent(kImprover)) /
           static_cast<double>(lanes.scheduler.total());
  };
  CHECK(share_of_search(1e-6, true) == 1);
  CHECK(share_of_search(1e-6, false) < 1);
  CHECK(share_of_search(Control::kNoLimit, true) == share_of_search(Control::kNoLimit, false));
}

TEST_CASE("near a time limit, a starting lane that is behind gets less than the leader") {
  const auto foremost = [](double time_limit) {
    Lanes lanes(time_limit);
    lanes.wait_until_limit_is_near();
    lanes.add_now(kTheta, 100, {Outlook::kStarting});
    lanes.add_now(kDual, 90);
    lanes.run(100'000'000);
    return lanes.scheduler.foremost();
  };
  CHECK(foremost(Control::kNoLimit) == &kTheta);
  CHECK(foremost(1e-6) == &kDual);
}

TEST_CASE("near a time limit, a well-tried search with no finds waits for a starting leader") {
  const auto gets_turns = [](Work of_search, Outlook::State of_leader) {
    Lanes lanes(1e-6);
    lanes.wait_until_limit_is_near();
    lanes.add_now(kImprover, kMaxTotalWeight);
    lanes.add_now(kTheta, 100, {of_leader});
    lanes.run(100'000'000);
    lanes.scheduler.restore_spent(kImprover, of_search);
    lanes.scheduler.restore_spent(kTheta, 10 * of_search);
    lanes.run(1);
    return lanes.scheduler.spent(kImprover) > of_search;
  };
  CHECK_FALSE(gets_turns(NearLimit::kWellTried, Outlook::kStarting));
  CHECK(gets_turns(NearLimit::kWellTried / 2, Outlook::kStarting));
  CHECK(gets_turns(NearLimit::kWellTried, Outlook::kRunning));
}

// Its forecast is of 10 ms at the usual pace, but of 10 s or more at its own.
class SlowLane final : public Lane {
 public:
  Weight bound() const override { return 100; }
  void advance(Weight, Budget&) override {
    std::this_thread::sleep_for(kWorkPerTurn * kTimePerWork);
  }
  Outlook outlook() const override { return {Outlook::kRunning, 1e7}; }

 private:
  static constexpr std::chrono::microseconds kTimePerWork{1};  // A nanosecond is usual.
};

TEST_CASE("near a time limit, a forecast is read at the pace of the work so far") {
  const auto is_in_sight = [](double time_limit) {
    Lanes lanes(time_limit);
    lanes.scheduler.add_now(kBitset, 0, [](Incumbent&) { return std::make_unique<SlowLane>(); });
    lanes.run(20 * kWorkPerTurn);
    lanes.wait_until_limit_is_near();
    lanes.run(1);
    return lanes.scheduler.has_proof_in_sight();
  };
  CHECK(is_in_sight(Control::kNoLimit));
  CHECK_FALSE(is_in_sight(0.3));
}

}  // namespace
}  // namespace repstab
