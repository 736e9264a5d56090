#include "checkpoint/format.hpp"

#include <bit>
#include <charconv>
#include <cstring>
#include <locale>
#include <sstream>
#include <utility>

#include "checkpoint/json.hpp"
#include "checkpoint/sha256.hpp"

namespace repstab {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are stored as they are");

constexpr std::uint32_t kVersion = 3;  // It only adds to the earlier ones, so one reader serves.
constexpr std::string_view kMagic = "\x89repstab\r\n\x1a\n";
constexpr std::size_t kDigestSize = 32;

std::string digest_of(std::string_view bytes) {
  Sha256 hash;
  hash.add(bytes);
  return hash.finish();
}

std::int64_t count_in(const Json& field) {
  std::int64_t count = -1;
  const char* const last = field.text.data() + field.text.size();
  if (std::from_chars(field.text.data(), last, count).ptr != last || count < 0) Json::fail();
  return count;
}

std::string_view take(std::string_view& rest, std::uint64_t size) {
  if (size > rest.size()) Json::fail();
  const std::string_view taken = rest.substr(0, size);
  rest.remove_prefix(size);
  return taken;
}

std::uint32_t take_number(std::string_view& rest) {
  std::uint32_t number;
  std::memcpy(&number, take(rest, sizeof number).data(), sizeof number);
  return number;
}

}  // namespace

std::string pack(const Saved& saved) {
  std::ostringstream out;
  out.imbue(std::locale::classic());
  const char* comma = "";
  out << R"({"fingerprint": {)";
  for (const auto& [part, text] : saved.fingerprint) {
    out << std::exchange(comma, ", ") << '"' << part << R"(": ")" << text << '"';
  }
  out << R"(}, "score": )" << saved.score << R"(, "bound": )" << saved.bound << R"(, "size": )"
      << saved.found.size() << R"(, "open_work": [)";
  comma = "";
  for (const auto& [method, work] : saved.open_work) {
    out << std::exchange(comma, ", ") << R"([")" << method << R"(", )" << work.size() << ']';
  }
  out << R"(], "nodes": )" << saved.nodes << R"(, "seconds": )" << std::fixed << saved.seconds;
  if (saved.ties_broken) out << R"(, "ties_broken": true)";
  if (saved.preferred) {
    out << R"(, "preferred": [)";
    comma = "";
    for (Vertex v : *saved.preferred) out << std::exchange(comma, ", ") << v;
    out << ']';
  }
  out << '}';

  const std::string header = out.str();
  const auto header_size = static_cast<std::uint32_t>(header.size());
  std::string bytes(kMagic);
  bytes.append(bytes_of(&kVersion)).append(bytes_of(&header_size)).append(header);
  bytes.append(bytes_of(saved.found.data(), saved.found.size()));
  for (const auto& [method, work] : saved.open_work) bytes.append(work);
  return bytes.append(digest_of(bytes));
}

void check_magic(std::string_view start) {
  if (start.empty()) throw std::invalid_argument("it is empty");
  if (kMagic.starts_with(start.substr(0, kMagic.size()))) return;
  throw std::invalid_argument("it is not a repstab checkpoint, or is damaged at its start");
}

Saved unpack(std::string_view bytes) {
  check_magic(bytes);
  if (bytes.size() < kMagic.size() + 8 + kDigestSize)
    throw std::invalid_argument("it is damaged: it ends too soon");
  const std::string_view content = bytes.substr(0, bytes.size() - kDigestSize);
  std::string_view rest = content.substr(kMagic.size());
  const std::uint32_t version = take_number(rest);
  if (version > kVersion) {
    throw std::invalid_argument("it has format version " + std::to_string(version) +
                                ", and this repstab reads up to " + std::to_string(kVersion) +
                                ": it is from a newer release, or damaged");
  }
  if (!bytes.ends_with(digest_of(content)))
    throw std::invalid_argument("it is damaged: its checksum does not match");

  const std::uint32_t header_size = take_number(rest);
  const Json header = Json::parse(take(rest, header_size));
  Saved saved{{}, count_in(header.at("score")), count_in(header.at("bound"))};
  for (const Json& part : header.at("fingerprint").items) saved.fingerprint[part.key] = part.text;
  for (std::int64_t left = count_in(header.at("size")); left > 0; --left) {
    saved.found.push_back(static_cast<Vertex>(take_number(rest)));
  }
  for (const Json& work : header.at("open_work").items) {
    if (work.items.size() != 2) Json::fail();
    saved.open_work[work.items[0].text] = take(rest, count_in(work.items[1]));
  }
  if (const Json* flag = header.find("ties_broken")) saved.ties_broken = flag->text == "true";
  if (const Json* set = header.find("preferred")) {
    Vertices& preferred = saved.preferred.emplace();
    for (const Json& v : set->items) preferred.push_back(static_cast<Vertex>(count_in(v)));
  }
  saved.nodes = count_in(header.at("nodes"));
  std::istringstream seconds(header.at("seconds").text);
  seconds.imbue(std::locale::classic());
  if (!(seconds >> saved.seconds)) Json::fail();
  if (version == 0 || saved.fingerprint.empty() || !rest.empty()) Json::fail();
  return saved;
}

}  // namespace repstab
