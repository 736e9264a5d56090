#include <pybind11/stl.h>

#include "formats/edge_list.hpp"
#include "formats/parsed.hpp"
#include "formats/values.hpp"
#include "python/arrays.hpp"
#include "python/gil.hpp"

namespace repstab::python {
namespace {

using formats::EdgeList;
using formats::Parsed;

using Limits = std::optional<std::tuple<double, double, bool>>;

std::optional<formats::Threshold> to_threshold(const Limits& limits) {
  if (!limits) return std::nullopt;
  const auto [above, below, absolute] = *limits;
  return formats::Threshold{above, below, absolute};
}

template <auto kParse, class... Options>
py::tuple parse(const py::bytes& data, Options... options) {
  const std::string_view text = data;
  Parsed parsed;
  {
    const WithoutGil released;
    parsed = kParse(text, options...);
  }
  py::object weights = py::none();
  if (!parsed.weights.integers.empty()) weights = to_array(parsed.weights.integers);
  if (!parsed.weights.reals.empty()) weights = to_array(parsed.weights.reals);
  return py::make_tuple(std::move(parsed.graph), weights, parsed.warnings,
                        to_array(parsed.diagonal));
}

py::tuple parse_matrix_market(const py::bytes& data, const Limits& limits, bool undirected) {
  return parse<formats::parse_matrix_market>(data, to_threshold(limits), undirected);
}

py::dict parse_edge_list(const py::bytes& data, char separator, int source, int target, int width,
                         std::int64_t lines_before, int value, const Limits& limits,
                         bool bipartite) {
  using namespace py::literals;
  const std::string_view text = data;
  EdgeList list = [&] {
    const WithoutGil released;
    return formats::parse_edge_list(text, {separator, source, target, width, lines_before, value,
                                           to_threshold(limits), bipartite});
  }();
  const py::object labels = list.names.empty() ? to_array(list.ids) : py::cast(list.names);
  return py::dict("native"_a = std::move(list.graph), "labels"_a = labels, "rows"_a = list.rows,
                  "named_rows"_a = list.named_rows, "first_named_line"_a = list.first_named_line,
                  "first_row_recurs"_a = list.first_row_recurs, "loops"_a = list.tally.loops,
                  "diagonal"_a = to_array(list.tally.diagonal),
                  "distinct_sources"_a = list.distinct_sources,
                  "distinct_targets"_a = list.distinct_targets,
                  "first_odd_line"_a = list.tally.first_odd_line, "zeros"_a = list.tally.zeros,
                  "missing"_a = list.tally.missing, "only_flags"_a = list.tally.only_flags);
}

}  // namespace

void bind_formats(py::module_& module) {
  module.def("parse_dimacs", &parse<formats::parse_dimacs>);
  module.def("parse_dimacs_binary", &parse<formats::parse_dimacs_binary>);
  module.def("parse_metis", &parse<formats::parse_metis>);
  module.def("parse_matrix_market", &parse_matrix_market);
  module.def("parse_graph6", &parse<formats::parse_graph6>);
  module.def("parse_edge_list", &parse_edge_list);
  module.def("to_value", &formats::to_value);
}

}  // namespace repstab::python
