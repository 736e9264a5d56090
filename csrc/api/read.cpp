#include <charconv>
#include <cmath>
#include <fstream>
#include <map>
#include <sstream>

#include "formats/edge_list.hpp"
#include "formats/groups.hpp"
#include "formats/parsed.hpp"
#include "formats/values.hpp"
// After the core's headers, whose names these make ambiguous.
#include "api/core.hpp"
#include "repstab/read.hpp"

namespace repstab::inline v1 {
namespace {

using std::string_view;

[[noreturn]] void refuse(const std::string& cause) { throw std::invalid_argument(cause); }

std::string content_of(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  std::string text;
  for (char block[1 << 14]; file.read(block, sizeof block) || file.gcount() > 0;)
    text.append(block, file.gcount());
  if (!file.eof()) refuse("the file cannot be read");
  for (string_view magic : {"\x1f\x8b", "BZh9", "\xfd\x37zXZ", "PK\x03\x04"}) {
    if (text.starts_with(magic)) refuse("the file is compressed; unpack it first");
  }
  if (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
  return text;
}

// The first line that is not blank, and does not start with one of the marks.
string_view first_line(string_view text, string_view marks) {
  while (!text.empty()) {
    const string_view line = text.substr(0, text.find('\n'));
    const std::size_t start = line.find_first_not_of(" \t\r");
    if (start != line.npos && marks.find(line[start]) == marks.npos) return line.substr(start);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  return {};
}

Format format_of(string_view text, const std::string& path) {
  if (text.starts_with("%%MatrixMarket")) return Format::matrix_market;
  if (text.starts_with(">>graph6<<") || text.starts_with(">>sparse6<<")) return Format::graph6;
  for (string_view header : {"p edge ", "p edges ", "p col ", "p td ", "p tw "}) {
    if (first_line(text, "c").starts_with(header)) return Format::dimacs;
  }
  const std::map<string_view, Format> extensions = {
      {"clq", Format::dimacs},      {"col", Format::dimacs},         {"mis", Format::dimacs},
      {"wclq", Format::dimacs},     {"b", Format::dimacs_binary},    {"graph", Format::metis},
      {"metis", Format::metis},     {"g6", Format::graph6},          {"s6", Format::graph6},
      {"edges", Format::edge_list}, {"edgelist", Format::edge_list}, {"groups", Format::groups}};
  const auto known = extensions.find(string_view(path).substr(path.rfind('.') + 1));
  if (known == extensions.end())
    refuse("neither its content nor its extension tells the format; name it");
  return known->second;
}

// Loops are ignored, but values of their own on most vertices are no mere loops.
bool carries_data(std::vector<double> diagonal, Vertex n) {
  std::erase(diagonal, 0.0);
  return 2 * std::ssize(diagonal) > n && std::ranges::min(diagonal) < std::ranges::max(diagonal);
}

// Whether the first row is two numbers that can count the rows below and their vertices.
bool may_start_with_counts(const std::vector<std::size_t>& offsets,
                           const std::vector<std::int64_t>& members) {
  const std::int64_t rows_below = std::ssize(offsets) - 2;
  if (rows_below < 3 || offsets[1] != 2 || members.size() == 2) return false;
  const std::int64_t largest = *std::max_element(members.begin() + 2, members.end());
  return (members[0] == rows_below && members[1] >= largest) ||
         (members[1] == rows_below && members[0] >= largest);
}

GraphFile numbered_from(int first, formats::Parsed parsed) {
  if (carries_data(std::move(parsed.diagonal), parsed.graph.n())) {
    parsed.warnings.emplace_back("the diagonal is ignored, but its values may be vertex weights");
  }
  GraphFile file{GraphAccess::wrap(std::move(parsed.graph)),
                 {},
                 std::move(parsed.weights.integers),
                 std::move(parsed.weights.reals),
                 std::move(parsed.warnings)};
  for (Vertex v = 0; v < file.graph.n(); ++v) file.labels.push_back(std::to_string(first + v));
  for (Weight weight : file.weights) file.fractional_weights.push_back(static_cast<double>(weight));
  return file;
}

GraphFile read_edge_list(string_view text) {
  const bool commas = first_line(text, "#%").find(',') != text.npos;
  formats::EdgeList list = formats::parse_edge_list(text, {commas ? ',' : ' ', 0, 1, 2, 0});
  if (list.tally.first_odd_line > 0) {
    refuse("line " + std::to_string(list.tally.first_odd_line) + " does not have two fields");
  }
  if (list.named_rows > 0 && list.named_rows < list.rows) {
    refuse("line " + std::to_string(list.first_named_line) +
           " has words among numbers; remove any header");
  }
  GraphFile file{
      GraphAccess::wrap(std::move(list.graph)), {list.names.begin(), list.names.end()}, {}, {}, {}};
  for (std::int64_t id : list.ids) file.labels.push_back(std::to_string(id));
  if (list.rows > 1 && !list.first_row_recurs) {
    file.warnings.emplace_back(
        "the vertices of the first row appear in no other, so it may be a header");
  }
  if (list.rows > 0 && list.tally.loops == list.rows) {
    file.warnings.emplace_back("every row names one vertex twice, which is no edge");
  }
  for (string_view name : list.names) {
    const auto value = formats::to_value(name);
    if (name == "." || (value && std::isnan(*value))) {
      file.warnings.push_back(formats::quoted(name) +
                              " is read as one vertex, but may stand for a missing id");
    }
  }
  return file;
}

GraphFile read_groups(const std::string& text) {
  std::istringstream lines(text);
  std::vector<std::int64_t> members;
  std::vector<std::size_t> offsets{0};
  std::int64_t number = 0;
  for (std::string line; ++number, std::getline(lines, line);) {
    if (first_line(line, "#%").empty()) continue;
    std::ranges::replace(line, ',', ' ');
    std::istringstream fields(line);
    for (std::string field; fields >> field;) {
      const auto [end, error] =
          std::from_chars(field.data(), field.data() + field.size(), members.emplace_back());
      if (error == std::errc() && end == field.data() + field.size()) continue;
      refuse("line " + std::to_string(number) + " has a field that is not a whole number");
    }
    offsets.push_back(members.size());
  }
  const bool may_count_groups = may_start_with_counts(offsets, members);
  std::vector<std::int64_t> ids = members;
  std::ranges::sort(ids);
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
  Vertices positions;
  for (std::int64_t id : members)
    positions.push_back(static_cast<Vertex>(std::ranges::lower_bound(ids, id) - ids.begin()));
  const Groups groups(std::move(offsets), std::move(positions));
  GraphFile file{GraphAccess::wrap(formats::from_groups(static_cast<Vertex>(ids.size()), groups)),
                 {},
                 {},
                 {},
                 {}};
  for (std::int64_t id : ids) file.labels.push_back(std::to_string(id));
  if (may_count_groups) {
    file.warnings.emplace_back(
        "the first row is read as a group, but may count the groups and vertices");
  }
  return file;
}

GraphFile parse(const std::string& text, Format format, Directions directions) {
  if (format == Format::dimacs_binary) return numbered_from(1, formats::parse_dimacs_binary(text));
  if (text.find('\0') != text.npos) refuse("this is binary data or UTF-16, not plain text");
  for (std::size_t at = text.find('\r'); at != text.npos && at + 1 < text.size();
       at = text.find('\r', at + 1)) {
    if (text[at + 1] != '\n' && text[at + 1] != '\r')
      refuse("a line ends in a carriage return alone");
  }
  switch (format) {
    case Format::dimacs:
      return numbered_from(1, formats::parse_dimacs(text));
    case Format::metis:
      return numbered_from(1, formats::parse_metis(text));
    case Format::matrix_market:
      return numbered_from(
          1, formats::parse_matrix_market(text, {}, directions == Directions::ignored));
    case Format::graph6:
      return numbered_from(0, formats::parse_graph6(text));
    case Format::edge_list:
      return read_edge_list(text);
    case Format::groups:
      return read_groups(text);
    default:
      refuse("there is no such format");
  }
}

}  // namespace

GraphFile read(const std::string& path, Format format) {
  return read(path, format, Directions::checked);
}

GraphFile read(const std::string& path, Format format, Directions directions) {
  try {
    const std::string text = content_of(path);
    return parse(text, format == Format::automatic ? format_of(text, path) : format, directions);
  } catch (const std::invalid_argument& error) {
    refuse(path + ": " + error.what());
  }
}

}  // namespace repstab::inline v1
