#pragma once

#include "lanes/sparse_clique/clique_engine.hpp"
#include "lanes/sparse_clique/peeling.hpp"

namespace repstab {

// What the parts of a clique search share. Vertices are named by their places in the peeling.
struct PeeledGraph {
  PeeledGraph(const Graph& whole, const Weights& whole_weights, Peeling kept,
              const CliqueServices& given, Context& shared, Incumbent& best)
      : graph(whole),
        graph_weights(whole_weights),
        peeling(std::move(kept)),
        weights(gather(whole_weights, peeling.names())),
        witness(audit::witness_within(best.witness(), peeling.names(), weights)),
        services(given),
        context(shared),
        incumbent(best) {}

  // The clique is that of the representative, unless this is -1, and of the others.
  void offer(Vertex representative, Vertices others) const {
    if (representative >= 0) others.push_back(representative);
    incumbent.offer(weight_of(others, weights), gather(peeling.names(), others));
  }

  audit::Witness witness_within(std::span<const Vertex> members) const {
    return witness ? audit::witness_within(&*witness, members, gather(weights, members)) : nullptr;
  }

  // Fails an audit if v and the witness's vertices among its later neighbours outweigh `bound`.
  void audit_subproblem(Vertex v, Weight bound, const char* fault) const {
    if (witness)
      audit::require(weights[v] + witness_within(peeling.later(v))->weight <= bound, fault);
  }

  const Graph& graph;
  const Weights& graph_weights;
  const Peeling peeling;
  const Weights weights;
  const audit::Witness witness;
  const CliqueServices& services;
  Context& context;
  Incumbent& incumbent;
};

// The cliques among some vertices of a core, with an engine of their own.
class Subsearch {
 public:
  // With a representative other than -1, the cliques hold it too. `conflicts` is the complement of
  // the subgraph on `members`, and `cap` a bound.
  Subsearch(const PeeledGraph& peeled, Vertex representative, Vertices members, BitMatrix conflicts,
            Weight cap)
      : peeled_(peeled),
        representative_(representative),
        members_(std::move(members)),
        cap_(cap),
        engine_(peeled.services.make_engine(std::move(conflicts), gather(peeled.weights, members_),
                                            peeled.context, best_)) {
    best_.set_witness(peeled.witness_within(members_));
  }

  Vertex representative() const { return representative_; }
  const Vertices& members() const { return members_; }
  Weight base() const { return representative_ < 0 ? 0 : peeled_.weights[representative_]; }

  Weight bound() const {
    return std::min(cap_, base() + std::max(best_.value(), engine_->bound()));
  }

  double work_left() const { return engine_->outlook().work_left; }

  void advance(Weight floor, Budget& budget) {
    engine_->advance(floor + 1 - base(), budget);
    peeled_.offer(representative_, gather(members_, best_.vertices()));
  }

  // In the numbering of the members, and without the representative's weight.
  Frontier frontier() const {
    Frontier frontier = engine_->frontier();
    frontier.bound = std::max<Weight>(bound() - base(), 0);
    frontier.best = best_.vertices();
    return frontier;
  }

  void resume(Frontier saved) {
    best_.offer(weight_of(gather(members_, saved.best), peeled_.weights), saved.best);
    engine_->resume(std::move(saved));
  }

 private:
  const PeeledGraph& peeled_;
  const Vertex representative_;
  const Vertices members_;
  const Weight cap_;
  Incumbent best_;
  const std::unique_ptr<Engine> engine_;
};

}  // namespace repstab
