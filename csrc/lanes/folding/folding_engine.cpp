// Runs two rounds by turns. The proof asks for a set above the incumbent. The descent asks for one
// just below the bound, again and again: it lowers the bound that a stopped run reports, and gives
// the forecast of the proof.
#include "lanes/folding/folding_engine.hpp"

#include "lanes/folding/descent.hpp"
#include "lanes/folding/round.hpp"

namespace repstab::folding {
namespace {

// The descent goes on until a round has taken this part of the proof's forecast. With the next
// round and all earlier ones, that adds about a twentieth.
constexpr double kPartForDescent = 1.0 / 80;

// The descent's forecast counts as much as this share of the proof's own tree.
constexpr double kTrustInDescent = 0.1;

// Until then, the rounds are so small that a forecast may be ten times too high.
constexpr Work kWorkToStart = 60'000'000;

// On these graphs the bitset search's forecasts are two to five times too low, and ours about
// right. The scheduler compares them as they are, so ours is lowered alike.
constexpr double kDiscount = 0.5;

constexpr Work kWorkOfFirstBound = 600;  // For each vertex.

template <int W>
class FoldingEngine final : public EngineOn<Graph> {
 public:
  using EngineOn::EngineOn;

  void advance(Weight lambda, Budget& budget) override {
    if (!root_) begin(budget);
    while (is_open(lambda)) {
      target_ = incumbent_.floor(lambda);
      std::unique_ptr<Round<W>>& round = next_round();
      const int threads = context_.threads_after(spent_);
      while (std::ssize(expanders_) < threads) {
        expanders_.push_back(std::make_unique<Expander<W>>(weights_, context_, incumbent_));
      }
      const Work before = budget.spent();
      round->advance(std::span(expanders_).first(threads), lambda, incumbent_, context_, budget);
      spent_ += budget.spent() - before;
      if (round->is_done()) finish(round);
      if (budget.exhausted()) break;
    }
    incumbent_.audit_bound(bound_, "the folding search's bound is below a solution");
  }

  Outlook outlook() const override {
    const double left = work_left();
    const bool known = left < kUnknownWork, starting = spent_ < kWorkToStart || !known;
    // A checkpoint does not hold this tree. If it cannot end in this run, the time is better spent
    // on one that a later run can go on with.
    if (!starting && context_.settings.resumable && !fits(left, context_.control.time_limit())) {
      return {Outlook::kIdle};
    }
    return {starting ? Outlook::kStarting : Outlook::kRunning, kDiscount * left, known};
  }

 private:
  void begin(Budget& budget) {
    root_.emplace(FoldedGraph<W>(graph_, weights_, incumbent_.witness()));
    root_->graph.reduce(root_->lifting);
    FoldedGraph<W> relaxed = root_->graph;
    relax(relaxed, 0, kMaxTotalWeight);
    bound_ = relaxed.gain();
    budget.spend(kWorkOfFirstBound * graph_.n());
  }

  std::unique_ptr<Round<W>>& next_round() {
    if (lowering_ && lowering_->floor() <= target_) {
      if (!proof_) proof_.swap(lowering_);
      lowering_.reset();
    }
    if (!lowering_) {
      const Weight floor = bound_ - descent_.stride(bound_ - target_);
      if (floor > target_ && wants_descent()) lowering_ = std::make_unique<Round<W>>(*root_, floor);
    }
    if (!lowering_ && !proof_) proof_ = std::make_unique<Round<W>>(*root_, target_);
    return lowering_ ? lowering_ : proof_;
  }

  bool wants_descent() const {
    const double left = work_left();
    const Control& control = context_.control;
    if (context_.is_late() && !fits(left, control.time_limit() - control.seconds())) return true;
    return descent_.last_work() < kPartForDescent * left;
  }

  void finish(std::unique_ptr<Round<W>>& round) {
    if (round->floor() < bound_) {
      descent_.record(bound_, round->floor(), round->spent(), round->nodes());
      bound_ = round->floor();
    }
    round.reset();
  }

  // Moves from the descent's forecast to what the proof's own progress says. The trust in the
  // former fades once the proof has outlasted it.
  double work_left() const {
    const double forecast = descent_.forecast(std::max(target_, incumbent_.value()));
    if (!proof_ || proof_->spent() == 0) return forecast;
    const auto spent = static_cast<double>(proof_->spent());
    const double expected = forecast < kUnknownWork ? forecast : spent;
    const double trust = kTrustInDescent * std::min(expected / spent, 1.0);
    const double whole = (spent + trust * expected) / (proof_->closed() + trust);
    return whole * std::max(1 - proof_->closed(), 0.0);
  }

  bool fits(double work, double seconds) const {
    return work <= 1e9 * seconds * context_.pool.size();
  }

  std::optional<Node<W>> root_;
  std::unique_ptr<Round<W>> proof_, lowering_;
  Descent descent_;
  std::vector<std::unique_ptr<Expander<W>>> expanders_;
  Weight target_ = 0;  // The floor of the proof.
  Work spent_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_folding_engine(const Graph& graph, const Weights& weights,
                                            Context& context, Incumbent& incumbent) {
  constexpr int kWide = words_for(kMostVertices), kNarrow = kWide / 2;
  if (words_for(graph.n()) <= kNarrow) {
    return std::make_unique<FoldingEngine<kNarrow>>(graph, weights, context, incumbent);
  }
  return std::make_unique<FoldingEngine<kWide>>(graph, weights, context, incumbent);
}

}  // namespace repstab::folding
