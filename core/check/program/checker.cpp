#include "core/check/program/checker.h"

#include <algorithm>
#include <cassert>

#include "core/check/program/cases.h"
#include "core/check/program/findings.h"

namespace clockhand {
namespace {

double shareDone(std::size_t done, std::size_t all) {
  return (static_cast<double>(done) + 0.5) / static_cast<double>(all);
}

}  // namespace

bool Checker::hasFailed() const {
  return !result_.doubt && !std::ranges::all_of(trials_, &Trial::passed);
}

bool Checker::passesShortInputs(Progress& progress) {
  const std::vector<TestCase> cases = shortCases(assignment_);
  for (std::size_t index = 0; index < cases.size(); ++index) {
    progress.report(shareDone(index, cases.size()));
    if (!run(cases[index])) continue;
    if (ignoresInput(trials_.back())) {
      trials_.back().fault = Fault::inputUnread;
      return false;
    }
    if (endsTheCheck(trials_.back().fault)) break;
  }
  if (!assignment_.isOsLab) result_.doubt = chooseWordings(assignment_, trials_);
  return !result_.doubt && !hasFailed();
}

bool Checker::passesLongInputs(Progress& progress) {
  assert(!result_.doubt && !hasFailed());
  const std::vector<TestCase> cases = longCases(assignment_);
  for (std::size_t index = 0; index < cases.size() && !hasFailed(); ++index) {
    progress.report(shareDone(index, cases.size()));
    if (run(cases[index]) && trials_.back().passed() && cases[index].uses.size() == 1'000'000)
      result_.timeForMillion = trials_.back().run.time;
  }
  return !hasFailed();
}

CheckResult Checker::finish(Progress& progress) {
  if (result_.doubt) return {.doubt = std::move(result_.doubt)};
  const bool gaveUp = !trials_.back().input.isLong() && endsTheCheck(trials_.back().fault);
  if (assignment_.isOsLab && !gaveUp) trySizeZero();
  if (assignment_.mayHaveLongerAddresses && !hasFailed()) {
    Trial trial = program_.run(assignment_, longAddressCase(assignment_));
    if (!trial.passed()) result_.addressWarning = std::move(trial);
  }
  for (const Trial& trial : trials_) {
    if (trial.passed() && trial.run.code != 0) result_.statusWarning = trial.run.code;
  }
  result_.inputs = trials_.size();
  result_.findings = findingsIn(trials_, assignment_, program_, progress);
  return std::move(result_);
}

bool Checker::run(const TestCase& input) {
  const auto isNoLonger = [&](const Trial& trial) {
    return trial.input.length() <= input.length();
  };
  if (std::ranges::any_of(result_.unchecked, isNoLonger)) {
    ++result_.skipped;
    return false;
  }
  Trial trial = program_.run(assignment_, input);
  const bool unchecked = program_.leavesUnchecked(trial);
  (unchecked ? result_.unchecked : trials_).push_back(std::move(trial));
  return !unchecked;
}

// An input can be read without a trace of it, so the output must also be deaf to it.
bool Checker::ignoresInput(const Trial& trial) {
  const InputLayout& layout = assignment_.layout;
  if (trial.passed() || trial.run.ending != ProgramRun::Ending::exited || layout.namesFile() ||
      layout.hasReferencesInCommand()) {
    return false;
  }
  const auto alike = [&](const Trial& other) {
    return !other.run.advancedInput && other.run.out == trial.run.out;
  };
  return std::ranges::all_of(trials_, alike) &&
         alike(program_.run(assignment_, {assignment_.sizeNear(2), {{1}, {1}, {1}, {1}, {1}}}));
}

void Checker::trySizeZero() {
  Trial trial = program_.run(assignment_, {0, {{1}, {1}}});
  const auto failsAlike = [&](const Trial& other) {
    return other.fault == trial.fault && other.isWrong() == trial.isWrong();
  };
  if (!trial.passed() && std::ranges::none_of(trials_, failsAlike))
    result_.sizeZeroWarning = std::move(trial);
}

}  // namespace clockhand
