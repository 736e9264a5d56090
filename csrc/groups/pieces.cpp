#include "groups/pieces.hpp"

#include "portfolio/auto_engine.hpp"
#include "run/piece.hpp"

namespace repstab::groups {
namespace {

// A piece grows a little after it was solved within this much work, and shrinks more if it was not.
// So about four in five are solved.
constexpr Work kWorkPerPiece = 3'000'000;
constexpr double kFirstPiece = 100, kSmallestPiece = 20, kLargestPiece = 2000;
constexpr double kGrowth = 1.03, kShrinkage = 0.89;

// A piece spreads through the best of so many random members of a row that it has freed.
constexpr int kDraws = 8;
// It ends after so many draws for each vertex of its size, in case that it has nowhere to spread.
constexpr int kStepsPerVertex = 2;

}  // namespace

GroupPieces::GroupPieces(const Packing& packing, Context& context, std::uint64_t seed)
    : packing_(packing),
      context_(context),
      random_(seed),
      set_(FlaggedSet::of({}, packing.weights())),
      holder_(packing.rows().size(), -1),
      held_rows_(packing.n()),
      size_(std::max(context.threshold(kFirstPiece), 4.0)) {}

void GroupPieces::load(const Vertices& set, Meter& meter) {
  const FlaggedSet wanted = FlaggedSet::of(set, packing_.weights());
  Vertices fitting;
  for (Vertex v : set_.vertices()) {
    if (!wanted.holds[v]) release(v, fitting, meter);
  }
  for (Vertex v : set) {
    if (!set_.holds[v]) hold(v, meter);
  }
  meter.spend(packing_.n());
}

void GroupPieces::hold(Vertex v, Meter& meter) {
  set_.holds[v] = true;
  set_.weight += packing_.weights()[v];
  for (int row : packing_.rows_of(v)) {
    holder_[row] = v;
    for (Vertex u : packing_.rows()[row]) ++held_rows_[u];
    meter.spend(10 + 2 * std::ssize(packing_.rows()[row]));
  }
}

void GroupPieces::release(Vertex v, Vertices& fitting, Meter& meter) {
  set_.holds[v] = false;
  set_.weight -= packing_.weights()[v];
  for (int row : packing_.rows_of(v)) {
    holder_[row] = -1;
    for (Vertex u : packing_.rows()[row]) {
      if (--held_rows_[u] == 0) fitting.push_back(u);
    }
    meter.spend(10 + 2 * std::ssize(packing_.rows()[row]));
  }
}

// Gives the vertices that fit, ascending. The freed members are among them.
Vertices GroupPieces::open_piece(const Merits& merits, Vertices& freed, Meter& meter) {
  const auto size = static_cast<std::size_t>(size_);
  Vertices piece, rows{random_.below(packing_.rows().size())};
  for (std::size_t step = 0; step < kStepsPerVertex * size && piece.size() < size; ++step) {
    const auto members = packing_.rows()[rows[random_.below(static_cast<int>(rows.size()))]];
    const auto draw = [&] { return members[random_.below(static_cast<int>(members.size()))]; };
    Vertex wanted = draw();
    for (int i = 1; i < kDraws; ++i) {
      const Vertex other = draw();
      if (held_rows_[other] > 0 && merits[other] > merits[wanted]) wanted = other;
    }
    for (int row : packing_.rows_of(wanted)) {
      const Vertex member = holder_[row];
      if (member < 0 || piece.size() >= size) continue;
      freed.push_back(member);
      release(member, piece, meter);
      rows.insert(rows.end(), packing_.rows_of(member).begin(), packing_.rows_of(member).end());
    }
    if (meter.spend(20 * kDraws) && context_.control.stopped()) break;
  }
  // The last member may have freed thousands at once.
  meter.spend(30 * std::ssize(piece));
  select_best(piece, size + size / 4, merits, random_.next());
  piece.insert(piece.end(), freed.begin(), freed.end());
  std::ranges::sort(piece);
  piece.erase(std::unique(piece.begin(), piece.end()), piece.end());
  return piece;
}

// The engine starts from nothing, and so tends to end at another optimum, which makes the search
// drift.
std::optional<Vertices> GroupPieces::solve(const Vertices& piece, Weight to_reach, Meter& meter) {
  const GroupedGraph grouped = packing_.graph().induced(piece);
  meter.spend(5000 + 60 * grouped.size());
  const Graph graph = *grouped.expanded([&](Work work) { return meter.spend(work), false; });
  const Weights weights = gather(packing_.weights(), piece);
  Context own(settings_for_piece(context_, random_.next()));
  Incumbent best;
  const auto engine = make_piece_engine(std::make_unique<GraphForms>(graph, weights), own, best);
  Budget budget(kWorkPerPiece);
  engine->advance(to_reach, budget);
  meter.spend(budget.spent());
  const bool solved = engine->bound() <= best.floor(to_reach);
  size_ = std::clamp(size_ * (solved ? kGrowth : kShrinkage), std::min(size_, kSmallestPiece),
                     kLargestPiece);
  if (best.value() < to_reach) return {};
  return gather(piece, best.vertices());
}

void GroupPieces::improve(const Merits& merits, Meter& meter) {
  Vertices freed;
  const Vertices piece = open_piece(merits, freed, meter);
  if (freed.empty()) return;
  for (Vertex v : solve(piece, weight_of(freed, packing_.weights()), meter).value_or(freed))
    hold(v, meter);
}

}  // namespace repstab::groups
