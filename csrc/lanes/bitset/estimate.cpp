// Knuth's estimate follows one random path, and on these lopsided trees nearly always misses the
// heavy part. Here a population goes down together, each node standing for those that were not
// drawn, and nodes with many branches are drawn more often.
#include "lanes/bitset/estimate.hpp"

#include <limits>

namespace repstab::bitset {
namespace {

struct Sample {
  Task task;
  double stands_for;
};

// Systematic sampling: says for each item in turn how many it stands for, or 0 if it is not drawn.
class Sampler {
 public:
  Sampler(double total_importance, int width, Random& random)
      : scale_(width / total_importance), due_(random.below(1024) / 1024.0) {}

  double draw(double importance) {
    const double chance = std::min(1.0, importance * scale_);
    if ((due_ += chance) < 1) return 0;
    due_ -= 1;
    return 1 / chance;
  }

 private:
  const double scale_;
  double due_;
};

std::vector<Sample> first_level(const Plan& plan, Weight floor, int width, Random& random) {
  const auto importance = [&](Vertex u) { return plan.bounds[u] > floor ? u + 1.0 : 0.0; };
  double total = 0;
  for (Vertex u = 0; u < plan.graph.n(); ++u) total += importance(u);
  std::vector<Sample> level;
  if (total == 0) return level;
  Sampler sampler(total, width, random);
  for (Vertex u = 0; u < plan.graph.n(); ++u) {
    if (const double count = sampler.draw(importance(u)))
      level.push_back({plan.subproblem(u), count});
  }
  return level;
}

std::vector<Sample> next_level(const Layout& layout, std::vector<Sample>& parents, int width,
                               Random& random) {
  const auto importance = [](const Sample& parent) {
    return parent.stands_for * static_cast<double>(parent.task.branches.size());
  };
  double total = 0;
  for (const Sample& parent : parents) total += importance(parent) * parent.task.branches.size();
  std::vector<Sample> level;
  if (total == 0) return level;
  Sampler sampler(total, width, random);
  for (Sample& parent : parents) {
    const double each = importance(parent);
    for (Task& task = parent.task; !task.branches.empty();) {
      if (const double count = sampler.draw(each)) {
        level.push_back({task.take_branch(layout), count * parent.stands_for});
      } else {
        clear_bit(task.candidates.data(), task.branches.back());
        task.branches.pop_back();
      }
    }
  }
  return level;
}

}  // namespace

double estimate_work(const Plan& plan, Tactics tactics, Weight floor, int width, double limit,
                     Explorer& explorer, Random& random, Meter& meter) {
  const Layout layout = plan.layout(tactics);
  double estimate = 0;
  limit = std::min(limit, 1e200);
  std::vector<Sample> level = first_level(plan, floor, width, random);
  while (!level.empty()) {
    for (Sample& sample : level) {
      const auto [bounding, all] = explorer.expand(layout, sample.task, floor);
      estimate += sample.stands_for * static_cast<double>(bounding);
      if (meter.spend(all + 500)) return std::numeric_limits<double>::infinity();
    }
    if (estimate > limit) break;
    level = next_level(layout, level, width, random);
  }
  return estimate;
}

}  // namespace repstab::bitset
