#include "polytope/separate/for_callers.hpp"

#include <stdexcept>
#include <string>
#include <unordered_set>

#include "polytope/separate/families.hpp"

namespace repstab::polytope {
namespace {

constexpr double kTolerance = 1e-5;  // How far an LP solver may leave a value outside 0..1.
constexpr int kMostJobs = 32, kFewestStarts = 128;

// Up to this many start vertices, each gets a full search for an odd cycle.
constexpr Vertex kFullCycleSearches = 1024;

// Starting threads can take milliseconds, so it needs enough jobs. Greedy cliques are so quick that
// they need this many vertices and edges instead.
constexpr std::int64_t kLeastSizeForThreads = 1'000'000, kLeastJobsForThreads = 6;

void check_point(const std::vector<double>& x, Vertex n) {
  if (std::ssize(x) != n) {
    throw std::invalid_argument("x has " + std::to_string(x.size()) + " values for " +
                                std::to_string(n) + " vertices");
  }
  for (Vertex v = 0; v < n; ++v) {
    if (x[v] >= -kTolerance && x[v] <= 1 + kTolerance) continue;
    throw std::invalid_argument("x is " + std::to_string(x[v]) + " at position " +
                                std::to_string(v) + "; it must be from 0 to 1");
  }
}

// Gathers the distinct violated cuts of the separators, in the caller's vertex numbers.
class Collector {
 public:
  Collector(const Point& point, const std::vector<double>& x, Context& context)
      : point_(point), x_(x), context_(context) {}

  // Runs one separator, and returns the number of new cuts. The start vertices are divided into
  // jobs in a way that does not depend on the threads, so neither do the cuts.
  std::size_t run(Cuts (*separate)(const Scope&), Family family) {
    const std::int64_t jobs = std::clamp(point_.support / kFewestStarts, 1, kMostJobs);
    std::vector<Cuts> cuts(jobs);
    const auto run_job = [&](std::int64_t job) {
      SmallSolver solver(context_);
      Meter meter(context_.control, budget);
      const auto start = [&](std::int64_t i) {
        return static_cast<Vertex>(i * point_.support / jobs);
      };
      Scope scope{point_, start(job), start(job + 1), solver, meter, 0};
      if (point_.support - point_.ones > kFullCycleSearches) {
        scope.full_cycle_searches = static_cast<Vertex>(kFullCycleSearches / jobs);
      }
      cuts[job] = separate(scope);
    };
    const bool is_long = separate == greedy_cliques
                             ? point_.n() + point_.lists.m() >= kLeastSizeForThreads
                             : jobs >= kLeastJobsForThreads;
    if (is_long) context_.pool.parallel_for(jobs, run_job);
    for (std::int64_t job = 0; job < jobs && !is_long; ++job) run_job(job);
    const std::size_t before = found.size();
    for (Cuts& part : cuts) {
      for (Cut& cut : part) add(std::move(cut), family);
    }
    return found.size() - before;
  }

  std::vector<FoundCut> found;
  Budget budget;  // Unlimited: it only adds up the work.

 private:
  void add(Cut cut, Family family) {
    for (Cut::Term& term : cut.terms) term.vertex = point_.ids[term.vertex];
    if (!seen_.insert(cut.hash()).second) return;
    std::ranges::sort(cut.terms, {}, &Cut::Term::vertex);
    const double violation = cut.violation(x_);
    if (violation > 0) found.push_back({std::move(cut), family, violation});
  }

  const Point& point_;
  const std::vector<double>& x_;
  Context& context_;
  std::unordered_set<std::uint64_t> seen_;
};

}  // namespace

Separation find_cuts(const Graph& graph, const std::vector<double>& x,
                     std::span<const Family> families, Context& context) {
  check_point(x, graph.n());
  const Weights ones(graph.n(), 1);
  const bool dense = graph.density() > kDensityForBitRows && graph.n() <= BitMatrix::kMaxVertices;
  const BitMatrix matrix = dense ? BitMatrix(graph) : BitMatrix();
  const WholeGraph whole = dense ? WholeGraph(matrix, ones) : WholeGraph(graph, ones);
  const Point point(whole, whole.root().free_vertices(), x, 0);

  Collector collector(point, x, context);
  const auto wanted = [&](Family family) { return std::ranges::count(families, family) > 0; };
  if (wanted(Family::kClique) && collector.run(greedy_cliques, Family::kClique) == 0) {
    collector.run(exact_cliques, Family::kClique);
  }
  if (wanted(Family::kOddCycle)) collector.run(odd_cycles, Family::kOddCycle);
  if (wanted(Family::kRank)) collector.run(rank_cuts, Family::kRank);
  std::ranges::stable_sort(collector.found, std::greater(), &FoundCut::violation);
  return {std::move(collector.found), collector.budget.spent()};
}

}  // namespace repstab::polytope
