#include "lanes/bitset/sweep.hpp"

#include "lanes/bitset/symmetry.hpp"

namespace repstab::bitset {

class Sweep::Worker final : public Supervisor {
 public:
  Worker(Sweep& sweep, Explorer& explorer, Context& context, Budget& budget)
      : sweep_(sweep),
        explorer_(explorer),
        context_(context),
        budget_(budget),
        meter_(context.control, budget) {}

  void run() {
    std::unique_lock lock(sweep_.mutex_);
    Entry entry;
    while (!sweep_.done_ && !context_.control.stopped()) {
      if (sweep_.take(entry)) {
        execute(entry, lock);
      } else if (sweep_.running_ == 0) {
        sweep_.done_ = true;
      } else {
        sweep_.hungry_ = true;
        sweep_.wake_.wait_for(lock, std::chrono::milliseconds(5));
        lock.unlock();
        context_.control.poll();
        lock.lock();
      }
      if (budget_.exhausted()) break;
    }
    sweep_.wake_.notify_all();
  }

 private:
  enum class Split { kNone, kPlain, kRich };  // Rich symmetry is likely to go on in the children.

  void execute(const Entry& entry, std::unique_lock<std::mutex>& lock) {
    ++sweep_.running_;
    lock.unlock();
    open_.clear();
    meter_.spend(300);
    const Split split = entry.symmetric ? split_by_symmetry(entry.task) : Split::kNone;
    if (split == Split::kNone) {
      context_.stats.nodes += explorer_.explore(sweep_.layout_, entry.task, *this, open_, false);
    }
    lock.lock();
    const Vertex u = entry.representative;
    for (Task& task : open_) {
      sweep_.stack_.push_back({std::move(task), u, split == Split::kRich, meter_.over()});
    }
    sweep_.pending_[u] += static_cast<int>(open_.size()) - 1;
    if (sweep_.pending_[u] == 0) sweep_.on_finished(u);
    --sweep_.running_;
    if (!open_.empty() && sweep_.hungry_.exchange(false)) sweep_.wake_.notify_all();
  }

  // Puts the node's children in `open_`, if its candidates have symmetry.
  Split split_by_symmetry(Task task) {
    const Layout& layout = sweep_.layout_;
    if (sweep_.symmetry_allowance_ <= 0) return Split::kNone;
    meter_.spend(explorer_.expand(layout, task, floor()).all);
    if (task.branches.size() < 4 || task.weight > floor()) return Split::kNone;

    const Vertices members = members_of(task.candidates.data(), layout.graph.words());
    Budget effort(sweep_.symmetry_allowance_ / 4);
    Meter meter(context_.control, effort);
    const Vertices labels =
        find_orbits(layout.graph.induced(members), gather(layout.weights, members), meter);
    sweep_.symmetry_allowance_ -= meter.total();
    meter_.spend(meter.total());
    if (!has_orbits(labels)) return Split::kNone;
    ++context_.stats.nodes;
    open_ = branch_on_orbits(layout, std::move(task), labels);
    return has_orbits(labels, 4) ? Split::kRich : Split::kPlain;
  }

  Weight floor() override { return sweep_.floor(); }

  void found(Weight weight, const Vertices& vertices) override {
    sweep_.incumbent_.offer(weight, gather(sweep_.plan_.order, vertices));
    const std::lock_guard lock(sweep_.mutex_);
    sweep_.on_found(weight);
  }

  bool report(Work work) override {
    return meter_.spend(work) || sweep_.hungry_.load(std::memory_order_relaxed);
  }

  Sweep& sweep_;
  Explorer& explorer_;
  Context& context_;
  Budget& budget_;
  Meter meter_;
  std::vector<Task> open_;
};

void Sweep::advance(Explorers& explorers, int workers, Budget& budget) {
  explorers.reserve(workers);
  hungry_ = false;
  explorers.context.pool.run(workers, [&](int worker) {
    Worker(*this, explorers[worker], explorers.context, budget).run();
  });
}

std::vector<Cell> Sweep::cells() const {
  std::vector<Cell> cells;
  for (const auto& [task, u, symmetric, whole] : stack_) {
    const Vertices free = members_of(task.candidates.data(), plan_.graph.words());
    cells.push_back({plan_.bounds[u], u, gather(plan_.order, task.chosen),
                     gather(plan_.order, free), gather(plan_.order, task.branches), symmetric});
  }
  return cells;
}

void Sweep::resume(const std::vector<Cell>& cells) {
  Vertices position(plan_.graph.n());
  for (Vertex v = 0; v < plan_.graph.n(); ++v) position[plan_.order[v]] = v;
  for (const Cell& cell : cells) {
    Task task{gather(position, cell.chosen), 0, Bits(plan_.graph.words()),
              gather(position, cell.branches)};
    task.weight = weight_of(task.chosen, plan_.weights);
    for (Vertex v : cell.free) set_bit(task.candidates.data(), position[v]);
    stack_.push_back({std::move(task), cell.group, cell.symmetric && cell.branches.empty(), true});
    ++pending_[cell.group];
  }
}

bool Sweep::take(Entry& entry) {
  if (stack_.empty()) {
    const Vertex u = next_subproblem(running_ == 0);
    if (u < 0) return false;
    entry = {plan_.subproblem(u), u, !plan_.orbit_top.empty()};
    pending_[u] = 1;
    return true;
  }
  Entry& top = stack_.back();
  if (top.whole || top.task.branches.empty()) {
    entry = std::move(top);
    stack_.pop_back();
    return true;
  }
  entry = {top.task.take_branch(layout_), top.representative};
  if (top.task.branches.empty()) {
    stack_.pop_back();
  } else {
    ++pending_[entry.representative];
  }
  return true;
}

}  // namespace repstab::bitset
