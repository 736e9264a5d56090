// A bound that no error of the LP solver can make wrong. For rows Ax <= b and any y >= 0, every
// stable set x weighs at most b.y + (w - A'y).x, and the last term is largest when each free vertex
// is taken just if its reduced cost is positive. The prices y are rounded to fixed point first, so
// the sum is exact in 128-bit integers.
#pragma once

#include "lp/model.hpp"
#include "polytope/whole_graph.hpp"

namespace repstab::polytope {

struct PricedRows {
  const LpRows& rows;
  const std::vector<double>& prices;
};

class SafeBound {
 public:
  // Column j of the rows is the vertex columns[j]. `base` is the weight chosen outside the columns.
  // The prices are in units of weight, and may be anything at all.
  SafeBound(const WholeGraph& whole, const Node& node, const Vertices& columns, Weight base,
            std::span<const PricedRows> all_rows);

  // The smaller of this bound and the node's.
  Weight tighten(Weight bound) const {
    return static_cast<Weight>(std::clamp<Exact>(total_ >> shift_, 0, bound));
  }

  // How far the bound is from ruling out a set of weight `wanted`, for heuristic decisions.
  double excess(Weight wanted) const;

  // Whether no set of weight `wanted` holds the vertex of a free column.
  bool rules_out(std::size_t column, Weight wanted) const {
    return -reduced_costs_[column] > total_ - (Exact{wanted} << shift_);
  }

  // Fixes the vertices whose other value would leave no set of weight `wanted`, and makes the bound
  // of the node 0 if they conflict.
  void fix_by_reduced_cost(const WholeGraph& whole, Node& node, const Vertices& columns,
                           Weight wanted) const;

 private:
  __extension__ using Exact = __int128;

  int shift_;
  Exact total_;
  std::vector<Exact> reduced_costs_;
};

}  // namespace repstab::polytope
