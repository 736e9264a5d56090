#pragma once

#include <mutex>

#include "colouring/colours.hpp"
#include "schedule/scheduler.hpp"

namespace repstab::colouring {

// The scheduler and the incumbent maximise, so fewer colours score more. An incumbent's vertices
// are the colours.
inline constexpr Weight kScoreOfNoColours = Weight{1} << 32;
constexpr Weight score_of(std::int64_t colours) { return kScoreOfNoColours - colours; }
constexpr int colours_of(Weight score) { return static_cast<int>(kScoreOfNoColours - score); }

// Keeps a proper colouring if it has fewer colours than the incumbent.
inline void offer(Incumbent& incumbent, Colours colours) {
  const int count = compact(colours);
  incumbent.offer(score_of(count), std::move(colours));
}

// One graph to colour, and what its lanes share. Any thread may use it.
class Job {
 public:
  // All must outlive it, and the incumbent must hold a colouring.
  Job(const Graph& given, bool of_complement, Context& shared, const Incumbent& best)
      : graph(given), complement(of_complement), context(shared), incumbent(best) {}

  int upper() const { return colours_of(incumbent.value()); }

  // No colouring has fewer colours than this, or else fewer would be of no use to the caller. So
  // the exact lanes all ask whether so many are enough.
  int lower() const { return lower_; }
  void raise_lower(int count) {
    for (int held = lower_; held < count && !lower_.compare_exchange_weak(held, count);) continue;
  }

  bool is_open() const { return lower() < upper() && !context.control.stopped(); }

  // The most vertices that are known to need a colour each.
  Vertices clique() const {
    const std::lock_guard lock(mutex_);
    return clique_;
  }
  void set_clique(Vertices clique) {
    const std::lock_guard lock(mutex_);
    raise_lower(static_cast<int>(clique.size()));
    clique_ = std::move(clique);
  }

  std::int64_t size() const { return graph.n() + graph.m(); }

  const Graph& graph;
  const bool complement;
  Context& context;
  const Incumbent& incumbent;

 private:
  std::atomic<int> lower_ = 0;
  mutable std::mutex mutex_;
  Vertices clique_;
};

// How a lane of colouring describes itself. Each stands at the end of its file in lanes/.
struct ColouringSpec {
  LaneType type;
  bool proves = false;      // Given time and memory, it ends the search.
  bool has_copies = false;  // Further threads each get one, with another seed.

  // Nothing if it does not apply.
  std::optional<Start> (*start)(const Job&);
  std::unique_ptr<Lane> (*make)(Job&, Incumbent&, std::uint64_t seed);
};

template <class SomeLane>
std::unique_ptr<Lane> make_lane(Job& job, Incumbent& incumbent, std::uint64_t seed) {
  return std::make_unique<SomeLane>(job, incumbent, seed);
}

extern const ColouringSpec kCliqueSpec, kEvictionSpec, kMemeticSpec, kRegreedySpec, kClausesSpec,
    kFractionalSpec;

// The lanes beside the clique search, which goes first.
inline constexpr std::array kColouringSpecs{&kEvictionSpec, &kMemeticSpec, &kRegreedySpec,
                                            &kClausesSpec, &kFractionalSpec};

}  // namespace repstab::colouring
