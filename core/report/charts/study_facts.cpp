#include "core/report/charts/study_facts.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/report/charts/study_labels.h"
#include "core/report/narration/narrator.h"
#include "core/report/narration/step_words.h"
#include "core/report/results.h"

namespace clockhand {
namespace {

using Facts = std::vector<std::string>;

std::string percent(std::uint64_t part, std::uint64_t whole) {
  return percentText(part, whole) + "%";
}

std::string missCount(std::uint64_t count) {
  return counted(count, "miss", "misses");
}

std::string differenceFact(const StudyResult& result) {
  const Study& study = result.study;
  const auto& [loserSpec, rivalSpec, frames, misses, counts, typical] = *result.comparison;
  const std::string loser = loserSpec.title();
  const std::string rival = rivalSpec.title();
  const bool sized = !study.unlimited(loserSpec) && !study.unlimited(rivalSpec);
  const std::string lead = sized ? fmt::format("With {}, ", counted(frames, "frame")) : "";
  if (loserSpec == rivalSpec) return fmt::format("{}{} has {}.", lead, loser, missCount(misses));
  if (counts.extraMisses == 0 && counts.extraHits == 0) {
    return fmt::format("{}{} and {} have the same {}.", lead, loser, rival, missCount(misses));
  }
  std::string text = fmt::format("{}{} misses {} that {} hits, and hits {} that {} misses", lead,
                                 loser, counted(counts.extraMisses, "reference"), rival,
                                 counts.extraHits == 0 ? "none" : grouped(counts.extraHits), rival);
  if (const std::uint64_t soon = counts.evictedSoon.value_or(0); soon > 0) {
    const std::string which = counts.extraMisses == 1
                                  ? "this extra miss"
                                  : fmt::format("{} of these {} extra misses",
                                                soon == counts.extraMisses ? "each" : grouped(soon),
                                                grouped(counts.extraMisses));
    text += fmt::format(". In {}, {} had evicted the page at most {} after its last use", which,
                        loser, counted(frames, stepNoun(study)));
  }
  return text + ".";
}

// Why the loser is worse, in plain words and with one of its evictions.
std::string causeFact(const StudyResult& result) {
  const auto& [loserSpec, rivalSpec, frames, misses, counts, typical] = *result.comparison;
  const Trace& trace = result.study.firstTrace();
  const std::string loser = loserSpec.title();
  const Replay& replay = typical->eviction;
  const auto span = [&](Position steps) { return counted(steps, stepNoun(result.study)); };
  const std::string& noun = loserSpec.terms().page;
  const bool close = 100 * (counts.extraMisses - counts.extraHits) < misses;
  std::string text = fmt::format("{} is {} than {} here{} it evicts {}s that {}. ", loser,
                                 close ? "less than 1% worse" : "worse", rivalSpec.title(),
                                 close ? ". Where it loses," : ", because", noun,
                                 !counts.evictedSoon ? "are needed again"
                                 : 2 * *counts.evictedSoon > counts.extraMisses
                                     ? "were used a short time before"
                                     : "have gone unused for a while, and they come back");
  text += fmt::format(
      "For example, {} {} {} {} before {} evicted it at {}", noun,
      spokenName(trace.names(), typical->page), typical->wasHit ? "had a hit" : "was loaded",
      span(replay.index - typical->reuse.lastUse), loser, stepNumber(trace, replay.index));
  text +=
      fmt::format(", and it was needed again {} later. ", span(typical->reuse.miss - replay.index));
  if (typical->hitChangedNothing)
    text += fmt::format("The hit did not move the {} or protect it. ", noun);
  for (const Event& event : replay.events) {
    if (event.kind != Event::Kind::victim || event.page != typical->page) continue;
    const PolicySpec bound = loserSpec.boundTo(trace, result.study.framesOf(loserSpec, frames));
    text += fmt::format("The rule said: “{}” ", Narrator(trace, bound).sentenceOf(replay, event));
  }
  return text + rivalSpec.title() + " kept it.";
}

std::string costliestFact(const StudyResult& result) {
  const MissComparison& counts = result.comparison->counts;
  const std::string loser = result.comparison->loser.title();
  if (counts.mostOnOnePage == 1) return fmt::format("{} misses no page more than once.", loser);
  if (counts.costliest.empty()) {
    return fmt::format("No page costs {} more than {}, and {} cost that much.", loser,
                       missCount(counts.mostOnOnePage), counted(counts.pagesWithMost, "page"));
  }
  std::vector<std::string> pages;
  pages.reserve(counts.costliest.size());
  for (const auto& [page, misses] : counts.costliest) {
    pages.push_back(fmt::format("{} ({})", result.study.firstTrace().names().text(page),
                                pages.empty() ? missCount(misses) : grouped(misses)));
  }
  return fmt::format("The {} {} most {} {}.",
                     pages.size() == 1 ? "page that costs" : "pages that cost", loser,
                     pages.size() == 1 ? "is" : "are", listed(pages));
}

void addReuseFacts(Facts& facts, const StudyResult& result) {
  const StackDistances& distances = *result.distances;
  const std::uint64_t references = result.study.firstTrace().referenceCount();
  const std::uint32_t frames = *result.study.frames;
  if (distances.withDistance() == 0) {
    facts.emplace_back("No reference has a stack distance, so LRU has no hit at any size.");
    return;
  }
  facts.push_back(
      fmt::format("With {}, LRU hits the references whose distance is at most {}: {} of {} ({}).",
                  counted(frames, "frame"), grouped(frames), grouped(distances.upTo(frames)),
                  grouped(references), percent(distances.upTo(frames), references)));
  facts.push_back(fmt::format(
      "LRU needs {} for half of the hits that it can have, {} for nine tenths and {} for all {}.",
      counted(distances.percentile(50), "frame"), grouped(distances.percentile(90)),
      grouped(distances.greatest()), grouped(distances.withDistance())));
}

void addWorkingSetFacts(Facts& facts, const StudyResult& result) {
  const WorkingSetCurve& set = *result.workingSet;
  const std::uint64_t references = result.study.firstTrace().referenceCount();
  const std::string cache = counted(*result.study.frames, "frame");
  facts.push_back(fmt::format(
      "With a window of {}, the working set has {} pages on average, and first reaches its largest "
      "size, {}, at {} {}.",
      counted(result.window, "reference"), twoDecimals(set.sum, references),
      grouped(set.largest.count), stepNoun(result.study), grouped(set.largest.position)));
  facts.push_back(set.overflows == 0
                      ? fmt::format("It always fits into {}.", cache)
                      : fmt::format("It does not fit into {} after {} of the {} ({}).", cache,
                                    grouped(set.overflows), counted(references, "reference"),
                                    percent(set.overflows, references)));
}

// The policy at its own setting, beside the fixed ones at the next whole size.
std::string residentFact(const StudyResult& result, const StudyResult::Run& run) {
  const PolicySpec& spec = result.policyOf(run);
  const std::string_view option = variedOption(spec).name;
  const std::uint32_t value = variedValue(spec);
  const Counters& own = run.byOption.at(value);
  const std::string text =
      fmt::format("With {}={}, {} holds {} pages on average and has {}", option, value,
                  spec.info().title, meanResidentCell(own).text, missCount(own.misses()));
  const std::uint32_t frames = matchingFrames(own);
  std::vector<std::string> others;
  for (const StudyResult::Run& fixed : result.runs) {
    if (!fixed.bySize.contains(frames)) continue;
    others.push_back(fmt::format("{} has {}", result.policyOf(fixed).title(),
                                 grouped(fixed.bySize.at(frames).misses())));
  }
  if (others.empty()) return text + ".";
  return fmt::format("{}; with {}, {}.", text, counted(frames, "frame"), listed(others));
}

// How the trace uses its pages.
std::string shapeFact(const TraceShape& shape) {
  const std::string pages = counted(shape.pages, "page");
  const std::string references = counted(shape.references, "reference");
  if (shape.pages == shape.references) return "No page is used twice.";
  if (2 * std::uint64_t{shape.pagesUsedOnce} > shape.references) {
    return fmt::format("{} of the {} ({}) go to pages that are used only once.",
                       grouped(shape.pagesUsedOnce), references,
                       percent(shape.pagesUsedOnce, shape.references));
  }
  if (shape.atUsualGap > 1) {
    return fmt::format("{} of the {} ({}) {}.", grouped(shape.atUsualGap), references,
                       percent(shape.atUsualGap, shape.references),
                       shape.usualGap == 1
                           ? "use the same page as the reference before"
                           : fmt::format("come exactly {} after the last use of their page",
                                         counted(shape.usualGap, "reference")));
  }
  const std::string share = percent(shape.toHotPages, shape.references);
  if (shape.hotPages == 1) {
    return fmt::format("The most used of the {} gets {} of the {} ({}).", pages,
                       grouped(shape.toHotPages), references, share);
  }
  const std::string hottest = fmt::format("The most used tenth of the pages ({} of {}) gets",
                                          grouped(shape.hotPages), grouped(shape.pages));
  if (5 * shape.toHotPages >= 2 * shape.references) {
    const bool most = 2 * shape.toHotPages > shape.references;
    return fmt::format("{} {} of the references: {}.", hottest, most ? "most" : "a large share",
                       share);
  }
  if (2 * shape.inSameOrder > shape.references) {
    return fmt::format(
        "The trace repeats its order: in {} of the {} ({}), the page comes right after the same "
        "page as at its last use.",
        grouped(shape.inSameOrder), references, percent(shape.inSameOrder, shape.references));
  }
  // A stretch that is too short to use many pages says nothing about phases.
  const std::uint64_t partLength = shape.references / TraceShape::parts;
  if (2 * shape.mostInPart <= shape.pages + 1 &&
      partLength > std::uint64_t{shape.mostInPart} * 5 / 4) {
    return fmt::format("The trace uses {} in all, but no tenth of it uses more than {}.", pages,
                       grouped(shape.mostInPart));
  }
  return fmt::format("{} only {} of the references, and each tenth of the trace uses at least {}.",
                     hottest, share, counted(shape.fewestInPart, "page"));
}

}  // namespace

std::vector<std::string> factsOf(const StudyResult& result) {
  const Study& study = result.study;
  Facts facts;
  if (!result.shape) return facts;
  if (result.finished && result.comparison && result.comparison->typical)
    facts.push_back(causeFact(result));
  facts.push_back(shapeFact(*result.shape));
  if (study.traces.size() > 1) facts.front().insert(0, nameOf(study.traces.front()) + ": ");
  if (!result.finished) return facts;
  if (result.comparison) {
    facts.push_back(differenceFact(result));
    if (result.comparison->loserMisses > 0) facts.push_back(costliestFact(result));
  }
  if (study.kind == ChartKind::reuse) addReuseFacts(facts, result);
  if (study.kind == ChartKind::workingSet) addWorkingSetFacts(facts, result);
  for (const StudyResult::Run& run : result.runs) {
    if (!run.byOption.empty() && facts.size() < 3) facts.push_back(residentFact(result, run));
  }
  return facts;
}

bool hitRatiosAreHigh(const StudyResult& result) {
  const std::vector<const StudyResult::Run*> runs = shownRuns(result);
  if (result.study.kind != ChartKind::size || !result.finished || runs.empty()) return false;
  // Every curve starts low, so they are judged from a quarter of the way along.
  return std::ranges::all_of(runs, [&](const StudyResult::Run* run) {
    const auto point = run->bySize.lower_bound(result.xValues.back() / 4);
    return point != run->bySize.end() && 5 * point->second.hits >= 4 * point->second.references;
  });
}

}  // namespace clockhand
