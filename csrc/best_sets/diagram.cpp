#include "best_sets/diagram.hpp"

namespace repstab::best {
namespace {

static_assert(Brancher::kMostTaken < 64, "a word must have a bit for each arc of a node");

bool intersects(const Word* a, const Word* b, int words) {
  for (int i = 0; i < words; ++i) {
    if (a[i] & b[i]) return true;
  }
  return false;
}

}  // namespace

std::size_t Diagram::ByState::operator()(Index node) const {
  Word hash = 0;
  for (Word word : diagram->state_of(node)) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  return hash;
}

bool Diagram::ByState::operator()(Index a, Index b) const {
  return std::ranges::equal(diagram->state_of(a), diagram->state_of(b));
}

Diagram::Diagram(Remainder remainder, Meter& meter)
    : remainder_(std::move(remainder)),
      prices_(remainder_, meter),
      words_(remainder_.conflicts.words()),
      rooms_(words_ * (1 + remainder_.maximal)),
      width_(rooms_ + remainder_.limits.size()),
      limited_(words_),
      state_(remainder_.candidates) {
  if (remainder_.maximal) {
    const Bits all = all_of(remainder_.conflicts.n());
    for (int i = 0; i < words_; ++i) state_.push_back(all[i] & ~remainder_.candidates[i]);
  }
  for (const Limit& limit : remainder_.limits) {
    state_.push_back(limit.capacity);
    for (Vertex v : limit.vertices) set_bit(limited_.data(), v);
  }
  if (std::ranges::any_of(remainder_.exactly_one, &Vertices::empty) || !can_block_all()) return;
  for (const Prices::Clique& clique : prices_.cliques)
    node_prices_.push_back(
        {static_cast<int>(node_prices_.size()), static_cast<float>(clique.price)});
  const Node above{0, 0, 0, 0, static_cast<Index>(node_prices_.size())};
  const Index root = node_of_state(above, meter);
  prefixes_.push_back({0, 0, root, kNone, kNone});
  queue_.emplace(nodes_[root].bound, 0);
}

std::size_t Diagram::bytes() const {
  constexpr std::size_t kPerHashEntry = 40;
  return states_.size() * sizeof(Word) + arcs_.size() * sizeof(Arc) +
         node_prices_.size() * sizeof(Price) + nodes_.size() * (sizeof(Node) + kPerHashEntry);
}

std::optional<Vertices> Diagram::next(Weight least, Meter& meter) {
  while (bound() >= least && !meter.over()) {
    const Index start = queue_.top().second;
    queue_.pop();
    // Goes down by the best arcs, and back up wherever they fall short. In the trail, `used` is the
    // arc by which it goes on.
    trail_.assign(1, prefixes_[start]);
    while (!trail_.empty()) {
      const Prefix at = trail_.back();
      const Node node = nodes_[at.node];
      if (node.arcs == 0 && plus(at.score, node.bound) >= least) return list(start);
      if (meter.spend(10 + 3 * node.arcs)) break;
      const auto [place, rest] = best_arc(at.node, trail_.size() == 1 ? prefixes_[start].used : 0);
      if (plus(at.score, rest) < least) {
        trail_.pop_back();
      } else if (const Arc arc = arcs_[node.first_arc + place]; arc.head == kNone) {
        const Index head = follow(at.node, arc, meter);
        arcs_[node.first_arc + place] = {head == kNone ? kNoSet : arc.bound, arc.taken, head};
      } else {
        trail_.back().used = Word{1} << place;
        trail_.push_back({at.score + score_of(arc), 0, arc.head, kNone, arc.taken});
      }
    }
    enqueue(start);
  }
  return {};
}

// Its place among the node's arcs, and its bound. This passes the bounds of the heads up.
std::pair<int, Weight> Diagram::best_arc(Index index, Word used) {
  Node& node = nodes_[index];
  if (node.arcs == 0) return {kNone, node.bound};
  std::pair<int, Weight> best{kNone, kNoSet};
  for (int place = 0; place < node.arcs; ++place) {
    Arc& arc = arcs_[node.first_arc + place];
    if (arc.bound <= best.second || used >> place & 1) continue;
    if (arc.head != kNone)
      arc.bound = std::min(arc.bound, plus(score_of(arc), nodes_[arc.head].bound));
    if (arc.bound > best.second) best = {place, arc.bound};
  }
  if (used == 0) node.bound = best.second;
  return best;
}

// The set at the end of the trail. Each place on the way is queued for its other arcs.
Vertices Diagram::list(Index start) {
  Index last = start;
  prefixes_[start].used |= trail_[0].used;
  for (std::size_t i = 1; i < trail_.size(); ++i) {
    enqueue(last);
    trail_[i].parent = std::exchange(last, static_cast<Index>(prefixes_.size()));
    prefixes_.push_back(trail_[i]);
  }
  Vertices set;
  for (; last != kNone; last = prefixes_[last].parent) {
    if (prefixes_[last].taken != kNone) set.push_back(prefixes_[last].taken);
  }
  return set;
}

void Diagram::enqueue(Index index) {
  const Prefix& prefix = prefixes_[index];
  const Weight bound = plus(prefix.score, best_arc(prefix.node, prefix.used).second);
  if (bound != kNoSet) queue_.emplace(bound, index);
}

// The head of an arc, or kNone if it is plain that no set goes on from there.
Diagram::Index Diagram::follow(Index node, const Arc& arc, Meter& meter) {
  const std::span<const Word> before = state_of(node);
  state_.assign(before.begin(), before.end());
  Word* const candidates = state_.data();
  if (arc.taken == kNone) {
    for (Index i = nodes_[node].first_arc; arcs_[i].taken != kNone; ++i) {
      clear_bit(candidates, arcs_[i].taken);
      if (remainder_.maximal) set_bit(candidates + words_, arcs_[i].taken);
    }
  } else {
    const Word* const blocked = remainder_.conflicts.row(arc.taken);
    for (std::size_t i = 0; i < rooms_; ++i) state_[i] &= ~blocked[i % words_];
    clear_bit(candidates, arc.taken);
  }
  apply_limits(arc.taken, meter);

  // A group that is met has no candidates, so one that has some is still to be met.
  meter.spend(100 + 4 * width_ + words_ * std::ssize(remainder_.exactly_one));
  for (const auto& [members, price, required] : prices_.cliques) {
    if (!required) break;
    if (arc.taken != kNone && test_bit(members.data(), arc.taken)) continue;
    if (!intersects(members.data(), candidates, words_) &&
        intersects(members.data(), before.data(), words_)) {
      return kNone;
    }
  }
  return can_block_all() ? node_of_state(nodes_[node], meter) : kNone;
}

// Drops the vertices that no longer fit, and then the room that the others could not fill, so that
// more states are equal.
void Diagram::apply_limits(Vertex taken, Meter& meter) {
  Word* const candidates = state_.data();
  Word* const left_out = remainder_.maximal ? candidates + words_ : candidates;
  Word* room = state_.data() + rooms_;
  for (const auto& [members, sizes, capacity] : remainder_.limits) {
    const auto place = std::ranges::lower_bound(members, taken);
    if (place != members.end() && *place == taken) *room -= sizes[place - members.begin()];
    Word wanted = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
      const Vertex v = members[i];
      if (static_cast<Word>(sizes[i]) > *room) clear_bit(candidates, v), clear_bit(left_out, v);
      if (test_bit(candidates, v) || test_bit(left_out, v))
        wanted = std::min(wanted + sizes[i], *room);
    }
    *room++ = wanted;
    meter.spend(10 + 2 * std::ssize(members));
  }
}

// False if a vertex that was left out could join any set from here.
bool Diagram::can_block_all() const {
  if (!remainder_.maximal) return true;
  const Word* const candidates = state_.data();
  const bool may_fill_limits = intersects(candidates, limited_.data(), words_);
  bool can = true;
  for_each_bit(candidates + words_, words_, [&](Vertex v) {
    can = can && (intersects(remainder_.conflicts.row(v), candidates, words_) ||
                  (may_fill_limits && test_bit(limited_.data(), v)));
  });
  return can;
}

Diagram::Index Diagram::node_of_state(const Node& above, Meter& meter) {
  states_.insert(states_.end(), state_.begin(), state_.end());
  const auto [index, is_new] = known_.insert(static_cast<Index>(nodes_.size()));
  if (!is_new) {
    states_.resize(states_.size() - width_);
    return *index;
  }
  Node node{0, static_cast<Index>(arcs_.size()), 0, static_cast<Index>(node_prices_.size()), 0};
  if (intersects(state_.data(), state_.data(), words_)) {
    const auto start = std::span(node_prices_).subspan(above.first_price, above.prices);
    const auto& [bound, taking, without, prices] =
        brancher_.branch(state_.data(), state_.data() + rooms_, start, meter);
    for (const auto& [vertex, bound_with_it] : taking) arcs_.push_back({bound_with_it, vertex});
    arcs_.push_back({without, kNone});
    node_prices_.insert(node_prices_.end(), prices.begin(), prices.end());
    node.bound = bound;
    node.arcs = static_cast<Index>(taking.size() + 1);
    node.prices = static_cast<Index>(prices.size());
  }
  nodes_.push_back(node);
  return *index;
}

}  // namespace repstab::best
