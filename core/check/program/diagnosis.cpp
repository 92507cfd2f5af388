#include "core/check/program/diagnosis.h"

#include <algorithm>

#include "core/check/program/cases.h"

namespace clockhand {
namespace {

// With fewer outputs, some slip would fit by chance.
constexpr std::size_t leastEvidence = 8;
constexpr std::size_t leastWrongEvidence = 2;

// What a program that has this slip prints for a ratio, in hundredths of a percent. Floating point
// may put an exact ratio just above or below its value.
AcceptedValues printedWith(Rounding rounding, Fraction ratio) {
  const auto floor = static_cast<std::int64_t>(ratio.part * 10'000 / ratio.whole);
  const bool exact = ratio.part * 10'000 % ratio.whole == 0;
  if (rounding == Rounding::down) return {floor, exact ? floor - 1 : floor};
  if (rounding == Rounding::up)
    return {exact ? floor : floor + 1, exact ? floor : floor + 1, floor + 1};
  return {rounding == Rounding::wholePercent ? floor / 100 * 100 : 0};
}

// Whether each answer that is given is the one predicted.
bool predicts(std::span<const std::optional<AcceptedValues>> prediction,
              const PrintedValues& answers) {
  return std::ranges::equal(prediction, answers, [](const auto& values, const auto& answer) {
    return !answer || (values && values->contains(*answer));
  });
}

}  // namespace

struct Diagnosis::Evidence {
  const Trial* trial;
  SlipRunner runner;

  bool isWrong() const { return trial->isWrong(); }
};

Diagnosis::Diagnosis(const Assignment& assignment, std::span<const Trial> trials,
                     Progress& progress)
    : assignment_(assignment), progress_(progress) {
  std::vector<Evidence> evidence;
  for (const Trial& trial : trials) {
    const bool isPlain =
        trial.input.frames >= 2 && !trial.input.hasPageZero() && !trial.input.isLong();
    if (isPlain &&
        std::ranges::any_of(trial.printed, [](const auto& each) { return each.has_value(); })) {
      evidence.push_back({&trial, SlipRunner(assignment.problemOf(trial.input))});
    }
  }
  if (evidence.size() < leastEvidence) return;
  // Wrong outputs go first, so that a false hypothesis is rejected early.
  std::ranges::stable_partition(evidence, &Evidence::isWrong);
  found_ = !evidence.front().isWrong();
  if (found_ || !evidence[leastWrongEvidence - 1].isWrong()) return;

  slips_ = programSlipsFor(assignment.problemOf(evidence.front().trial->input));
  const bool hasWrites = std::ranges::any_of(assignment.answers, &WantedAnswer::isOfWrites);
  std::erase_if(slips_, [&](const Slip& slip) {
    return !hasWrites && (slip.part == Slip::Part::dirtyBit || slip.part == Slip::Part::writeCount);
  });
  if (assignment.isOsLab) roundingSlips_ = roundingSlips();
  std::vector<SlipSet> candidates = hypotheses();
  if (adoptFirstThatFits(candidates, evidence, true)) return;
  if (hasWrites && adoptFirstThatFits(candidates, evidence, false)) return;

  std::erase_if(evidence,
                [&](const Evidence& piece) { return isMiscounted(assignment, *piece.trial); });
  if (std::ranges::count_if(evidence, &Evidence::isWrong) < 2) return;
  candidates.clear();
  for (const Slip& slip : roundingSlips_) candidates.push_back({&slip});
  adoptFirstThatFits(candidates, evidence, true);
}

// The smallest sets first. A rounding slip is last in its set, where predictionOf() expects it.
std::vector<SlipSet> Diagnosis::hypotheses() const {
  std::vector<SlipSet> all;
  for (const SlipSet& set : slipSets(slips_)) {
    all.push_back(set);
    for (const Slip& slip : roundingSlips_) {
      all.push_back(set);
      all.back().push_back(&slip);
    }
  }
  std::ranges::stable_sort(all, {}, std::ranges::size);
  return all;
}

bool Diagnosis::adoptFirstThatFits(std::span<const SlipSet> candidates,
                                   std::span<Evidence> evidence, bool withWrites) {
  const auto fits = [&](const SlipSet& hypothesis) {
    return std::ranges::all_of(evidence, [&](Evidence& piece) {
      PrintedValues printed = piece.trial->printed;
      for (std::size_t index = 0; index < printed.size(); ++index) {
        if (!withWrites && assignment_.answers[index].isOfWrites()) printed[index].reset();
      }
      return predicts(predictionOf(hypothesis, piece.runner), printed);
    });
  };
  const auto first = std::ranges::find_if(candidates, fits);
  if (first == candidates.end()) return false;

  // Adopt it only if no equally likely hypothesis fits too and predicts other answers elsewhere.
  const auto mayFitByChance = [](const SlipSet& set) {
    return std::ranges::any_of(set, &Slip::mayFitByChance);
  };
  const TestCase telling = discriminatingCase(assignment_, evidence.front().trial->input.frames);
  SlipRunner runner(assignment_.problemOf(telling));
  found_ = std::none_of(first + 1, candidates.end(), [&](const SlipSet& rival) {
    return rival.size() == first->size() && mayFitByChance(rival) <= mayFitByChance(*first) &&
           fits(rival) && predictionOf(rival, runner) != predictionOf(*first, runner);
  });
  if (found_) hypothesis_ = *first;
  return true;
}

Diagnosis::PredictedValues Diagnosis::predictionOf(const SlipSet& hypothesis,
                                                   SlipRunner& runner) const {
  return predictionOf(hypothesis, runner.counts(hypothesis, progress_));
}

Diagnosis::PredictedValues Diagnosis::predictionOf(
    const SlipSet& hypothesis, const std::optional<ReportedCounts>& counts) const {
  const Rounding rounding = hypothesis.empty() ? Rounding::nearest : hypothesis.back()->rounding;
  PredictedValues prediction(assignment_.answers.size());
  for (std::size_t index = 0; counts && index < prediction.size(); ++index) {
    const Quantity& quantity = *assignment_.answers[index].quantity;
    if (!quantity.isKnownIn(*counts)) continue;
    const Fraction value = quantity.of(*counts);
    if (value.whole == 0) {
      // Any output is accepted for 0/0.
      prediction[index] = {0, INT64_MIN, INT64_MAX};
    } else if (quantity.isRatio() && rounding != Rounding::nearest) {
      prediction[index] = printedWith(rounding, value);
    } else {
      prediction[index] = acceptedFor(quantity, value);
    }
  }
  return prediction;
}

bool Diagnosis::explains(const Trial& trial) const {
  if (hypothesis_.empty()) return !trial.isWrong();
  PrintedValues wrong(trial.printed.size());
  for (std::size_t index = 0; index < wrong.size(); ++index) {
    if (trial.isWrong(index)) wrong[index] = trial.printed[index];
  }
  SlipRunner runner(assignment_.problemOf(trial.input));
  return predicts(predictionOf(hypothesis_, runner), wrong);
}

Diagnosis::Showing Diagnosis::showing(std::size_t index, const TestCase& input) const {
  SlipRunner runner(assignment_.problemOf(input));
  const std::vector<AcceptedValues> right = rightValues(assignment_, input);
  PrintedValues wrong;
  for (const std::optional<AcceptedValues>& values : predictionOf(hypothesis_, runner)) {
    const bool differs =
        values && values->least != INT64_MIN && !right[wrong.size()].contains(values->usual);
    wrong.push_back(differs ? std::optional(values->usual) : std::nullopt);
  }
  SlipSet others = hypothesis_;
  std::erase(others, hypothesis_[index]);
  if (predicts(predictionOf(others, runner), wrong)) return Showing::no;
  return predicts(predictionOf({hypothesis_[index]}, runner), wrong) ? Showing::alone
                                                                     : Showing::withOthers;
}

bool Diagnosis::showsEmptyFrame(const Trial& trial) const {
  const ReportedCounts oneHit{.references = 1, .hits = 1};
  return found_ && trial.input.length() == 1 && trial.input.hasPageZero() && !explains(trial) &&
         predicts(predictionOf({}, oneHit), trial.printed);
}

}  // namespace clockhand
