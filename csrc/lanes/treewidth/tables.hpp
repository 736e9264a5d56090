// Dynamic programming over a tree decomposition. For each stable subset of its bag, the table of a
// vertex holds the best weight that its subtree can add. A table is dropped once the parent has
// used it; one bit per entry stays, which tells whether the vertex itself was taken.
//
// A large table is made in blocks that fit the cache, which threads share out.
#pragma once

#include <memory>

#include "graph/bits.hpp"
#include "graph/flagged_set.hpp"
#include "lanes/treewidth/elimination.hpp"
#include "lanes/treewidth/stable_subsets.hpp"
#include "run/context.hpp"

namespace repstab::treewidth {

class Tables {
 public:
  static constexpr std::int64_t kMostEntries = 1 << 24;  // In one table: 128 MB.

  // A witness is for an audit.
  Tables(const Graph& graph, const Weights& weights, Elimination plan, Context& context,
         const FlaggedSet* witness);

  // Makes tables until all are done or the budget is spent. False if one is too large or the solve
  // is stopped, which ends all use.
  bool advance(Budget& budget);
  bool done() const { return next_ == plan_.order.size(); }

  // Once done: a heaviest stable set, unless the meter runs out.
  Vertices trace_back(Meter& meter);

 private:
  // Memory that is not cleared first.
  struct Buffer {
    std::unique_ptr<Weight[]> data;
    std::int64_t size = 0;
  };
  struct Table {
    Vertex vertex;
    StableSubsets subsets;
    Buffer values;
    Weight witnessed = 0;  // The witness's weight in the subtree.

    std::int64_t count() const { return subsets[subsets.root()].count; }
  };
  class Filler;

  bool make_next(Budget& budget, Meter& meter);
  void keep_for_parent(Table table, Meter& meter);
  Buffer take_buffer(std::int64_t size);
  void give_back(Buffer buffer);
  void audit_table(const Table& table) const;

  const Weights& weights_;
  const Elimination plan_;
  Context& context_;
  const FlaggedSet* const witness_;
  BagView view_;
  std::size_t next_ = 0;
  std::vector<Table> waiting_;
  std::int64_t waiting_entries_ = 0;
  Buffer spare_;
  std::vector<Weights> scratch_;  // For each thread.
  std::vector<Bits> taken_;
};

}  // namespace repstab::treewidth
