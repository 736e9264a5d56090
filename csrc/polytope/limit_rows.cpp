#include "polytope/limit_rows.hpp"

#include <optional>

namespace repstab::polytope {
namespace {

// A cover is a set of vertices that overfills the limit, so a set lacks one of them at least. It is
// chosen greedily by what each costs the violation for its size (Crowder, Johnson and Padberg,
// 1983). Another vertex then counts for as many of the cover's largest as it outweighs together
// (Balas, 1975).
std::optional<Cut> lifted_cover(const Limit& limit, const std::vector<double>& x) {
  std::vector<int> cover;
  for (int i = 0; i < std::ssize(limit.vertices); ++i) {
    if (x[limit.vertices[i]] > 0) cover.push_back(i);
  }
  const auto shortfall = [&](int i) { return 1 - x[limit.vertices[i]]; };
  std::ranges::stable_sort(cover, {}, [&](int i) { return shortfall(i) / limit.sizes[i]; });
  WideSum excess = -WideSum{limit.capacity};
  std::size_t count = 0;
  while (excess <= 0 && count < cover.size()) excess += limit.sizes[cover[count++]];
  if (excess <= 0 || count > Cut::kMaxRhs) return {};
  cover.resize(count);

  // Of the vertices that it can spare, those of least value go first.
  std::ranges::stable_sort(cover, std::greater(), shortfall);
  std::vector<char> in_cover(limit.vertices.size());
  std::vector<WideSum> largest;
  for (int i : cover) {
    in_cover[i] = limit.sizes[i] >= excess;
    in_cover[i] ? largest.push_back(limit.sizes[i]) : void(excess -= limit.sizes[i]);
  }
  std::ranges::sort(largest, std::greater());
  std::partial_sum(largest.begin(), largest.end(), largest.begin());

  Cut cut{{}, static_cast<int>(largest.size()) - 1};
  for (std::size_t i = 0; i < limit.vertices.size(); ++i) {
    const auto outweighed = std::ranges::upper_bound(largest, limit.sizes[i]) - largest.begin();
    const int coefficient = in_cover[i] ? 1 : static_cast<int>(outweighed);
    if (coefficient > 0) cut.terms.push_back({limit.vertices[i], coefficient});
  }
  return cut;
}

}  // namespace

bool LimitRows::can_hold(const Limits& given) {
  std::int64_t entries = 0;
  for (const Limit& limit : given) entries += std::ssize(limit.vertices);
  return entries < kMostEntries;
}

LimitRows::LimitRows(const Limits& given, Vertex n) : limits(given), uses(given, n) {
  for (const Limit& limit : limits) {
    largest.push_back(std::ranges::max(limit.sizes));
    const Limit coarse = coarsened(limit, kMostCapacity);
    Cut& row = rows.emplace_back(Cut{{}, static_cast<int>(coarse.capacity)});
    for (std::size_t i = 0; i < coarse.vertices.size(); ++i) {
      row.terms.push_back({coarse.vertices[i], static_cast<int>(coarse.sizes[i])});
    }
  }
}

Cuts LimitRows::violated_rows(const std::vector<double>& x) const {
  Cuts cuts;
  for (const Cut& row : rows) {
    if (row.violation(x) > kMinViolation + 1e-5 * row.rhs) cuts.push_back(row);
  }
  return cuts;
}

Cuts LimitRows::cover_cuts(const std::vector<double>& x) const {
  Cuts cuts;
  for (const Limit& limit : limits) {
    std::optional<Cut> cut = lifted_cover(limit, x);
    if (cut && cut->violation(x) > kMinViolation) cuts.push_back(std::move(*cut));
  }
  return cuts;
}

}  // namespace repstab::polytope
