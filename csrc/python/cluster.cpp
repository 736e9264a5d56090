// Tasks and results cross into Python as encoded frontiers.
#include <pybind11/stl.h>

#include "cluster/site.hpp"
#include "frontier/codec.hpp"
#include "python/arrays.hpp"
#include "python/gil.hpp"
#include "python/settings.hpp"
#include "run/policy.hpp"

namespace repstab::python {
namespace {

std::unique_ptr<Board> make_board(Graph graph, bool clique, const py::object& weights) {
  auto board = std::make_unique<Board>(std::move(graph), clique, to_vector<Weight>(weights));
  if (std::ssize(board->weights) != board->graph.n()) {
    throw py::value_error("there must be one weight per vertex");
  }
  return board;
}

py::tuple work_on(const Board& board, std::string_view task, Weight lambda, double seconds,
                  double time_limit, std::uint64_t seed) {
  Tree tree = std::move(decode(task, board.graph.n()).trees.at(0));
  Context context(make_settings(time_limit, 1, seed, true));
  Yield yield;
  {
    const WithoutGil released;
    yield = board.work_on(std::move(tree), lambda, seconds, context);
  }
  return py::make_tuple(py::bytes(encode(yield.rest)), yield.work, counts_of(context.stats));
}

py::list lend(Site& site, std::size_t count) {
  py::list tasks;
  for (auto& [ticket, tree] : site.lend(count)) {
    Frontier task;
    task.trees.push_back(std::move(tree));
    tasks.append(py::make_tuple(ticket, py::bytes(encode(task))));
  }
  return tasks;
}

void repay(Site& site, Site::Ticket ticket, std::string_view rest, Work work) {
  site.repay(ticket, {decode(rest, site.board().graph.n()), work});
}

}  // namespace

void bind_cluster(py::module_& module) {
  py::class_<Board>(module, "Board")
      .def(py::init(&make_board))
      .def_readonly("graph", &Board::graph)
      .def_readonly("clique", &Board::clique)
      .def_property_readonly("weights", [](const Board& board) { return to_array(board.weights); })
      .def("work_on", &work_on);
  py::class_<Site, std::shared_ptr<Site>>(module, "Site")
      .def("board", &Site::board, py::return_value_policy::reference_internal)
      .def("is_retired", &Site::is_retired)
      .def("spare", &Site::spare)
      .def("multiplier", &Site::lambda)
      .def("lend", &lend)
      .def("repay", &repay)
      .def("recall", &Site::recall);
}

}  // namespace repstab::python
