// Random graphs alone seldom have twins, funnels, symmetry or a gap between LP and optimum. These
// families and the ways to combine them do.
#include "fuzz/graphs.hpp"

#include <bit>
#include <numeric>

namespace fuzz {
namespace {

template <class Rule>
Shape by_rule(int n, Rule adjacent) {
  Shape shape{n, {}};
  for (Vertex v = 0; v < n; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (adjacent(u, v)) shape.edges.emplace_back(u, v);
    }
  }
  return shape;
}

Shape any_density(Random& random, int size) {
  return uniform_shape(random, size, between(random, 50, 950));
}

Shape dense(Random& random, int size) {
  return uniform_shape(random, 2 * size, between(random, 600, 950));
}

// Nearly regular, so that the low-degree reductions leave a kernel.
Shape regular(Random& random, int size) {
  Vertices ends;
  for (int round = between(random, 3, 7); round > 0; --round) {
    for (Vertex v = 0; v < size; ++v) ends.push_back(v);
  }
  random.shuffle(ends);
  Shape shape{size, {}};
  for (std::size_t i = 1; i < ends.size(); i += 2) shape.edges.emplace_back(ends[i - 1], ends[i]);
  return shape;
}

Shape preferential(Random& random, int size) {
  Shape shape{3 * size, {{0, 0}}};
  const int most = between(random, 1, 4);
  for (Vertex v = 1; v < shape.n; ++v) {
    for (int k = between(random, 1, most); k > 0; --k) {
      const auto [a, b] = shape.edges[random.below(shape.edges.size())];
      shape.edges.emplace_back(v, one_in(random, 2) ? a : b);
    }
  }
  return shape;
}

// Small treewidth at any length.
Shape band(Random& random, int size) {
  const int width = between(random, 2, 9), percent = between(random, 30, 80);
  return by_rule(3 * size,
                 [&](int u, int v) { return v - u <= width && random.below(100) < percent; });
}

Shape lattice(Random& random, int size) {
  const int width = between(random, 2, 7), diagonals = between(random, 0, 10);
  return by_rule(2 * size, [&](int u, int v) {
    if (v - u == width) return true;
    return v % width != 0 && (v - u == 1 || (v - u == width + 1 && random.below(10) < diagonals));
  });
}

Shape unit_disk(Random& random, int size) {
  std::vector<int> x, y;
  for (int i = 0; i < 2 * size; ++i) {
    x.push_back(random.below(1000));
    y.push_back(random.below(1000));
  }
  const int reach = between(random, 4, 16) * 160'000 / size;
  return by_rule(2 * size, [&](int u, int v) {
    return (x[u] - x[v]) * (x[u] - x[v]) + (y[u] - y[v]) * (y[u] - y[v]) < reach;
  });
}

// Holes, antiholes, webs and antiwebs are all among these.
Shape circulant(Random& random, int size) {
  std::vector<char> jump(size);
  const bool web = one_in(random, 2);
  for (int k = between(random, 1, size / 4 + 1); k > 0; --k)
    jump[web ? k % size : random.below(size)] = 1;
  const bool anti = one_in(random, 3);
  return by_rule(size, [&](int u, int v) { return (jump[v - u] || jump[size - (v - u)]) != anti; });
}

// Words that differ in certain numbers of bits: very many symmetries.
Shape code(Random& random, int size) {
  const unsigned distances = one_in(random, 2) ? (4u << random.below(3)) - 1 : random.below(256);
  return by_rule(std::bit_floor(static_cast<unsigned>(size)),
                 [&](unsigned u, unsigned v) { return distances >> std::popcount(u ^ v) & 1; });
}

// A constraint problem: a clique per variable, and random conflicts between values.
Shape partitioned(Random& random, int size) {
  const int values = between(random, 2, 9), percent = between(random, 3, 40);
  return by_rule(
      size, [&](int u, int v) { return u / values == v / values || random.below(100) < percent; });
}

Shape nearly_bipartite(Random& random, int size) {
  const int left = between(random, size / 3, size), degree = between(random, 2, 6);
  return by_rule(size + left, [&](int u, int v) {
    return (u < left) != (v < left) ? random.below(size) < degree : one_in(random, 10 * size);
  });
}

// Chordal, unless a few more conflicts are added.
Shape schedule(Random& random, int size) {
  std::vector<int> start, end;
  for (int i = 0, longest = between(random, 2, 12); i < 2 * size; ++i) {
    start.push_back(random.below(2 * size));
    end.push_back(start.back() + between(random, 1, longest));
  }
  Shape shape =
      by_rule(2 * size, [&](int u, int v) { return start[u] < end[v] && start[v] < end[u]; });
  while (one_in(random, 2)) shape.edges.emplace_back(random.below(shape.n), random.below(shape.n));
  return shape;
}

// Side by side, with a few edges between, or all of them.
Shape side_by_side(Random& random, int size) {
  Shape whole;
  const bool joined = one_in(random, 6);
  const int bridges = random.below(4);
  for (int parts = between(random, 2, 5); parts > 0; --parts) {
    const Shape part = random_shape(random, size / 2 + 1);
    const Vertex first = whole.n;
    for (const auto& [u, v] : part.edges) whole.edges.emplace_back(first + u, first + v);
    for (int k = 0; k < (joined ? first * part.n : first > 0 ? bridges : 0); ++k) {
      const int pair = joined ? k : random.below(first * part.n);
      whole.edges.emplace_back(pair % first, first + pair / first);
    }
    whole.n += part.n;
  }
  return whole;
}

// Adds what reductions look for: twins, dominating vertices, subdivided edges and pendant cliques.
Shape decorated(Random& random, int size) {
  Shape shape = random_shape(random, size * 3 / 4 + 1);
  for (int k = between(random, 1, size / 2 + 1); k > 0; --k) {
    const Vertex old = random.below(shape.n), fresh = shape.n++;
    const int kind = random.below(5);
    if (kind < 3) {
      for (const auto& [u, v] : std::vector(shape.edges)) {
        if (u == old || v == old) shape.edges.emplace_back(fresh, u + v - old);
      }
      if (kind >= 1) shape.edges.emplace_back(fresh, old);
      if (kind == 2) shape.edges.emplace_back(fresh, random.below(shape.n));
    } else if (kind == 3 && !shape.edges.empty()) {
      const Vertex end = std::exchange(shape.edges[random.below(shape.edges.size())].second, fresh);
      shape.edges.insert(shape.edges.end(), {{fresh, shape.n}, {shape.n, end}});
      ++shape.n;
    } else {
      shape.edges.insert(shape.edges.end(), {{old, fresh}, {fresh, shape.n}, {shape.n, old}});
      ++shape.n;
    }
  }
  return shape;
}

}  // namespace

Shape uniform_shape(Random& random, int n, int per_mille) {
  return by_rule(n, [&](int, int) { return random.below(1000) < per_mille; });
}

Shape complement(const Shape& shape) {
  std::vector adjacent(shape.n, std::vector<char>(shape.n));
  for (const auto& [u, v] : shape.edges) adjacent[u][v] = adjacent[v][u] = 1;
  return by_rule(shape.n, [&](int u, int v) { return !adjacent[u][v]; });
}

Shape random_shape(Random& random, int size) {
  constexpr Shape (*kFamilies[])(Random&, int) = {
      any_density, any_density, dense,     regular, regular,     preferential,     band,
      lattice,     unit_disk,   circulant, code,    partitioned, nearly_bipartite, side_by_side,
      decorated,   decorated,   schedule};
  return size < 3 ? any_density(random, size)
                  : kFamilies[random.below(std::size(kFamilies))](random, size);
}

}  // namespace fuzz
