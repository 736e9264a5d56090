#include "engines/treewidth/tables.hpp"

#include <array>

#include "run/resources.hpp"

namespace repstab::treewidth {
namespace {

// Adds to each entry of a table the entry of another that agrees with it, by walking down both
// diagrams together. Runs of entries that correspond one to one, or all to one, are added at once.
struct Addition {
  const StableSubsets& into;
  const StableSubsets& from;
  Meter& meter;
  Mask blocked = 0;                        // Subsets that meet this are skipped.
  int shared_from = kMaxBag + 1;           // From this place on, the other bag has every vertex.
  std::array<unsigned char, 129> place{};  // In this bag, of each vertex of the other.

  void run(int node, Weight* target, int other, const Weight* source) const {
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
        if (meter.over()) return;
      }
      node = here.without;
    }
    meter.spend(work + into[node].count / 2);
  }
};

}  // namespace

Tables::Tables(const Graph& graph, const Weights& weights, Elimination plan)
    : weights_(weights), plan_(std::move(plan)), view_(graph), taken_(graph.n()) {}

bool Tables::step(Meter& meter) {
  const Vertex v = plan_.order[next_++];
  view_.look_at(plan_.bags[v]);
  Table table{v, {}, std::move(spare_)};
  const std::int64_t most = std::min(kMostEntries, 3 * kMostEntries - waiting_entries_);
  if (!table.subsets.build(view_.conflicts(), most)) return false;
  const int root = table.subsets.root();
  const std::size_t count = table.subsets[root].count;
  if (table.values.capacity() > 8 * count + 1024) spare_ = std::move(table.values);
  const int new_arrays = (table.values.capacity() < count) + (taking_.capacity() < count);
  const MemoryClaim claim(new_arrays * count * sizeof(Weight) + count / 8);
  if (!claim) return false;
  for (Weights* values : {&table.values, &taking_}) {
    values->clear();
    values->reserve(count);
    while (values->size() < count) {
      const std::size_t more = std::min<std::size_t>(count - values->size(), 1 << 16);
      values->resize(values->size() + more);
      if (meter.spend(more)) return false;
    }
  }

  const Mask blocked = view_.neighbours(v);
  Addition{table.subsets, table.subsets, meter, blocked}.run(root, taking_.data(), 0, &weights_[v]);
  while (!waiting_.empty() && plan_.bags[waiting_.back().vertex][0] == v) {
    Table& child = waiting_.back();
    absorb(child, table, blocked, meter);
    waiting_entries_ -= std::ssize(child.values);
    if (child.values.capacity() > spare_.capacity()) spare_ = std::move(child.values);
    waiting_.pop_back();
  }
  if (meter.spend(500 + 50 * table.subsets.size() + 2 * count)) return false;

  taken_[v].resize((count + 7) / 8);
  std::uint8_t* taken = taken_[v].data();
  Weight* values = table.values.data();
  const Weight* taking = taking_.data();
  for (std::size_t start = 0; start < count; start += 8) {
    unsigned byte = 0;
    for (std::size_t i = start, end = std::min(count, start + 8); i < end; ++i) {
      byte |= unsigned{taking[i] > values[i]} << (i - start);
      values[i] = std::max(values[i], taking[i]);
    }
    taken[start / 8] = static_cast<std::uint8_t>(byte);
  }
  if (!plan_.bags[v].empty()) {
    waiting_entries_ += count;
    waiting_.push_back(std::move(table));
  }
  return true;
}

// The first vertex of the child's bag is the table's own.
void Tables::absorb(const Table& child, Table& table, Mask blocked, Meter& meter) {
  Addition addition{table.subsets, child.subsets, meter};
  const Vertices& bag = plan_.bags[child.vertex];
  addition.shared_from = static_cast<int>(plan_.bags[table.vertex].size());
  for (std::size_t i = bag.size(); i-- > 1;) {
    addition.place[i] = static_cast<unsigned char>(view_.place(bag[i]));
    if (addition.place[i] + 1 == addition.shared_from) --addition.shared_from;
  }
  const auto& top = child.subsets[child.subsets.root()];
  const int root = table.subsets.root();
  addition.run(root, table.values.data(), top.without, child.values.data());
  addition.blocked = blocked;
  addition.run(root, taking_.data(), top.with,
               child.values.data() + child.subsets[top.without].count);
}

Vertices Tables::trace_back(Meter& meter) {
  std::vector<char> chosen(plan_.order.size());
  Vertices set;
  StableSubsets subsets;
  for (auto v = plan_.order.rbegin(); v != plan_.order.rend() && !meter.over(); ++v) {
    const Vertices& bag = plan_.bags[*v];
    Mask subset = 0;
    for (std::size_t i = 0; i < bag.size(); ++i) subset |= Mask{chosen[bag[i]] != 0} << i;
    view_.look_at(bag);
    if (subset & view_.neighbours(*v)) continue;
    subsets.build(view_.conflicts(), kMostEntries);
    meter.spend(300 + 50 * subsets.size());
    const std::int64_t number = subsets.number_of(subset);
    chosen[*v] = taken_[*v][number / 8] >> number % 8 & 1;
    if (chosen[*v]) set.push_back(*v);
  }
  return set;
}

}  // namespace repstab::treewidth
