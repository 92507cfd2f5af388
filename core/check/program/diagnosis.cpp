#include "core/check/program/diagnosis.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/check/program/cases.h"
#include "core/labs/os/os_lab.h"

namespace clockhand {
namespace {

// With fewer outputs, some slip would fit by chance.
constexpr std::size_t leastEvidence = 8;
constexpr std::size_t leastWrongEvidence = 2;

// A wrong way from a ratio to its printed digits. `floor` is the ratio in whole hundredths of a
// percent. Floating point leaves an `exact` one a hair to either side.
struct Printing {
  std::string_view name;
  std::string_view sentence;
  AcceptedValues (*gives)(std::int64_t floor, bool exact);
  std::string_view note;
};

constexpr std::array<Printing, 4> printings{{
    {"Truncating",
     "The digits after the second decimal are cut off. Round to the nearest, as printf's %.2f "
     "does.",
     [](std::int64_t floor, bool exact) {
       return AcceptedValues{floor, exact ? floor - 1 : floor};
     }},
    {"Rounding up", "The ratio is always rounded up. Round to the nearest, as printf's %.2f does.",
     [](std::int64_t floor, bool exact) {
       return exact ? AcceptedValues{floor, floor, floor + 1} : AcceptedValues{floor + 1};
     },
     labRoundingNote},
    {"Integer division", "The ratio loses its decimals. Divide in floating point.",
     [](std::int64_t floor, bool) { return AcceptedValues{floor / 100 * 100}; }},
    {"Always 0", "No hit is ever counted, or the hits are divided by the references in integers.",
     [](std::int64_t, bool) { return AcceptedValues{0}; }},
}};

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
  // A wrong hypothesis then falls at once.
  std::ranges::stable_partition(evidence, &Evidence::isWrong);
  found_ = !evidence.front().isWrong();
  if (found_ || !evidence[leastWrongEvidence - 1].isWrong()) return;

  slips_ = programSlipsFor(assignment.problemOf(evidence.front().trial->input));
  const bool hasWrites = std::ranges::any_of(assignment.answers, &WantedAnswer::isOfWrites);
  std::erase_if(slips_, [&](const Slip& slip) {
    return !hasWrites && (slip.part == Slip::Part::dirtyBit || slip.part == Slip::Part::writeCount);
  });
  for (const Printing& printing : assignment.isOsLab ? printings : std::span<const Printing>()) {
    printings_.push_back(
        {std::string(printing.name),
         std::string(trimmed(fmt::format("{} {}", printing.sentence, printing.note)))});
  }
  std::vector<SlipSet> candidates = hypotheses();
  if (adoptFirstThatFits(candidates, evidence, true)) return;
  if (hasWrites && adoptFirstThatFits(candidates, evidence, false)) return;

  std::erase_if(evidence,
                [&](const Evidence& piece) { return isMiscounted(assignment, *piece.trial); });
  if (std::ranges::count_if(evidence, &Evidence::isWrong) < 2) return;
  candidates.clear();
  for (const Slip& printing : printings_) candidates.push_back({&printing});
  adoptFirstThatFits(candidates, evidence, true);
}

// The likeliest first. A printing is the last of its hypothesis.
std::vector<SlipSet> Diagnosis::hypotheses() const {
  std::vector<SlipSet> all;
  for (const SlipSet& set : slipSets(slips_)) {
    all.push_back(set);
    for (const Slip& printing : printings_) {
      all.push_back(set);
      all.back().push_back(&printing);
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

  // The answers are no evidence for a hypothesis if they fit another that is as likely and differs.
  const auto mayFitByChance = [](const SlipSet& set) {
    return std::ranges::any_of(set, &Slip::mayFitByChance);
  };
  const TestCase telling = tellingCase(assignment_, evidence.front().trial->input.frames);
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
  const Printing* printing = nullptr;
  for (std::size_t index = 0; index < printings_.size(); ++index) {
    if (!hypothesis.empty() && hypothesis.back() == &printings_[index]) printing = &printings[index];
  }
  PredictedValues prediction(assignment_.answers.size());
  for (std::size_t index = 0; counts && index < prediction.size(); ++index) {
    const Quantity& quantity = *assignment_.answers[index].quantity;
    if (!quantity.isKnownIn(*counts)) continue;
    const Fraction value = quantity.of(*counts);
    if (value.whole == 0) {
      // What a program makes of 0/0 is its own affair.
      prediction[index] = {0, INT64_MIN, INT64_MAX};
    } else if (quantity.isRatio() && printing) {
      const std::uint64_t scaled = value.part * 10'000;
      prediction[index] = printing->gives(static_cast<std::int64_t>(scaled / value.whole),
                                          scaled % value.whole == 0);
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
