#include "checkpoint/file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <fstream>
#include <random>

namespace repstab {
namespace {

namespace fs = std::filesystem;

// Closes the file. Returns zero or an error number.
int write_and_sync(int file, std::string_view bytes) {
  int error = 0;
  while (!bytes.empty() && (error == 0 || error == EINTR)) {
    const ssize_t written = ::write(file, bytes.data(), bytes.size());
    error = written < 0 ? errno : 0;
    bytes.remove_prefix(std::max<ssize_t>(written, 0));
  }
  if (error == 0 && ::fsync(file) != 0) error = errno;
  return ::close(file) != 0 && error == 0 ? errno : error;
}

}  // namespace

fs::path resolved(const fs::path& given) {
  constexpr int kMostLinks = 40;  // As in Linux. A loop of links fails when the file is read.
  std::error_code ignored;
  fs::path path = fs::absolute(given, ignored);
  for (int links = 0; links < kMostLinks && fs::is_symlink(path, ignored); ++links) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path;
}

std::optional<std::string> read_file(const fs::path& path, void (*check)(std::string_view)) {
  const fs::file_status status = fs::status(path);
  if (!fs::exists(status)) return {};
  if (fs::is_directory(status)) throw std::invalid_argument("it is a folder");
  if (!fs::is_regular_file(status)) throw std::invalid_argument("it is not a regular file");
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  for (char block[1 << 14]; file.read(block, sizeof block) || file.gcount() > 0;) {
    check(bytes.append(block, file.gcount()));
  }
  if (!file.eof()) throw std::system_error(errno, std::generic_category());
  return bytes;
}

void replace_file(const fs::path& path, std::string_view bytes) {
  const fs::path folder = path.parent_path();
  const fs::path draft = folder / (".repstab-" + std::to_string(std::random_device()()) + ".tmp");
  const int file = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (file < 0) throw std::system_error(errno, std::generic_category());
  std::error_code ignored;
  if (const fs::file_status old = fs::status(path, ignored); fs::exists(old)) {
    fs::permissions(draft, old.permissions(), ignored);
  }
  int error = write_and_sync(file, bytes);
  if (error == 0 && ::rename(draft.c_str(), path.c_str()) != 0) error = errno;
  if (error != 0) {
    fs::remove(draft, ignored);
    throw std::system_error(error, std::generic_category());
  }
  // Not every file system can sync a folder.
  if (const int entry = ::open(folder.c_str(), O_RDONLY | O_CLOEXEC); entry >= 0)
    write_and_sync(entry, {});
}

}  // namespace repstab
