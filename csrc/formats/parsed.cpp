#include "formats/parsed.hpp"

#include <charconv>
#include <stdexcept>

namespace repstab::formats {

void WeightColumn::read(Scanner& in, Vertex v, Vertex n) {
  if (integers.empty() && reals.empty()) integers.assign(n, 1);
  const std::string_view field = in.field();
  const char* last = field.data() + field.size();
  Weight integer = 0;
  const auto [end, error] = std::from_chars(field.data() + field.starts_with('+'), last, integer);
  if (end == last && error == std::errc::result_out_of_range) {
    in.fail("the weight " + quoted(field) + " is past the limit of 2^62");
  }
  if (end == last && error == std::errc() && reals.empty()) {
    integers[v] = integer;
    return;
  }
  const auto real = to_real(field);
  if (!real) in.expected("a finite weight such as 12 or 0.5", field);
  if (reals.empty()) {
    reals.assign(integers.begin(), integers.end());
    integers = {};
  }
  reals[v] = *real;
}

void Parsed::doubt_last_line(const Scanner& in) {
  warnings.emplace_back(
      "line " + std::to_string(in.number()) +
      " ends without a newline; if the file is truncated, its last number is wrong");
}

void Parsed::doubt_last_vertex(Scanner& in, Vertex last, Vertex n) {
  if (in.unterminated() && in.line().empty() && 10 * (std::int64_t{last} + 1) <= n)
    doubt_last_line(in);
}

void reject_count(std::int64_t promised, std::int64_t found, const std::string& things) {
  throw std::invalid_argument("the header promises " + std::to_string(promised) + " " + things +
                              ", but the file holds " + std::to_string(found) +
                              (found < promised ? "; is it truncated?" : ""));
}

}  // namespace repstab::formats
