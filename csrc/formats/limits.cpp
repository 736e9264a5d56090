#include "formats/limits.hpp"

#include <cstdio>
#include <stdexcept>

#include "run/resources.hpp"

namespace repstab::formats {
namespace {

// Even a graph without edges takes this much to solve and to report.
constexpr double kBytesPerVertex = 100;
// The list of ends that is read, the graph made of it, and one copy of that for the search.
constexpr double kBytesPerEdge = 24;
constexpr double kAlwaysFits = 1 << 26;

std::string fixed(double number, int decimals) {
  char text[400];
  std::snprintf(text, sizeof text, "%.*f", decimals, number);
  return text;
}

}  // namespace

void require_memory(double bytes, const std::string& what) {
  if (bytes <= kAlwaysFits) return;
  const double limit = usable_memory().limit;
  if (bytes <= limit) return;
  throw std::invalid_argument(what + " needs " + fixed(bytes / 1e9, 1) +
                              " GB of memory, and this process may use " + fixed(limit / 1e9, 1));
}

void require_vertices(double n) {
  if (n * kBytesPerVertex <= kAlwaysFits) return;
  const std::string what = "a graph of " + fixed(n, 0) + " vertices";
  if (n > kMaxVertices) {
    throw std::invalid_argument(what + " is past the limit of " + std::to_string(kMaxVertices));
  }
  require_memory(n * kBytesPerVertex, what);
}

void require_edges(double m) {
  if (m * kBytesPerEdge <= kAlwaysFits) return;
  require_memory(m * kBytesPerEdge, "a graph of " + fixed(m, 0) + " edges");
}

}  // namespace repstab::formats
