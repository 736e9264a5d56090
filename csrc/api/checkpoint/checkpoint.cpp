#include "api/checkpoint/checkpoint.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <random>
#include <utility>

namespace repstab {
namespace {

namespace fs = std::filesystem;

constexpr double kShortestInterval = 1, kLongestInterval = 60;  // Seconds.

// In the order of blame: other weights or constraints also give other scores.
constexpr std::pair<const char*, const char*> kParts[] = {
    {"problem", "another problem"},
    {"graph", "another graph, or the same with its vertices in another order"},
    {"weights", "other weights"},
    {"constraints", "other vertices to include or exclude"},
    {"tie_break", "another tie-break"},
    {"scores", "another scaling of the weights"}};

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

// Whatever happens, even to the machine, the path holds its old content or all of the new.
void replace(const fs::path& given, std::string_view bytes) {
  const fs::path path = fs::weakly_canonical(fs::absolute(given)), folder = path.parent_path();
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

// A large file of another kind is not read.
std::string read_whole(const fs::path& path) {
  if (!fs::is_regular_file(path)) throw std::invalid_argument("it is not a regular file");
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::invalid_argument("it cannot be read");
  std::string bytes;
  for (char block[1 << 14]; file.read(block, sizeof block) || file.gcount() > 0;) {
    check_magic(bytes.append(block, file.gcount()));
  }
  return bytes;
}

const char* stored_name(Method method) {
  return method == Method::kAuto ? "auto" : method == Method::kStab ? "stab" : "lagrangian";
}

}  // namespace

Checkpoint::Checkpoint(std::string path, const Question& question, Method method)
    : path_(std::move(path)),
      method_(stored_name(method)),
      question_(question),
      earlier_{fingerprint_of(question), 0, question.full_score()} {
  try {
    if (std::error_code ignored; fs::exists(path_, ignored)) load();
  } catch (const std::invalid_argument& error) {
    refuse(error.what());
  }
}

void Checkpoint::load() {
  Saved saved = unpack(read_whole(path_));
  Fingerprint theirs = saved.fingerprint, ours = earlier_.fingerprint;
  for (const auto& [part, words] : kParts) {
    if (theirs[part] != ours[part])
      throw std::invalid_argument(std::string("it was saved for ") + words);
  }
  if (!question_.graph().is_solution(saved.found, question_.is_clique()) ||
      question_.score(saved.found) != saved.score) {
    throw std::invalid_argument(
        "it is damaged: its set is not a solution of the weight that it gives");
  }
  if (saved.bound < saved.score || saved.bound > earlier_.bound) {
    throw std::invalid_argument("it is damaged: its bound is impossible");
  }
  earlier_ = std::move(saved);
}

void Checkpoint::refuse(const std::string& cause) const {
  throw std::invalid_argument("cannot resume from the checkpoint " + path_ + ": " + cause +
                              ". It is left as it is; give another path to start afresh");
}

Vertices Checkpoint::better_start(Vertices initial) const {
  if (question_.score(initial) > earlier_.score) return initial;
  return earlier_.found;
}

void Checkpoint::resume(Search& search) const {
  const auto work = earlier_.open_work.find(method_);
  try {
    search.resume(earlier_.bound,
                  work == earlier_.open_work.end() ? std::string_view() : work->second);
  } catch (const std::invalid_argument& error) {
    refuse(std::string("its open work is damaged: ") + error.what());
  }
}

std::optional<std::string> Checkpoint::save(Search& search) {
  const double begun = clock_.seconds();
  std::optional<std::string> warning;
  try {
    // Without new open work, the last still holds: it only has more left to do.
    if (auto work = search.save()) earlier_.open_work[method_] = std::move(*work);
    if (search.value() == search.bound()) earlier_.open_work.clear();
    replace(path_, pack({earlier_.fingerprint, search.value(), search.bound(), search.vertices(),
                         earlier_.open_work, earlier_.nodes + search.context().stats.nodes,
                         earlier_.seconds + begun}));
    failing_ = false;
  } catch (const std::system_error& error) {
    warning = error.code().message();
  } catch (const std::bad_alloc&) {
    warning = "out of memory";
  }
  const double now = clock_.seconds();
  due_ = begun +
         std::max({kShortestInterval, std::min(now / 100, kLongestInterval), 20 * (now - begun)});
  if (!warning || std::exchange(failing_, true)) return {};
  return "cannot write the checkpoint " + path_ + ": " + *warning + "; any earlier file is kept";
}

}  // namespace repstab
