#pragma once

#include "formats/edge_list.hpp"
#include "formats/text.hpp"

namespace repstab::formats {

// The rows of an edge list. Fields may be quoted, as in CSV, with "" for a quote inside.
class EdgeRows {
 public:
  EdgeRows(std::string_view text, const Layout& layout, std::deque<std::string>& unescaped);

  // Moves to the next row that names a vertex. False at the end.
  bool next();

  std::int64_t line() const { return in_.number(); }

  // An empty target, which only a separator can mark, declares a vertex without giving it an edge.
  std::string_view source, target;
  Tally tally;  // Of the rows so far.

 private:
  int split();
  void read_value(bool loop);
  std::string_view plain_field();
  std::string_view quoted_field();
  void skip_padding();

  Scanner in_;
  std::string_view value_;
  const Layout layout_;
  std::deque<std::string>& unescaped_;
};

}  // namespace repstab::formats
