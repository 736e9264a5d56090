// Copies between NumPy arrays and vectors.
#pragma once

#include <pybind11/numpy.h>

#include <algorithm>
#include <vector>

#include "python/bindings.hpp"

namespace repstab::python {

template <class T>
using Array = py::array_t<T, py::array::c_style | py::array::forcecast>;

// None gives an empty vector.
template <class T>
std::vector<T> to_vector(const py::object& values) {
  if (values.is_none()) return {};
  const Array<T> array(values);
  return {array.data(), array.data() + array.size()};
}

template <class T>
Array<T> to_array(const std::vector<T>& values) {
  // Given the data, pybind11 would make two arrays: a view, and then a copy of it.
  Array<T> array(std::ssize(values));
  std::ranges::copy(values, array.mutable_data());
  return array;
}

}  // namespace repstab::python
