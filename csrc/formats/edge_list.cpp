// Vertices are read as whole numbers until one is not; then the list is read again, as names.
#include "formats/edge_list.hpp"

#include <cmath>
#include <functional>

#include "formats/edge_rows.hpp"
#include "formats/limits.hpp"

namespace repstab::formats {
namespace {

// "7", "-7", and "7.0" as numeric tools write it. "007" is a name.
std::optional<std::int64_t> to_id(std::string_view field) {
  const bool negative = field.starts_with('-');
  const std::string_view digits = field.substr(negative);
  if (digits.empty() || !is_digit(digits[0])) return std::nullopt;
  if (digits.size() > 1 && digits[0] == '0' && is_digit(digits[1])) return std::nullopt;
  if (const auto count = to_count(digits)) return negative ? -*count : *count;
  if (digits.find('.') == digits.npos) return std::nullopt;
  const auto real = to_real(field);
  if (!real || *real != std::floor(*real) || std::abs(*real) >= 1e15) return std::nullopt;
  return static_cast<std::int64_t>(*real);
}

// Numbers keys in order of first appearance, by open addressing.
template <class Key>
class Numbering {
 public:
  explicit Numbering(std::vector<Key>& keys) : keys_(keys) {}

  Vertex operator()(Key key) {
    const std::uint32_t hash = std::hash<Key>()(key) * 0x9e3779b97f4a7c15 >> 32;
    std::size_t i = hash >> shift_;
    for (; slots_[i].number >= 0; i = (i + 1) & (slots_.size() - 1)) {
      if (slots_[i].hash == hash && keys_[slots_[i].number] == key) return slots_[i].number;
    }
    const auto number = static_cast<Vertex>(keys_.size());
    slots_[i] = {hash, number};
    keys_.push_back(key);
    if (2 * keys_.size() >= slots_.size() - 2) grow();
    return number;
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Vertex number = -1;
  };

  void grow() {
    require_vertices(static_cast<double>(keys_.size()));
    std::vector<Slot> larger(2 * slots_.size());
    --shift_;
    for (const Slot& slot : slots_) {
      if (slot.number < 0) continue;
      std::size_t i = slot.hash >> shift_;
      while (larger[i].number >= 0) i = (i + 1) & (larger.size() - 1);
      larger[i] = slot;
    }
    slots_.swap(larger);
  }

  std::vector<Key>& keys_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  int shift_ = 28;
};

// Replaces each id by its rank, and lists the distinct ids in `ids`.
Vertices rank_ids(const std::vector<std::int64_t>& given, std::vector<std::int64_t>& ids) {
  if (given.empty()) return {};
  const auto [low, high] = std::ranges::minmax(given);
  Vertices ends(given.size());
  if (high - low <= 4 * std::ssize(given)) {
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
  Numbering<std::int64_t> number(ids);
  for (std::size_t i = 0; i < given.size(); ++i) ends[i] = number(given[i]);
  std::vector<std::pair<std::int64_t, Vertex>> order;
  for (std::int64_t id : ids) order.emplace_back(id, static_cast<Vertex>(order.size()));
  std::sort(order.begin(), order.end());
  Vertices rank(ids.size());
  for (Vertex v = 0; v < std::ssize(ids); ++v) ids[v] = order[v].first, rank[order[v].second] = v;
  for (Vertex& end : ends) end = rank[end];
  return ends;
}

std::optional<Vertices> read_numbers(EdgeRows rows, EdgeList& list) {
  std::vector<std::int64_t> given;
  while (rows.next()) {
    const auto u = to_id(rows.source), v = rows.target.empty() ? u : to_id(rows.target);
    if (!u || !v) {
      list.first_named_line = rows.line();
      return std::nullopt;
    }
    given.push_back(*u);
    given.push_back(*v);
  }
  return rank_ids(given, list.ids);
}

Vertices read_names(EdgeRows rows, EdgeList& list) {
  Numbering<std::string_view> number(list.names);
  Vertices ends;
  while (rows.next()) {
    const std::string_view target = rows.target.empty() ? rows.source : rows.target;
    ends.push_back(number(rows.source));
    ends.push_back(number(target));
    list.named_rows += !to_id(rows.source) || !to_id(target);
  }
  return ends;
}

}  // namespace

EdgeList parse_edge_list(std::string_view text, const Layout& layout) {
  EdgeList list;
  const EdgeRows rows(text, layout, list.unescaped);
  std::optional<Vertices> numbered = read_numbers(rows, list);
  const Vertices ends = numbered ? std::move(*numbered) : read_names(rows, list);
  list.rows = std::ssize(ends) / 2;
  list.first_row_recurs = list.rows > 1 && std::any_of(ends.begin() + 2, ends.end(), [&](Vertex v) {
                            return v == ends[0] || v == ends[1];
                          });
  list.graph = Graph::from_edges(static_cast<Vertex>(list.ids.size() + list.names.size()), ends);
  return list;
}

}  // namespace repstab::formats
