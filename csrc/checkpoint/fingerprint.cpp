#include "checkpoint/fingerprint.hpp"

#include <bit>

#include "checkpoint/sha256.hpp"

namespace repstab {
namespace {

constexpr const char* kProblems[] = {"stable", "clique", "cover"};  // In the order of `Kind`.

// In the order of blame: other weights or constraints also give other scores.
constexpr std::pair<const char*, const char*> kParts[] = {
    {"groups", "another graph, or the same given by other groups"},
    {"graph", "another graph, or the same with its vertices in another order"},
    {"weights", "other weights"},
    {"constraints", "other vertices to include or exclude"},
    {"tie_break", "another tie-break"},
    {"limits", "other limits, another max_size or other groups in exactly_one"},
    {"scores", "another scaling of the weights"}};

const char* problem_named(const std::string& stored) {
  const auto place = std::ranges::find(kProblems, stored);
  return place == std::end(kProblems) ? "set" : name_of(static_cast<Kind>(place - kProblems));
}

// Of arrays of 64-bit numbers, each after its length.
class Digest {
 public:
  Digest& number(std::int64_t value) {
    batch_[count_++] = value;
    if (count_ == std::size(batch_)) flush();
    return *this;
  }

  template <class T>
  Digest& array(const std::vector<T>& values) {
    number(std::ssize(values));
    for (T value : values) {
      if constexpr (std::is_floating_point_v<T>) number(std::bit_cast<std::int64_t>(value));
      if constexpr (!std::is_floating_point_v<T>) number(value);
    }
    return *this;
  }

  // None stands for all ones.
  Digest& integers(const Weights& given, Vertex n) {
    return given.empty() ? array(Weights(n, 1)) : array(given);
  }

  Digest& numbers(const Numbers& given, Vertex n) {
    if (const auto* reals = std::get_if<Reals>(&given)) return array(*reals);
    return given.index() > 0 ? array(std::get<Weights>(given)) : integers({}, n);
  }

  std::string hex() {
    flush();
    std::string text;
    for (unsigned char byte : hash_.finish()) {
      for (int half : {byte >> 4, byte & 15}) text.push_back("0123456789abcdef"[half]);
    }
    return text;
  }

 private:
  void flush() { hash_.add(bytes_of(batch_, std::exchange(count_, 0))); }

  Sha256 hash_;
  std::int64_t batch_[512];
  std::size_t count_ = 0;
};

std::pair<std::string, std::string> graph_part(const AnyGraph& given) {
  const GroupedGraph* grouped = given.grouped();
  const Graph& graph = grouped ? grouped->plain_edges() : given.lists();
  Digest digest;
  digest.number(1).number(graph.n()).number(2 * graph.m());
  for (Vertex u = 0; u < graph.n(); ++u) {
    for (Vertex v : graph.neighbours(u)) {
      if (u < v) digest.number(u).number(v);
    }
  }
  if (!grouped) return {"graph", digest.hex()};
  std::vector<std::span<const Vertex>> groups;
  for (int i = 0; i < grouped->groups().size(); ++i) groups.push_back(grouped->groups()[i]);
  std::ranges::sort(groups, std::ranges::lexicographical_compare);
  for (const auto group : groups) digest.array(Vertices(group.begin(), group.end()));
  return {"groups", digest.hex()};
}

}  // namespace

Fingerprint fingerprint_of(const Question& question) {
  const AnyGraph& graph = question.given_graph();
  const Terms& terms = question.terms();
  Fingerprint parts{{"problem", kProblems[static_cast<int>(terms.kind)]},
                    graph_part(graph),
                    {"weights", Digest().numbers(terms.weights, graph.n()).hex()},
                    {"constraints", Digest().array(terms.include).array(terms.exclude).hex()},
                    {"scores", Digest().integers(question.scores(), graph.n()).hex()}};
  if (question.has_tie_break())
    parts["tie_break"] = Digest().numbers(terms.tie_break, graph.n()).hex();
  if (!terms.rules.empty()) {
    Digest limits;
    limits.number(std::ssize(terms.rules.exactly_one));
    for (const auto& [vertices, sizes, capacity] : question.given_limits()) {
      limits.array(vertices).array(sizes).number(capacity);
    }
    parts["limits"] = limits.hex();
  }
  return parts;
}

std::optional<std::string> difference(Fingerprint saved, Fingerprint ours) {
  if (saved["problem"] != ours["problem"]) {
    return std::string("another problem: a ") + problem_named(saved["problem"]) + ", not a " +
           problem_named(ours["problem"]);
  }
  for (const auto& [part, words] : kParts) {
    if (saved[part] != ours[part]) return words;
  }
  return {};
}

}  // namespace repstab
