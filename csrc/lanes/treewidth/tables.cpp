#include "lanes/treewidth/tables.hpp"

#include <array>

#include "audit/audit.hpp"
#include "run/memory.hpp"

namespace repstab::treewidth {
namespace {

constexpr std::int64_t kBlock = 1 << 13;  // Entries.
constexpr std::int64_t kBlocksForThreads = 2;

// Where the vertices of a child's bag lie in its parent's.
struct Placement {
  int shared_from = kMaxBag + 1;  // From this place on, the child's bag has every vertex.
  std::array<unsigned char, 129> place{};
};

Mask subset_of(const Vertices& bag, const std::vector<char>& chosen) {
  Mask subset = 0;
  for (std::size_t i = 0; i < bag.size(); ++i) subset |= Mask{chosen[bag[i]] != 0} << i;
  return subset;
}

// Adds to each entry of a table the entry of another that agrees with it, by walking down both
// diagrams together. Runs of entries that correspond one to one, or all to one, are added at once.
struct Addition {
  const StableSubsets& into;
  const StableSubsets& from;
  const Placement& where;
  Meter& meter;
  Mask blocked;  // Subsets that meet this are skipped.

  void run(int node, Weight* target, int other, const Weight* source) const {
    const auto& [shared_from, place] = where;
    Work work = 0;
    while (true) {
      const auto& here = into[node];
      while (other && place[from[other].first] < here.first) other = from[other].without;
      work += 6;
      if (!(here.candidates & blocked)) {
        const std::int64_t count = here.count;
        if (!other) {
          const Weight value = *source;
          for (std::int64_t i = 0; i < count; ++i) target[i] += value;
          break;
        }
        if (here.first >= shared_from && from[other].count == count) {
          for (std::int64_t i = 0; i < count; ++i) target[i] += source[i];
          break;
        }
      }
      if (!(blocked >> here.first & 1)) {
        const auto& there = from[other];
        const bool both = other && place[there.first] == here.first;
        run(here.with, target + into[here.without].count, both ? there.with : other,
            both ? source + from[there.without].count : source);
      }
      node = here.without;
    }
    meter.spend(work + into[node].count / 2);
  }
};

}  // namespace

// Makes one table from those of its children.
class Tables::Filler {
 public:
  // The entries that agree on the first vertices of the bag, of which they hold `prefix`.
  struct Block {
    int node;
    std::int64_t start;
    Mask prefix;
  };

  Filler(const Tables& tables, Table& table, std::span<const Table> children, Word* taken)
      : table_(table),
        taken_(taken),
        places_(static_cast<int>(tables.plan_.bags[table.vertex].size())),
        blocked_(tables.view_.neighbours(table.vertex)) {
    terms_[true].constant = tables.weights_[table.vertex];
    for (const Table& child : children) {
      // The first vertex of the child's bag is the table's own.
      const Vertices& bag = tables.plan_.bags[child.vertex];
      if (bag.size() <= 2) {
        add_terms(child, bag.size() == 2 ? tables.view_.place(bag[1]) : -1);
        continue;
      }
      children_.push_back(&child);
      Placement& where = placements_.emplace_back();
      where.shared_from = static_cast<int>(tables.plan_.bags[table.vertex].size());
      for (std::size_t i = bag.size(); i-- > 1;) {
        where.place[i] = static_cast<unsigned char>(tables.view_.place(bag[i]));
        if (where.place[i] + 1 == where.shared_from) --where.shared_from;
      }
    }
  }

  void divide(Block block, std::int64_t most, std::vector<Block>& blocks) const {
    const auto& node = table_.subsets[block.node];
    if (node.count <= most) return blocks.push_back(block);
    divide({node.without, block.start, block.prefix}, most, blocks);
    const std::int64_t skipped = table_.subsets[node.without].count;
    divide({node.with, block.start + skipped, block.prefix | Mask{1} << node.first}, most, blocks);
  }

  // `taking` is room for the values if the vertex is taken, which are zero where it cannot be.
  void fill(const Block& block, Weights& taking, Meter& meter) const {
    const std::int64_t count = table_.subsets[block.node].count;
    Weight* const values = table_.values.data.get() + block.start;
    write_sums(terms_[false], 0, block, values, meter);
    for (std::size_t i = 0; i < children_.size(); ++i) add_child(i, false, block, values, meter);
    meter.spend(100 + count);
    if (block.prefix & blocked_) return;

    taking.resize(count);
    write_sums(terms_[true], blocked_, block, taking.data(), meter);
    for (std::size_t i = 0; i < children_.size(); ++i)
      add_child(i, true, block, taking.data(), meter);
    for (std::int64_t i = 0; i < count;) {
      const std::int64_t first = block.start + i, end = std::min(count, i + 64 - first % 64);
      Word bits = 0;
      for (std::int64_t j = end; j-- > i;) {
        bits = 2 * bits + (taking[j] > values[j]);
        values[j] = std::max(values[j], taking[j]);
      }
      // A word at the edge of a block is shared with another.
      if (bits) __atomic_fetch_or(&taken_[first / 64], bits << first % 64, __ATOMIC_RELAXED);
      i = end;
    }
    meter.spend(2 * count);
  }

 private:
  // What the children with at most one other vertex in their bags add to an entry: a constant, and
  // an amount for each vertex of its subset. One pass writes the sum of them all.
  struct Terms {
    Weight constant = 0;
    std::array<Weight, kMaxBag> by_place{};
  };

  void add_terms(const Table& child, int other) {
    const auto value = [&](Mask subset) {
      return child.values.data[child.subsets.number_of(subset)];
    };
    for (const bool taken : {false, true}) {
      terms_[taken].constant += value(taken);
      if (other < 0 || (taken && blocked_ >> other & 1)) continue;
      terms_[taken].by_place[other] += value(2 + taken) - value(taken);
    }
  }

  // The entries of subsets that meet `blocked` become zero.
  void write_sums(const Terms& terms, Mask blocked, const Block& block, Weight* target,
                  Meter& meter) const {
    Weight sum = terms.constant;
    for (Mask rest = block.prefix; rest; rest &= rest - 1) sum += terms.by_place[first_of(rest)];
    Mask varying = blocked;
    for (int place = 0; place < places_; ++place)
      varying |= Mask{terms.by_place[place] != 0} << place;
    Work work = 0;
    const auto write = [&](auto& self, int node, Weight* entries, Weight value) -> void {
      const auto& here = table_.subsets[node];
      work += 5;
      if (!(here.candidates & varying)) return void(std::fill_n(entries, here.count, value));
      self(self, here.without, entries, value);
      const std::int64_t skipped = table_.subsets[here.without].count;
      const Weight more = terms.by_place[here.first];
      if (blocked >> here.first & 1) {
        std::fill_n(entries + skipped, here.count - skipped, 0);
      } else if (here.with == here.without && !(here.candidates & blocked)) {
        for (std::int64_t i = 0; i < skipped; ++i) entries[skipped + i] = entries[i] + more;
      } else {
        self(self, here.with, entries + skipped, value + more);
      }
    };
    write(write, block.node, target, sum);
    meter.spend(work);
  }

  // Adds the half of a child's table in which the table's own vertex is taken, or is not.
  void add_child(std::size_t index, bool taken, const Block& block, Weight* target,
                 Meter& meter) const {
    const StableSubsets& from = children_[index]->subsets;
    const Placement& where = placements_[index];
    const Weight* source = children_[index]->values.data.get();
    int other = from.root();
    for (bool member = taken;; member = block.prefix >> where.place[from[other].first] & 1) {
      if (member) source += from[from[other].without].count;
      other = member ? from[other].with : from[other].without;
      if (!other || where.place[from[other].first] >= table_.subsets[block.node].first) break;
    }
    Addition{table_.subsets, from, where, meter, taken ? blocked_ : 0}.run(block.node, target,
                                                                           other, source);
  }

  Table& table_;
  std::vector<const Table*> children_;  // Those that are not among the terms.
  Word* const taken_;
  const int places_;
  const Mask blocked_;  // The vertex's neighbours in its bag.
  std::vector<Placement> placements_;
  Terms terms_[2];  // If the vertex is left out, and if it is taken.
};

Tables::Tables(const Graph& graph, const Weights& weights, Elimination plan, Context& context,
               const FlaggedSet* witness)
    : weights_(weights),
      plan_(std::move(plan)),
      context_(context),
      witness_(witness),
      view_(graph),
      taken_(graph.n()) {}

bool Tables::advance(Budget& budget) {
  Meter meter(context_.control, budget, Until::kStopped);
  while (!done()) {
    if (!make_next(budget, meter)) return false;
    if (budget.exhausted()) break;
  }
  return true;
}

Tables::Buffer Tables::take_buffer(std::int64_t size) {
  if (size <= spare_.size && spare_.size <= 8 * size + 1024) return std::exchange(spare_, {});
  // Tables tend to grow, and fresh pages are slow.
  const std::int64_t room = std::min(2 * size, kMostEntries);
  Buffer buffer{std::unique_ptr<Weight[]>(new Weight[room]), room};
  prefer_huge_pages(buffer.data.get(), room * sizeof(Weight));
  return buffer;
}

void Tables::give_back(Buffer buffer) {
  if (buffer.size > spare_.size) spare_ = std::move(buffer);
}

bool Tables::make_next(Budget& budget, Meter& meter) {
  const Vertex v = plan_.order[next_++];
  view_.look_at(plan_.bags[v]);
  Table table{v, {}, {}};
  const std::int64_t most = std::min(kMostEntries, 3 * kMostEntries - waiting_entries_);
  if (!table.subsets.build(view_.conflicts(), most)) return false;
  const MemoryClaim claim(table.count() * sizeof(Weight) + table.count() / 8);
  if (!claim) return false;
  table.values = take_buffer(table.count());
  taken_[v].resize(table.count() / 64 + 1);
  auto children = waiting_.end();
  while (children != waiting_.begin() && plan_.bags[children[-1].vertex][0] == v) --children;

  const Filler filler(*this, table, {children, waiting_.end()}, taken_[v].data());
  std::vector<Filler::Block> blocks;
  const std::int64_t block_size = 1 + context_.threshold(kBlock);
  filler.divide({table.subsets.root(), 0, 0}, block_size, blocks);
  const int threads =
      table.count() > kBlocksForThreads * block_size ? context_.pool.available() : 1;
  scratch_.resize(std::max<std::size_t>(scratch_.size(), threads));
  std::atomic<std::size_t> next = 0;
  const auto fill = [&](int worker, Meter& own) {
    for (std::size_t i; !own.over() && (i = next++) < blocks.size();) {
      filler.fill(blocks[i], scratch_[worker], own);
    }
  };
  context_.pool.run(threads, [&](int worker) {
    Meter own(context_.control, budget, Until::kStopped);
    fill(worker, worker == 0 ? meter : own);
  });
  if (meter.spend(500 + 50 * table.subsets.size()) || context_.control.stopped()) return false;

  for (Table& child : std::span(children, waiting_.end())) {
    table.witnessed += child.witnessed;
    waiting_entries_ -= child.count();
    give_back(std::move(child.values));
  }
  waiting_.erase(children, waiting_.end());
  if (witness_) {
    table.witnessed += witness_->holds[v] * weights_[v];
    audit_table(table);
  }
  if (!plan_.bags[v].empty()) keep_for_parent(std::move(table), meter);
  return true;
}

// Siblings with the same bag wait as one table.
void Tables::keep_for_parent(Table table, Meter& meter) {
  if (waiting_.empty() || plan_.bags[waiting_.back().vertex] != plan_.bags[table.vertex]) {
    waiting_entries_ += table.count();
    return waiting_.push_back(std::move(table));
  }
  Table& sibling = waiting_.back();
  const std::int64_t count = table.count();
  for (std::int64_t i = 0; i < count; ++i) sibling.values.data[i] += table.values.data[i];
  sibling.witnessed += table.witnessed;
  meter.spend(count);
  give_back(std::move(table.values));
}

void Tables::audit_table(const Table& table) const {
  const Mask subset = subset_of(plan_.bags[table.vertex], witness_->holds);
  audit::require(table.values.data[table.subsets.number_of(subset)] >= table.witnessed,
                 "a table's entry is below the witness's part of its subtree");
}

Vertices Tables::trace_back(Meter& meter) {
  std::vector<char> chosen(plan_.order.size());
  Vertices set;
  StableSubsets subsets;
  for (auto v = plan_.order.rbegin(); v != plan_.order.rend() && !meter.over(); ++v) {
    const Mask subset = subset_of(plan_.bags[*v], chosen);
    view_.look_at(plan_.bags[*v]);
    if (subset & view_.neighbours(*v)) continue;
    subsets.build(view_.conflicts(), kMostEntries);
    meter.spend(300 + 50 * subsets.size());
    chosen[*v] = test_bit(taken_[*v].data(), static_cast<Vertex>(subsets.number_of(subset)));
    if (chosen[*v]) set.push_back(*v);
  }
  return set;
}

}  // namespace repstab::treewidth
