// Reads the JSON of a checkpoint's header. Escapes in strings are kept as they stand: no name that
// matters has any.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace repstab {

struct Json {
  // Throws std::invalid_argument.
  static Json parse(std::string_view text) {
    Json value = take(text, kDeepest);
    if (text.find_first_not_of(kBlanks) != text.npos) fail();
    return value;
  }

  const Json* find(std::string_view name) const {
    const auto item = std::ranges::find(items, name, &Json::key);
    return item == items.end() ? nullptr : &*item;
  }

  const Json& at(std::string_view name) const {
    if (!find(name)) fail();
    return *find(name);
  }

  [[noreturn]] static void fail() {
    throw std::invalid_argument("it is damaged: its header is malformed");
  }

  std::string key;          // Of a member of an object.
  std::string text;         // Of a string or a number.
  std::vector<Json> items;  // Of an array or an object.

 private:
  static constexpr int kDeepest = 8;
  static constexpr const char* kBlanks = " \t\r\n";

  static bool skip(std::string_view& rest, char mark) {
    rest.remove_prefix(std::min(rest.find_first_not_of(kBlanks), rest.size()));
    const bool found = rest.starts_with(mark);
    rest.remove_prefix(found);
    return found;
  }

  static Json take(std::string_view& rest, int depth) {
    Json value;
    const bool object = skip(rest, '{');
    if (!object && !skip(rest, '[')) {
      value.text = take_scalar(rest);
      return value;
    }
    while (!skip(rest, object ? '}' : ']')) {
      if (depth == 0 || (!value.items.empty() && !skip(rest, ','))) fail();
      const std::string name = object ? take_scalar(rest) : "";
      if (object && !skip(rest, ':')) fail();
      value.items.emplace_back(take(rest, depth - 1)).key = name;
    }
    return value;
  }

  static std::string take_scalar(std::string_view& rest) {
    const bool quoted = skip(rest, '"');
    std::size_t end = quoted ? 0 : rest.find_first_of(",]} \t\r\n");
    while (quoted && end < rest.size() && rest[end] != '"') end += 1 + (rest[end] == '\\');
    if (end >= rest.size() || (end == 0 && !quoted)) fail();
    const std::string_view scalar = rest.substr(0, end);
    rest.remove_prefix(end + quoted);
    return std::string(scalar);
  }
};

}  // namespace repstab
