#include <doctest/doctest.h>

#include <repstab/best_sets.hpp>

#include "fuzz/best_sets.hpp"

namespace {

using namespace repstab;
using Ranked = std::vector<std::pair<std::vector<Vertex>, double>>;

const Graph kPath(3, {{0, 1}, {1, 2}});

auto into(Ranked& list, std::size_t most = 100) {
  return [&list, most](const std::vector<Vertex>& set, auto weight) {
    list.emplace_back(set, weight);
    return list.size() == most;
  };
}

TEST_CASE("best sets come in order, until the visitor has enough") {
  Options options;
  options.weights = {2, 4, -1};
  Ranked all, two, maximal;
  CHECK(best_sets(kPath, Problem::stable, {}, into(all), options) == Status::optimal);
  CHECK(all == Ranked{{{1}, 4}, {{0}, 2}, {{0, 2}, 1}, {{}, 0}, {{2}, -1}});
  CHECK(best_sets(kPath, Problem::stable, {}, into(two, 2), options) == Status::stopped);
  CHECK(two.size() == 2);
  best_sets(kPath, Problem::stable, {.maximal = true}, into(maximal), options);
  CHECK(maximal == Ranked{{{1}, 4}, {{0, 2}, 1}});
}

TEST_CASE("best sets take fractions, a distance and rules") {
  fractional::Options options;
  options.weights = {0.5, 1, 0.75};
  Ranked near, none;
  fractional::best_sets(kPath, Problem::cover, {.within = 0.25}, into(near), options);
  CHECK(near == Ranked{{{1}, 1}, {{0, 2}, 1.25}});
  CHECK_THROWS_AS(
      fractional::best_sets(kPath, Problem::stable, {.within = -1}, into(none), options),
      std::invalid_argument);
  options.exactly_one = {{0}, {1}};
  CHECK(fractional::best_sets(kPath, Problem::stable, {}, into(none), options) ==
        Status::infeasible);
  CHECK(none.empty());
}

TEST_CASE("best sets agree with trying every subset") {
  for (std::uint64_t number = 0; number < 2000; ++number) {
    CAPTURE(number);
    REQUIRE(fuzz::judge_best_sets(number) == "");
  }
}

}  // namespace
