#include <doctest/doctest.h>

#include "checkpoint/sha256.hpp"

TEST_CASE("SHA-256 is the standard's, with and without the processor's instructions") {
  const auto digest = [](bool portable, std::string_view bytes) {
    repstab::Sha256 hash(portable);
    hash.add(bytes.substr(0, bytes.size() / 3));
    hash.add(bytes.substr(bytes.size() / 3));
    return hash.finish();
  };
  CHECK(digest(true, "abc").starts_with("\xba\x78\x16\xbf\x8f\x01\xcf\xea"));
  for (std::string bytes; bytes.size() < 300; bytes += static_cast<char>(37 * bytes.size())) {
    CHECK(digest(true, bytes) == digest(false, bytes));
  }
}
