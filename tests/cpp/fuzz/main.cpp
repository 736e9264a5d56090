// The differential fuzzer. `repstab_fuzz FIRST COUNT` judges COUNT cases from number FIRST on, and
// prints the first that fails, shrunk. A third argument asks for another kind of case: see
// `kKinds`.
#include <unistd.h>

#include <charconv>
#include <csignal>
#include <cstring>
#include <iostream>

#include "fuzz/best_sets.hpp"
#include "fuzz/colouring.hpp"
#include "fuzz/judge.hpp"
#include "fuzz/limits.hpp"

namespace {

constexpr unsigned kSecondsUntilHung = 300;
std::atomic<std::uint64_t> current_number = 0;

void name_the_case(int signal) {
  char text[48] = "died in case ";
  char* end =
      std::to_chars(text + std::strlen(text), std::end(text) - 1, current_number.load()).ptr;
  *end++ = '\n';
  std::signal(signal, SIG_DFL);
  if (write(STDERR_FILENO, text, end - text) < 0) _exit(1);
  std::raise(signal);
}

std::optional<std::uint64_t> parse(std::string_view text) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

using fuzz::tally;

void count(const fuzz::Case& c, const repstab::Result& result) {
  tally["by method lagrangian or stab"] += c.method != repstab::v1::Method::automatic;
  if (c.solo != fuzz::Solo::kNone)
    ++tally[std::string("solo: ") + fuzz::kSoloNames[static_cast<int>(c.solo)]];
  tally["on several threads"] += c.threads > 1;
  tally["that branched"] += result.stats.nodes > 1;
  tally["that ended with a gap"] += result.value != result.bound;
  tally["that solved an LP"] += result.stats.lp_solves > 0;
  tally["audited"] += c.audited;
  tally["with a planted optimum"] += c.planted.has_value();
  tally["with lowered thresholds"] += c.hooks.threshold_divisor > 1;
  tally["with a limit on the clock"] += c.time_limit.has_value();
  tally["weighted"] += !c.weights.empty();
  tally["with over 64 vertices"] += c.graph.n > 64;
}

// The fault of a case, or nothing if it is too hard for the oracle. An empty fault is a pass.
using Fault = std::optional<std::string>;

template <bool kLarge>
Fault judge_plain(std::uint64_t number) {
  fuzz::Case c = fuzz::generate(number, kLarge);
  if (std::getenv("REPSTAB_AUDIT_ALL")) c.audited = true;
  const fuzz::Verdict verdict = fuzz::judge(c);
  if (!verdict.judged) return {};
  if (verdict.fault.empty()) count(c, verdict.result);
  if (verdict.fault.empty() || std::getenv("REPSTAB_NO_SHRINKING")) return verdict.fault;
  std::cout << "shrinking case " << number << ": " << verdict.fault << std::endl;
  std::cout << fuzz::shrink(c, [&](const fuzz::Case& smaller) {
    alarm(kSecondsUntilHung);
    return fuzz::judge(smaller).fault == verdict.fault;
  });
  return verdict.fault;
}

const std::map<std::string, std::function<Fault(std::uint64_t)>> kKinds{
    {"", judge_plain<false>},
    {"large", judge_plain<true>},
    {"best_sets", fuzz::judge_best_sets},
    {"colouring", fuzz::judge_colouring},
    {"limits", fuzz::judge_with_limits},
};

}  // namespace

int main(int argc, char** argv) {
  const auto kind = kKinds.find(argc == 4 ? argv[3] : "");
  if (argc < 3 || argc > 4 || kind == kKinds.end() || !parse(argv[1]) || !parse(argv[2])) {
    std::cerr << "usage: repstab_fuzz FIRST COUNT [KIND], with one of these kinds:";
    for (const auto& [name, judge] : kKinds) std::cerr << ' ' << name;
    std::cerr << '\n';
    return 2;
  }
  for (int signal : {SIGABRT, SIGALRM, SIGFPE, SIGSEGV}) std::signal(signal, name_the_case);

  const std::uint64_t wanted = *parse(argv[2]);
  std::uint64_t passed = 0, failed = 0, skipped = 0;
  for (current_number = *parse(argv[1]); passed < wanted && failed == 0; ++current_number) {
    alarm(kSecondsUntilHung);
    const Fault fault = kind->second(current_number);
    ++(!fault ? skipped : fault->empty() ? passed : failed);
    if (failed > 0) std::cout << "case " << current_number << ": " << *fault << std::endl;
  }
  for (const auto& [what, cases] : tally) std::cout << cases << ' ' << what << '\n';
  std::cout << passed << " passed, " << failed << " failed, " << skipped << " skipped\n";
  return failed == 0 ? 0 : 1;
}
