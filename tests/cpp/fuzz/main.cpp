// The differential fuzzer. `repstab_fuzz FIRST COUNT` judges COUNT cases from number FIRST on, and
// prints the first that fails, shrunk. A third argument, `large`, asks for mid-sized graphs only.
#include <unistd.h>

#include <charconv>
#include <csignal>
#include <cstring>
#include <iostream>

#include "fuzz/judge.hpp"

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

void print_failure(const fuzz::Case& failing, const std::string& fault) {
  std::cout << "case " << current_number << ": " << fault << std::endl;
  if (std::getenv("REPSTAB_NO_SHRINKING")) return;
  std::cout << fuzz::shrink(failing, [&](const fuzz::Case& c) {
    alarm(kSecondsUntilHung);
    return fuzz::judge(c).fault == fault;
  });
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

}  // namespace

int main(int argc, char** argv) {
  const bool large = argc == 4 && std::strcmp(argv[3], "large") == 0;
  if (argc != 3 + large || !parse(argv[1]) || !parse(argv[2])) {
    std::cerr << "usage: repstab_fuzz FIRST COUNT [large]\n";
    return 2;
  }
  for (int signal : {SIGABRT, SIGALRM, SIGFPE, SIGSEGV}) std::signal(signal, name_the_case);

  const std::uint64_t wanted = *parse(argv[2]);
  std::uint64_t passed = 0, failed = 0, skipped = 0;
  for (current_number = *parse(argv[1]); passed < wanted && failed == 0; ++current_number) {
    alarm(kSecondsUntilHung);
    fuzz::Case c = fuzz::generate(current_number, large);
    if (std::getenv("REPSTAB_AUDIT_ALL")) c.audited = true;
    const fuzz::Verdict verdict = fuzz::judge(c);
    if (!verdict.judged) {
      ++skipped;
    } else if (verdict.fault.empty()) {
      ++passed;
      count(c, verdict.result);
    } else {
      ++failed;
      print_failure(c, verdict.fault);
    }
  }
  for (const auto& [kind, cases] : tally) std::cout << cases << ' ' << kind << '\n';
  std::cout << passed << " passed, " << failed << " failed, " << skipped << " skipped\n";
  return failed == 0 ? 0 : 1;
}
