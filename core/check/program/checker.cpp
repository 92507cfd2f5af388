#include "core/check/program/checker.h"

#include <algorithm>
#include <cassert>

#include "core/check/program/cases.h"
#include "core/check/program/findings.h"

namespace clockhand {
namespace {

double shareDone(std::size_t done, std::size_t left) {
  return (static_cast<double>(done) + 0.5) / static_cast<double>(done + left + 1);
}

}  // namespace

Checker::Checker(const Assignment& assignment, TestedProgram& program)
    : assignment_(assignment), program_(program), waiting_(shortCases(assignment)) {
  std::ranges::reverse(waiting_);
}

bool Checker::passesShortInputs(Progress& progress) {
  while (!waiting_.empty()) {
    progress.report(shareDone(trials_.size(), waiting_.size()));
    runNextShortInput();
    if (!trials_.back().passed()) return false;
  }
  return true;
}

bool Checker::passesLongInputs(Progress& progress) {
  assert(waiting_.empty() && std::ranges::all_of(trials_, &Trial::passed));
  const std::vector<TestCase> cases = longCases(assignment_);
  for (std::size_t index = 0; index < cases.size(); ++index) {
    const TestCase& input = cases[index];
    const auto isNoLonger = [&](const Trial& trial) {
      return trial.input.length() <= input.length();
    };
    if (std::ranges::any_of(result_.unchecked, isNoLonger)) {
      ++result_.skipped;
      continue;
    }
    progress.report(shareDone(index, cases.size() - index - 1));
    Trial trial = program_.run(assignment_, input);
    if (program_.leavesUnchecked(trial)) {
      result_.unchecked.push_back(std::move(trial));
      continue;
    }
    trials_.push_back(std::move(trial));
    if (!trials_.back().passed()) return false;
    if (input.uses.size() == 1'000'000) result_.timeForMillion = trials_.back().run.time;
  }
  return true;
}

CheckResult Checker::finish(Progress& progress) {
  while (!waiting_.empty() && !gaveUp_) {
    progress.report(shareDone(trials_.size(), waiting_.size()) / 2);
    runNextShortInput();
  }
  if (assignment_.isOsLab && !gaveUp_) trySizeZero();
  for (const Trial& trial : trials_) {
    if (trial.passed() && trial.run.code != 0) result_.statusWarning = trial.run.code;
  }
  result_.inputs = trials_.size();
  result_.findings = findingsIn(trials_, assignment_, program_, progress);
  return std::move(result_);
}

void Checker::runNextShortInput() {
  Trial& trial = trials_.emplace_back(program_.run(assignment_, waiting_.back()));
  waiting_.pop_back();
  if (ignoresInput(trial)) trial.fault = Fault::inputUnread;
  gaveUp_ = endsTheCheck(trial.fault);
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
