#include "formats/text.hpp"

#include <cmath>
#include <cstdio>
#include <locale>
#include <sstream>
#include <stdexcept>
#include <version>
#ifdef __cpp_lib_to_chars
#include <charconv>
#endif

#include "formats/limits.hpp"

namespace repstab::formats {

std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string quoted(std::string_view text) {
  constexpr std::size_t kShown = 30;
  std::string shown = "'";
  for (unsigned char c : text.substr(0, kShown)) {
    char escaped[5];
    std::snprintf(escaped, sizeof escaped, c >= ' ' && c <= '~' ? "%c" : "\\x%02x", c);
    shown += escaped;
  }
  return shown + (text.size() > kShown ? "...'" : "'");
}

std::optional<double> to_real(std::string_view field) {
  if (field.starts_with('+')) field.remove_prefix(1);
  double value = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(field.data(), field.data() + field.size(), value);
  const bool whole = error == std::errc() && end == field.data() + field.size();
#else  // Apple's library reads only integers that way, and strtod depends on the locale.
  std::istringstream stream{std::string(field)};
  stream.imbue(std::locale::classic());
  const bool whole = stream >> value && stream.eof();
#endif
  return whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

Vertex Scanner::vertex_count() {
  const std::int64_t n = count("the number of vertices");
  try {
    require_vertices(static_cast<double>(n));
  } catch (const std::invalid_argument& error) {
    fail(error.what());
  }
  return static_cast<Vertex>(n);
}

void Scanner::fail(const std::string& message) const {
  throw std::invalid_argument("line " + std::to_string(number_) + ": " + message);
}

void Scanner::expected(const std::string& what, std::string_view found) const {
  if (!found.empty()) fail("expected " + what + ", found " + quoted(found));
  fail("expected " + what +
       (unterminated_ ? ", but the file ends; is it truncated?" : ", but the line ends"));
}

void Scanner::outside(std::int64_t v, Vertex n) const {
  fail("vertex " + std::to_string(v) + " is outside 1.." + std::to_string(n) +
       (v == 0 ? "; this format numbers the vertices from 1" : ""));
}

}  // namespace repstab::formats
