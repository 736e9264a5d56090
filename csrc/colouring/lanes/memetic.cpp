// HEAD (Moalic and Gondran, 2018): two colourings with one colour too few are crossed both ways,
// and tabu search improves each child. Now and then the best of an earlier time replaces one of
// them. It does well on random and other unstructured graphs.
#include "colouring/job.hpp"
#include "colouring/lanes/tabu.hpp"

namespace repstab::colouring {
namespace {

constexpr int kGenerationsPerCycle = 10;

// Of one tabu search. Short ones make the two parents alike too soon, so each time that they are,
// the search starts afresh with longer ones.
constexpr double kMovesPerVertex = 12, kLonger = 1.3, kMostMoves = 1e9;

// Two colourings are alike if they differ on less than this part of the vertices.
constexpr double kAlike = 0.01;

constexpr std::int64_t kMostTableEntries = 1 << 25;

// The greedy partition crossover of Galinier and Hao (1999): the parents in turn give their largest
// class of the vertices that have no colour yet.
Colours cross(const Colours& first, const Colours& second, int count, Random& random) {
  const std::array parents{&first, &second};
  std::array<std::vector<Vertices>, 2> classes;
  std::array<Vertices, 2> sizes;
  for (int i : {0, 1}) {
    classes[i] = classes_of(*parents[i]);
    classes[i].resize(count);
    for (const Vertices& members : classes[i])
      sizes[i].push_back(static_cast<Vertex>(members.size()));
  }
  Colours child(first.size(), kNoColour);
  for (int colour = 0; colour < count; ++colour) {
    const Vertices& left = sizes[colour % 2];
    int largest = random.below(count);
    for (int i = 1, start = largest; i < count; ++i) {
      if (left[(start + i) % count] > left[largest]) largest = (start + i) % count;
    }
    for (Vertex v : classes[colour % 2][largest]) {
      if (child[v] != kNoColour) continue;
      child[v] = colour;
      --sizes[0][first[v]], --sizes[1][second[v]];
    }
  }
  for (Vertex& colour : child) colour = colour == kNoColour ? random.below(count) : colour;
  return child;
}

bool are_alike(const Colours& one, const Colours& other, int count) {
  Vertices shared(count);
  auto differing = static_cast<double>(one.size());
  for (const Vertices& members : classes_of(one)) {
    Vertex most = 0;
    for (Vertex v : members) most = std::max(most, ++shared[other[v]]);
    for (Vertex v : members) shared[other[v]] = 0;
    differing -= most;
  }
  return differing <= kAlike * static_cast<double>(one.size());
}

class MemeticLane final : public Lane {
 public:
  MemeticLane(Job& job, Incumbent& incumbent, std::uint64_t seed)
      : job_(job), incumbent_(incumbent), random_(seed), tabu_(job.graph, random_) {}

  void advance(Weight, Budget& budget) override {
    Meter meter(job_.context.control, budget);
    while (job_.is_open() && !meter.over()) {
      if (count_ == 0 || count_ >= job_.upper()) take_incumbent(meter);
      if (!tabu_.run(meter)) return;
      tabu_.fewest() == 0 ? offer(incumbent_, tabu_.best()) : next_search(meter);
    }
  }

 private:
  struct Rated {
    Colours colours;
    std::int64_t conflicts = kMaxTotalWeight;
  };

  // The first parent is the incumbent without its smallest class.
  void take_incumbent(Meter& meter) {
    Colours colours = incumbent_.vertices();
    const std::vector<Vertices> classes = classes_of(colours);
    count_ = static_cast<int>(classes.size()) - 1;
    const Vertices& dropped = *std::ranges::min_element(classes, {}, &Vertices::size);
    for (const Vertex freed = colours[dropped[0]]; Vertex v : classes.back()) colours[v] = freed;
    for (Vertex v : dropped) colours[v] = kNoColour;
    moves_ = kMovesPerVertex * job_.graph.n();
    start_afresh();
    search(std::move(colours), meter);
  }

  void start_afresh() {
    parents_.clear(), children_.clear();
    elites_ = {};
    generation_ = 0;
  }

  void search(Colours colours, Meter& meter) {
    tabu_.start(std::move(colours), count_, static_cast<std::int32_t>(moves_), meter);
  }

  void next_search(Meter& meter) {
    children_.push_back(tabu_.best());
    if (tabu_.fewest() < elites_[0].conflicts) elites_[0] = {tabu_.best(), tabu_.fewest()};
    if (children_.size() == 2) end_generation();
    if (parents_.empty()) return search(Colours(job_.graph.n(), kNoColour), meter);
    const std::size_t first = children_.size();
    search(cross(parents_[first], parents_[1 - first], count_, random_), meter);
    meter.spend(Work{60} * job_.graph.n() + 2 * count_ * count_);
  }

  void end_generation() {
    parents_ = std::exchange(children_, {});
    if (++generation_ % kGenerationsPerCycle == 0) {
      const Colours& elite = elites_[1].colours;
      if (!elite.empty()) parents_[are_alike(elite, parents_[1], count_)] = elite;
      elites_[1] = std::exchange(elites_[0], {});
    }
    if (!are_alike(parents_[0], parents_[1], count_)) return;
    moves_ = std::min(kLonger * moves_, kMostMoves);
    start_afresh();
  }

  Job& job_;
  Incumbent& incumbent_;
  Random random_;
  Tabu tabu_;
  int count_ = 0;  // The colours that it tries to do with.
  double moves_ = 0;
  std::vector<Colours> parents_, children_;
  std::array<Rated, 2> elites_;  // The best of this cycle, and of the one before.
  int generation_ = 0;
};

std::optional<Start> start_memetic(const Job& job) {
  const std::int64_t entries = std::int64_t{job.graph.n()} * job.upper();
  if (job.complement || job.graph.n() > Tabu::kMostVertices || entries > kMostTableEntries)
    return {};
  return Start{.cost = 100'000 + entries, .bytes = 6 * entries};
}

}  // namespace

extern const ColouringSpec kMemeticSpec{
    .type = {.name = "memetic", .shares = {.plain = 1, .leading = 2}},
    .has_copies = true,
    .start = start_memetic,
    .make = make_lane<MemeticLane>};

}  // namespace repstab::colouring
