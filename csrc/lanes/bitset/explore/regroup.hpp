// An order of a node's candidates for a graph that was numbered clique by clique, which an order by
// degeneracy would tear apart. The cliques of the greedy cover stay whole, so the next cover is no
// worse. The one that is cheapest to branch on goes last, like the variable with the smallest
// domain in a constraint solver.
#pragma once

#include "lanes/bitset/explore/sets.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

class Regrouper {
 public:
  static Work cost(int count, int words) { return count * (16 + 3 * words); }

  // Sorts `vertices`, the members of `set`.
  void sort(Rows<0> rows, const Word* set, Vertex* vertices, int count) {
    const int words = rows.words();
    Word* const rest = sets_.reserve(2 * words);
    Word* const joinable = rest + words;
    Vertex* const members = members_.reserve(count);
    Clique* const cliques = cliques_.reserve(count);
    Clique* end = cliques;
    rows.copy(rest, set);
    for (int placed = 0; placed < count; ++end) {
      *end = {0, placed, 0};
      rows.copy(joinable, rest);
      for (int i = 0; i < words; ++i) {
        while (joinable[i]) {
          const Vertex v = members[placed++] = 64 * i + lowest_bit(joinable[i]);
          rest[i] ^= bit_of(v);
          int kept = count;
          for (int j = 0; j < words; ++j) {
            joinable[j] &= rows[v][j];
            kept -= bit_count(set[j] & rows[v][j]);
          }
          end->subtrees += subtree(static_cast<float>(kept) / static_cast<float>(count));
        }
      }
      end->last = placed;
    }
    std::sort(cliques, end, Clique::Before{});
    for (const Clique* clique = cliques; clique != end; ++clique) {
      vertices = std::copy(members + clique->first, members + clique->last, vertices);
    }
  }

 private:
  struct Clique {
    struct Before {
      bool operator()(const Clique& a, const Clique& b) const {
        return a.subtrees != b.subtrees ? a.subtrees > b.subtrees : a.first < b.first;
      }
    };

    float subtrees;   // The size of its vertices' subtrees, as a part of the node's.
    int first, last;  // Its range of the members.
  };

  // A subtree is taken to grow with the eighth power of the part of the candidates that it keeps.
  // On codes and constraint problems, powers from 5 to 12 do about as well.
  static float subtree(float kept) {
    const float square = kept * kept, fourth = square * square;
    return fourth * fourth;
  }

  Buffer<Word> sets_;
  Buffer<Vertex> members_;
  Buffer<Clique> cliques_;
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
