#include "points/bit_rows.hpp"
#include "python/arrays.hpp"
#include "python/gil.hpp"

namespace repstab::python {

void bind_points(py::module_& module) {
  py::class_<BitRows>(module, "BitRows")
      .def(py::init([](const Array<Word>& rows, const py::object& too_far) {
        return BitRows({rows.data(), static_cast<std::size_t>(rows.size())},
                       static_cast<int>(rows.shape(1)), to_vector<int>(too_far));
      }))
      .def("near_pairs", [](const BitRows& rows, Vertex first, Vertex last) {
        const Vertices ends = [&] {
          const WithoutGil released;
          return rows.near_pairs(first, last);
        }();
        return to_array(ends).reshape({std::ssize(ends) / 2, py::ssize_t{2}});
      });
}

}  // namespace repstab::python
