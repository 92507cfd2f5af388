// Which exercises go onto the sheets of a class.

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/engine/simulator.h"
#include "core/practice/worksheet.h"
#include "core/scenario/pane.h"

namespace clockhand {
namespace {

struct SheetCandidate {
  std::uint64_t number = 0;
  TracePtr trace;
  std::vector<int> misses;  // By policy.
  // A pair of policies with equal misses, if there is one, and a pair with equal victims too.
  std::optional<std::pair<std::size_t, std::size_t>> sameMisses;
  std::optional<std::pair<std::size_t, std::size_t>> sameVictims;
};

Pane paneFor(const PolicySpec& spec, const WorksheetRequest& request) {
  return {spec, spec.info().variableSize ? unlimitedFrames : request.frames};
}

void requireWorkable(const WorksheetRequest& request) {
  if (request.policies.size() > mostPanes)
    throw UsageError(fmt::format("A sheet has room for at most {} policies.", mostPanes));
  for (const PolicySpec& spec : request.policies) {
    if (!spec.info().predictable)
      throw UsageError(fmt::format("Nobody can work out the victims of {}. Choose another policy.",
                                   spec.info().title));
    if (spec.setsStart())
      throw UsageError(
          "Every sheet starts with an empty cache, so leave out the options bits and hand.");
    if (const auto reason = spec.whyInvalid(paneFor(spec, request).frames))
      throw UsageError(*reason);
  }
}

// It has writes if one of the policies looks at them.
SheetCandidate candidateOf(std::uint64_t number, const WorksheetRequest& request) {
  SheetCandidate candidate{number};
  for (const PolicySpec& spec : request.policies) {
    if (!candidate.trace || (!candidate.trace->hasWrites() &&
                             makeSimulator(spec, paneFor(spec, request).frames, *candidate.trace)
                                 ->picture()
                                 .dirtyBitMatters))
      candidate.trace = makeExercise(number, spec, paneFor(spec, request).frames, 0).trace;
  }
  std::vector<std::vector<PageId>> victims;
  for (const PolicySpec& spec : request.policies) {
    const auto cache = makeSimulator(spec, paneFor(spec, request).frames, *candidate.trace);
    std::vector<PageId> own;
    for (const Reference step : candidate.trace->steps()) {
      for (const PageId page : pagesOf(cache->step(step), Event::Kind::evict)) own.push_back(page);
    }
    const auto misses = static_cast<int>(cache->counters().misses());
    const std::size_t index = victims.size();
    for (std::size_t other = 0; other < index; ++other) {
      if (candidate.misses[other] != misses) continue;
      candidate.sameMisses = {other, index};
      if (victims[other] == own) candidate.sameVictims = {other, index};
    }
    victims.push_back(own);
    candidate.misses.push_back(misses);
  }
  return candidate;
}

// Those nearest to the most common counts of misses, and within one of each.
std::vector<const SheetCandidate*> alikeAmong(std::vector<const SheetCandidate*> candidates) {
  std::map<std::vector<int>, int> counts;
  for (const SheetCandidate* candidate : candidates) ++counts[candidate->misses];
  if (counts.empty()) return {};
  const std::vector<int> usual =
      std::ranges::max_element(counts, {}, [](const auto& each) { return each.second; })->first;
  const auto gapsOf = [&](const SheetCandidate* candidate) {
    std::pair<int, int> gaps;  // The greatest, and their sum.
    for (std::size_t index = 0; index < usual.size(); ++index) {
      const int gap = std::abs(candidate->misses[index] - usual[index]);
      gaps = {std::max(gaps.first, gap), gaps.second + gap};
    }
    return gaps;
  };
  std::erase_if(candidates,
                [&](const SheetCandidate* candidate) { return gapsOf(candidate).first > 1; });
  std::ranges::stable_sort(candidates, {}, gapsOf);
  return candidates;
}

std::vector<const SheetCandidate*> chosenAmong(const std::vector<SheetCandidate>& all,
                                               bool missesDiffer) {
  std::vector<const SheetCandidate*> fitting;
  for (const SheetCandidate& candidate : all) {
    if (!(missesDiffer ? candidate.sameMisses : candidate.sameVictims))
      fitting.push_back(&candidate);
  }
  return alikeAmong(std::move(fitting));
}

[[noreturn]] void refuseSheets(const WorksheetRequest& request,
                               const std::vector<SheetCandidate>& all, std::size_t found) {
  const auto pair = all.front().sameVictims;
  if (pair && found == 0) {
    throw UsageError(fmt::format(
        "{} and {} do not disagree on any sheet with {}. Choose other policies, or more frames.",
        request.policies[pair->first].title(), request.policies[pair->second].title(),
        counted(request.frames, "frame")));
  }
  throw UsageError(
      fmt::format("Only {} of this kind were found. Choose a greater length, or fewer sheets.",
                  counted(found, "different sheet")));
}

}  // namespace

std::vector<Worksheet> makeWorksheets(const WorksheetRequest& request, Progress& progress) {
  requireWorkable(request);
  const std::size_t batch = 2 * request.count + 20;
  const std::size_t mostTried =
      std::min<std::size_t>(5000 + 100 * request.count, SheetNumber::serials / 2);
  Random random(request.seed);
  std::vector<SheetCandidate> all;
  std::set<std::vector<PageId>> patterns;  // Ids follow the order of first use, whatever the names.
  std::vector<const SheetCandidate*> chosen;
  for (std::size_t tried = 1; tried <= mostTried && chosen.size() < request.count; ++tried) {
    const SheetNumber number{request.frames,
                             std::max(request.length, shortestExercise(request.frames)),
                             static_cast<std::uint32_t>(random.below(SheetNumber::serials))};
    SheetCandidate candidate = candidateOf(number.value(), request);
    chosen.clear();
    if (patterns.insert(transformed(candidate.trace->steps(), &Reference::page)).second)
      all.push_back(std::move(candidate));
    if (tried % batch == 0) chosen = chosenAmong(all, true);
    progress.report(static_cast<double>(tried) / static_cast<double>(mostTried));
  }
  if (chosen.size() < request.count) chosen = chosenAmong(all, false);
  if (chosen.size() < request.count) refuseSheets(request, all, chosen.size());
  chosen.resize(request.count);
  std::ranges::sort(chosen, {}, &SheetCandidate::number);
  std::vector<Worksheet> sheets = transformed(chosen, [&](const SheetCandidate* candidate) {
    return Worksheet{candidate->number,
                     transformed(request.policies, [&](const PolicySpec& spec) -> TimelinePtr {
                       Progress quiet;
                       return std::make_shared<const Timeline>(
                           candidate->trace, spec, paneFor(spec, request).frames, quiet);
                     })};
  });
  if (fitsOnAPage(sheets.front())) return sheets;
  throw UsageError(
      "These tables do not fit on one page. Choose fewer policies, frames or references.");
}

}  // namespace clockhand
