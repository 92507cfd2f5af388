#include "core/check/explanation.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/check/slips/slips.h"
#include "core/labs/os/os_lab.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

using Cause = Explanation::Cause;
using Figures = std::span<const Figure>;

// The order in which causes are looked for. The search ends with the first that gives any.
enum class Likelihood { likely, unlikely };

Likelihood likelihoodOf(const SlipSet& slips) {
  return slips.size() == 1 && !slips.front()->farFetched ? Likelihood::likely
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
std::optional<Fraction> valueOf(const Figure& figure, const ReportedCounts& counts) {
  if (!figure.quantity().isKnownIn(counts)) return std::nullopt;
  const Fraction value = figure.quantity().of(counts);
  return value.whole > 0 ? value : Fraction{};
}

// The reading of the figure that the counts give, if any.
std::optional<Figure> readingThatFits(const Figure& figure, const ReportedCounts& counts,
                                      Figure::Rounding rounding = Figure::Rounding::nearest) {
  const auto value = valueOf(figure, counts);
  for (const std::optional<Figure>& reading : {std::optional(figure), figure.asPercentage()}) {
    if (value && reading && (reading->fits(*value) || reading->fits(*value, rounding)))
      return reading;
  }
  return std::nullopt;
}

bool allFit(Figures figures, const ReportedCounts& counts,
            Figure::Rounding rounding = Figure::Rounding::nearest) {
  return std::ranges::all_of(figures, [&](const Figure& figure) {
    return readingThatFits(figure, counts, rounding).has_value();
  });
}

// " But your hit count would then be 12, not 9." for the first figure that the counts do not give.
std::string objectionTo(const ReportedCounts& counts, Figures figures) {
  for (const Figure& figure : figures) {
    const auto value = valueOf(figure, counts);
    if (!value || readingThatFits(figure, counts)) continue;
    return fmt::format(" But your {} would then be {}, not {}.", figure.quantity().label,
                       figure.quantity().text(*value), figure.typed());
  }
  return {};
}

std::vector<Slip> slipsThatMatter(const Problem& problem, Figures figures) {
  std::vector<Slip> slips = slipsFor(problem);
  const auto isOfDisk = [](const Figure& figure) {
    return figure.quantity().scope == Quantity::Scope::disk;
  };
  if (std::ranges::none_of(figures, isOfDisk)) {
    std::erase_if(slips, [](const Slip& slip) { return slip.part == Slip::Part::dirtyBit; });
  }
  return slips;
}

class CauseSearch {
 public:
  CauseSearch(const Problem& problem, Figures figures, Progress& progress)
      : problem_(problem),
        figures_(figures),
        slips_(slipsThatMatter(problem, figures)),
        sets_(slipSets(slips_)),
        runner_(problem),
        progress_(progress),
        right_(*runner_.counts({}, progress)) {
    std::erase_if(sets_, [](const SlipSet& set) {
      return set.empty() || (set.size() > 1 && std::ranges::any_of(set, &Slip::farFetched));
    });
  }

  const ReportedCounts& rightCounts() const { return right_; }

  // Courses on paging call every miss a disk read, also a write's.
  bool mayMeanMisses(const Figure& figure) const {
    return figure.quantity().name == "disk-reads" && right_.diskReads != right_.misses;
  }

  Explanation verdictOn(const Figure& figure) const {
    const Fraction value = *valueOf(figure, right_);
    const std::string fact =
        fmt::format("the {} of {} with {} is {}.", figure.quantity().label, problem_.spec.title(),
                    sizeText(problem_.frames), figure.quantity().text(value));
    const auto reading = readingThatFits(figure, right_);
    if (!reading) {
      const std::string paging = fmt::format(
          " If every miss reads the disk, as in paging, it is {}: give your figure as the miss "
          "count, with --misses.",
          grouped(right_.misses));
      return {false, fmt::format("{} differs: {}{}", figure.typed(), fact,
                                 mayMeanMisses(figure) ? paging : "")};
    }
    return {true, fmt::format("{} is right: {}", reading->typed(), fact),
            reading->tooCoarseFor(value)
                ? "It agrees as far as its digits go. Give more digits to be sure."
                : ""};
  }

  // Those that give all of `wanted`. `what` names them in the finding.
  void findCauses(Figures wanted, std::string_view what, std::string& finding,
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

  std::string nothingFits(const Figure& figure) {
    std::string text = fmt::format("No known convention or slip gives {} here.", figure.typed());
    const Quantity& quantity = figure.quantity();
    const bool minIsBest = quantity.name == "misses" || quantity.name.starts_with("hit");
    if (minIsBest && problem_.spec.writeRules().allocate && problem_.trace->preload().empty() &&
        problem_.frames != noCeiling) {
      const Slip* optimal = findBy(slips_, optimalPolicy(), &Slip::policy);
      const Fraction best = quantity.of(
          optimal ? *runner_.counts({optimal}, progress_)
                  : countsOf({problem_.trace, optimalPolicy(), problem_.frames}, progress_));
      if (!figure.fits(best) && figure.isBelow(best) == (quantity.name == "misses")) {
        text +=
            fmt::format(" No policy does so well: the best possible is {}.", quantity.text(best));
      }
    }
    return text + " Compare your work with the frame table, step by step.";
  }

 private:
  std::vector<Cause> causes(Figures wanted, Likelihood likelihood) {
    std::vector<SlipSet> sets = sets_;
    std::erase_if(sets, [&](const SlipSet& set) { return likelihoodOf(set) != likelihood; });
    runner_.prepare(sets, progress_);
    std::vector<Cause> found;
    for (const SlipSet& set : sets) {
      const auto counts = runner_.counts(set, progress_);
      if (!counts || !allFit(wanted, *counts)) continue;
      Cause cause = causeOf(set);
      cause.sentence += objectionTo(*counts, figures_);
      const bool isOtherPolicy = set.front()->farFetched && cause.policy;
      if (isOtherPolicy || !contains(found, cause.name, &Cause::name))
        found.push_back(std::move(cause));
    }
    if (likelihood == Likelihood::likely) addPrintingSlips(wanted, found);
    return found;
  }

  void addPrintingSlips(Figures wanted, std::vector<Cause>& found) const {
    const auto isRightOrZero = [&](const Figure& figure) {
      return readingThatFits(figure, right_) || (figure.quantity().isRatio() && figure.isZero());
    };
    if (std::ranges::all_of(wanted, isRightOrZero)) {
      found.push_back({"Integer division",
                       "The hits are divided by the references in whole numbers, which gives 0. "
                       "Divide in floating point."});
    } else if (allFit(wanted, right_, Figure::Rounding::down)) {
      found.push_back(
          {"Truncating",
           fmt::format(
               "The {} is right, but its last digits are cut off.",
               wanted.front().quantity().scope == Quantity::Scope::time ? "time" : "ratio")});
    } else if (allFit(wanted, right_, Figure::Rounding::up)) {
      found.push_back(
          {"Rounding up", fmt::format("The ratio is right, but rounded up, not to the nearest. {}",
                                      labRoundingNote)});
    }
  }

  const Problem& problem_;
  Figures figures_;
  std::vector<Slip> slips_;
  std::vector<SlipSet> sets_;
  SlipRunner runner_;
  Progress& progress_;
  ReportedCounts right_;
};

}  // namespace

Explanation explain(const Problem& problem, const Figure& figure, Progress& progress) {
  return explain(problem, Figures(&figure, 1), progress).figures.front();
}

JointExplanation explain(const Problem& problem, Figures given, Progress& progress) {
  std::vector<Figure> figures(given.begin(), given.end());
  for (const Figure& figure : figures) {
    if (const std::string_view lack = figure.quantity().lackIn(problem.spec); !lack.empty()) {
      throw UsageError(fmt::format("{} has {}, so it has no {}.", problem.spec.title(), lack,
                                   figure.quantity().label));
    }
  }
  CauseSearch search(problem, figures, progress);
  JointExplanation joint{search.rightCounts()};
  for (Figure& figure : figures) {
    const bool isMisses = search.mayMeanMisses(figure) && figure.fits({joint.rightCounts.misses});
    if (isMisses) figure = Figure(quantityNamed("misses"), figure.typed());
    joint.figures.push_back(search.verdictOn(figure));
    if (!isMisses) continue;
    joint.figures.back().finding = fmt::format(
        "In paging every miss is a disk read, so give this figure as your miss count, with "
        "--misses. Only in the disk-cache lab does a write that misses read nothing, which gives "
        "{}.",
        counted(joint.rightCounts.diskReads, "disk read"));
  }
  if (std::ranges::all_of(joint.figures, &Explanation::right)) return joint;

  if (figures.size() > 1) {
    search.findCauses(figures, "your figures", joint.finding, joint.causes);
    if (!joint.causes.empty()) return joint;
    joint.finding = "No known cause gives all of your figures together.";
  }
  for (std::size_t index = 0; index < figures.size(); ++index) {
    Explanation& own = joint.figures[index];
    if (own.right) continue;
    search.findCauses({&figures[index], 1}, figures[index].typed(), own.finding, own.causes);
    if (own.causes.empty()) own.finding = search.nothingFits(figures[index]);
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
