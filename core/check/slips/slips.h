#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/check/slips/counts.h"

namespace clockhand {

// How a ratio or a time becomes its printed digits.
enum class Rounding { nearest, down, up, wholePercent, zero };

// A slip is a known student mistake, or another course's convention, such as not counting cold
// misses. It changes the problem (`alter`), replaces the simulation (`run`) or changes the counts
// (`count`), or does none of these if it changes no count. Variants of one slip share a name.
struct Slip {
  // The part of the work that it changes. Two slips of one part cannot be made together.
  enum class Part {
    reading,
    rule,
    start,
    size,
    dirtyBit,
    missCount,
    readCount,
    writeCount,
    hitTime,
    retryTime,
    writeTime,
    rounding
  };

  std::string name;      // "The other load bit"
  std::string sentence;  // What it does, and what the rule is.
  Part part = Part::rule;

  std::function<void(Problem&, Progress&)> alter;
  std::function<ReportedCounts(const Problem&, Progress&)> run;
  std::function<void(ReportedCounts&, const Problem&)> count;

  Rounding rounding = Rounding::nearest;

  std::optional<PolicySpec> policy;  // A real policy that behaves so, if there is one.
  std::string_view countsAs;         // The quantity that it reports in place of the right one.
  // It belongs to so large a family that some member would fit a single answer by chance.
  bool mayFitByChance = false;
  bool harmless = false;  // A right program does this.
};

// Those that can happen on this problem, the likeliest first.
std::vector<Slip> slipsFor(const Problem& problem);

// The slips to try on a program that is given problems like this one. Its many outputs tell them
// apart.
std::vector<Slip> programSlipsFor(const Problem& problem);

// Those that print right counts wrongly.
std::span<const Slip> roundingSlips();

// For a program that takes page 0 for a hit in an empty cache.
Slip emptyFrameSlip();

// Slips that are made together.
using SlipSet = std::vector<const Slip*>;

// The empty set, then each slip alone, then each pair that can be combined.
std::vector<SlipSet> slipSets(std::span<const Slip> slips);

// Works out the answers of one problem under many sets of slips, and runs no cache twice.
// The slips must outlive it.
class SlipRunner {
 public:
  explicit SlipRunner(Problem problem) : problem_(std::move(problem)) {}

  // Runs the caches of these sets side by side, so that counts() has them.
  void prepare(std::span<const SlipSet> sets, Progress& progress);
  // Nothing if the slips make a problem that cannot be run.
  std::optional<ReportedCounts> counts(const SlipSet& slips, Progress& progress);

 private:
  std::optional<ReportedCounts> run(const SlipSet& slips, Progress& progress) const;

  Problem problem_;
  std::map<SlipSet, std::optional<ReportedCounts>> runs_;
};

}  // namespace clockhand
