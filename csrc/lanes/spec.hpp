// How a lane describes itself to a race. Each has a spec.cpp in its folder, and a line in
// registry.cpp.
#pragma once

#include "lanes/instance.hpp"

namespace repstab {

// A lane is off for a feature until it says that it supports it.
struct Supports {
  bool weights = false;
  bool proving = false;       // Given time and memory, it can end the search.
  bool saving = false;        // It is an Engine whose trees go into checkpoints.
  bool lending_tree = false;  // It is an Engine whose tree a cluster can finish.
  bool lending_set = false;   // It is the search for sets that a cluster's workers can run too.
  bool limits = false;        // Its sets keep them, and its proofs assume no other set allowed.
};

enum class Place {
  kAhead,        // The others wait for it, since it is likely to replace the graph.
  kWithOthers,   //
  kBesideParts,  // It enters once a kernel's parts have replaced the others.
};

struct LaneSpec {
  LaneType type;
  Supports supports{};
  Place place = Place::kWithOthers;

  // Whether it enters without waiting for the lanes that go ahead. It is asked again as they work.
  bool (*enters_early)(const Instance&) = [](const Instance&) { return false; };

  // Whether the graph is of the very kind that it is for. A cluster then gets its tree at once.
  bool (*is_specialist)(const Instance&) = [](const Instance&) { return false; };

  // Nothing if it does not apply. It is asked once, when it enters.
  std::optional<Start> (*start)(const Instance&);

  // Asked between turns, with the lane once that is made.
  Demand (*demand)(const Instance&, const Lane*) = nullptr;

  // Called at its first turn, with its handle on the incumbent. It may give no lane.
  std::unique_ptr<Lane> (*make)(Instance&, Incumbent&);
};

inline bool always(const Instance&) { return true; }

// The lanes of a race. On a tie, the earlier one gets the turn. Only tests change the list.
std::vector<const LaneSpec*>& registry();

// For benchmarks and tests: the lanes to disable, given the names of those to keep, between commas.
std::vector<std::string> all_lanes_but(std::string_view names);

}  // namespace repstab
