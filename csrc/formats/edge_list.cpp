// Vertices are read as whole numbers until one is not; then the list is read again, as names.
#include "formats/edge_list.hpp"

#include <cmath>
#include <stdexcept>

#include "formats/edge_rows.hpp"
#include "formats/limits.hpp"
#include "formats/numbering.hpp"

namespace repstab::formats {
namespace {

// "7", "-7", and "7.0" as numeric tools write it. "007" is a name, and so is "7.000", which
// may mean seven thousand.
std::optional<std::int64_t> to_id(std::string_view field) {
  const bool negative = field.starts_with('-');
  const std::string_view digits = field.substr(negative);
  if (digits.empty() || !is_digit(digits[0])) return std::nullopt;
  if (digits.size() > 1 && digits[0] == '0' && is_digit(digits[1])) return std::nullopt;
  if (const auto count = to_count(digits)) return negative ? -*count : *count;
  if (digits.find_first_of(".+") == digits.npos || digits.ends_with(".000")) return std::nullopt;
  const auto real = to_real(field);
  if (!real || *real != std::floor(*real) || std::abs(*real) >= 1e15) return std::nullopt;
  return static_cast<std::int64_t>(*real);
}

// Replaces each id by its rank, and lists the distinct ids in `ids`.
Vertices rank_ids(const std::vector<std::int64_t>& given, std::vector<std::int64_t>& ids) {
  if (given.empty()) return {};
  const auto [low, high] = std::ranges::minmax(given);
  if (high - low <= 4 * std::ssize(given)) {
    Vertices ends(given.size());
    Vertices rank(high - low + 1);
    for (std::int64_t id : given) rank[id - low] = 1;
    for (std::size_t i = 0; i < rank.size(); ++i) {
      if (!rank[i]) continue;
      rank[i] = static_cast<Vertex>(ids.size());
      ids.push_back(low + i);
    }
    require_vertices(static_cast<double>(ids.size()));
    for (std::size_t i = 0; i < given.size(); ++i) ends[i] = rank[given[i] - low];
    return ends;
  }
  Numbering<std::int64_t> numbering(ids);
  for (std::int64_t id : given) numbering.add(id);
  Vertices ends = numbering.finish();
  std::vector<std::pair<std::int64_t, Vertex>> order;
  for (std::int64_t id : ids) order.emplace_back(id, static_cast<Vertex>(order.size()));
  std::sort(order.begin(), order.end());
  Vertices rank(ids.size());
  for (Vertex v = 0; v < std::ssize(ids); ++v) ids[v] = order[v].first, rank[order[v].second] = v;
  for (Vertex& end : ends) end = rank[end];
  return ends;
}

std::optional<Vertices> read_numbers(EdgeRows rows, bool bipartite, EdgeList& list) {
  std::vector<std::int64_t> given;
  while (rows.next()) {
    const auto u = to_id(rows.source), v = rows.target.empty() ? u : to_id(rows.target);
    if (bipartite && (!u || !v || *u < 0 || *v < 0 || rows.target.empty())) {
      throw std::invalid_argument("line " + std::to_string(rows.line()) +
                                  ": expected the number of a vertex on each side");
    }
    if (!u || !v) {
      list.first_named_line = rows.line();
      return std::nullopt;
    }
    given.push_back(*u);
    given.push_back(bipartite ? -1 - *v : *v);
  }
  list.tally = std::move(rows.tally);
  return rank_ids(given, list.ids);
}

Vertices read_names(EdgeRows rows, EdgeList& list) {
  Numbering<std::string_view> numbering(list.names);
  while (rows.next()) {
    const std::string_view target = rows.target.empty() ? rows.source : rows.target;
    numbering.add(rows.source);
    numbering.add(target);
    list.named_rows += !to_id(rows.source) || !to_id(target);
  }
  list.tally = std::move(rows.tally);
  return numbering.finish();
}

void count_ends(const Vertices& ends, Vertex n, EdgeList& list) {
  std::vector<std::uint8_t> roles(n);
  for (std::size_t i = 0; i < ends.size(); i += 2) {
    roles[ends[i]] |= 1;
    roles[ends[i + 1]] |= 2;
  }
  for (std::uint8_t role : roles) {
    list.distinct_sources += role & 1;
    list.distinct_targets += role >> 1;
  }
}

}  // namespace

EdgeList parse_edge_list(std::string_view text, const Layout& layout) {
  EdgeList list;
  const EdgeRows rows(text, layout, list.unescaped);
  std::optional<Vertices> numbered = read_numbers(rows, layout.bipartite, list);
  Vertices ends = numbered ? std::move(*numbered) : read_names(rows, list);
  list.rows = std::ssize(ends) / 2;
  list.first_row_recurs = list.rows > 1 && std::any_of(ends.begin() + 2, ends.end(), [&](Vertex v) {
                            return v == ends[0] || v == ends[1];
                          });
  const auto n = static_cast<Vertex>(list.ids.size() + list.names.size());
  count_ends(ends, n, list);
  for (std::size_t row = 0; row < list.tally.admitted.size(); ++row) {
    if (!list.tally.admitted[row]) ends[2 * row + 1] = ends[2 * row];  // A loop is no edge.
  }
  list.graph = Graph::from_edges(n, ends);
  return list;
}

}  // namespace repstab::formats
