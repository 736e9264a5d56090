// The value of a pair in a table, as people and programs write it.
#pragma once

#include <optional>
#include <string_view>

namespace repstab::formats {

// A number, with a decimal point or comma; true, yes, false and no as 1 and 0; a missing value as
// NaN. Nothing for any other text, such as "1,200", whose comma may separate thousands.
std::optional<double> to_value(std::string_view field);

}  // namespace repstab::formats
