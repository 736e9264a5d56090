#pragma once

#include <memory>

#include "lanes/theta/lapack.hpp"

namespace repstab::python {

// SciPy's LAPACK. It has no table if SciPy does not import, or has an unknown BLAS.
std::shared_ptr<LapackSource> make_lapack_source();

}  // namespace repstab::python
