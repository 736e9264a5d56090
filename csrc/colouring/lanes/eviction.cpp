// The conflict optimiser of Crombez, da Fonseca, Gerard and Gonzalez-Lorenzo (2022). The vertices
// of one class lose their colour and queue up. Each in turn takes the colour whose holders among
// its neighbours weigh least, and evicts them. A vertex grows heavier whenever it is evicted, so
// the hard ones come to stay. It does well on geometric and other structured graphs, and takes
// memory only for the vertices.
#include <cmath>
#include <deque>

#include "colouring/job.hpp"
#include "run/random.hpp"

namespace repstab::colouring {
namespace {

// A vertex weighs one more than its evictions to this power, and costs vary at random by this part
// either way. Both are near the values of the paper.
constexpr double kExponent = 1.2, kJitter = 0.25;

// Old evictions come to outweigh new ones. So it starts afresh after so many steps for each vertex,
// and then after twice as many.
constexpr std::int64_t kFirstSteps = 100;

class EvictionLane final : public Lane {
 public:
  EvictionLane(Job& job, Incumbent& incumbent, std::uint64_t seed)
      : job_(job), graph_(job.graph), incumbent_(incumbent), random_(seed) {}

  void advance(Weight, Budget& budget) override {
    Meter meter(job_.context.control, budget);
    while (job_.is_open() && !meter.over()) {
      if (count_ == 0 || count_ >= job_.upper() || steps_left_-- == 0) begin(meter);
      meter.spend(step());
      if (queue_.empty()) offer(incumbent_, colours_);
    }
  }

 private:
  void begin(Meter& meter) {
    colours_ = incumbent_.vertices();
    const std::vector<Vertices> classes = classes_of(colours_);
    const int count = static_cast<int>(classes.size()) - 1;
    patience_ = count == count_ ? 2 * patience_ : kFirstSteps * graph_.n();
    steps_left_ = patience_, count_ = count;
    const Vertices& dropped = *std::ranges::min_element(classes, {}, &Vertices::size);
    const Vertex freed = colours_[dropped[0]];
    for (Vertex v : classes.back()) colours_[v] = freed;
    for (Vertex v : dropped) colours_[v] = count_;
    queue_.assign(dropped.begin(), dropped.end());
    evictions_.assign(graph_.n(), 0);
    weights_.assign(graph_.n(), 1);
    costs_.resize(count_ + 1);
    meter.spend(Work{20} * graph_.n());
  }

  Work step() {
    const Vertex v = queue_.front();
    queue_.pop_front();
    std::ranges::fill(costs_, 0.0f);
    for (Vertex u : graph_.neighbours(v)) costs_[colours_[u]] += weights_[u];
    Vertex best = 0;
    float least = INFINITY;
    for (Vertex colour = 0; colour < count_; ++colour) {
      if (costs_[colour] * static_cast<float>(1 - kJitter) >= least) continue;
      const float factor = 1 - kJitter + 2 * kJitter * random_.below(1024) / 1024;
      if (costs_[colour] * factor < least) least = costs_[colour] * factor, best = colour;
    }
    colours_[v] = best;
    Work work = 60 + count_ + Work{2} * graph_.degree(v);
    for (Vertex u : graph_.neighbours(v)) {
      if (colours_[u] != best) continue;
      colours_[u] = count_;
      weights_[u] = 1 + std::pow(++evictions_[u], static_cast<float>(kExponent));
      queue_.push_back(u);
      work += 30;
    }
    return work;
  }

  Job& job_;
  const Graph& graph_;
  Incumbent& incumbent_;
  Random random_;
  int count_ = 0;    // The colours that it tries to do with.
  Colours colours_;  // A vertex in the queue has `count_`.
  std::deque<Vertex> queue_;
  std::vector<float> evictions_, weights_, costs_;
  std::int64_t patience_ = 0, steps_left_ = 0;
};

}  // namespace

extern const ColouringSpec kEvictionSpec{
    .type = {.name = "eviction", .shares = {.plain = 0.4, .leading = 1.2}},
    .has_copies = true,
    .start =
        [](const Job& job) {
          return job.complement ? std::nullopt
                                : std::optional(Start{.bytes = Work{40} * job.graph.n()});
        },
    .make = make_lane<EvictionLane>};

}  // namespace repstab::colouring
