// Iterated greedy (Culberson and Luo, 1996): first fit never needs more colours if it takes the
// vertices class by class, and with the classes in a new order it may need fewer. It takes memory
// only for the vertices, and is the one search that works on a complement too large to build.
#include "colouring/job.hpp"
#include "run/random.hpp"

namespace repstab::colouring {
namespace {

class RegreedyLane final : public Lane {
 public:
  RegreedyLane(Job& job, Incumbent& incumbent, std::uint64_t seed)
      : job_(job), incumbent_(incumbent), random_(seed), colours_(incumbent.vertices()) {}

  void advance(Weight, Budget& budget) override {
    do {
      std::vector<Vertices> classes = classes_of(colours_);
      if (std::ssize(classes) > job_.upper()) classes = classes_of(incumbent_.vertices());
      if (random_.below(2) == 0) {
        std::ranges::reverse(classes);
      } else {
        random_.shuffle(classes);
      }
      Vertices order;
      for (const Vertices& members : classes)
        order.insert(order.end(), members.begin(), members.end());
      std::ranges::fill(colours_, kNoColour);
      first_fit(job_.graph, job_.complement, order, colours_);
      offer(incumbent_, colours_);
      budget.spend(1000 + Work{50} * job_.graph.n() + 8 * job_.graph.m());
    } while (job_.is_open() && !budget.exhausted() && !job_.context.control.poll());
  }

 private:
  Job& job_;
  Incumbent& incumbent_;
  Random random_;
  Colours colours_;
};

}  // namespace

extern const ColouringSpec kRegreedySpec{
    .type = {.name = "iterated_greedy", .shares = {.plain = 1}},
    .has_copies = true,
    .start = [](const Job& job) { return job.complement ? std::optional(Start{}) : std::nullopt; },
    .make = make_lane<RegreedyLane>};

}  // namespace repstab::colouring
