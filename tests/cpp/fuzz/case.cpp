#include "fuzz/case.hpp"

#include <ostream>

namespace fuzz {

std::ostream& operator<<(std::ostream& out, const Case& c) {
  constexpr const char* kProblems[] = {"stable", "clique", "cover"};
  constexpr const char* kMethods[] = {"automatic", "lagrangian", "stab"};
  out << "problem=" << kProblems[static_cast<int>(c.problem)]
      << " method=" << kMethods[static_cast<int>(c.method)]
      << " solo=" << kSoloNames[static_cast<int>(c.solo)] << " threads=" << c.threads
      << " seed=" << c.seed << " portable=" << c.hooks.portable
      << " without_lp=" << c.hooks.without_lp << " expire_at_poll=" << c.hooks.expire_at_poll
      << " threshold_divisor=" << c.hooks.threshold_divisor
      << " relay=" << static_cast<int>(c.relay) << " audited=" << c.audited
      << " grouped=" << c.grouped << " unexpanded=" << c.unexpanded
      << " greedy_initial=" << c.greedy_initial << " callbacks=" << c.callbacks;
  for (const std::string& name : c.hooks.disabled) out << " no_" << name;
  if (c.time_limit) out << " time_limit=" << *c.time_limit;
  if (c.target_offset) out << " target_offset=" << *c.target_offset;
  out << "\nn = " << c.graph.n << "\nedges = [";
  for (const auto& [u, v] : c.graph.edges) out << '(' << u << ',' << v << "),";
  out << "]\nweights = [";
  for (Weight weight : c.weights) out << weight << ',';
  return out << "]\n";
}

}  // namespace fuzz
