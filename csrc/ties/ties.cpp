#include "ties/ties.hpp"

#include "graph/clashes.hpp"
#include "ties/blend.hpp"
#include "ties/parts.hpp"
#include "ties/twins.hpp"
#include "ties/undecided.hpp"

namespace repstab {
namespace {

// Sets are in the question's vertices. A set is a candidate if its first score reaches `floor`.
struct TieBreaker {
  const Question& question;
  const Method method;
  const Settings& settings;
  Control& control;

  // The best candidate in the part, given a set with the highest first score there.
  Vertices choose(const NamedGraph& part, const Vertices& optimum, Weight floor) const {
    if (part.names.empty() || control.poll()) return optimum;
    if (const std::optional<Blend> blend = Blend::of(question, part.names, optimum)) {
      const Vertices best =
          gather(part.names, maximise(part, blend->scores(), part.find(optimum)).set);
      if (first_score(best) >= floor) {
        if (control.stopped() || blend->decides(best)) return better(optimum, best);
        return better(optimum, narrow(part, blend->scores(), best, blend->error(), floor));
      }
    }
    if (control.stopped()) return optimum;
    return narrow(part, first_scores(part), optimum, first_score(optimum) - floor, floor);
  }

  // The same without such a set. Nothing if there is no candidate.
  std::optional<Vertices> solve(const NamedGraph& part, const Vertices& initial,
                                Weight floor) const {
    const Found found = maximise(part, first_scores(part), part.find(initial));
    if (found.value < floor) return {};
    return choose(part, gather(part.names, found.set), floor);
  }

  // `best` is a candidate with the highest of the `scores`, and no better one falls short of that
  // by more than `spare`.
  Vertices narrow(const NamedGraph& part, const Weights& scores, const Vertices& best, Weight spare,
                  Weight floor) const {
    if (!part.graph.has_room_for_lists()) {
      control.stop(Stop::kMemoryLimit);
      return best;
    }
    const std::vector<char> flags =
        undecided_vertices(part.graph.lists(), question.is_clique(), scores, part.find(best), spare,
                           [&](Weights tilted, Vertices initial) {
                             return maximise(part, std::move(tilted), std::move(initial));
                           });
    if (control.stopped()) return best;
    Vertices settled = part.find(best);
    std::erase_if(settled, [&](Vertex v) { return flags[v]; });
    const std::vector<NamedGraph> components =
        independent_parts(flagged_part(part, flags, settled), question.is_clique());
    if (components.size() == 1 && components[0].names == part.names)
      return branch(part, best, floor);

    Vertices chosen = gather(part.names, settled), sorted = best;
    std::ranges::sort(sorted);
    Weight surplus = first_score(best) - floor;
    for (const NamedGraph& component : components) {
      Vertices own = component.names;
      std::erase_if(own, [&](Vertex v) { return !std::ranges::binary_search(sorted, v); });
      const Weight least = first_score(own) - surplus;
      if (!control.stopped()) own = better(own, solve(component, own, least).value_or(own));
      surplus = first_score(own) - least;
      chosen.insert(chosen.end(), own.begin(), own.end());
    }
    return chosen;
  }

  // On the vertex with the most conflicts.
  Vertices branch(const NamedGraph& part, Vertices best, Weight floor) const {
    const Graph& graph = part.graph.lists();
    const int sign = question.is_clique() ? -1 : 1;
    Vertex pivot[] = {0};
    for (Vertex v = 0; v < graph.n(); ++v) {
      if (sign * graph.degree(v) > sign * graph.degree(*pivot)) *pivot = v;
    }
    const Vertex name = part.names[*pivot];
    std::vector<char> rest(graph.n(), true);
    rest[*pivot] = false;
    best = better(best, solve(flagged_part(part, rest), {}, floor).value_or(best));
    if (control.stopped()) return best;
    keep_compatible(rest, graph, pivot, question.is_clique());
    std::optional<Vertices> with =
        solve(flagged_part(part, rest, pivot), {}, floor - question.first_scores()[name]);
    if (with) with->push_back(name);
    return better(best, with.value_or(best));
  }

  Found maximise(const NamedGraph& part, Weights scores, Vertices initial) const {
    Query query{question.is_clique(), std::move(scores), method, 0, std::move(initial)};
    query.limits = part.limits;
    return search_under(control, part.graph, std::move(query), settings);
  }

  Weight first_score(const Vertices& set) const { return question.first_score(set); }
  Weights first_scores(const NamedGraph& part) const {
    return gather(question.first_scores(), part.names);
  }

  // Of two candidates.
  Vertices better(const Vertices& one, const Vertices& other) const {
    return is_heavier(question.terms().tie_break, other, one) ? other : one;
  }
};

}  // namespace

Vertices break_ties(const Question& question, const Vertices& optimum, Method method,
                    const Settings& settings, Control& control) {
  // A vertex that adds to neither weight is left out, and so is not a tie to break.
  std::vector<char> useful = question.free_vertices();
  for (Vertex v = 0; v < question.graph().n(); ++v) {
    const double second = as_double(sum_of(question.terms().tie_break, {&v, 1}));
    useful[v] &= question.first_scores()[v] > 0 || second > 0;
  }
  drop_lesser_twins(useful, question, optimum);
  const Weight floor = question.first_score(optimum) - question.slack();
  Vertices best = TieBreaker{question, method, settings, control}.choose(
      flagged_part(question.graph(), {}, question.limits(), useful), optimum, floor);
  std::ranges::sort(best);
  return best;
}

}  // namespace repstab
