#include "ties/blend.hpp"

#include <cmath>

namespace repstab {
namespace {

constexpr Weight kRoom = Weight{1} << 60;  // For the total of each of the two parts of a score.

// A float is off by up to 2^-53 of itself, which is 2^7 units of that total. Two sums that differ
// by a few times as much are still a tie.
constexpr Weight kFloatNoise = 1 << 10;

// Giving up one step of the first weights is expected to gain at most this many of the largest
// second weight. The second weights are rounded more coarsely, if that takes it,
constexpr Weight kLargestGain = 1 << 10;
// but they keep this many levels. With fewer, too many sets would come within the error.
constexpr Weight kFewestLevels = 1 << 24;

// The part of the scores that comes from the first weights.
struct Major {
  Weights scores;
  Weight step;   // What a set loses if it is no optimum: at least, or for floats typically.
  Weight noise;  // How far apart ties can be.
};

std::optional<Major> major_part(const Question& question, const Vertices& vertices) {
  Weights scores = gather(question.first_scores(), vertices);
  if (question.slack() == 0) {
    divide_by_common_factor(scores);
    const Weight step = kRoom / std::max<Weight>(magnitude(scores), 1);
    if (step == 0) return {};
    for (Weight& score : scores) score *= step;
    return Major{std::move(scores), step, 0};
  }
  // The rounded scores would tell ties apart, so the floats are taken with all their bits.
  const Reals& weights = std::get<Reals>(question.terms().weights);
  const long double total = magnitude(weights, vertices);
  Weight step = total > 0 ? 1 : kRoom;
  for (std::size_t i = 0; i < vertices.size() && total > 0; ++i) {
    scores[i] = static_cast<Weight>(weights[vertices[i]] / total * (kRoom / 2));
    step = std::max(step, scores[i]);
  }
  return Major{std::move(scores), step, kFloatNoise + std::ssize(vertices)};
}

}  // namespace

std::optional<Blend> Blend::of(const Question& question, const Vertices& vertices,
                               const Vertices& optimum) {
  std::optional<Major> major = major_part(question, vertices);
  if (!major) return {};
  const Weight n = std::ssize(vertices);
  Blend blend;
  blend.reals_ = std::get_if<Reals>(&question.terms().tie_break);
  std::vector<long double> second;
  Weights integers;
  if (blend.reals_) {
    for (Vertex v : vertices) second.push_back((*blend.reals_)[v]);
  } else {
    integers = gather(std::get<Weights>(question.terms().tie_break), vertices);
    divide_by_common_factor(integers);
    second.assign(integers.begin(), integers.end());
  }
  long double total = 0, largest = 0;
  blend.smallest_ = INFINITY;
  for (long double weight : second) {
    total += std::abs(weight);
    largest = std::max(largest, std::abs(weight));
    if (weight != 0) blend.smallest_ = std::min(blend.smallest_, std::abs(weight));
  }

  // The unit that decides. For floats it allows the best set a quarter of this one's magnitude.
  blend.unit_ = 1.0L / (major->noise + 1);
  if (blend.reals_) {
    const long double size = std::max(0.0L + magnitude(*blend.reals_, optimum), blend.smallest_);
    blend.unit_ = kTolerance * size / (4 * (n + major->noise));
  }
  const Weight levels = major->step / (2 * std::min(n, kLargestGain));
  const bool coarse = levels >= kFewestLevels && largest / blend.unit_ > levels;
  if (coarse) blend.unit_ = largest / levels;
  if (total / blend.unit_ > kRoom - n) return {};

  const bool exact = total == 0 || (!coarse && !blend.reals_);
  blend.error_ = exact ? 0 : n + major->noise;
  blend.scores_ = std::move(major->scores);
  for (Weight i = 0; i < n && total > 0; ++i) {
    blend.scores_[i] +=
        exact ? integers[i] * (major->noise + 1) : std::llrint(second[i] / blend.unit_);
  }
  return blend;
}

bool Blend::decides(const Vertices& optimum) const {
  if (error_ == 0 || !reals_) return error_ == 0;
  return error_ * unit_ <= kTolerance * std::max(0.0L + magnitude(*reals_, optimum), smallest_);
}

}  // namespace repstab
