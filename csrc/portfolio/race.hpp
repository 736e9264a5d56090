#pragma once

#include "lanes/instance.hpp"

namespace repstab {

// Runs all the lanes that apply to a graph under one scheduler.
std::unique_ptr<Engine> make_race(std::unique_ptr<const GraphForms> graph, Origin origin,
                                  Context& context, Incumbent& incumbent);

}  // namespace repstab
