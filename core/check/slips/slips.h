#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/check/slips/counts.h"

namespace clockhand {

// What a figure is about.
struct Problem {
  TracePtr trace;
  PolicySpec spec;
  std::uint32_t frames = 0;
};

// A mistake, or another course's convention. It changes one stage of the work, so it has one of
// the three functions. Variants of one slip share a name.
struct Slip {
  std::string name;      // "The other load bit"
  std::string sentence;  // What it does, and what the rule is.

  std::function<TracePtr(const Problem&, Progress&)> read;
  std::function<Counts(const Problem&, Progress&)> run;
  std::function<void(Counts&, const Problem&)> count;

  std::optional<PolicySpec> policy;  // A real policy that behaves so, if there is one.
};

// Those that can happen on this problem, the likeliest first.
std::vector<Slip> slipsFor(const Problem& problem);

// Those of a program that runs this policy. Some would fit a single figure too easily by chance,
// but many outputs tell them apart.
std::vector<Slip> programSlipsFor(const PolicySpec& spec);

// For a program that takes page 0 for a hit in an empty cache.
Slip emptyFrameSlip();

// Slips that are made together.
using SlipSet = std::vector<const Slip*>;

// No slip, then each, then each two that can be combined.
std::vector<SlipSet> slipSets(std::span<const Slip> slips);

// Works out the figures of one problem under many sets of slips, and runs no cache twice.
// The slips must outlive it.
class SlipRunner {
 public:
  explicit SlipRunner(Problem problem) : problem_(std::move(problem)) {}

  // Nothing if the policy's options do not fit what the slips make of the problem.
  std::optional<Counts> counts(const SlipSet& slips, Progress& progress);

 private:
  std::optional<Counts> run(const SlipSet& slips, Progress& progress) const;

  Problem problem_;
  std::vector<std::pair<SlipSet, std::optional<Counts>>> runs_;
};

}  // namespace clockhand
