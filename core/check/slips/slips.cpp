#include "core/check/slips/slips.h"

#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/check/slips/catalogue.h"

namespace clockhand {

namespace {

// The others only count in another way.
SlipSet thoseInTheCache(SlipSet slips) {
  std::erase_if(slips, [](const Slip* slip) { return !slip->alter && !slip->run; });
  return slips;
}

}  // namespace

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

void SlipRunner::prepare(std::span<const SlipSet> sets, Progress& progress) {
  std::vector<std::function<void()>> work;
  std::atomic<double> done = 0;
  for (const SlipSet& set : sets) {
    const auto [entry, isNew] = runs_.try_emplace(thoseInTheCache(set));
    if (!isNew) continue;
    work.emplace_back([&, place = entry] {
      place->second = run(place->first, progress);
      progress.report((done += 1) / static_cast<double>(work.size()));
    });
  }
  runInParallel(work);
}

std::optional<ReportedCounts> SlipRunner::counts(const SlipSet& slips, Progress& progress) {
  const SlipSet inCache = thoseInTheCache(slips);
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
