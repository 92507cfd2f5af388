#pragma once

#include <span>
#include <vector>

#include "core/check/program/judge.h"
#include "core/check/slips/slips.h"

namespace clockhand {

// Finds the fewest known slips that account for all that a program has printed. A hypothesis is one
// set of slips to test. Inputs with one frame or with page 0 are ignored, since programs that make
// the same slip differ there. If no hypothesis fits, it tries again without the write-backs, and
// then tries rounding alone on the ratios that are nearly right.
class Diagnosis {
 public:
  // How an input shows one of the slips.
  enum class Showing { no, withOthers, alone };

  // The assignment must outlive it.
  Diagnosis(const Assignment& assignment, std::span<const Trial> trials, Progress& progress);
  Diagnosis(const Diagnosis&) = delete;
  Diagnosis& operator=(const Diagnosis&) = delete;

  std::size_t size() const { return hypothesis_.size(); }
  const Slip& slip(std::size_t index) const { return *hypothesis_[index]; }

  // Whether the slips give each of the answers that were printed wrongly.
  bool explains(const Trial& trial) const;
  // Worked out without running the program.
  Showing showing(std::size_t index, const TestCase& input) const;
  // Whether this is the input that has only page 0, and the program took that for a hit.
  bool showsEmptyFrame(const Trial& trial) const;

 private:
  struct Evidence;
  using PredictedValues = std::vector<std::optional<AcceptedValues>>;

  PredictedValues predictionOf(const SlipSet& hypothesis, SlipRunner& runner) const;
  PredictedValues predictionOf(const SlipSet& hypothesis,
                               const std::optional<ReportedCounts>& counts) const;
  std::vector<SlipSet> hypotheses() const;
  // Returns whether any candidate fits. It is not adopted if another fits as well and differs from
  // it.
  bool adoptFirstThatFits(std::span<const SlipSet> candidates, std::span<Evidence> evidence,
                          bool withWrites);

  const Assignment& assignment_;
  Progress& progress_;
  std::vector<Slip> slips_;
  std::span<const Slip> roundingSlips_;  // Empty unless the program prints a ratio.
  SlipSet hypothesis_;
  bool found_ = false;  // Also true with an empty hypothesis, if the program is right.
};

}  // namespace clockhand
