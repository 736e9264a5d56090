// Runs a search in legs. Each ends after a few slices or at a stop, and the next goes on from the
// saved bytes. On a cluster of one, tasks are also lent out, returned late, and lost.
#include "cluster/ledger.hpp"
#include "frontier/codec.hpp"
#include "frontier/kernel.hpp"
#include "portfolio/auto_engine.hpp"
#include "run/random.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "fuzz/judge.hpp"

namespace fuzz {
namespace {

using namespace repstab;

constexpr int kMostLegs = 40;

class Cluster {
 public:
  Cluster(Settings settings, Random& random) : settings_(std::move(settings)), random_(random) {
    settings_.threads = 1;
    settings_.exchange = nullptr;
  }

  void exchange(Search& search) {
    for (auto& ledger : search.context().settings.exchange->take_new_ledgers())
      ledgers_.push_back(ledger);
    for (const auto& ledger : ledgers_) {
      for (Ledger::Loan& loan : ledger->lend(1 + random_.below(3))) {
        out_.push_back({ledger, ledger->lambda(), std::move(loan)});
      }
    }
    std::erase_if(out_, [&](Lent& lent) {
      if (random_.below(4) == 0) return false;
      random_.below(5) == 0 ? lose(lent) : work_on(lent);
      return true;
    });
  }

 private:
  struct Lent {
    std::shared_ptr<Ledger> ledger;
    Weight lambda;
    Ledger::Loan loan;
  };

  void lose(Lent& lent) {
    lent.ledger->recall(lent.loan.ticket);
    ++tally["tasks lost"];
  }

  // Tasks and results travel as bytes.
  void work_on(Lent& lent) {
    const SharedGraph& shared = lent.ledger->shared_graph();
    const auto sent = [&](const Frontier& frontier) {
      return decode(encode(frontier), shared.graph.n());
    };
    Context context(settings_);
    if (random_.below(2) == 0) context.control.expire_at_poll(1 + random_.below(6));
    const Yield yield =
        shared.work_on(sent(lent.loan.task), lent.lambda, 0, make_piece_engine, context);
    lent.ledger->repay(lent.loan.ticket, {sent(yield.rest), yield.work});
    ++tally[lent.loan.task.trees.empty() ? "sets improved elsewhere" : "tasks done"];
  }

  Settings settings_;
  Random& random_;
  std::vector<std::shared_ptr<Ledger>> ledgers_;
  std::vector<Lent> out_;
};

// Notes what a leg has left, and returns the ordering of its first tree.
Vertices count_saved(const std::string& saved, Vertex n, const Vertices& earlier_order) {
  const Frontier frontier = decode(saved, n);
  if (frontier.kernel)
    ++tally[frontier.kernel->joined ? "saves of joined parts" : "saves of a kernel"];
  for (const Tree& tree : frontier.trees) {
    constexpr const char* kKinds[] = {"a bitset proof", "dolls", "neighbourhoods", "a cut tree"};
    if (tree.cells.empty()) continue;
    ++tally[std::string("saves with cells of ") + kKinds[static_cast<int>(tree.kind)]];
  }
  const Tree* proof = frontier.find(Tree::Kind::kBitset);
  const Vertices order = proof ? proof->order : earlier_order;
  tally["switches of ordering"] +=
      !order.empty() && !earlier_order.empty() && order != earlier_order;
  return order;
}

Result run(Relay relay, bool clique, const AnyGraph& graph, const Options& options,
           const Hooks& hooks) {
  Random random(options.seed);
  Query query;
  query.clique = clique;
  query.weights = options.weights;
  query.method = static_cast<core::Method>(options.method);
  query.witness = hooks.witness;
  const auto positive = [](Weight weight) { return weight > 0; };
  const auto searched = static_cast<Vertex>(
      options.weights.empty() ? graph.n() : std::ranges::count_if(options.weights, positive));

  Result result{{}, -1, kMaxTotalWeight, Status::time_limit, {}};
  std::string saved;
  Vertices order;
  for (int leg = 0; leg < kMostLegs && result.value != result.bound; ++leg) {
    Settings settings = settings_for(options, hooks);
    settings.resumable = true;
    settings.seed += leg;
    if (relay == Relay::kLent) settings.exchange = std::make_shared<Exchange>();
    Cluster cluster(settings, random);
    Search search(graph, query, settings);
    search.resume(result.bound, saved);
    if (random.below(2) == 0)
      search.context().control.expire_at_poll(1 + random.below(4 + 4 * leg));
    const int slices = 1 + random.below((relay == Relay::kLent ? 12 : 3) + leg / 4);
    for (int slice = 0; slice < slices && search.is_open(); ++slice) {
      const Weight gap = search.bound() - search.value();
      search.advance(search.value() + 1 + (random.below(4) == 0 ? random.next() % gap : 0));
      if (relay == Relay::kLent) cluster.exchange(search);
    }
    saved = search.save().value();
    order = count_saved(saved, searched, order);
    query.initial = search.vertices();
    hooks.on_end(search.context().stats);
    if (search.value() == result.value && search.bound() == result.bound) continue;
    const Status status = search.value() == search.bound() ? Status::optimal : Status::time_limit;
    result = {query.initial, search.value(), search.bound(), status, {}};
    if (options.callback) options.callback(result);
  }
  return result;
}

}  // namespace

Solver relay_solver(Relay relay) {
  return
      [relay](Problem problem, const v1::Graph& graph, const Options& options, const Hooks& hooks) {
        return run(relay, problem == Problem::clique, GraphAccess::stored(graph), options, hooks);
      };
}

}  // namespace fuzz
