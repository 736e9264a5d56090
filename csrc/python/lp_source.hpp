#pragma once

#include "lp/source.hpp"

namespace repstab::python {

// CLP through CyLP, which is imported at first use. If that fails, a `required` source raises the
// error, and any other warns once and has no table.
std::shared_ptr<LpSource> make_lp_source(bool required);

}  // namespace repstab::python
