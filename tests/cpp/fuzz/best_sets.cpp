#include "fuzz/best_sets.hpp"

#include <sstream>

#include "best_sets/best_sets.hpp"
// After the core's headers, whose names these make ambiguous.
#include "fuzz/graphs.hpp"
#include "fuzz/judge.hpp"

namespace fuzz {
namespace {

using repstab::Kind;
using Mask = std::uint32_t;

struct Problem {
  Shape conflicts;
  repstab::Terms terms;
  bool maximal = false;
  std::optional<Weight> within;
  repstab::best::Tuning tuning;
};

Vertices some_vertices(Random& random, int n, int one_of) {
  Vertices some;
  for (Vertex v = 0; v < n; ++v) {
    if (one_in(random, one_of)) some.push_back(v);
  }
  return some;
}

Mask mask_of(const Vertices& vertices) {
  Mask mask = 0;
  for (Vertex v : vertices) mask |= Mask{1} << v;
  return mask;
}

void add_rules(Random& random, int n, repstab::Rules& rules) {
  for (int count = random.below(3); count > 0; --count) {
    const Vertices vertices = some_vertices(random, n, between(random, 1, 3));
    const Weight unit = one_in(random, 8) ? Weight{1} << 50 : 1;
    const int largest = one_in(random, 2) ? 2 : 20;
    Weights sizes;
    for (std::size_t i = 0; i < vertices.size(); ++i) sizes.push_back(unit * random.below(largest));
    rules.limits.push_back({vertices, sizes, unit * random.below(2 * largest)});
  }
  if (one_in(random, 3)) rules.max_size = random.below(5);
  for (int count = one_in(random, 2) ? random.below(4) : 0; count > 0; --count)
    rules.exactly_one.push_back(some_vertices(random, n, 3));
}

Problem random_problem(Random& random) {
  Problem p;
  const int n = random.below(13);
  p.conflicts = uniform_shape(random, n, between(random, 50, 700));
  p.terms.kind = static_cast<Kind>(random.below(3));
  if (p.terms.kind != Kind::kCover && one_in(random, 2)) add_rules(random, n, p.terms.rules);

  // The largest weights leave no bits to spare.
  const int spread = one_in(random, 2) ? 3 : 1000, least = between(random, -1, 1) * spread / 3;
  const Weight unit =
      one_in(random, 6) ? (repstab::kMaxTotalWeight >> random.below(8)) / spread / 13 : 1;
  Weights weights(n, 1);
  if (!one_in(random, 5)) {
    for (Weight& weight : weights) weight = unit * between(random, least, spread) + random.below(2);
  }
  p.terms.weights = weights;
  if (one_in(random, 4)) p.terms.include = some_vertices(random, n, 8);
  if (one_in(random, 4)) p.terms.exclude = some_vertices(random, n, 8);
  p.maximal = one_in(random, 2);
  if (one_in(random, 3)) p.within = unit * random.below(2 * spread);

  if (one_in(random, 2)) p.tuning.too_many_for_diagram = random.below(8);
  if (one_in(random, 2)) p.tuning.first_patience = random.below(3000);
  if (one_in(random, 4)) p.tuning.least_patience = random.below(2000);
  if (one_in(random, 4)) p.tuning.most_bytes = random.below(3000);
  p.tuning.fewest_for_joint_test = between(random, 2, 3);
  p.tuning.fewest_split_off = between(random, 1, 2);
  return p;
}

// Every answer, by the set without conflicts that it is or leaves, with that set's weight.
std::map<Mask, Weight> all_answers(const Problem& p) {
  const repstab::Rules& rules = p.terms.rules;
  const bool cover = p.terms.kind == Kind::kCover;
  const Mask held = mask_of(cover ? p.terms.exclude : p.terms.include);
  const Mask barred = mask_of(cover ? p.terms.include : p.terms.exclude);
  const auto is_allowed = [&](Mask set) {
    if ((set & held) != held || set & barred || std::popcount(set) > rules.max_size.value_or(32))
      return false;
    for (const auto& [u, v] : p.conflicts.edges) {
      if (u != v && set >> u & set >> v & 1) return false;
    }
    for (const auto& [vertices, sizes, capacity] : rules.limits) {
      Weight load = 0;
      for (std::size_t i = 0; i < vertices.size(); ++i)
        load += (set >> vertices[i] & 1) * std::get<Weights>(sizes)[i];
      if (load > std::get<Weight>(capacity)) return false;
    }
    return std::ranges::all_of(rules.exactly_one, [&](const Vertices& group) {
      return std::popcount(set & mask_of(group)) == 1;
    });
  };
  std::map<Mask, Weight> answers;
  Weight best = repstab::best::kNoSet;
  for (Mask set = 0; set < Mask{1} << p.conflicts.n; ++set) {
    bool counts = is_allowed(set);
    Weight weight = 0;
    for (Vertex v = 0; counts && v < p.conflicts.n; ++v) {
      if (set >> v & 1) weight += std::get<Weights>(p.terms.weights)[v];
      if (p.maximal && !(set >> v & 1)) counts = !is_allowed(set | Mask{1} << v);
    }
    if (counts) answers[set] = weight, best = std::max(best, weight);
  }
  if (p.within)
    std::erase_if(answers, [&](auto answer) { return best - answer.second > *p.within; });
  return answers;
}

std::string fault_of(const Problem& p, Random& random) {
  std::map<Mask, Weight> missing = all_answers(p);
  const Shape shape = p.terms.kind == Kind::kClique ? complement(p.conflicts) : p.conflicts;
  const repstab::v1::Graph graph(shape.n, shape.edges);
  std::optional<repstab::Question> question;
  try {
    question.emplace(repstab::GraphAccess::lists(graph), p.terms, repstab::name_by_number);
  } catch (const std::invalid_argument& error) {
    const bool too_heavy = std::string_view(error.what()).starts_with("the weights are too large");
    return missing.empty() || too_heavy ? "" : error.what();
  }
  repstab::Settings settings;
  settings.threads = 1;
  repstab::Solver solver(*question, repstab::core::Method::kAuto, settings);
  if (one_in(random, 8)) solver.control().expire_at_poll(between(random, 1, 40));
  repstab::best::BestSets sets(solver, p.within, p.maximal, p.tuning);

  Weights order;
  for (const auto& answer : missing) order.push_back(answer.second);
  std::ranges::sort(order, std::greater());
  constexpr std::size_t kLongestList = 60;
  for (std::size_t place = 0; place < kLongestList; ++place) {
    const std::optional<Vertices> set = sets.next();
    if (!set) return missing.empty() || solver.control().stopped() ? "" : "a set is missing";
    const Mask others = p.terms.kind == Kind::kCover ? (Mask{1} << shape.n) - 1 : 0;
    const auto answer = missing.extract(mask_of(*set) ^ others);
    if (!answer) return "a set is no answer, or comes twice";
    if (answer.mapped() != order[place]) return "a set comes too early";
    tally["best sets: answers after a second search"] += solver.searches() > 1;
    ++tally["best sets: answers"];
  }
  return "";
}

std::string described(const Problem& p) {
  std::ostringstream out;
  const auto print = [&](const char* name, const auto& values) {
    out << "\n  " << name;
    for (auto value : values) out << ' ' << value;
  };
  out << "\n  " << (p.maximal ? "maximal " : "") << name_of(p.terms.kind) << ", within "
      << p.within.value_or(-1) << ", max_size " << p.terms.rules.max_size.value_or(-1)
      << "\n  conflicts";
  for (const auto& [u, v] : p.conflicts.edges) out << ' ' << u << '-' << v;
  print("weights", std::get<Weights>(p.terms.weights));
  print("include", p.terms.include);
  print("exclude", p.terms.exclude);
  for (const Vertices& group : p.terms.rules.exactly_one) print("exactly one of", group);
  for (const auto& [vertices, sizes, capacity] : p.terms.rules.limits) {
    print("limit on", vertices);
    print("  sizes", std::get<Weights>(sizes));
    out << " within " << std::get<Weight>(capacity);
  }
  return out.str();
}

}  // namespace

std::string judge_best_sets(std::uint64_t number) {
  Random random(number);
  const Problem problem = random_problem(random);
  std::string fault;
  try {
    fault = fault_of(problem, random);
  } catch (const std::exception& error) {
    fault = error.what();
  }
  return fault.empty() ? fault : "best sets: " + fault + described(problem);
}

}  // namespace fuzz
