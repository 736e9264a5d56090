#include "lanes/orbits/partition.hpp"

#include <bit>
#include <numeric>

#include "run/random.hpp"

namespace repstab::orbits {
namespace {

std::uint64_t scrambled(std::uint64_t number) { return Random(number).next(); }

}  // namespace

Partition::Partition(const Graph& graph, const Weights& weights, Meter& meter)
    : graph_(&graph),
      order_(graph.n()),
      cell_of_(graph.n()),
      end_of_(graph.n(), graph.n()),
      keys_(graph.n()) {
  std::iota(order_.begin(), order_.end(), 0);
  place_ = order_;
  std::vector<Keyed> keyed;
  for (Vertex v : order_) keyed.emplace_back(scrambled(scrambled(weights[v]) + graph.degree(v)), v);
  refine(std::move(keyed), nullptr, meter);
}

Partition::Trace Partition::mark(Vertex v, const Trace* expected, Meter& meter) {
  return refine({{scrambled(0), v}}, expected, meter);
}

std::span<const Vertex> Partition::largest_cell() const {
  Vertex best = 0;
  for (Vertex cell = 0; cell < graph_->n(); cell = end_of_[cell]) {
    if (end_of_[cell] - cell > end_of_[best] - best) best = cell;
  }
  return {order_.data() + best, order_.data() + end_of_[best]};
}

// Each round splits cells by the keys of their vertices. The new cells then give out the next keys.
Partition::Trace Partition::refine(std::vector<Keyed> keyed, const Trace* expected, Meter& meter) {
  Trace trace;
  while (!keyed.empty()) {
    Vertices splitters;
    trace.push_back(split_cells(keyed, splitters));
    const Work work = 100 + std::ssize(keyed) * (10 + 3 * Work(std::bit_width(keyed.size())));
    if (meter.spend(work) || is_discrete()) break;
    const std::size_t round = trace.size() - 1;
    if (expected && (round >= expected->size() || trace[round] != (*expected)[round])) break;
    keyed = neighbours_of(splitters, meter);
  }
  return trace;
}

// Returns a hash of what it did.
std::uint64_t Partition::split_cells(std::vector<Keyed>& keyed, Vertices& splitters) {
  // With its cell in the high half of each key, one sort groups the vertices by both.
  for (auto& [key, v] : keyed) key = Key(cell_of_[v]) << 32 | key >> 32;
  std::ranges::sort(keyed, {}, &Keyed::first);
  std::uint64_t hash = 0;
  for (auto first = keyed.begin(), last = first; first != keyed.end(); first = last) {
    const Vertex cell = cell_of_[first->second];
    while (last != keyed.end() && cell_of_[last->second] == cell) ++last;
    hash += split(cell, {first, last}, splitters);
  }
  return hash;
}

// The vertices with keys move to the end of the cell, in the order of their keys. All fragments but
// the largest become splitters: its neighbours follow from those of the others (Hopcroft).
std::uint64_t Partition::split(Vertex cell, std::span<const Keyed> keyed, Vertices& splitters) {
  const Vertex end = end_of_[cell];
  Vertex place = end - static_cast<Vertex>(keyed.size()), fragment = cell;
  std::uint64_t hash = 0;
  for (std::size_t i = 0; i < keyed.size(); ++i, ++place) {
    const auto [key, v] = keyed[i];
    if (i == 0 || key != keyed[i - 1].first) {
      cells_ += place > cell;
      end_of_[std::exchange(fragment, place)] = place;
      hash += scrambled(key + place);
    }
    const Vertex displaced = order_[place];
    std::swap(order_[place], order_[place_[v]]);
    std::swap(place_[displaced], place_[v]);
    cell_of_[v] = fragment;
  }
  end_of_[fragment] = end;
  Vertex largest = cell;
  for (Vertex next = end_of_[cell]; next < end; next = end_of_[next]) {
    const bool larger = end_of_[next] - next > end_of_[largest] - largest;
    splitters.push_back(larger ? std::exchange(largest, next) : next);
  }
  return hash;
}

// Each with a hash of how many neighbours it has in which splitter. Vertices that are alone in
// their cells are left out.
std::vector<Partition::Keyed> Partition::neighbours_of(const Vertices& splitters, Meter& meter) {
  Vertices reached;
  Key* const keys = keys_.data();
  for (Vertex cell : splitters) {
    // The low bits count, so a sum is never zero.
    const Key key = scrambled(cell) << 32 | 1;
    for (Vertex place = cell; place < end_of_[cell] && !meter.over(); ++place) {
      for (Vertex u : graph_->neighbours(order_[place])) {
        if (keys[u] == 0) reached.push_back(u);
        keys[u] += key;
      }
      meter.spend(15 + graph_->degree(order_[place]));
    }
  }
  std::vector<Keyed> keyed;
  for (Vertex v : reached) {
    const Key key = std::exchange(keys[v], 0);
    if (end_of_[cell_of_[v]] > cell_of_[v] + 1) keyed.emplace_back(scrambled(key), v);
  }
  meter.spend(10 * std::ssize(reached));
  return keyed;
}

}  // namespace repstab::orbits
