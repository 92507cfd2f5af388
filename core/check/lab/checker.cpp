#include "core/check/lab/checker.h"

#include <algorithm>
#include <tuple>

#include "core/check/lab/diagnosis.h"
#include "core/check/lab/shrink.h"

namespace clockhand {
namespace {

// What the shrinking of one failure may spend.
constexpr int mostShrinkRuns = 600;
constexpr std::size_t mostShrinkReferences = 20'000'000;
constexpr Seconds mostShrinkTime{30};
constexpr int mostShrinkHangs = 6;

std::string patternOf(std::span<const Trial* const> failed, std::span<const Trial> all) {
  const auto only = [&](const auto& has) {
    const auto holds = [&](const Trial* trial) { return has(trial->input); };
    const auto passesWithout = [&](const Trial& trial) {
      return trial.fault != failed.front()->fault && !has(trial.input);
    };
    return std::ranges::all_of(failed, holds) && std::ranges::any_of(all, passesWithout);
  };
  if (failed.front()->fault == Fault::hang) return {};  // The later inputs were not run.
  if (only([](const LabCase& input) { return input.frames == 1; })) {
    return "It happens only with cache size 1.";
  }
  if (only([](const LabCase& input) { return input.hasPageZero(); })) {
    return "It happens only where page 0 occurs.";
  }
  if (only([](const LabCase& input) { return input.pages.size() >= 1000; })) {
    return "It happens only on long inputs: look for a fixed array size or an overflow.";
  }
  return {};
}

class Checker {
 public:
  Checker(const LabProgram& program, int algorithm, Seconds limit, Progress& progress)
      : program_(program), limit_(limit), progress_(progress), result_{algorithm} {}

  AlgorithmResult run() {
    if (runCases()) {
      if (Trial trial = attempt(sizeZeroCase(result_.algorithm), limit_);
          trial.fault != Fault::none && !failedWith(trial.fault)) {
        result_.sizeZeroWarning = std::move(trial);
      }
    }
    result_.slips = diagnose(trials_);
    if (std::ranges::all_of(trials_, [](const Trial& each) { return each.fault == Fault::none; })) {
      runTimedCase();
    }
    result_.inputs = trials_.size();
    collectFailures();
    return std::move(result_);
  }

 private:
  Trial attempt(const LabCase& input, Seconds limit) {
    progress_.stopIfCancelled();
    return judge(input, program_(input.input(), limit));
  }

  bool failedWith(Fault fault) const {
    return std::ranges::count(trials_, fault, &Trial::fault) > 0;
  }

  // False if it stopped early, at a fault that would only cost time to see again.
  bool runCases() {
    const std::vector<LabCase> cases = labCases(result_.algorithm);
    for (const LabCase& input : cases) {
      progress_.report(static_cast<double>(trials_.size()) / static_cast<double>(cases.size() + 1));
      Trial& trial = trials_.emplace_back(attempt(input, limit_));
      if (ignoresInput(trial)) trial.fault = Fault::inputUnread;
      if (trial.fault == Fault::hang || trial.fault == Fault::inputUnread) return false;
      slowest_ = std::max(slowest_, trial.run.time);
    }
    return true;
  }

  // An input can be read without a trace of it, so the output must also be deaf to it.
  bool ignoresInput(const Trial& trial) {
    if (trial.fault == Fault::none || trial.run.ending != ProgramRun::Ending::exited) return false;
    const auto alike = [&](const Trial& other) {
      return !other.run.advancedInput && other.run.out == trial.run.out;
    };
    return std::ranges::all_of(trials_, alike) &&
           alike(attempt({2, result_.algorithm, {1, 2, 1, 2, 1, 2, 3}}, limit_));
  }

  void runTimedCase() {
    Trial trial = attempt(timedCase(result_.algorithm), limit_);
    result_.tooSlow = trial.fault == Fault::hang;
    if (trial.fault == Fault::none) result_.timeForMillion = trial.run.time;
    if (!result_.tooSlow) trials_.push_back(std::move(trial));
  }

  void collectFailures() {
    std::vector<Fault> seen{Fault::none};
    for (const Trial& first : trials_) {
      if (std::ranges::count(seen, first.fault) > 0) continue;
      seen.push_back(first.fault);
      std::vector<const Trial*> failed;
      for (const Trial& trial : trials_) {
        if (trial.fault == first.fault) failed.push_back(&trial);
      }
      // The best example is a wrong count, not a wrong digit, and is no special case.
      const Trial* example = std::ranges::min(failed, {}, [](const Trial* trial) {
        return std::tuple(!trial->miscounted(), trial->input.frames < 2,
                          trial->input.hasPageZero());
      });
      result_.failures.push_back({shrunk(*example), failed.size(), patternOf(failed, trials_)});
    }
  }

  // While shrinking, a run that takes far longer than any good one passes for a hang.
  Trial shrunk(const Trial& failing) {
    if (failing.fault == Fault::inputUnread) return failing;
    const Seconds patience =
        std::min(limit_, failing.fault == Fault::hang
                             ? std::max(Seconds(0.25), 10 * slowest_)
                             : std::max(Seconds(1), 10 * std::max(slowest_, failing.run.time)));
    Trial smallest = failing;
    int runs = 0;
    int hangs = 0;
    std::size_t references = 0;
    Seconds spent{0};
    const auto fails = [&](const LabCase& input) {
      Trial trial = attempt(input, patience);
      ++runs;
      hangs += trial.fault == Fault::hang ? 1 : 0;
      references += input.pages.size();
      spent += trial.run.time;
      if (trial.fault != failing.fault) return false;
      if (failing.miscounted() && !trial.miscounted()) return false;
      smallest = std::move(trial);
      return true;
    };
    shrink(failing.input, fails, [&] {
      return runs < mostShrinkRuns && hangs < mostShrinkHangs &&
             references < mostShrinkReferences && spent < mostShrinkTime;
    });
    if (failing.fault != Fault::hang || patience == limit_ || smallest.input == failing.input) {
      return smallest;
    }
    smallest = attempt(smallest.input, limit_);
    return smallest.fault == Fault::hang ? smallest : failing;
  }

  const LabProgram& program_;
  Seconds limit_;
  Progress& progress_;
  AlgorithmResult result_;
  std::vector<Trial> trials_;
  Seconds slowest_{0};
};

}  // namespace

AlgorithmResult checkAlgorithm(const LabProgram& program, int algorithm, Seconds limit,
                               Progress& progress) {
  return Checker(program, algorithm, limit, progress).run();
}

}  // namespace clockhand
