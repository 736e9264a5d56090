// How many queens fit on a chessboard so that none attacks another? The squares are the vertices,
// attacks are the edges, and a peaceful placement is a stable set.
#include <cstdlib>
#include <iostream>
#include <repstab/repstab.hpp>

repstab::Graph attacks(int side) {
  std::vector<repstab::Edge> edges;
  for (int a = 0; a < side * side; ++a) {
    for (int b = 0; b < a; ++b) {
      const int ranks = std::abs(a / side - b / side), files = std::abs(a % side - b % side);
      if (ranks == 0 || files == 0 || ranks == files) edges.emplace_back(a, b);
    }
  }
  return {side * side, edges};
}

void print(const char* method, const repstab::Result& result) {
  std::cout << method << ": " << result.value << " queens, "
            << (result.status == repstab::Status::optimal ? "proven" : "not proven") << ", on";
  for (repstab::Vertex square : result.vertices) {
    std::cout << ' ' << static_cast<char>('a' + square % 8) << square / 8 + 1;
  }
  std::cout << '\n';
}

int main() {
  const repstab::Graph board = attacks(8);
  repstab::Options options;
  options.time_limit = 60;
  print("automatic", repstab::solve(board, options));

  if (repstab::has_lp()) {
    options.method = repstab::Method::lagrangian;
    print("lagrangian", repstab::solve(board, options));
  }
}
