#pragma once

#include <mutex>
#include <optional>

#include "graph/bit_matrix.hpp"

namespace repstab {

// One weighted graph as adjacency lists and as a matrix. The form that it did not come in is made
// at first need, by any thread.
class GraphForms {
 public:
  // The lists and the weights must outlive this object.
  GraphForms(const Graph& lists, const Weights& weights)
      : weights_(&weights), lists_(&lists), m_(lists.m()) {}

  GraphForms(BitMatrix matrix, Weights weights)
      : own_weights_(std::move(weights)), weights_(&own_weights_), matrix_(std::move(matrix)) {
    for (Vertex v = 0; v < n(); ++v) m_ += matrix_->degree(v);
    m_ /= 2;
  }

  Vertex n() const { return static_cast<Vertex>(weights_->size()); }
  std::int64_t m() const { return m_; }
  std::int64_t size() const { return n() + m_; }
  double density() const { return n() < 2 ? 0.0 : 2.0 * m_ / n() / (n() - 1); }
  const Weights& weights() const { return *weights_; }
  bool came_as_lists() const { return lists_ != nullptr; }

  const Groups* groups() const { return lists_ ? lists_->groups() : nullptr; }

  const Graph& lists() const {
    if (lists_) return *lists_;
    const std::lock_guard lock(mutex_);
    return own_lists_ ? *own_lists_ : own_lists_.emplace(matrix_->to_graph());
  }

  // Only for up to BitMatrix::kMaxVertices.
  const BitMatrix& matrix() const {
    if (!lists_) return *matrix_;
    const std::lock_guard lock(mutex_);
    return matrix_ ? *matrix_ : matrix_.emplace(*lists_);
  }

 private:
  const Weights own_weights_;
  const Weights* const weights_;
  const Graph* const lists_ = nullptr;
  std::int64_t m_ = 0;
  mutable std::mutex mutex_;
  mutable std::optional<Graph> own_lists_;
  mutable std::optional<BitMatrix> matrix_;
};

}  // namespace repstab
