#include "polytope/safe_bound.hpp"

#include <cmath>

namespace repstab::polytope {

SafeBound::SafeBound(const WholeGraph& whole, const Node& node, const Vertices& columns,
                     Weight base, std::span<const PricedRows> all_rows) {
  Weight heaviest = 1;
  for (Vertex v : columns) heaviest = std::max(heaviest, whole.weights()[v]);
  // Weights and prices stay under 2^76, the base under 2^122, and each row adds under 2^89 per
  // entry. There are fewer than 2^31 entries, and 2^24 of limits, which add under 2^100 each.
  shift_ = std::min(60, 76 - static_cast<int>(std::bit_width(std::uint64_t(heaviest))));
  const double one = std::ldexp(1.0, shift_);

  reduced_costs_.reserve(columns.size());
  for (Vertex v : columns) reduced_costs_.push_back(Exact{whole.weights()[v]} << shift_);
  total_ = Exact{base} << shift_;
  for (const auto& [rows, prices] : all_rows) {
    for (int row = 0; row < rows.size(); ++row) {
      if (!(prices[row] > 0)) continue;
      const auto price = static_cast<Exact>(std::min<double>(prices[row], heaviest) * one);
      total_ += price * static_cast<int>(rows.upper[row]);
      for (int k = rows.starts[row]; k < rows.starts[row + 1]; ++k) {
        reduced_costs_[rows.columns[k]] -= price * static_cast<int>(rows.values[k]);
      }
    }
  }
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const Vertex v = columns[j];
    if (node.is_chosen(v) || (node.is_free(v) && reduced_costs_[j] > 0)) {
      total_ += reduced_costs_[j];
    }
  }
}

double SafeBound::excess(Weight wanted) const {
  return std::ldexp(static_cast<double>(total_ - (Exact{wanted} << shift_)), -shift_);
}

void SafeBound::fix_by_reduced_cost(const WholeGraph& whole, Node& node, const Vertices& columns,
                                    Weight wanted) const {
  const Exact room = total_ - (Exact{wanted} << shift_);
  Vertices needed;
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (!node.is_free(columns[j])) continue;
    if (rules_out(j, wanted)) node.exclude(columns[j]);
    if (reduced_costs_[j] > room) needed.push_back(columns[j]);
  }
  for (Vertex v : needed) {
    if (!node.is_free(v)) {
      node.bound = 0;
      return;
    }
    whole.choose(node, v);
  }
}

}  // namespace repstab::polytope
