#include "core/check/explanation.h"

#include <algorithm>
#include <ranges>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/check/slips/slips.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

using Cause = Explanation::Cause;
using Answers = std::span<const StudentAnswer>;

// The order in which causes are looked for. The search ends with the first that gives any.
enum class Likelihood { likely, unlikely };

Likelihood likelihoodOf(const SlipSet& slips) {
  return slips.size() == 1 && !slips.front()->mayFitByChance ? Likelihood::likely
                                                             : Likelihood::unlikely;
}

Cause causeOf(const SlipSet& slips) {
  const Slip& first = *slips.front();
  if (slips.size() == 1) return {first.name, first.sentence, first.policy, first.harmless};
  const Slip& second = *slips.back();
  return {fmt::format("{} + {}", first.name, second.name), first.sentence + " " + second.sentence,
          first.policy};
}

// A ratio over no references is 0.
std::optional<Fraction> valueOf(const StudentAnswer& answer, const ReportedCounts& counts) {
  if (!answer.quantity().isKnownIn(counts)) return std::nullopt;
  const Fraction value = answer.quantity().of(counts);
  return value.whole > 0 ? value : Fraction{};
}

// The interpretation of the answer (as typed, or as a percentage) that the counts fit, if any.
std::optional<StudentAnswer> readingThatFits(const StudentAnswer& answer,
                                             const ReportedCounts& counts,
                                             Rounding rounding = Rounding::nearest) {
  const auto value = valueOf(answer, counts);
  for (const std::optional<StudentAnswer>& reading :
       {std::optional(answer), answer.asPercentage()}) {
    if (value && reading && (reading->fits(*value) || reading->fits(*value, rounding)))
      return reading;
  }
  return std::nullopt;
}

bool allFit(Answers answers, const ReportedCounts& counts, Rounding rounding = Rounding::nearest) {
  return std::ranges::all_of(answers, [&](const StudentAnswer& answer) {
    return readingThatFits(answer, counts, rounding).has_value();
  });
}

// " But your hit count would then be 12, not 9." for the first answer that the counts do not give.
std::string objectionTo(const ReportedCounts& counts, Answers answers) {
  for (const StudentAnswer& answer : answers) {
    const auto value = valueOf(answer, counts);
    if (!value || readingThatFits(answer, counts)) continue;
    return fmt::format(" But your {} would then be {}, not {}.", answer.quantity().label,
                       answer.quantity().text(*value), answer.typed());
  }
  return {};
}

std::vector<Slip> slipsThatMatter(const Problem& problem, Answers answers) {
  std::vector<Slip> slips = slipsFor(problem);
  const auto isOfDisk = [](const StudentAnswer& answer) {
    return answer.quantity().scope == Quantity::Scope::disk;
  };
  if (std::ranges::none_of(answers, isOfDisk)) {
    std::erase_if(slips, [](const Slip& slip) { return slip.part == Slip::Part::dirtyBit; });
  }
  return slips;
}

class CauseSearch {
 public:
  CauseSearch(const Problem& problem, Answers answers, Progress& progress)
      : problem_(problem),
        answers_(answers),
        slips_(slipsThatMatter(problem, answers)),
        sets_(slipSets(slips_)),
        runner_(problem),
        progress_(progress) {
    // The right answer needs one core, so the others start on the likeliest slips.
    runner_.prepare(std::span(sets_).first(std::min<std::size_t>(sets_.size(), coreCount())),
                    progress);
    right_ = *runner_.counts({}, progress);
    std::erase_if(sets_, [](const SlipSet& set) {
      return set.empty() || (set.size() > 1 && std::ranges::any_of(set, &Slip::mayFitByChance));
    });
  }

  const ReportedCounts& rightCounts() const { return right_; }

  // Courses on paging call every miss a disk read, also a write's.
  bool mayMeanMisses(const StudentAnswer& answer) const {
    return answer.quantity().name == "disk-reads" && right_.diskReads != right_.misses;
  }

  Explanation verdictOn(const StudentAnswer& answer) const {
    const Fraction value = *valueOf(answer, right_);
    const std::string fact =
        fmt::format("the {} of {} with {} is {}.", answer.quantity().label, problem_.spec.title(),
                    sizeText(problem_.frames), answer.quantity().text(value));
    const auto reading = readingThatFits(answer, right_);
    if (!reading) {
      const std::string paging = fmt::format(
          " If every miss reads the disk, as in paging, it is {}: give your figure as the miss "
          "count, with --misses.",
          grouped(right_.misses));
      return {false, fmt::format("{} differs: {}{}", answer.typed(), fact,
                                 mayMeanMisses(answer) ? paging : "")};
    }
    return {true, fmt::format("{} is right: {}", reading->typed(), fact),
            reading->tooCoarseFor(value)
                ? "It agrees as far as its digits go. Give more digits to be sure."
                : ""};
  }

  // Finds the causes that give all of `wanted`. `what` names those answers in `finding`.
  void findCauses(Answers wanted, std::string_view what, std::string& finding,
                  std::vector<Cause>& found) {
    for (const Likelihood likelihood : {Likelihood::likely, Likelihood::unlikely}) {
      found = causes(wanted, likelihood);
      if (found.empty()) continue;
      finding =
          fmt::format("{}{} gives exactly {}:",
                      likelihood == Likelihood::likely ? "" : "No common slip fits by itself. ",
                      found.size() == 1 ? "This" : "Each of these", what);
      return;
    }
  }

  std::string nothingFits(const StudentAnswer& answer) {
    std::string text = fmt::format("No known convention or slip gives {} here.", answer.typed());
    const Quantity& quantity = answer.quantity();
    const bool minIsBest = quantity.name == "misses" || quantity.name.starts_with("hit");
    if (minIsBest && problem_.spec.writeRules().allocate && problem_.trace->preload().empty() &&
        problem_.frames != unlimitedFrames) {
      const Slip* optimal = findBy(slips_, optimalPolicy(), &Slip::policy);
      const Fraction best = quantity.of(
          optimal ? *runner_.counts({optimal}, progress_)
                  : countsOf({problem_.trace, optimalPolicy(), problem_.frames}, progress_));
      if (!answer.fits(best) && answer.isBelow(best) == (quantity.name == "misses")) {
        text +=
            fmt::format(" No policy does so well: the best possible is {}.", quantity.text(best));
      }
    }
    return text + " Compare your work with the frame table, step by step.";
  }

 private:
  std::vector<Cause> causes(Answers wanted, Likelihood likelihood) {
    std::vector<SlipSet> sets = sets_;
    std::erase_if(sets, [&](const SlipSet& set) { return likelihoodOf(set) != likelihood; });
    runner_.prepare(sets, progress_);
    std::vector<Cause> found;
    for (const SlipSet& set : sets) {
      const auto counts = runner_.counts(set, progress_);
      if (!counts || !allFit(wanted, *counts)) continue;
      Cause cause = causeOf(set);
      cause.sentence += objectionTo(*counts, answers_);
      const bool isOtherPolicy = set.front()->mayFitByChance && cause.policy;
      if (isOtherPolicy || !contains(found, cause.name, &Cause::name))
        found.push_back(std::move(cause));
    }
    if (likelihood == Likelihood::likely) addRoundingSlip(wanted, found);
    return found;
  }

  // Tries the least usual rounding first, since a ratio of 0.0 would also fit truncation.
  void addRoundingSlip(Answers wanted, std::vector<Cause>& found) const {
    for (const Slip& slip : roundingSlips() | std::views::reverse) {
      if (allFit(wanted, right_, slip.rounding)) return found.push_back(causeOf({&slip}));
    }
  }

  const Problem& problem_;
  Answers answers_;
  std::vector<Slip> slips_;
  std::vector<SlipSet> sets_;
  SlipRunner runner_;
  Progress& progress_;
  ReportedCounts right_;
};

}  // namespace

Explanation explain(const Problem& problem, const StudentAnswer& answer, Progress& progress) {
  return explain(problem, Answers(&answer, 1), progress).answers.front();
}

JointExplanation explain(const Problem& problem, Answers given, Progress& progress) {
  std::vector<StudentAnswer> answers(given.begin(), given.end());
  for (const StudentAnswer& answer : answers) {
    if (const std::string_view lack = answer.quantity().lackIn(problem.spec); !lack.empty()) {
      throw UsageError(fmt::format("{} has {}, so it has no {}.", problem.spec.title(), lack,
                                   answer.quantity().label));
    }
  }
  CauseSearch search(problem, answers, progress);
  JointExplanation joint{search.rightCounts()};
  for (StudentAnswer& answer : answers) {
    const bool isMisses = search.mayMeanMisses(answer) && answer.fits({joint.rightCounts.misses});
    if (isMisses) answer = StudentAnswer(quantityNamed("misses"), answer.typed());
    joint.answers.push_back(search.verdictOn(answer));
    if (!isMisses) continue;
    joint.answers.back().finding = fmt::format(
        "In paging every miss is a disk read, so give this figure as your miss count, with "
        "--misses. Only in the disk-cache lab does a write that misses read nothing, which gives "
        "{}.",
        counted(joint.rightCounts.diskReads, "disk read"));
  }
  if (std::ranges::all_of(joint.answers, &Explanation::right)) return joint;

  if (answers.size() > 1) {
    search.findCauses(answers, "your figures", joint.finding, joint.causes);
    if (!joint.causes.empty()) return joint;
    joint.finding = "No known cause gives all of your figures together.";
  }
  for (std::size_t index = 0; index < answers.size(); ++index) {
    Explanation& own = joint.answers[index];
    if (own.right) continue;
    search.findCauses({&answers[index], 1}, answers[index].typed(), own.finding, own.causes);
    if (own.causes.empty()) own.finding = search.nothingFits(answers[index]);
  }
  return joint;
}

std::string causesText(const std::string& finding, std::span<const Cause> causes) {
  std::string text = finding.empty() ? "" : finding + "\n";
  for (const Cause& cause : causes) {
    text += fmt::format("- {}. {}", cause.name, cause.sentence);
    text += cause.policy ? fmt::format(" To see it: -p {}\n", cause.policy->text()) : "\n";
  }
  return text;
}

}  // namespace clockhand
