// Method "auto" for the stable sets of a graph whose groups are not expanded. It reduces on the
// groups, and gives each part that is left an engine of its own: see part_engine.cpp.
#pragma once

#include "frontier/kernel.hpp"
#include "graph/grouped_graph.hpp"
#include "lanes/engine.hpp"

namespace repstab::groups {

// What all parts of one solve share.
struct Account {
  std::atomic<std::int64_t> edges = 0;  // Of the parts that are expanded now.
  std::atomic<int> hopeful = 0;         // The engines that may yet gain something.
};

// Counts its owner among the hopeful, from its making until it says otherwise or ends.
class Hope {
 public:
  explicit Hope(Account& account) : account_(account) { set(true); }
  Hope(const Hope&) = delete;
  ~Hope() { set(false); }

  void set(bool hopeful) { account_.hopeful += hopeful - std::exchange(hopeful_, hopeful); }

 private:
  Account& account_;
  bool hopeful_ = false;
};

// The graph and the weights must outlive it. If there are `kept` vertices, which ascend, they must
// hold every set that is heavier than the incumbent.
std::unique_ptr<Engine> make_engine(const GroupedGraph& graph, const Weights& weights,
                                    Context& context, Incumbent& incumbent,
                                    std::shared_ptr<Account> account = std::make_shared<Account>(),
                                    std::optional<Vertices> kept = {});

// For a connected part of a kernel `on_groups` of the graph. Both must outlive it.
std::unique_ptr<Engine> make_part_engine(const GroupedGraph& whole, const Kernel::Part& part,
                                         std::shared_ptr<Account> account, Context& context,
                                         Incumbent& incumbent);

}  // namespace repstab::groups
