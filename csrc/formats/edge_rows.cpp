#include "formats/edge_rows.hpp"

#include <cmath>

#include "formats/values.hpp"

namespace repstab::formats {

EdgeRows::EdgeRows(std::string_view text, const Layout& layout, std::deque<std::string>& unescaped)
    : in_(text), layout_(layout), unescaped_(unescaped) {
  while (in_.number() < layout.lines_before && in_.next_line()) continue;
}

bool EdgeRows::next() {
  while (in_.next_line()) {
    const std::string_view whole = trimmed(in_.line());
    if (whole.empty() || whole[0] == '#' || whole[0] == '%' || whole == "\x1a") continue;
    const int columns = split();
    if (source.empty() && target.empty() && whole.find_first_not_of(",;\"\t ") == whole.npos) {
      continue;
    }
    const bool cut = in_.unterminated() && (columns < layout_.width || target.empty());
    if (cut) in_.fail("the last row is incomplete; is the file truncated?");
    if (source.empty() || columns <= std::max(layout_.source, layout_.target)) {
      in_.expected("two vertices", whole);
    }
    if (columns != layout_.width && !tally.first_odd_line) tally.first_odd_line = in_.number();
    const bool loop = source == target && !layout_.bipartite;
    tally.loops += loop;
    // Plain weights would only take time to read.
    if (layout_.value >= 0 && (layout_.threshold || tally.only_flags || loop)) read_value(loop);
    return true;
  }
  return false;
}

void EdgeRows::read_value(bool loop) {
  const auto value = to_value(value_);
  const bool missing = value && std::isnan(*value);
  tally.missing += missing && !target.empty();
  tally.zeros += value == 0.0 && !target.empty();
  tally.only_flags &= missing || value == 0.0 || value == 1.0;
  if (loop && value && !missing) tally.diagonal.push_back(*value);
  if (!layout_.threshold) return;
  if (!value) in_.expected("a value such as 1200 or 0.5", value_);
  tally.admitted.push_back(!missing && layout_.threshold->admits(*value));
}

// Returns the number of columns.
int EdgeRows::split() {
  source = target = value_ = {};
  std::string_view& line = in_.line();
  for (int column = 0;; ++column) {
    skip_padding();
    if (layout_.separator == ' ' && line.empty()) return column;
    const std::string_view field = line.starts_with('"') ? quoted_field() : plain_field();
    if (column == layout_.source) source = field;
    if (column == layout_.target) target = field;
    if (column == layout_.value) value_ = field;
    if (line.empty()) return column + 1;
    line.remove_prefix(1);
  }
}

void EdgeRows::skip_padding() {
  std::string_view& line = in_.line();
  while (!line.empty() && is_blank(line[0]) && !(line[0] == '\t' && layout_.separator == '\t')) {
    line.remove_prefix(1);
  }
}

std::string_view EdgeRows::plain_field() {
  if (layout_.separator == ' ') return in_.field();
  std::string_view& line = in_.line();
  std::size_t size = 0;
  while (size < line.size() && line[size] != layout_.separator) ++size;
  std::string_view field = line.substr(0, size);
  line.remove_prefix(size);
  while (!field.empty() && is_blank(field.back())) field.remove_suffix(1);
  return field;
}

std::string_view EdgeRows::quoted_field() {
  const Scanner opening = in_;
  std::string_view& line = in_.line();
  line.remove_prefix(1);
  const char* start = line.data();
  bool escapes = false;
  while (true) {
    const std::size_t quote = line.find('"');
    if (quote == line.npos) {
      if (!in_.next_line()) opening.fail("a quote is never closed");
      continue;
    }
    line.remove_prefix(quote + 1);
    if (!line.starts_with('"')) break;
    line.remove_prefix(1);
    escapes = true;
  }
  const std::string_view field(start, line.data() - 1 - start);
  if (layout_.separator != ' ') skip_padding();
  if (!line.empty() && line[0] != layout_.separator && !is_blank(line[0])) {
    in_.expected("a separator after the closing quote", line);
  }
  if (!escapes) return trimmed(field);
  std::string& name = unescaped_.emplace_back();
  for (std::size_t i = 0; i < field.size(); i += 1 + (field[i] == '"')) name += field[i];
  return trimmed(name);
}

}  // namespace repstab::formats
