#include "core/check/slips/slips.h"

#include "core/base/error.h"
#include "core/check/slips/catalogue.h"

namespace clockhand {

std::vector<Slip> slipsFor(const Problem& problem) {
  std::vector<Slip> slips;
  addRuleSlips(slips, problem);
  addStartSlips(slips, problem);
  addMissCountSlips(slips, problem);
  if (problem.trace->writeCount() > 0 || !problem.trace->preload().empty()) addWriteSlips(slips);
  addWordSlips(slips, problem);
  addEmptyFrameSlips(slips, problem);
  addTimeSlips(slips, problem);
  addModifySlip(slips, problem);
  addPageSizeSlips(slips, problem);
  addOtherPolicies(slips, problem);
  return slips;
}

std::vector<Slip> programSlipsFor(const Problem& problem) {
  std::vector<Slip> slips;
  addRuleSlips(slips, problem);
  addMissCountSlips(slips, problem);
  addWriteSlips(slips);
  addSizeSlips(slips, problem);
  addPageSizeSlips(slips, problem);
  addOtherPolicies(slips, problem);
  return slips;
}

std::vector<SlipSet> slipSets(std::span<const Slip> slips) {
  std::vector<SlipSet> sets(1);
  for (const Slip& slip : slips) sets.push_back({&slip});
  for (std::size_t i = 0; i < slips.size(); ++i) {
    for (const Slip& second : slips.subspan(i + 1)) {
      if (slips[i].part != second.part) sets.push_back({&slips[i], &second});
    }
  }
  return sets;
}

std::optional<ReportedCounts> SlipRunner::counts(const SlipSet& slips, Progress& progress) {
  SlipSet inCache = slips;
  std::erase_if(inCache, [](const Slip* slip) { return !slip->alter && !slip->run; });
  auto found = runs_.find(inCache);
  if (found == runs_.end()) found = runs_.emplace(inCache, run(inCache, progress)).first;
  std::optional<ReportedCounts> counts = found->second;
  for (const Slip* slip : slips) {
    if (counts && slip->count) slip->count(*counts, problem_);
  }
  return counts;
}

std::optional<ReportedCounts> SlipRunner::run(const SlipSet& slips, Progress& progress) const {
  try {
    Problem seen = problem_;
    for (const Slip* slip : slips) {
      if (slip->alter) slip->alter(seen, progress);
    }
    for (const Slip* slip : slips) {
      if (slip->run) return slip->run(seen, progress);
    }
    return countsOf(seen, progress);
  } catch (const Error&) {
    if (slips.empty()) throw;
    return std::nullopt;
  }
}

}  // namespace clockhand
