#include "colouring/search.hpp"

#include <stdexcept>

namespace repstab::colouring {
namespace {

// As for a stable set, slices start short so that a callback hears early.
constexpr Work kFirstSlice = 1'000'000, kLongestSlicePerThread = 64'000'000;

void check_initial(const Graph& graph, bool complement, const Colours& colours, const Namer& name) {
  if (is_proper(graph, complement, colours)) return;
  const auto is_colour = [&](Vertex colour) { return colour >= 0 && colour < graph.n(); };
  if (std::ssize(colours) != graph.n() || !std::ranges::all_of(colours, is_colour)) {
    throw std::invalid_argument("initial must give each vertex a colour from 0 to n - 1");
  }
  const std::vector<Vertices> classes = classes_of(colours);
  for (Vertex v = 0; v < graph.n(); ++v) {
    for (Vertex u : complement ? std::span(classes[colours[v]]) : graph.neighbours(v)) {
      if (u == v || colours[u] != colours[v] || graph.adjacent(u, v) == complement) continue;
      throw std::invalid_argument("initial has " + name(v) + " and " + name(u) +
                                  " in one class, although they are " +
                                  (complement ? "not adjacent" : "adjacent"));
    }
  }
}

}  // namespace

Search::Search(const Graph& graph, Request request, Settings settings, const Namer& name)
    : graph_(graph),
      complement_(request.complement),
      target_(request.target),
      context_(std::move(settings)),
      slice_(context_.threshold(kFirstSlice)) {
  if (request.initial) {
    check_initial(graph, complement_, *request.initial, name);
    offer(best_, std::move(*request.initial));
  }
  offer(best_, by_degree(graph, complement_));
}

// With a target, the race takes that many colours as its floor. Only what it finds above is proven.
int Search::bound() const {
  const std::int64_t pairs = std::int64_t{graph_.n()} * (graph_.n() - 1) / 2;
  const int plain = (graph_.n() > 0) + (graph_.m() != (complement_ ? pairs : 0));
  if (!race_) return plain;
  const bool is_proven = race_->lower() > target_.value_or(0);
  return std::max(plain, is_proven ? race_->lower() : race_->clique_size());
}

bool Search::is_open() const {
  return value() > bound() && !decides_target() && !context_.control.stopped();
}

Ending Search::ending() const {
  if (value() == bound()) return Ending::kOptimal;
  if (decides_target()) return Ending::kTarget;
  const Stop stop = context_.control.reason();
  if (stop == Stop::kTimeLimit) return Ending::kTimeLimit;
  return stop == Stop::kMemoryLimit ? Ending::kMemoryLimit : Ending::kStopped;
}

void Search::advance() try {
  if (!is_open() || context_.control.poll()) return;
  if (!race_) {
    race_.emplace(graph_, complement_, 0, context_, best_);
    race_->raise_lower(static_cast<int>(std::max<std::int64_t>(target_.value_or(0), 0)));
  }
  Budget budget(slice_);
  race_->advance(budget);
  if (slice_ < kLongestSlicePerThread * context_.pool.size()) slice_ *= 2;
  // With no exact lane that fits in memory, only a time limit would end it.
  if (is_open() && context_.control.time_limit() == Control::kNoLimit && !race_->can_prove()) {
    context_.control.stop(Stop::kMemoryLimit);
  }
} catch (const std::bad_alloc&) {
  context_.control.stop(Stop::kMemoryLimit);
}

Colours Search::colours() const {
  Colours colours = best_.vertices();
  if (!is_proper(graph_, complement_, colours) || compact(colours) != value() ||
      value() < bound()) {
    throw std::logic_error("internal error: the colouring found fails its check against the graph");
  }
  return colours;
}

std::vector<std::string> all_lanes_but(std::string_view names) {
  std::vector<const ColouringSpec*> specs{kColouringSpecs.begin(), kColouringSpecs.end()};
  specs.push_back(&kCliqueSpec);
  const std::string list = std::string(",").append(names).append(",");
  std::vector<std::string> disabled;
  for (const ColouringSpec* spec : specs) {
    const std::string name = spec->type.name;
    if (list.find("," + name + ",") == list.npos) disabled.push_back(name);
  }
  return disabled;
}

}  // namespace repstab::colouring
