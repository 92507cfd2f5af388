#include "core/check/lab/judge.h"

#include <fmt/core.h>

#include "core/base/text.h"

namespace clockhand {
namespace {

constexpr std::string_view prefix = "Hit ratio = ";

// The distance from the ratio to the hundredths, in hundredths, times the ratio's whole.
std::uint64_t distance(Fraction ratio, std::uint64_t hundredths) {
  const std::uint64_t exact = ratio.part * 10'000;
  const std::uint64_t printed = hundredths * ratio.whole;
  return exact > printed ? exact - printed : printed - exact;
}

// "5.56", "05.56" or "100.00"
std::optional<std::uint64_t> parseHundredths(std::string_view text) {
  const auto sides = split(text, '.');
  if (sides.size() != 2 || sides[1].size() != 2) return std::nullopt;
  if (sides[0].size() > (sides[0].starts_with('0') ? 2 : 6)) return std::nullopt;
  const auto whole = parseUnsigned(sides[0]);
  const auto decimals = parseUnsigned(sides[1]);
  return whole && decimals ? std::optional(*whole * 100 + *decimals) : std::nullopt;
}

Fault faultOfEnding(const ProgramRun& run) {
  switch (run.ending) {
    case ProgramRun::Ending::signalled:
      return Fault::crash;
    case ProgramRun::Ending::outOfTime:
      return Fault::hang;
    case ProgramRun::Ending::tooMuchOutput:
      return Fault::endlessOutput;
    case ProgramRun::Ending::exited:
      break;
  }
  return run.code == 0 ? Fault::none : Fault::errorStatus;
}

Fault faultOfOutput(Trial& trial) {
  const std::string_view out = trial.run.out;
  if (trimmed(out).empty()) return Fault::noOutput;
  const std::size_t start = out.rfind(prefix);
  const std::size_t sign = out.find('%', start);
  if (sign == std::string_view::npos) return Fault::wrongForm;
  trial.printed = parseHundredths(out.substr(0, sign).substr(start + prefix.size()));
  if (!trial.printed) return Fault::wrongForm;
  if (start > 0 || !trimmed(out.substr(sign + 1)).empty()) return Fault::extraOutput;
  return roundsTo(trial.right, *trial.printed) ? Fault::none : Fault::wrongRatio;
}

}  // namespace

std::string Trial::expectedOutput() const {
  return fmt::format("{}{}%", prefix, percentText(right.part, right.whole));
}

bool Trial::miscounted() const {
  return printed && distance(right, *printed) > right.whole;
}

Trial judge(LabCase input, ProgramRun run) {
  const Problem problem = input.problem();
  Progress progress;
  const Counts counts = countsOf(*problem.trace, problem.spec, problem.frames, progress);
  Trial trial{std::move(input), std::move(run), {counts.hits, counts.references}};
  trial.fault = faultOfEnding(trial.run);
  if (trial.fault == Fault::none) trial.fault = faultOfOutput(trial);
  return trial;
}

bool roundsTo(Fraction ratio, std::uint64_t hundredths) {
  return 2 * distance(ratio, hundredths) <= ratio.whole;
}

}  // namespace clockhand
