// Where effort is decided: which lanes there are, when they apply, what they cost to start and what
// share they get. schedule/scheduler.hpp explains how the shares are used. Work is in the units of
// run/budget.hpp, about a nanosecond each. The size of a graph is its vertices plus its edges.
#pragma once

#include "graph/types.hpp"
#include "run/budget.hpp"
#include "run/stats.hpp"

namespace repstab {

enum class LaneKind {
  // The lanes of a race on one graph.
  kSplit,
  kReductions,
  kDenseReductions,
  kParts,
  kBitset,
  kTreewidth,
  kCores,
  kCoresBesideParts,
  kCut,
  kDual,
  kTheta,
  kImprover,
  kEdgeWeights,
  // Those of the bitset engine.
  kProof,
  kSampling,
  kDenseSearch,
  kTransversal,
  kPartition,
  kSymmetry,
  kDolls,
  kDescent,
  // Those of a clique query that is divided into neighbourhoods.
  kCliques,
  kCliqueSearch,
  // Work that no scheduler shares out, named for the statistics alone.
  kAnnealing,
  kPieces,
  kNeighbourhoods,
  kDecomposition,
};
inline constexpr std::size_t kLaneKinds = static_cast<std::size_t>(LaneKind::kDecomposition) + 1;
static_assert(kLaneKinds <= kMostLaneKinds);

namespace policy {

struct Row {
  const char* name;  // In the statistics. Null for a lane that is made of other lanes.

  // Its share of the work, relative to the other lanes of its scheduler.
  double plain = 0;
  double leading = 0;    // While it starts, leads in the bound or finds sets. Zero: as `plain`.
  double promising = 0;  // While it looks set to finish. Zero: as `plain`.
  double distant = 0;    // While no lane has a proof in sight. Zero: as it would be otherwise.

  // When another lane forecasts a proof: the part of that proof's work that this lane may have.
  double cap = 1;
  Work beyond_cap = 0;  // More work at the start, while forecasts are poor.

  // Many proofs come unannounced. So the share moves to `distant` over this much work, slowly at
  // first.
  double ramp = 3e9;
};

const Row& row(LaneKind kind);

// The scheduler.

// A turn is this part of all the work so far, so that short runs see every lane soon...
inline constexpr Work kTurnsPerTotal = 16;
inline constexpr Work kShortestTurn = 60'000;
// ...up to a length at which switching costs nothing. Threads meet at the end of a shared turn.
inline constexpr Work kLongestTurn = 16'000'000, kLongestSharedTurnPerThread = 64'000'000;
inline constexpr Work kWorkPerTurn = 1000;  // The scheduler's own.

// Starting a thread takes about 0.1 ms, so none starts before this much work.
inline constexpr Work kSerialWork = 2'000'000;

// A proof is near if its forecast is within this many times the work so far, and out of sight
// beyond the second factor.
inline constexpr double kNear = 16, kOutOfSight = 1000;

// A lane gets this part of its leading share while it would pass the best bound, while a stalled
// lane holds that bound, or if it is still starting when the clock counts.
inline constexpr double kContenderShare = 0.5;

// Until this part of a time limit has passed, the clock decides nothing. So a limit of twice what a
// proof needs keeps it, even if the machine is a third slower this time. After that a forecast
// counts only within so many times what is left. Forecasts can err by more, so a limit just above
// a proof's time may lose it. A larger factor would leave stopped runs with loose bounds.
inline constexpr double kClockFreePart = 2.0 / 3, kForecastError = 1.5;

// Once the clock counts, annealing goes before all else until it has made this many sweeps or done
// this much work. A greedy set gains several percent from that, and later the bound gains more.
inline constexpr int kFirstSweeps = 500;
inline constexpr Work kWorkOfFirstSweeps = 80'000'000;

// A lane's cap is so many times larger while it starts, and while it leads in the bound.
inline constexpr double kStartingCap = 4, kLeadingCap = 10;
inline constexpr double kMostBeyondCap = 0.25;  // As a part of the work so far.

// The part of its distant share that a search keeps once it finds no sets.
inline constexpr double kStaleShare = 0.2;
// With less work than this, it has all of that share again once the clock counts.
inline constexpr Work kWellTried = 1'000'000'000;

// A search still finds sets if its last came after this part of its work.
inline constexpr double kRecent = 0.25;

// The slices between which the caller gets control start short, so that a callback hears early,
// and double until their overhead is nothing.
inline constexpr Work kFirstSlice = 1'000'000, kLongestSlicePerThread = 128'000'000;

// Which lanes of a race apply.

inline constexpr Vertex kTiny = 64;  // Vertices: one word each, and nothing beats the plain search.
inline constexpr int kDeepestNesting = 12;  // Splits within splits; each copies its graph.

// A matrix pays for itself up to this many vertices, or from this density on.
inline constexpr Vertex kMostForSparseMatrix = 4096;
inline constexpr double kMatrixDensity = 0.03;

// From this density on, reductions seldom fit and the bitset engine goes first. From the second,
// they are one lane among the others.
inline constexpr double kFairlyDense = 0.05, kDense = 0.2;

// A clique query works on the whole complement if each vertex sees this part of the graph.
inline constexpr double kDenseThroughout = 0.3;
// Otherwise each neighbourhood gets a plain search of this much work, and then a race.
inline constexpr Work kQuickNeighbourhood = 4'000'000;
// Near a time limit the open ones are bounded by covers, while the engine's whole work is at least
// so many times that of the covers.
inline constexpr Work kWorkPerCover = 4;
// Up to this many vertices, a local search of the whole graph runs beside the neighbourhoods. It
// costs so much to start, and a unit for each pair of vertices.
inline constexpr Vertex kMostForCliqueSearch = 8192;
inline constexpr Work kStartOfCliqueSearch = 2'000'000;

inline constexpr std::int64_t kMostForLists = 50'000'000;  // Size, if they must first be made.
inline constexpr std::int64_t kMostForProofs = 4'000'000;  // Size, for tables and LPs.
inline constexpr std::int64_t kMostForDual = 40'000'000;
inline constexpr std::int64_t kMostForCoresBesideParts = 2'000'000;
inline constexpr Vertex kLeastForCoresBesideParts = 256;  // Vertices left in the kernel.
inline constexpr std::int64_t kLeastForGreedy = 500'000;  // Size. Below, reductions end soon.

// A walk with edge weights reads every vertex in each move. From kFairlyDense on, the bitset engine
// has enough time for its own.
inline constexpr Vertex kMostForEdgeWeights = 4096;

// Reductions blur a graph: they break its symmetry and its large cliques. So where the bitset
// engine applies, a connected kernel that keeps more than this part of the vertices is dropped.
inline constexpr double kMostKept = 5.0 / 6;

// The same for the vertices that prices cannot rule out, apart from the best set. The lanes begin
// anew on those.
inline constexpr double kMostKeptByPrices = 0.5;

// A graph is a packing if it has this many edges for each member of one of its groups.
inline constexpr std::int64_t kEdgesPerGroupMember = 2;

// Theta needs a matrix, and the cube of its order for each step. It is for the wide gaps that LPs
// leave in graphs with no large cliques: those of more than this part of the bound.
inline constexpr Vertex kMostForTheta = 2048;
inline constexpr double kLeastGapForTheta = 0.08;

// What each lane of a race costs to start, per unit of size.

inline constexpr Work kStartOfLists = 10;  // If the graph came as a matrix.
inline constexpr Work kStartOfReductions = 100;
inline constexpr Work kStartOfTreewidth = 300;
inline constexpr Work kStartOfCores = 150, kStartOfCoresBesideParts = 25;
inline constexpr Work kStartOfDual = 60;
inline constexpr Work kStartOfCut = 1000;  // By then the dual lane has rows for it.
inline constexpr Work kStartOfImprover = 20, kStartOfEdgeWeights = 100;
// On top, where the bitset engine has first call: its own local search and covers are enough for
// most short runs.
inline constexpr Work kWaitForBitset = 25'000'000;
inline constexpr Work kStartOfCoverPerDegree = 8;  // For each unit of mean degree, on top.

// In a narrow gap, prices may close a graph at once, and walks over the cliques of a partition find
// the best sets. The dual lane then waits for the bitset engine only until all lanes together have
// done this much work.
constexpr bool is_narrow_gap(Weight value, Weight bound) { return bound - value <= bound / 10; }
inline constexpr Work kLongestWaitAtNarrowGap = 100'000'000;

// The first LP of a Python process waits 0.2 s for an import, which short solves are spared. Once
// the solve has done this much work, on any part, an LP costs little to start.
inline constexpr Work kStartOfLpSolver = 40'000'000, kStartOfLp = 2'000'000;
inline constexpr Work kStartOfPackingLp = 1'500'000;  // A packing all but surely needs it.
inline constexpr Work kWaitForPackingLp = 80;         // For the bitset engine, per unit of size.

// Theta's first use of LAPACK waits for another import, and its first steps give no useful bound.
inline constexpr Work kStartOfLapack = 100'000'000, kStepsToStartTheta = 4;

// Reductions that are due go first for this long. Then local search runs beside them.
inline constexpr Work kQuickReductions = 25'000'000;
// They stay first while they would empty the graph within so much work per unit of size.
inline constexpr double kSwiftReductions = 200;
// Beyond this, the dual lane runs beside them too.
inline constexpr Work kLongReductions = 60'000'000, kLongReductionsPerSize = 150;

// Clause learning is promising while it leads with a gap of kCloseGap, or within this part of
// its bound, until it has had so much work per unit of size.
inline constexpr Weight kSmallGap = 64;
inline constexpr Work kPatienceWithCores = 150'000;

// The parts of a graph take turns that double in length.
inline constexpr Work kFirstPartTurn = 1'000'000, kLongestPartTurnPerThread = 32'000'000;
inline constexpr double kLeastPartShare = 1.0 / 16;  // Of the largest's. It goes by vertices.
inline constexpr Work kWorkPerLift = 8;  // Of the search, for each unit spent on lifting its sets.

// The bitset engine.

// Up to this many vertices, a plain search of this much work comes before any planning.
inline constexpr Vertex kMostForPlainSearch = 128;
inline constexpr Work kPlainSearch = 200'000;
inline constexpr Vertex kMostForSecondOrdering = 8192;  // Each takes a copy of the matrix.
inline constexpr Work kStartOfOrdering = 100'000;       // And a unit for each pair of vertices.
inline constexpr Work kBitsetStartPerDegree = 1000;     // The longest that it counts as starting.
inline constexpr Work kLongestFirstWalk = 1'000'000;    // Before the proof begins.

// The trees are first sampled after this much work, and again whenever it has grown so many times.
inline constexpr Work kFirstSampling = 1'000'000, kSamplingGrowth = 3;
inline constexpr Work kWorkPerSampling = 10;  // Of the search, for each unit of sampling.

// This close under a root bound, the likeliest end is a local search that meets the bound.
inline constexpr Weight kCloseGap = 2;
inline constexpr double kDollsOptimism = 2;  // Their forecast tends to be low by this factor.

// A cluster.

// It takes over a bitset proof after a hundredth of its work, within these limits. The longest is
// for a graph whose partition or symmetry is still unknown.
inline constexpr double kPartBeforeHandover = 0.01;
inline constexpr double kShortestStart = 1e7, kLongStart = 2e8, kLongestStart = 1e10;
inline constexpr Work kFairRace = 2'000'000'000;  // After this much, every lane has shown itself.
inline constexpr Work kStartWithoutForecast = 50'000'000;
inline constexpr Work kWorkBeforeRemoteSearch = 500'000'000;  // With no proof in sight.
inline constexpr Work kRemotePerLocal = 100;  // Of the cluster's work, for each unit at home.

}  // namespace policy
}  // namespace repstab
