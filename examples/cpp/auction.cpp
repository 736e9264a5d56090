// Picks the winning bids of an auction: auction GRAPH [CHECKPOINT [SECONDS]]
//
// The file has a vertex for each bid, weighed by its price, and an edge between bids that want the
// same item. The first bid has been promised, and the second withdrawn.
#include <iomanip>
#include <iostream>
#include <repstab/read.hpp>

int main(int count, char** arguments) try {
  if (count < 2) throw std::invalid_argument("usage: auction GRAPH [CHECKPOINT [SECONDS]]");
  const repstab::GraphFile file = repstab::read(arguments[1]);
  for (const std::string& warning : file.warnings) std::cerr << warning << '\n';

  repstab::fractional::Options rules;
  rules.weights = file.fractional_weights;
  rules.include = {0};
  rules.exclude = {1};

  repstab::fractional::Options options = rules;
  if (count > 2) options.checkpoint = arguments[2];
  if (count > 3) options.time_limit = std::stod(arguments[3]);
  options.on_warning = [](const std::string& warning) { std::cerr << warning << '\n'; };
  const repstab::fractional::Result result = repstab::fractional::solve(file.graph, options);
  const bool proven = result.status == repstab::Status::optimal;
  std::cout << std::setprecision(15) << "revenue " << result.value << ", at most " << result.bound
            << (proven ? ", proven\n" : ", not proven\n");
  if (!options.checkpoint.empty()) return 0;

  const auto print = [&](const std::vector<repstab::Vertex>& winners) {
    std::cout << "winners";
    for (repstab::Vertex bid : winners) std::cout << ' ' << file.labels[bid];
    std::cout << '\n';
    return false;
  };
  repstab::fractional::optima(file.graph, repstab::Problem::stable, print, rules);
} catch (const std::invalid_argument& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
