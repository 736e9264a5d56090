// Asks the clause solver whether the lower bound's number of colours is enough, with a variable for
// each vertex and colour. Colours are interchangeable, so a clique gets the first ones, and each
// next vertex may open one new colour at most (Van Gelder, 2008).
#include <numeric>

#include "colouring/job.hpp"
#include "lanes/cores/clause_solver.hpp"
#include "run/memory.hpp"

namespace repstab::colouring {
namespace {

using cores::ClauseSolver, cores::Literal, cores::Literals, cores::negated;

constexpr std::int64_t kBytesPerVariable = 160, kBytesPerEdgeAndColour = 12;
constexpr std::int64_t kMostBytes = std::int64_t{2} << 30;

// It is likely to answer if the clique leaves at most this many colours open, and the colouring is
// within this part of the bound, or one colour.
constexpr int kFewOpenColours = 4;
constexpr double kNarrowGap = 0.05;

std::int64_t bytes_for(const Job& job, int colours) {
  return colours * (kBytesPerVariable * job.graph.n() + kBytesPerEdgeAndColour * job.graph.m());
}

class ClausesLane final : public Lane {
 public:
  ClausesLane(Job& job, Incumbent& incumbent, std::uint64_t)
      : job_(job), graph_(job.graph), incumbent_(incumbent) {}

  Weight bound() const override { return score_of(proven_); }

  void advance(Weight, Budget& budget) override {
    Meter meter(job_.context.control, budget);
    while (job_.is_open() && !meter.over() && !is_too_large_) {
      const bool is_outdated = count_ != job_.lower() || job_.clique().size() > clique_size_;
      const ClauseSolver::Verdict verdict = is_outdated ? encode(meter) : solver_.search(meter);
      if (verdict == ClauseSolver::Verdict::kSatisfied) offer(incumbent_, decode());
      if (verdict == ClauseSolver::Verdict::kRefuted) job_.raise_lower(proven_ = count_ + 1);
      is_too_large_ = verdict == ClauseSolver::Verdict::kTooLarge;
    }
    job_.context.stats.nodes += solver_.conflicts() - std::exchange(counted_, solver_.conflicts());
  }

  Outlook outlook() const override {
    if (is_too_large_) return {Outlook::kFinished};
    const int lower = job_.lower();
    const bool is_near = lower - std::ssize(job_.clique()) <= kFewOpenColours &&
                         job_.upper() - lower <= 1 + kNarrowGap * lower;
    return {is_near ? Outlook::kPromising : Outlook::kRunning};
  }

 private:
  static constexpr Literal kFalse = -1;

  Literal& has(Vertex v, int colour) {
    return literals_[static_cast<std::size_t>(v) * count_ + colour];
  }

  // The clique, and then as many vertices as there are colours left, each most tied to those
  // before.
  Vertices first_vertices(Vertices first, Meter& meter) const {
    std::vector<std::int64_t> ties(graph_.n());
    for (Vertex v = 0; v < graph_.n(); ++v) ties[v] = graph_.degree(v);
    for (int i = 0; i < count_; ++i) {
      if (i == std::ssize(first)) {
        first.push_back(static_cast<Vertex>(std::ranges::max_element(ties) - ties.begin()));
        meter.spend(graph_.n());
      }
      ties[first[i]] = -kMaxTotalWeight;
      for (Vertex u : graph_.neighbours(first[i])) ties[u] += graph_.n();
    }
    return first;
  }

  // The colours that the clique or the order rules out get no variable.
  void make_variables(const Vertices& first) {
    literals_.assign(static_cast<std::size_t>(graph_.n()) * count_, 0);
    for (int i = 0; i < count_; ++i) {
      const bool is_fixed = i < static_cast<int>(clique_size_);
      for (int colour = 0; colour < count_; ++colour) {
        if (colour > i || (is_fixed && colour < i)) has(first[i], colour) = kFalse;
      }
      if (!is_fixed) continue;
      for (Vertex u : graph_.neighbours(first[i])) has(u, i) = kFalse;
    }
    for (Literal& literal : literals_)
      literal = literal == kFalse ? kFalse : solver_.add_variable();
  }

  ClauseSolver::Verdict encode(Meter& meter) {
    // The clique comes first, so that the bound is at least its size.
    const Vertices clique = job_.clique();
    clique_size_ = clique.size(), count_ = job_.lower();
    job_.context.stats.nodes += solver_.conflicts() - std::exchange(counted_, 0);
    solver_ = {};
    const MemoryClaim claim(bytes_for(job_, count_));
    if (!claim || bytes_for(job_, count_) > kMostBytes) return ClauseSolver::Verdict::kTooLarge;
    make_variables(first_vertices(clique, meter));
    Literals clause, forced;
    for (Vertex v = 0; v < graph_.n(); ++v) {
      clause.clear();
      for (int colour = 0; colour < count_; ++colour) {
        if (has(v, colour) == kFalse) continue;
        clause.push_back(has(v, colour));
        for (Vertex u : graph_.neighbours(v)) {
          if (u > v || has(u, colour) == kFalse) continue;
          solver_.add_clause(std::array{negated(has(v, colour)), negated(has(u, colour))});
        }
      }
      if (clause.empty()) return ClauseSolver::Verdict::kRefuted;
      clause.size() == 1 ? forced.push_back(clause[0]) : solver_.add_clause(clause);
      // A stop is final, so an encoding that it cuts short is never searched.
      meter.spend(std::ssize(clause) * (100 + Work{8} * graph_.degree(v)));
      if (job_.context.control.stopped()) return ClauseSolver::Verdict::kPaused;
    }
    solver_.ask(forced);
    return ClauseSolver::Verdict::kPaused;
  }

  Colours decode() {
    Colours colours(graph_.n());
    for (Vertex v = 0; v < graph_.n(); ++v) {
      while (has(v, colours[v]) == kFalse || !solver_.is_true(has(v, colours[v]))) ++colours[v];
    }
    return colours;
  }

  Job& job_;
  const Graph& graph_;
  Incumbent& incumbent_;
  int proven_ = 0;
  bool is_too_large_ = false;

  // Of the question at hand.
  int count_ = 0;
  std::size_t clique_size_ = 0;
  ClauseSolver solver_;
  Literals literals_;
  std::int64_t counted_ = 0;  // The conflicts that the statistics have.
};

std::optional<Start> start_clauses(const Job& job) {
  if (job.complement) return {};
  return Start{.cost = job.lower() * job.size(), .state = Outlook::kRunning};
}

}  // namespace

extern const ColouringSpec kClausesSpec{
    .type = {.name = "clauses", .shares = {.plain = 0.1, .promising = 2}},
    .proves = true,
    .start = start_clauses,
    .make = make_lane<ClausesLane>};

}  // namespace repstab::colouring
