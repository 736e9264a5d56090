// Every reduction is undone by steps of two kinds, replayed newest first.
#pragma once

#include <deque>

#include "graph/types.hpp"

namespace repstab {

class Lifting {
 public:
  // The vertex joins the set unless one of its rivals is in it.
  void unless(Vertex v, std::span<const Vertex> rivals) { record(v, rivals); }

  // The followers join the set if their leader is in it.
  void follow(Vertex leader, std::span<const Vertex> followers) { record(~leader, followers); }

  std::int64_t size() const { return std::ssize(log_); }

  // Each step is its list, the list's length, and its vertex, or ~vertex for a leader.
  const std::deque<Vertex>& log() const { return log_; }

  // False, with nothing changed, unless this is a log of steps on vertices below `limit`.
  bool replace_log(const Vertices& log, Vertex limit) {
    const auto is_vertex = [&](Vertex v) { return 0 <= v && v < limit; };
    for (auto it = log.rbegin(); it != log.rend(); it += 2 + it[1]) {
      if (log.rend() - it < 2 || it[1] < 0 || it[1] > log.rend() - it - 2) return false;
      if (!is_vertex(std::max(it[0], ~it[0]))) return false;
      if (!std::all_of(it + 2, it + 2 + it[1], is_vertex)) return false;
    }
    log_.assign(log.begin(), log.end());
    return true;
  }

  // Turns a stable set of the kernel, given as a flag for each vertex that ever was, into one of
  // the first graph, whose vertices are 0..n-1. Its weight grows by exactly the kernel's offset.
  Vertices lift(std::vector<char> chosen, Vertex n) const {
    for (auto it = log_.rbegin(); it != log_.rend();) {
      const Vertex head = *it++;
      Vertex count = *it++;
      if (head >= 0) {
        char blocked = 0;
        while (count--) blocked |= chosen[*it++];
        chosen[head] = !blocked;
      } else {
        while (count--) chosen[*it++] |= chosen[~head];
      }
    }
    Vertices set(std::count(chosen.begin(), chosen.begin() + n, 1) + 1);
    std::size_t size = 0;
    for (Vertex v = 0; v < n; ++v) {
      set[size] = v;
      size += chosen[v];
    }
    set.pop_back();
    return set;
  }

 private:
  void record(Vertex head, std::span<const Vertex> list) {
    for (Vertex v : list) log_.push_back(v);
    log_.push_back(static_cast<Vertex>(list.size()));
    log_.push_back(head);
  }

  std::deque<Vertex> log_;
};

}  // namespace repstab
