#include <limits>
#include <stdexcept>

#include "frontier/codec.hpp"
#include "frontier/kernel.hpp"
#include "graph/bit_matrix.hpp"
#include "graph/marks.hpp"

namespace repstab {
namespace {

constexpr int kDeepest = 64;  // Far more than a search nests, and far less than the stack holds.
constexpr std::size_t kSolvedHint = 3;  // Where version 1 kept the count of solved dolls.
constexpr Vertex kMostNames = std::numeric_limits<Vertex>::max();

void require(bool holds, const char* flaw) {
  if (!holds) throw std::invalid_argument(flaw);
}

class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : rest_(bytes) {}

  bool at_end() const { return rest_.empty(); }

  Frontier frontier(Vertex n, int depth) {
    require(depth <= kDeepest, "its parts are nested too deeply");
    Frontier frontier;
    frontier.bound = weight();
    marks_.reset(n);
    frontier.best = new_vertices(n);
    for (auto left = count(); left > 0; --left) frontier.trees.push_back(tree(n));
    frontier.dense_end = number<Vertex>(0, BitMatrix::kMaxVertices);
    if (const auto form = number(kNoKernel, kPartsOnGroups)) {
      frontier.kernel = kernel(n, form == kJoinedParts, form == kPartsOnGroups);
    }
    if (frontier.dense_end > 0) {
      require(!frontier.kernel && frontier.trees.size() == 1 &&
                  frontier.dense_end <= std::ssize(frontier.trees[0].order),
              "a dense end does not fit its order");
      frontier.parts.push_back(this->frontier(frontier.dense_end, depth + 1));
    } else if (frontier.kernel) {
      for (const Kernel::Part& part : frontier.kernel->parts) {
        frontier.parts.push_back(this->frontier(static_cast<Vertex>(part.names.size()), depth + 1));
      }
    }
    return frontier;
  }

 private:
  template <class T>
  T number(T low, T high) {
    std::uint64_t bits = 0;
    for (int shift = 0, byte = 128; byte & 128; shift += 7) {
      require(!rest_.empty(), "it ends too soon");
      require(shift < 64, "a number is too long");
      byte = static_cast<unsigned char>(rest_.front());
      rest_.remove_prefix(1);
      bits |= static_cast<std::uint64_t>(byte & 127) << shift;
    }
    const auto value = static_cast<std::int64_t>(bits >> 1 ^ -(bits & 1));
    require(low <= value && value <= high, "a number is out of range");
    return static_cast<T>(value);
  }

  Weight weight() { return number<Weight>(0, kMaxTotalWeight); }

  // Each item takes a byte at least, so no count can ask for much more memory than the input has.
  std::int64_t count() { return number<std::int64_t>(0, std::ssize(rest_)); }

  template <class T>
  std::vector<T> list(T low, T high) {
    std::vector<T> values(count());
    for (T& value : values) value = number(low, high);
    return values;
  }

  // Vertices that are not yet marked, and then are.
  Vertices new_vertices(Vertex n) {
    Vertices vertices = list<Vertex>(0, n - 1);
    for (Vertex v : vertices) require(marks_.add(v), "a vertex is repeated");
    return vertices;
  }

  Tree tree(Vertex n) {
    Tree tree;
    const int code = number(0, static_cast<int>(Tree::Kind::kKnapsack));
    tree.kind = code == kDollsCode ? Tree::Kind::kDolls : static_cast<Tree::Kind>(code);
    if (code == kDollsCode) tree.solved = number<Vertex>(0, n);
    tree.floor = weight();
    marks_.reset(n);
    tree.order = new_vertices(n);
    const auto size = static_cast<Vertex>(tree.order.size());
    tree.orbit_ends = list<Vertex>(0, size - 1);
    tree.bounds = list<Weight>(0, kMaxTotalWeight);
    require(std::ssize(tree.bounds) == size &&
                (tree.orbit_ends.empty() || std::ssize(tree.orbit_ends) == size),
            "a list does not fit its order");
    tree.hints = list<std::int64_t>(0, kMaxTotalWeight);
    if (code == static_cast<int>(Tree::Kind::kDolls) && tree.hints.size() > kSolvedHint) {
      tree.solved = static_cast<Vertex>(std::min<std::int64_t>(tree.hints[kSolvedHint], size));
      tree.hints.resize(kSolvedHint);
    }
    require(tree.solved <= size, "more dolls are solved than there are");
    for (auto left = count(); left > 0; --left) tree.cells.push_back(cell(n, size ? size : n));
    return tree;
  }

  Cell cell(Vertex n, Vertex groups) {
    Cell cell;
    cell.bound = weight();
    cell.group = number<Vertex>(0, groups - 1);
    cell.symmetric = number(0, 1);
    marks_.reset(n);
    cell.chosen = new_vertices(n);
    cell.free = new_vertices(n);
    marks_.reset(n);
    for (Vertex v : cell.free) marks_.add(v);
    cell.branches = list<Vertex>(0, n - 1);
    for (Vertex v : cell.branches) require(marks_.has(v), "a branch is not free");
    marks_.reset(n);
    for (Vertex v : cell.branches) require(marks_.add(v), "a branch is repeated");
    return cell;
  }

  std::shared_ptr<Kernel> kernel(Vertex n, bool joined, bool on_groups) {
    auto kernel = std::make_shared<Kernel>();
    Weight total = kernel->offset = weight();
    kernel->first_order = n;
    kernel->joined = joined;
    kernel->on_groups = on_groups;
    const Vertex limit = kernel->name_limit = number(n, kMostNames);
    require(kernel->lifting.replace_log(list<Vertex>(-limit, kMostNames), limit),
            "a lifting is malformed");
    for (auto left = count(); left > 0; --left) {
      Kernel::Part& part = kernel->parts.emplace_back();
      part.names = list<Vertex>(0, limit - 1);
      part.weights = list<Weight>(1, kMaxTotalWeight);
      require(!part.names.empty() && part.names.size() == part.weights.size() &&
                  std::ssize(part.names) <= limit,
              "a part's weights do not fit its vertices");
      Vertices ends;
      for (Vertex v = 0; v < std::ssize(part.names); ++v) {
        require(part.weights[v] <= kMaxTotalWeight - total, "a kernel weighs too much");
        total += part.weights[v];
        if (on_groups) continue;
        for (Vertex u : list<Vertex>(0, v - 1)) ends.insert(ends.end(), {u, v});
      }
      if (!on_groups) part.graph = Graph::from_edges(static_cast<Vertex>(part.names.size()), ends);
    }
    kernel->reduced = kernel->lifting.size() > 0;
    require(!joined || (kernel->offset == 0 && !kernel->reduced), "joined parts have a lifting");
    return kernel;
  }

  std::string_view rest_;
  Marks marks_;
};

}  // namespace

Frontier decode(std::string_view bytes, Vertex n) {
  Decoder decoder(bytes);
  Frontier frontier = decoder.frontier(n, 0);
  require(decoder.at_end(), "it goes on after its end");
  return frontier;
}

}  // namespace repstab
