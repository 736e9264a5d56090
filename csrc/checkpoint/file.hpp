// Reading and replacing whole files. Both throw std::system_error if the system refuses.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace repstab {

// The absolute path of the file itself, or of the one that a link names, even if that is missing.
std::filesystem::path resolved(const std::filesystem::path& path);

// Nothing if there is no such file. `check` sees the bytes so far, and may throw to spare reading a
// large file of another kind. Throws std::invalid_argument for what is not a regular file.
std::optional<std::string> read_file(const std::filesystem::path& path,
                                     void (*check)(std::string_view));

// Whatever happens, even to the machine, the resolved path holds its old content or all of the new.
void replace_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace repstab
