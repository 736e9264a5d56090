#include <pybind11/stl.h>

#include "formats/edge_list.hpp"
#include "formats/parsed.hpp"
#include "python/arrays.hpp"
#include "python/gil.hpp"

namespace repstab::python {
namespace {

using formats::EdgeList;
using formats::Parsed;

template <Parsed (*kParse)(std::string_view)>
py::tuple parse(const py::bytes& data) {
  const std::string_view text = data;
  Parsed parsed;
  {
    const WithoutGil released;
    parsed = kParse(text);
  }
  py::object weights = py::none();
  if (!parsed.weights.integers.empty()) weights = to_array(parsed.weights.integers);
  if (!parsed.weights.reals.empty()) weights = to_array(parsed.weights.reals);
  return py::make_tuple(std::move(parsed.graph), weights, parsed.warnings);
}

py::tuple parse_edge_list(const py::bytes& data, char separator, int source, int target, int width,
                          std::int64_t lines_before) {
  const std::string_view text = data;
  EdgeList list = [&] {
    const WithoutGil released;
    return formats::parse_edge_list(text, {separator, source, target, width, lines_before});
  }();
  const py::object labels = list.names.empty() ? to_array(list.ids) : py::cast(list.names);
  return py::make_tuple(std::move(list.graph), labels, list.rows, list.named_rows,
                        list.first_named_line, list.first_row_recurs);
}

}  // namespace

void bind_formats(py::module_& module) {
  module.def("parse_dimacs", &parse<formats::parse_dimacs>);
  module.def("parse_dimacs_binary", &parse<formats::parse_dimacs_binary>);
  module.def("parse_metis", &parse<formats::parse_metis>);
  module.def("parse_matrix_market", &parse<formats::parse_matrix_market>);
  module.def("parse_graph6", &parse<formats::parse_graph6>);
  module.def("parse_edge_list", &parse_edge_list);
}

}  // namespace repstab::python
