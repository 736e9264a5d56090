#include "frontier/codec.hpp"
#include "frontier/kernel.hpp"

namespace repstab {
namespace {

class Encoder {
 public:
  void frontier(const Frontier& frontier) {
    number(frontier.bound);
    list(frontier.best);
    number(std::ssize(frontier.trees));
    for (const Tree& each : frontier.trees) tree(each);
    number(frontier.dense_end);
    number(!frontier.kernel             ? kNoKernel
           : frontier.kernel->on_groups ? kPartsOnGroups
           : frontier.kernel->joined    ? kJoinedParts
                                        : kDisjointParts);
    if (frontier.kernel) kernel(*frontier.kernel);
    for (const Frontier& part : frontier.parts) this->frontier(part);
  }

  std::string bytes;

 private:
  void number(std::int64_t value) {
    auto rest = static_cast<std::uint64_t>(value) << 1 ^ static_cast<std::uint64_t>(value >> 63);
    for (; rest >= 128; rest >>= 7) bytes.push_back(static_cast<char>(rest | 128));
    bytes.push_back(static_cast<char>(rest));
  }

  template <class Numbers>
  void list(const Numbers& numbers) {
    number(std::ssize(numbers));
    for (const auto value : numbers) number(value);
  }

  void tree(const Tree& tree) {
    const bool dolls = tree.kind == Tree::Kind::kDolls;
    number(dolls ? kDollsCode : static_cast<int>(tree.kind));
    if (dolls) number(tree.solved);
    number(tree.floor);
    list(tree.order);
    list(tree.orbit_ends);
    list(tree.bounds);
    list(tree.hints);
    number(std::ssize(tree.cells));
    for (const Cell& cell : tree.cells) {
      number(cell.bound);
      number(cell.group);
      number(cell.symmetric);
      list(cell.chosen);
      list(cell.free);
      list(cell.branches);
    }
  }

  void kernel(const Kernel& kernel) {
    number(kernel.offset);
    number(kernel.name_limit);
    list(kernel.lifting.log());
    number(std::ssize(kernel.parts));
    for (const auto& [graph, weights, names] : kernel.parts) {
      list(names);
      list(weights);
      for (Vertex v = 0; v < graph.n(); ++v) {
        const auto around = graph.neighbours(v);
        list(around.first(std::ranges::lower_bound(around, v) - around.begin()));
      }
    }
  }
};

}  // namespace

std::string encode(const Frontier& frontier) {
  Encoder encoder;
  encoder.frontier(frontier);
  return std::move(encoder.bytes);
}

}  // namespace repstab
