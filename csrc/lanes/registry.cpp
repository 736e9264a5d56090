#include <stdexcept>

#include "lanes/spec.hpp"

namespace repstab {

extern const LaneSpec kPolynomialSpec, kNearChordalSpec, kSplitSpec, kReductionsSpec,
    kDenseReductionsSpec, kBitsetSpec, kImproverSpec, kCoresSpec, kDualSpec, kThetaSpec,
    kEdgeWeightsSpec, kPopulationSpec, kOrbitsSpec, kTreewidthSpec, kFoldingSpec, kCutSpec,
    kCoresBesidePartsSpec, kKnapsackSpec, kLimitedAnnealerSpec, kLimitedPiecesSpec, kUnlimitedSpec;

std::vector<const LaneSpec*>& registry() {
  static std::vector<const LaneSpec*> specs{
      &kPolynomialSpec,        // polynomial/
      &kNearChordalSpec,       // polynomial/
      &kSplitSpec,             // reduce/
      &kReductionsSpec,        // reduce/
      &kDenseReductionsSpec,   // reduce/
      &kBitsetSpec,            // bitset/
      &kImproverSpec,          // improve/
      &kCoresSpec,             // cores/
      &kDualSpec,              // dual/
      &kThetaSpec,             // theta/
      &kEdgeWeightsSpec,       // improve/
      &kPopulationSpec,        // improve/
      &kOrbitsSpec,            // orbits/
      &kTreewidthSpec,         // treewidth/
      &kFoldingSpec,           // folding/
      &kCutSpec,               // cut/
      &kCoresBesidePartsSpec,  // cores/
      &kKnapsackSpec,          // knapsack/
      &kLimitedAnnealerSpec,   // within_limits/
      &kLimitedPiecesSpec,     // within_limits/
      &kUnlimitedSpec,         // within_limits/
  };
  return specs;
}

std::vector<std::string> all_lanes_but(std::string_view names) {
  std::vector<const LaneSpec*> others = registry();
  while (!names.empty()) {
    const std::string_view name = names.substr(0, names.find(','));
    names.remove_prefix(std::min(names.size(), name.size() + 1));
    const auto is_named = [&](const LaneSpec* spec) {
      return name == (spec->type.reported_as ? spec->type.reported_as : spec->type.name);
    };
    if (std::ranges::none_of(registry(), is_named)) {
      throw std::invalid_argument("there is no engine named " + std::string(name));
    }
    std::erase_if(others, is_named);
  }
  std::vector<std::string> disabled;
  for (const LaneSpec* spec : others) disabled.push_back(spec->type.name);
  return disabled;
}

}  // namespace repstab
