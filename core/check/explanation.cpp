#include "core/check/explanation.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

using Cause = Explanation::Cause;

Cause causeOf(const SlipSet& slips) {
  const Slip& first = *slips.front();
  if (slips.size() == 1) return {first.name, first.sentence, first.policy};
  const Slip& second = *slips.back();
  return {fmt::format("{} + {}", first.name, second.name), first.sentence + " " + second.sentence,
          first.policy};
}

class Search {
 public:
  Search(const Problem& problem, const Quantity& quantity, Progress& progress)
      : slips_(slipsFor(problem)),
        sets_(slipSets(slips_)),
        runner_(problem),
        progress_(progress),
        right_(quantity.of(*runner_.counts({}, progress))) {
    right_.whole = std::max<std::uint64_t>(right_.whole, 1);
  }

  Fraction right() const { return right_; }

  // Those of exactly `size` slips.
  std::vector<Cause> causes(const Figure& figure, std::size_t size) {
    std::vector<Cause> found;
    for (std::size_t i = 0; i < sets_.size(); ++i) {
      if (sets_[i].size() != size) continue;
      progress_.report(static_cast<double>(i) / static_cast<double>(sets_.size()));
      const auto counts = runner_.counts(sets_[i], progress_);
      const auto value = counts ? figure.quantity().valueIn(*counts) : std::nullopt;
      if (!value || !figure.fits(*value)) continue;
      Cause cause = causeOf(sets_[i]);
      if (std::ranges::count(found, cause.name, &Cause::name) == 0) {
        found.push_back(std::move(cause));
      }
    }
    if (size == 1 && figure.fits(right_, Figure::Rounding::down)) {
      found.push_back({"Truncating", "The ratio is right, but its last digits are cut off."});
    } else if (size == 1 && figure.fits(right_, Figure::Rounding::up)) {
      found.push_back({"Rounding up", "The ratio is right, but rounded up, not to the nearest."});
    }
    return found;
  }

 private:
  std::vector<Slip> slips_;
  std::vector<SlipSet> sets_;
  SlipRunner runner_;
  Progress& progress_;
  Fraction right_;
};

std::string nothingFits(const Problem& problem, const Figure& figure, Progress& progress) {
  std::string text = fmt::format("No known convention or slip gives {} here.", figure.typed());
  const Quantity& quantity = figure.quantity();
  const bool minIsBest = quantity.name == "misses" || quantity.name.starts_with("hit");
  if (minIsBest && problem.trace->preload().empty()) {
    const Fraction best =
        quantity.of(countsOf(*problem.trace, optimalPolicy(), problem.frames, progress));
    if (!figure.fits(best) && figure.isBelow(best) == (quantity.name == "misses")) {
      text += fmt::format(" No policy does so well: the best possible is {}.", quantity.text(best));
    }
  }
  return text + " Compare your work with the frame table, step by step.";
}

}  // namespace

Explanation explain(const Problem& problem, const Figure& figure, Progress& progress) {
  const Quantity& quantity = figure.quantity();
  if (quantity.scope == Quantity::Scope::twoLevels && !problem.spec.info().twoLevels) {
    throw UsageError(
        fmt::format("{} has one level, so it has no {}.", problem.spec.title(), quantity.label));
  }
  Search search(problem, quantity, progress);
  const std::string fact =
      fmt::format("the {} of {} with {} is {}.", quantity.label, problem.spec.title(),
                  counted(problem.frames, "frame"), quantity.text(search.right()));

  std::vector<Figure> readings{figure};
  if (const auto percentage = figure.asPercentage()) readings.push_back(*percentage);
  for (const Figure& reading : readings) {
    if (!reading.fits(search.right())) continue;
    return {true, fmt::format("{} is right: {}", reading.typed(), fact),
            reading.tooCoarseFor(search.right())
                ? "It agrees as far as its digits go. Give more digits to be sure."
                : ""};
  }

  Explanation explanation{false, fmt::format("{} differs: {}", figure.typed(), fact)};
  for (const std::size_t size : {1, 2}) {
    for (const Figure& reading : readings) {
      explanation.causes = search.causes(reading, size);
      if (explanation.causes.empty()) continue;
      explanation.finding =
          fmt::format("{}{} gives exactly {}:", size == 1 ? "" : "No single slip fits. ",
                      explanation.causes.size() == 1 ? "This" : "Each of these", reading.typed());
      return explanation;
    }
  }
  explanation.finding = nothingFits(problem, figure, progress);
  return explanation;
}

}  // namespace clockhand
