#include "formats/values.hpp"

#include <algorithm>
#include <limits>
#include <string>

#include "formats/text.hpp"

namespace repstab::formats {
namespace {

constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();
constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr std::pair<std::string_view, double> kWords[] = {
    {"true", 1},        {"yes", 1},          {"false", 0},       {"no", 0},
    {"", kMissing},     {"na", kMissing},    {"n/a", kMissing},  {"#n/a", kMissing},
    {"nan", kMissing},  {"-nan", kMissing},  {"null", kMissing}, {"none", kMissing},
    {"inf", kInfinity}, {"-inf", -kInfinity}};

bool may_separate_thousands(std::string_view number) {
  if (number.starts_with('-') || number.starts_with('+')) number.remove_prefix(1);
  const std::size_t comma = number.find(',');
  return comma >= 1 && comma <= 3 && number[0] != '0' && number.size() == comma + 4;
}

}  // namespace

std::optional<double> to_value(std::string_view field) {
  if (field.size() == 1 && is_digit(field[0])) return field[0] - '0';
  if (const auto real = to_real(field)) return real;
  std::string text(field);
  for (char& c : text) c |= c >= 'A' && c <= 'Z' ? 0x20 : 0;
  for (const auto& [word, value] : kWords) {
    if (text == word) return value;
  }
  if (may_separate_thousands(text)) return std::nullopt;
  std::ranges::replace(text, ',', '.');
  return to_real(text);
}

}  // namespace repstab::formats
