#include "core/check/program/findings.h"

#include <algorithm>
#include <functional>
#include <tuple>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/check/output/labelled_numbers.h"
#include "core/check/program/diagnosis.h"
#include "core/check/program/shrink.h"
#include "core/report/tables/escape.h"

namespace clockhand {
namespace {

using TrialTest = std::function<bool(const Trial&)>;
using Trials = std::vector<const Trial*>;

// What the shrinking of one failure may spend on running the program.
struct ShrinkBudget {
  int runs = 600;
  int hangs = 3;
  std::int64_t references = 30'000'000;
  Seconds time{10};

  void spend(const Trial& trial) {
    --runs;
    hangs -= trial.failure == Failure::hang ? 1 : 0;
    references -= static_cast<std::int64_t>(trial.input.length());
    time -= trial.run.time;
  }
  bool lasts() const { return runs > 0 && hangs > 0 && references > 0 && time.count() > 0; }
};

class FindingSearch {
 public:
  FindingSearch(std::span<const Trial> trials, const Assignment& assignment, TestedProgram& program,
                Progress& progress)
      : trials_(trials),
        assignment_(assignment),
        program_(program),
        progress_(progress),
        diagnosis_(assignment, trials, progress) {}

  std::vector<Finding> run() {
    std::vector<Failure> seen{Failure::none};
    for (const Trial& first : trials_) {
      if (contains(seen, first.failure)) continue;
      seen.push_back(first.failure);
      addUnnamed(first.failure, [&](const Trial& trial) { return trial.failure == first.failure; });
    }
    // The answers of a program that has not read its input say nothing.
    if (seen.back() == Failure::inputUnread) return findings_;

    for (std::size_t index = 0; index < diagnosis_.size(); ++index) addSlip(index);
    const bool emptyFrame = addEmptyFrame();
    const bool named =
        std::ranges::any_of(findings_, [](const Finding& each) { return each.slip.has_value(); });
    addUnnamed(Failure::none, [&](const Trial& trial) {
      return trial.isWrong() && !(named && diagnosis_.explains(trial)) &&
             !(emptyFrame && trial.input.hasPageZero());
    });
    return findings_;
  }

 private:
  Trials trialsWhere(const TrialTest& holds) const {
    Trials found;
    for (const Trial& trial : trials_) {
      if (holds(trial)) found.push_back(&trial);
    }
    return found;
  }

  // Lower is a better example: a wrong count before a rounding error, and no size 1 or page 0.
  auto oddnessOf(const Trial& trial) const {
    return std::tuple(!isMiscounted(assignment_, trial), trial.input.frames < 2,
                      trial.input.hasPageZero());
  }

  // The slip's model does the shrinking, so the program runs only once, to confirm the result.
  void addSlip(std::size_t index) {
    const auto showing = [&](const Trial& trial) {
      return trial.isWrong() && diagnosis_.explains(trial) ? diagnosis_.showing(index, trial.input)
                                                           : Diagnosis::Showing::no;
    };
    std::vector<std::pair<const Trial*, Diagnosis::Showing>> failed;
    for (const Trial& trial : trials_) {
      if (const auto how = showing(trial); how != Diagnosis::Showing::no)
        failed.emplace_back(&trial, how);
    }
    if (failed.empty()) return;
    const auto best = std::ranges::min(failed, {}, [](const auto& each) {
      const auto& [trial, how] = each;
      return std::tuple(trial->input.frames < 2, trial->input.hasPageZero(),
                        how != Diagnosis::Showing::alone);
    });
    Trial example = *best.first;
    Diagnosis::Showing reached = best.second;
    const auto stillShows = [&](const TestCase& input) {
      const Diagnosis::Showing shown = diagnosis_.showing(index, input);
      reached = std::max(reached, shown);
      return shown == reached;
    };
    const TestCase smallest =
        shrink(example.input, assignment_.sizes, stillShows, [] { return true; });
    if (Trial confirmed = program_.run(assignment_, smallest); showing(confirmed) == reached)
      example = std::move(confirmed);
    const bool alone = showing(example) == Diagnosis::Showing::alone;
    findings_.push_back({.example = std::move(example),
                         .count = failed.size(),
                         .slip = diagnosis_.slip(index),
                         .withOtherSlips = !alone});
  }

  // Finds the slip of taking a zeroed frame for page 0. Programs differ in what follows from it,
  // but all report a hit on the input that is only page 0.
  bool addEmptyFrame() {
    const Trials lone =
        trialsWhere([&](const Trial& trial) { return diagnosis_.showsEmptyFrame(trial); });
    if (lone.empty()) return false;
    const Trials failed = trialsWhere([&](const Trial& trial) {
      return trial.input.hasPageZero() && !diagnosis_.explains(trial);
    });
    findings_.push_back(
        {.example = *lone.front(), .count = failed.size(), .slip = emptyFrameSlip()});
    return true;
  }

  void addUnnamed(Failure failure, const TrialTest& fails) {
    const Trials failed = trialsWhere(fails);
    if (failed.empty()) return;
    progress_.report(1 - 0.5 / static_cast<double>(findings_.size() + 1));
    const Trial& first =
        *std::ranges::min(failed, {}, [&](const Trial* trial) { return oddnessOf(*trial); });
    const bool miscounted = failure == Failure::none && isMiscounted(assignment_, first);
    const auto failsAlike = [&](const Trial& trial) {
      return fails(trial) && (!miscounted || isMiscounted(assignment_, trial));
    };
    Finding finding{failure, failure == Failure::inputUnread ? first : shrunk(first, failsAlike),
                    failed.size()};
    finding.hint = betterLabels(finding);
    if (finding.hint.empty() && failed.size() < trials_.size())
      finding.hint = patternOf(finding, failed);
    findings_.push_back(std::move(finding));
  }

  // While shrinking, a run that takes far longer than any good one passes for a hang.
  Trial shrunk(const Trial& failing, const TrialTest& fails) {
    const bool hangs = failing.failure == Failure::hang;
    const Seconds patience =
        hangs ? std::max(Seconds(0.25), 3 * program_.startTime())
              : std::max(Seconds(1), 10 * std::max(program_.startTime(), failing.run.time));
    Trial smallest = failing;
    ShrinkBudget budget;
    const auto stillFails = [&](const TestCase& input) {
      progress_.stopIfCancelled();
      Trial trial = program_.run(assignment_, input, patience);
      budget.spend(trial);
      if (!fails(trial)) return false;
      smallest = std::move(trial);
      return true;
    };
    shrink(failing.input, assignment_.sizes, stillFails, [&] { return budget.lasts(); });
    if (!hangs || smallest.limits.time >= failing.limits.time) return smallest;
    smallest = program_.run(assignment_, smallest.input);
    return fails(smallest) ? smallest : failing;
  }

  // The program may be right, and only the label wrong.
  std::string betterLabels(const Finding& finding) const {
    if (assignment_.isOsLab ||
        (finding.failure != Failure::none && finding.failure != Failure::noAnswer))
      return {};
    for (std::size_t index = 0; index < assignment_.answers.size(); ++index) {
      if (finding.example.printed[index] && !finding.example.isWrong(index)) continue;
      for (const std::string& label : labelsIn(finding.example.run.out)) {
        const auto isRightThere = [&](const Trial& trial) {
          const auto places = numbersAtLabel(trial.run.out, label, trial.right[index].usual);
          return !places.empty() && trial.right[index].contains(places.back().count);
        };
        if (!std::ranges::all_of(trials_, isRightThere)) continue;
        return fmt::format(
            "On every input the right {} stands at '{}', so that may be the label to give.",
            assignment_.answers[index].quantity->label, printable(label));
      }
    }
    return {};
  }

  std::string patternOf(const Finding& finding, const Trials& failed) const {
    const TestCase& example = finding.example.input;
    const auto only = [&](const auto& has) {
      return has(example) && std::ranges::all_of(failed, has, &Trial::input) &&
             !std::ranges::all_of(trials_, has, &Trial::input);
    };
    const auto withLimit = [&](std::string_view what, std::string_view flag) {
      return fmt::format(
          "It happens only {}: look for a fixed array size or an overflow.{}", what,
          assignment_.isOsLab
              ? ""
              : fmt::format(" If your assignment has a lower limit, give it with {}.", flag));
    };
    const auto hasManyFrames = [](const TestCase& input) {
      return input.frames > 7 && input.frames != unlimitedFrames;
    };
    const auto hasManyUses = [](const TestCase& input) { return input.length() > 20; };
    if (endsTheCheck(finding.failure)) return {};
    if (only([](const TestCase& input) { return input.frames == 1; })) {
      return assignment_.isOsLab ? "It happens only with cache size 1."
                                 : "It happens only with cache size 1. If your assignment starts "
                                   "higher, name its sizes, as in -n 2..8.";
    }
    if (only([](const TestCase& input) { return input.hasPageZero(); }))
      return "It happens only where page 0 occurs.";
    if (only([&](const TestCase& input) {
          return assignment_.layout.hasAddresses() &&
                 assignment_.layout.addressOf({input.highestPage()}) > UINT32_MAX;
        }))
      return withLimit("with addresses of more than 32 bits", "--address-bits");
    if (only(hasManyFrames)) return withLimit("with many frames", "--max-frames");
    if (example.highestPage() > example.length() &&
        only([](const TestCase& input) { return input.highestPage() > 9; })) {
      return withLimit("with high page numbers", "--max-pages");
    }
    if (only(hasManyUses)) return withLimit("on long inputs", "--max-references");
    if (only([&](const TestCase& input) { return hasManyUses(input) || hasManyFrames(input); })) {
      return withLimit("with many frames or on long inputs", "--max-frames and --max-references");
    }
    return {};
  }

  std::span<const Trial> trials_;
  const Assignment& assignment_;
  TestedProgram& program_;
  Progress& progress_;
  Diagnosis diagnosis_;
  std::vector<Finding> findings_;
};

}  // namespace

std::vector<Finding> findingsIn(std::span<const Trial> trials, const Assignment& assignment,
                                TestedProgram& program, Progress& progress) {
  if (std::ranges::all_of(trials, &Trial::passed)) return {};
  return FindingSearch(trials, assignment, program, progress).run();
}

}  // namespace clockhand
