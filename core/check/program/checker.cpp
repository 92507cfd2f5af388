#include "core/check/program/checker.h"

#include <algorithm>
#include <cassert>
#include <filesystem>
#include <regex>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/check/program/cases.h"
#include "core/check/program/findings.h"

namespace clockhand {
namespace {

double shareDone(std::size_t done, std::size_t all) {
  return (static_cast<double>(done) + 0.5) / static_cast<double>(all);
}

}  // namespace

Verdict CheckResult::verdict() const {
  if (!obstacle.empty()) return Verdict::notRun;
  if (failed()) return Verdict::failed;
  return doubt || !unchecked.empty() ? Verdict::incomplete : Verdict::passed;
}

bool Checker::hasFailed() const {
  return !result_.doubt && !std::ranges::all_of(trials_, &Trial::passed);
}

bool Checker::passesShortInputs(Progress& progress) {
  std::vector<TestCase> cases = shortCases(assignment_);
  cases.insert(cases.end(), assignment_.ownCases.begin(), assignment_.ownCases.end());
  longCases_ = longCases(assignment_);
  result_.planned = cases.size() + longCases_.size();
  for (std::size_t index = 0; index < cases.size(); ++index) {
    progress.report(shareDone(index, cases.size()));
    if (!run(cases[index])) continue;
    if (const auto script = missingScript())
      throw Error(fmt::format("Cannot run '{}': there is no such file.", *script));
    if (ignoresInput(trials_.back())) {
      trials_.back().failure = Failure::inputUnread;
      return false;
    }
    if (endsTheCheck(trials_.back().failure)) break;
  }
  if (!assignment_.isOsLab) result_.doubt = chooseWordings(assignment_, trials_);
  return !result_.doubt && !hasFailed();
}

bool Checker::passesLongInputs(Progress& progress) {
  assert(!result_.doubt && !hasFailed());
  const std::vector<TestCase>& cases = longCases_;
  for (std::size_t index = 0; index < cases.size() && !hasFailed(); ++index) {
    progress.report(shareDone(index, cases.size()));
    if (run(cases[index]) && trials_.back().passed() && cases[index].uses.size() == 1'000'000)
      result_.timeForMillion = trials_.back().run.time;
  }
  return !hasFailed();
}

CheckResult Checker::finish(Progress& progress) {
  if (result_.doubt) return {.planned = result_.planned, .doubt = std::move(result_.doubt)};
  const bool gaveUp = !trials_.back().input.isLong() && endsTheCheck(trials_.back().failure);
  if (assignment_.isOsLab && !gaveUp) trySizeZero();
  if (assignment_.mayHaveLongerAddresses && !hasFailed()) {
    Trial trial = program_.run(assignment_, longAddressCase(assignment_));
    if (!trial.passed()) result_.addressWarning = std::move(trial);
  }
  for (const Trial& trial : trials_) {
    if (trial.passed() && trial.run.code != 0) result_.statusWarning = trial.run.code;
  }
  result_.inputs = trials_.size();
  result_.right = countIf(trials_, &Trial::passed);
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

// An interpreter starts even if the program that it is to run is missing. Then it names that
// program in its complaint.
std::optional<std::string> Checker::missingScript() const {
  const Trial& trial = trials_.front();
  if (trials_.size() > 1 || trial.failure != Failure::errorStatus || !trial.run.out.empty())
    return {};
  const std::vector<std::string> words = assignment_.layout.command(trial.input);
  const auto script = std::find_if(words.begin() + 1, words.end(),
                                   [](const std::string& word) { return !word.starts_with('-'); });
  if (script == words.end() || trial.run.err.find(*script) == std::string::npos) return {};
  std::string javaClass = *script;
  std::ranges::replace(javaClass, '.', '/');
  std::error_code ignored;
  const bool isJava = std::filesystem::path(words.front()).stem() == "java";
  const bool namesFile = std::regex_match(*script, std::regex(R"(.*\.[a-z]+)"));
  const bool missing = (namesFile || (isJava && script == words.begin() + 1)) &&
                       !std::filesystem::exists(*script, ignored) &&
                       !std::filesystem::exists(javaClass + ".class", ignored) &&
                       *script != assignment_.layout.fileName();
  return missing ? std::optional(*script) : std::nullopt;
}

// A program can read its input without moving the file offset, so this also requires that its
// output is the same for every input.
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
    return other.failure == trial.failure && other.isWrong() == trial.isWrong();
  };
  if (!trial.passed() && std::ranges::none_of(trials_, failsAlike))
    result_.sizeZeroWarning = std::move(trial);
}

}  // namespace clockhand
