// Lines, fields and numbers of a text held in memory. Every error names its line.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "graph/types.hpp"

namespace repstab::formats {

inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string_view trimmed(std::string_view text);

// The start of some text, in quotes and in plain ASCII, for a message.
std::string quoted(std::string_view text);

// Up to 18 digits and nothing else.
inline std::optional<std::int64_t> to_count(std::string_view field) {
  if (field.empty() || field.size() > 18) return std::nullopt;
  std::int64_t count = 0;
  for (char c : field) {
    if (!is_digit(c)) return std::nullopt;
    count = 10 * count + (c - '0');
  }
  return count;
}

// A finite number in decimal or scientific notation.
std::optional<double> to_real(std::string_view field);

class Scanner {
 public:
  explicit Scanner(std::string_view text, std::int64_t lines_before = 0)
      : rest_(text), number_(lines_before) {}

  bool next_line() {
    if (rest_.empty()) return false;
    const std::size_t end = rest_.find('\n');
    unterminated_ = end == rest_.npos;
    line_ = rest_.substr(0, end);
    rest_.remove_prefix(unterminated_ ? rest_.size() : end + 1);
    ++number_;
    return true;
  }

  // The first character of the next field, or a newline if there is none.
  char peek() {
    while (!line_.empty() && is_blank(line_.front())) line_.remove_prefix(1);
    return line_.empty() ? '\n' : line_.front();
  }
  bool line_done() { return peek() == '\n'; }

  // The next blank-separated field, which is empty at the end of the line.
  std::string_view field() {
    peek();
    std::size_t size = 0;
    while (size < line_.size() && !is_blank(line_[size])) ++size;
    const std::string_view found = line_.substr(0, size);
    line_.remove_prefix(size);
    return found;
  }

  std::int64_t count(const char* what) {
    const std::string_view text = field();
    const auto value = to_count(text);
    if (!value) expected(what, text);
    return *value;
  }

  // Reads a number in 1..n and returns it less one.
  Vertex vertex(Vertex n) {
    const std::int64_t v = count("a vertex number");
    if (v < 1 || v > n) outside(v, n);
    return static_cast<Vertex>(v - 1);
  }

  // Reads a number of vertices, and checks that so many can fit.
  Vertex vertex_count();

  std::string_view& line() { return line_; }  // What is left of it.
  std::string_view rest() const { return rest_; }
  std::int64_t number() const { return number_; }
  bool unterminated() const { return unterminated_; }  // The text ends without a newline here.

  [[noreturn]] void fail(const std::string& message) const;
  [[noreturn]] void expected(const std::string& what, std::string_view found) const;

 private:
  [[noreturn]] void outside(std::int64_t v, Vertex n) const;

  std::string_view rest_, line_;
  std::int64_t number_;
  bool unterminated_ = false;
};

}  // namespace repstab::formats
