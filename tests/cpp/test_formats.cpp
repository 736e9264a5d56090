// Mutates small files and feeds them to every parser. Most telling under the sanitizers.
// REPSTAB_FUZZ_FILES sets the number of files.
#include <doctest/doctest.h>

#include <cstdlib>
#include <random>
#include <stdexcept>

#include "formats/edge_list.hpp"
#include "formats/parsed.hpp"

namespace repstab::formats {
namespace {

using namespace std::string_literals;

const std::string kFiles[] = {
    "c note\np edge 12 3\nn 1 5\nn 2 0.5\ne 1 2\ne 2 3\ne 3 12\n",
    "p sp 3 2\nv 1 4\nv 3 0.5\na 1 2 7\na 2 1 7\n",
    "1\t2\t0,5\n2\t3\tNA\n3\t4\t-1e3\n4\t5\ttrue\n",
    "p td 4 3\n1 2\n2 3\n3 4\n",
    "11\np edge 9 4\n\0\x80\x40\0\0\0\0\x02\x01\0"s,
    "% note\n4 2\n2\n1 3\n2\n\n",
    "3 2 111\n1 7 2 1\n1 8 1 1 3 1\n1 9 2 1\n",
    "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 2 .5\n2 1 .5\n2 3 1\n3 2 1\n",
    "%%MatrixMarket matrix array complex skew-symmetric\n3 3\n1 0\n0 0\n0 1\n",
    ">>graph6<<DQc\n",
    ":Fa@x^\n",
    "a,\"b \"\"c\"\"\",1\n\"d\ne\",a,2\nf,,\n",
    "1 2\n-3\t4.0\n900000000000000000 1\n",
};
const std::string kPieces[] = {
    "",  "\n", "\r", " ", "\t", ",", "\"", "0",    "1",   "-",
    "+", ".",  "e",  "n", "p",  "%", "~",  "\xff", "\0"s, "999999999999999999"};

std::string mutated(std::mt19937& random) {
  std::string text = kFiles[random() % std::size(kFiles)];
  for (int edits = 1 + random() % 4; edits > 0; --edits) {
    const std::size_t at = random() % (text.size() + 1);
    if (random() % 8 == 0) {
      text.resize(at);
    } else if (random() % 8 == 0) {
      text.insert(at, text.substr(random() % (text.size() + 1), random() % 12));
    } else {
      text.replace(at, random() % 3, kPieces[random() % std::size(kPieces)]);
    }
  }
  return text;
}

// A header of millions of vertices is legal, and only slow.
bool has_large_legal_size(const std::string& text) {
  int digits = 0;
  for (char c : text + ' ') {
    if (!is_digit(c) && digits > 5 && digits < 11) return true;
    digits = is_digit(c) ? digits + 1 : 0;
  }
  return false;
}

bool is_simple(const Graph& graph) {
  for (Vertex v = 0; v < graph.n(); ++v) {
    Vertex previous = -1;
    for (Vertex u : graph.neighbours(v)) {
      if (u <= previous || u >= graph.n() || u == v || !graph.adjacent(u, v)) return false;
      previous = u;
    }
  }
  return true;
}

TEST_CASE("a mutated file gives a simple graph or an error") {
  const char* wanted = std::getenv("REPSTAB_FUZZ_FILES");
  const long files = wanted ? std::atol(wanted) : 5000;
  std::mt19937 random(1);
  long graphs = 0;
  for (long i = 0; i < files; ++i) {
    const std::string file = mutated(random);
    if (has_large_legal_size(file)) continue;
    const std::vector<char> exact(file.begin(), file.end());  // No terminator to read by mistake.
    const std::string_view text(exact.data(), exact.size());
    const auto attempt = [&](auto parse) {
      try {
        if (!is_simple(parse(text).graph)) FAIL("not a simple graph: ", file);
        ++graphs;
      } catch (const std::invalid_argument&) {
      }
    };
    for (auto parse : {parse_dimacs, parse_dimacs_binary, parse_metis, parse_graph6}) {
      attempt(parse);
    }
    Layout layout{" ,\t"[i % 3], 0, 1 + int(random() % 2), int(random() % 4), i % 2};
    layout.value = int(random() % 4) - 1;
    if (random() % 3 == 0) layout.threshold = Threshold{0.4, 5, random() % 2 == 0};
    layout.bipartite = random() % 8 == 0;
    attempt([&](std::string_view matrix) { return parse_matrix_market(matrix, layout.threshold); });
    attempt([&](std::string_view list) { return parse_edge_list(list, layout); });
  }
  CHECK(graphs > files / 10);
}

}  // namespace
}  // namespace repstab::formats
