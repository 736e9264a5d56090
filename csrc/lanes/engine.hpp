#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "frontier/frontier.hpp"
#include "graph/graph_forms.hpp"
#include "run/context.hpp"
#include "schedule/incumbent.hpp"
#include "schedule/lane.hpp"

namespace repstab {

// A tree that others can finish, with the graph that it refers to.
struct OpenTree {
  Graph graph;
  bool clique;
  Weights weights;
  Tree tree;
};

// How far an engine is with its tree.
struct Progress {
  Work done;
  std::optional<double> left{};  // If the engine makes forecasts.
  bool settled = true;           // It is no longer looking for a better way to search.
  bool has_rival = false;        // Another of its searches may well end before this tree does.
};

// A lane that is an exact search for a maximum weight stable set of one graph, with positive
// weights. Making one is cheap: anything slow happens in `advance`.
class Engine : public Lane {
 public:
  // The bounds of the independent subproblems that may still beat the incumbent, in any order.
  virtual std::vector<Weight> open_bounds() const { return {bound()}; }

  // The open work, between calls and after a stop, but not after an exception. An engine that
  // cannot describe its progress gives its bound alone.
  virtual Frontier frontier() const { return {bound()}; }

  // Goes on from the frontier of an engine of the same kind and graph. It is called before the
  // first `advance`, once the incumbent is as good as it was then.
  virtual void resume(Frontier) {}

  // These two describe the tree that it is searching. They give nothing while it has none, and
  // the second is asked only if the first has answered.
  virtual std::optional<Progress> progress() const { return {}; }
  virtual std::optional<OpenTree> open_tree() const { return {}; }
};

// What most engines hold. The graph, as lists or as a matrix, and the weights must outlive it.
template <class Form>
class EngineOn : public Engine {
 public:
  EngineOn(const Form& graph, const Weights& weights, Context& context, Incumbent& incumbent)
      : graph_(graph), weights_(weights), context_(context), incumbent_(incumbent) {}

  Weight bound() const override { return bound_; }

 protected:
  bool is_open(Weight lambda) const {
    return bound_ > incumbent_.floor(lambda) && !context_.control.stopped();
  }

  const Form& graph_;
  const Weights& weights_;
  Context& context_;
  Incumbent& incumbent_;
  Weight bound_ = kMaxTotalWeight;
};

// Makes an engine that owns its graph.
using EngineMaker =
    std::function<std::unique_ptr<Engine>(std::unique_ptr<const GraphForms>, Context&, Incumbent&)>;

// Passes every call on to another engine, and keeps alive what that engine refers to.
class EngineWrapper : public Engine {
 public:
  explicit EngineWrapper(std::unique_ptr<Engine> engine, std::shared_ptr<const void> data = {})
      : data_(std::move(data)), engine_(std::move(engine)) {}

  Weight bound() const override { return engine_->bound(); }
  void advance(Weight lambda, Budget& budget) override { engine_->advance(lambda, budget); }
  Outlook outlook() const override { return engine_->outlook(); }
  Frontier frontier() const override { return engine_->frontier(); }
  void resume(Frontier saved) override { engine_->resume(std::move(saved)); }
  std::optional<Progress> progress() const override { return engine_->progress(); }
  std::optional<OpenTree> open_tree() const override { return engine_->open_tree(); }

 private:
  const std::shared_ptr<const void> data_;
  const std::unique_ptr<Engine> engine_;
};

}  // namespace repstab
