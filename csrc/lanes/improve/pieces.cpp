#include "lanes/improve/pieces.hpp"

#include "schedule/tuning.hpp"

namespace repstab {

PieceSolver::PieceSolver(const Graph& graph, const Weights& weights, const EngineMaker& make,
                         Context& context, std::uint64_t seed)
    : graph_(graph),
      weights_(weights),
      make_(make),
      context_(context),
      random_(seed),
      blockers_(graph.n()),
      position_(graph.n(), -1) {}

// A breadth-first search frees the set's vertices as it meets them. The piece is those, and the
// vertices that no other member blocks.
Vertices PieceSolver::free_ball(const FlaggedSet& set, Vertex size, std::span<const char> wanted,
                                Work& work) {
  reached_.reset(graph_.n());
  freed_.reset(graph_.n());
  Vertices queue{random_.below(graph_.n())}, piece;
  const auto reach = [&](Vertex v) {
    if (!reached_.add(v)) return;
    queue.push_back(v);
    blockers_[v] = 0;
    for (Vertex u : graph_.neighbours(v)) blockers_[v] += set.holds[u];
    work += 10 + graph_.degree(v);
  };
  const auto release = [&](Vertex member) {
    if (!set.holds[member] || !freed_.add(member)) return;
    piece.push_back(member);
    for (Vertex v : graph_.neighbours(member)) {
      reach(v);
      if (--blockers_[v] == 0 && (wanted.empty() || wanted[v])) piece.push_back(v);
    }
  };
  for (std::size_t head = 0; head < queue.size() && std::ssize(piece) < size; ++head) {
    const Vertex v = queue[head];
    release(v);
    for (Vertex u : graph_.neighbours(v)) release(u);
    work += Work{2} * graph_.degree(v);
  }
  std::ranges::sort(piece);
  return piece;
}

bool PieceSolver::improve(FlaggedSet& set, Vertex size, std::span<const char> wanted, Work allowed,
                          Meter& meter) {
  Work work = 5000;
  const Vertices piece = free_ball(set, size, wanted, work);
  const Graph graph = graph_.induced(piece, position_);
  for (Vertex v : piece) work += 60 + Work{3} * graph_.degree(v);
  const Weights weights = gather(weights_, piece);
  const FlaggedSet held = set.within(piece, weights);
  if (meter.spend(work) || piece.empty()) return true;

  // The piece has a context of its own: one thread, no cluster, and no part in the statistics.
  Settings settings;
  settings.threads = 1;
  settings.seed = random_.next();
  settings.portable = context_.settings.portable;
  if (context_.stats.lp_solves > 0) settings.lp = context_.settings.lp;
  settings.piece = true;
  Context own(settings);
  own.stats.lp_solves = context_.stats.lp_solves.load();
  Incumbent best;
  // An engine that starts from nothing tends to end at another optimum, which makes the search
  // drift. A guided piece is seldom solved to the end.
  if (!wanted.empty()) best.offer(held.weight, held.vertices());
  const auto engine = make_(std::make_unique<GraphForms>(graph, weights), own, best);
  while (allowed > 0 && engine->bound() > best.value() && !own.control.stopped()) {
    Budget slice(std::min(allowed, kLongestTurn));
    engine->advance(held.weight, slice);
    allowed -= slice.spent();
    if (meter.spend(slice.spent())) break;
  }
  if (best.value() < held.weight) return false;
  for (Vertex v : piece) set.holds[v] = false;
  for (Vertex i : best.vertices()) set.holds[piece[i]] = true;
  set.weight += best.value() - held.weight;
  return best.value() > held.weight || engine->bound() <= best.value();
}

}  // namespace repstab
