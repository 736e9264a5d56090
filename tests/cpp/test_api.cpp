// The public interface, used as a program outside the project would.
#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

#include <cmath>
#include <future>
#include <limits>
#include <random>
#include <repstab/repstab.hpp>
#include <thread>

namespace {

using repstab::Graph;
using repstab::Method;
using repstab::Options;
using repstab::Result;
using repstab::Status;
using repstab::Weight;
using Vertices = std::vector<repstab::Vertex>;

const Graph kPath(3, {{0, 1}, {1, 2}});

Graph random_graph(int n, unsigned percent) {
  std::mt19937 random(n);
  std::vector<repstab::Edge> edges;
  for (int v = 0; v < n; ++v) {
    for (int u = 0; u < v; ++u) {
      if (random() % 100 < percent) edges.emplace_back(u, v);
    }
  }
  return {n, edges};
}

// No solver finishes this one.
Graph hard_graph() { return random_graph(600, 10); }

std::vector<Method> methods() {
  if (!repstab::has_lp()) return {Method::automatic};
  return {Method::automatic, Method::lagrangian, Method::stab};
}

Options with(Method method, int threads) {
  Options options;
  options.method = method;
  options.threads = threads;
  return options;
}

void check_refused(const Options& options, const std::string& cause) {
  std::string message;
  try {
    repstab::solve(kPath, options);
  } catch (const std::invalid_argument& error) {
    message = error.what();
  }
  CAPTURE(message);
  CHECK(message.find(cause) != std::string::npos);
}

TEST_CASE("a graph ignores loops and repeats, and refuses ends outside it") {
  const Graph graph(4, {{0, 1}, {1, 0}, {2, 2}});
  CHECK(graph.n() == 4);
  CHECK(graph.m() == 1);
  CHECK_THROWS_AS(Graph(2, {{0, 2}}), std::invalid_argument);
  CHECK_THROWS_AS(Graph(2, {{-1, 0}}), std::invalid_argument);
  CHECK_THROWS_AS(Graph(-1, {}), std::invalid_argument);
}

TEST_CASE("the empty graph has empty optima") {
  for (auto solver : {repstab::solve, repstab::max_clique, repstab::min_vertex_cover}) {
    for (Method method : methods()) {
      const Result result = solver(Graph(), with(method, 0));
      CHECK(result.vertices.empty());
      CHECK(result.status == Status::optimal);
    }
  }
}

TEST_CASE("every method weighs all three problems") {
  for (Method method : methods()) {
    Options options = with(method, 1);
    options.weights = {2, 6, 3};
    CHECK(repstab::solve(kPath, options).vertices == Vertices{1});
    CHECK(repstab::max_clique(kPath, options).vertices == Vertices{1, 2});
    const Result cover = repstab::min_vertex_cover(kPath, options);
    CHECK(cover.vertices == Vertices{0, 2});
    CHECK(cover.value == 5);
    CHECK(cover.bound == 5);
  }
}

TEST_CASE("a bad option is refused by name") {
  Options options;
  SUBCASE("too few weights") {
    options.weights = {1, 2};
    check_refused(options, "2 weights for 3 vertices");
  }
  SUBCASE("weights past the limit") {
    options.weights = {Weight{1} << 62, 0, 1};
    check_refused(options, "2^62");
    options.weights = {0, std::numeric_limits<Weight>::min(), 0};
    check_refused(options, "2^62");
  }
  SUBCASE("time limit") {
    for (double limit : {-1.0, std::nan("")}) {
      options.time_limit = limit;
      check_refused(options, "time_limit");
    }
  }
  SUBCASE("threads") { check_refused(with(Method::automatic, -1), "threads"); }
  SUBCASE("method") {
    check_refused(with(static_cast<Method>(9), 1), "method");
    if (!repstab::has_lp()) check_refused(with(Method::stab, 1), "CLP");
  }
  SUBCASE("initial") {
    options.initial = {0, 3};
    check_refused(options, "vertex 3");
    options.initial = {2, 2};
    check_refused(options, "repeated");
    options.initial = {0, 1};
    check_refused(options, "initial");
  }
}

TEST_CASE("any target is decided, however far out") {
  const Graph graph = hard_graph();
  for (auto solver : {repstab::solve, repstab::min_vertex_cover}) {
    for (Weight sign : {-1, 1}) {
      Options options;
      options.weights.assign(600, 1);
      options.weights[0] = sign * ((Weight{1} << 62) - 599);
      for (Weight target :
           {std::numeric_limits<Weight>::min(), std::numeric_limits<Weight>::max()}) {
        options.target = target;
        CHECK(solver(graph, options).status == Status::target);
      }
    }
  }
}

TEST_CASE("a time limit leaves a gap") {
  for (Method method : methods()) {
    Options options = with(method, 2);
    options.time_limit = 0.1;
    const Result result = repstab::solve(hard_graph(), options);
    CHECK(result.status == Status::time_limit);
    CHECK(result.value < result.bound);
  }
}

TEST_CASE("another thread cancels a running solve") {
  const Graph graph = hard_graph();
  for (Method method : methods()) {
    std::atomic<bool> cancel = false, running = false;
    Options options = with(method, 3);
    options.cancel = &cancel;
    options.callback = [&](const Result& result) {
      if (result.value > 0) running = true;
      return false;
    };
    auto future = std::async(std::launch::async, [&] { return repstab::solve(graph, options); });
    while (!running) std::this_thread::sleep_for(std::chrono::milliseconds(20));
    cancel = true;
    const Result result = future.get();
    CHECK(result.status == Status::stopped);
    CHECK(result.value == std::ssize(result.vertices));
    CHECK(result.value > 0);
  }
}

TEST_CASE("the callback runs on the calling thread, and its exception comes out") {
  struct Enough {};
  for (Method method : methods()) {
    Options options = with(method, 3);
    options.callback = [caller = std::this_thread::get_id()](const Result& result) {
      CHECK(std::this_thread::get_id() == caller);
      if (result.value > 0) throw Enough{};
      return false;
    };
    CHECK_THROWS_AS(repstab::solve(hard_graph(), options), Enough);
  }
}

TEST_CASE("concurrent solves of one graph agree, whatever their threads") {
  for (Method method : methods()) {
    const Graph graph = method == Method::automatic ? random_graph(170, 20) : random_graph(60, 25);
    const Result alone = repstab::solve(graph, with(method, 1));
    REQUIRE(alone.status == Status::optimal);
    std::vector<std::future<Result>> futures;
    for (int threads : {1, 2, 13}) {
      futures.push_back(std::async(std::launch::async, [&, threads] {
        return repstab::solve(graph, with(method, threads));
      }));
    }
    const Result again = futures[0].get();
    CHECK(again.vertices == alone.vertices);
    CHECK(again.stats.nodes == alone.stats.nodes);
    CHECK(futures[1].get().bound == alone.value);
    CHECK(futures[2].get().bound == alone.value);
    if (method != Method::automatic) CHECK(alone.stats.lp_solves > 0);
  }
}

}  // namespace
