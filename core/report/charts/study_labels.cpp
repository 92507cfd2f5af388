#include "core/report/charts/study_labels.h"

#include <algorithm>
#include <functional>
#include <set>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/report/narration/address_words.h"
#include "core/report/narration/narrator.h"
#include "core/report/narration/step_words.h"
#include "core/report/results.h"
#include "core/trace/list_writer.h"

namespace clockhand {
namespace {

constexpr std::size_t fewAnomalies = 6;
// A typed string up to this long is written out in the caption.
constexpr Position shortString = 24;

std::string describe(const NamedTrace& input, const Hierarchy& hierarchy) {
  const Trace& trace = *input.trace;
  std::string name = nameOf(input);
  if (input.name.empty() && trace.length() <= shortString) {
    const std::string steps =
        trace.keepsAddresses() ? traceOutline(trace) : uncheckedListText(trace, false);
    if (steps.size() <= std::size_t{4} * shortString) name = "String " + steps;
  }
  std::string text = name + ": " + traceSizeText(trace, hierarchy.terms());
  if (!trace.start() && !trace.preload().empty()) {
    text += ", after " + counted(trace.preload().size(), "preloaded reference");
  }
  const ReadOptions& options = input.options;
  if (!options.format.empty()) text += fmt::format(", in the {} format", options.format);
  if (options.pageSize)
    text += hierarchy.terms().format(", {}-byte <page>s", grouped(*options.pageSize));
  if (!options.column.empty()) text += ", column " + options.column;
  if (!options.fields.empty()) text += ", fields " + options.fields;
  if (!options.lines.isWhole()) text += ", lines " + options.lines.text();
  return text + ".";
}

// If so, the lines are named after the levels, and the caption names the policy.
bool showsOnlyLevels(const Study& study) {
  return study.traces.size() == 1 && study.policies.size() == 1 &&
         levelsOf(study.policies.front(), study).size() > 2;
}

std::string problemOf(const StudyResult& result, const StudyResult::Run& run) {
  const PolicySpec& spec = result.policyOf(run);
  const std::string name = nameOf(result, run);
  if (run.leftOut) return fmt::format("{} is left out: {}", name, run.problem);
  if (const auto ways = spec.ways(); ways > 1U) {
    return fmt::format("Sizes that do not divide into sets of {} are skipped for {}.", *ways, name);
  }
  const Trace& trace = result.traceOf(run);
  const auto fits = [&](std::uint32_t frames) { return !spec.whyInvalid(frames, trace); };
  const auto firstFit = std::ranges::find_if(result.xValues, fits);
  if (firstFit == result.xValues.begin() || firstFit == result.xValues.end()) {
    return fmt::format("{} is left out at some sizes: {}", name, run.problem);
  }
  std::uint32_t least = *(firstFit - 1);
  while (!fits(least)) ++least;
  return fmt::format("Sizes below {} are skipped for {}.", counted(least, "frame"), name);
}

std::string variableSizeCaption(const StudyResult& result, const StudyResult::Run& run) {
  const Study& study = result.study;
  const PolicySpec& spec = result.policyOf(run);
  const std::string name = nameOf(result, run);
  if (study.kind == ChartKind::resident) {
    if (run.byOption.empty()) return {};
    return fmt::format(
        "For {}, the {} goes from {} to {}{}. ", name, variedOption(spec).name,
        grouped(run.byOption.begin()->first), grouped(run.byOption.rbegin()->first),
        study.unlimited(spec) ? "" : ", under a ceiling of " + counted(*study.frames, "frame"));
  }
  if (run.bySize.size() != 1) return fmt::format("For {}, the size is a ceiling. ", name);
  return fmt::format("{} has {} and holds {} pages on average. ", name,
                     study.unlimited(spec) ? "no ceiling" : "that size as its ceiling",
                     meanResidentCell(run.bySize.begin()->second).text);
}

std::string mapCaption(const StudyResult& result) {
  const Trace& trace = result.study.firstTrace();
  const PageMap& map = *result.map;
  const bool named = std::ranges::any_of(map.rows, [&](const PageMap::Row& row) {
    return trace.names().key(row.last).kind == PageKey::Kind::name;
  });
  std::string text = named ? "Pages are in order of name. "
                           : "Pages are in address order, and unused ones are left out. ";
  const bool binned = map.edges[1] - map.edges[0] > 1 ||
                      (!map.rows.empty() && map.rows.front().first != map.rows.front().last);
  if (binned) text += "A stronger colour means a larger share of misses. ";
  return text;
}

std::string reuseCaption(const StudyResult& result) {
  const Trace& trace = result.study.firstTrace();
  std::string text =
      "The stack distance is the number of different pages used since the last use of a page, "
      "itself included. ";
  if (const std::uint64_t none = trace.referenceCount() - result.distances->withDistance()) {
    text += fmt::format("{} no earlier use{}, and so no distance; {}. ",
                        counted(none, "reference has", "references have"),
                        trace.referenceCount() == trace.length() ? "" : " since a flush",
                        none == 1 ? "it misses too" : "they miss too");
  }
  const StackDistances::Bin widest =
      std::ranges::max(result.distanceBins(), {}, [](auto bin) { return bin.last - bin.first; });
  if (widest.last == widest.first) return text;
  if (result.distancesAreLogarithmic()) return text + "From bar to bar the distance doubles. ";
  return text + fmt::format("A full bar is {} distances wide. ", widest.last - widest.first + 1);
}

// How to read this kind of chart.
std::string kindCaption(const StudyResult& result) {
  const Study& study = result.study;
  if (study.kind == ChartKind::time) {
    return fmt::format("The moving {} covers the last {}. ",
                       study.metric().isRatio ? "ratio" : "count",
                       counted(result.window, stepNoun(study)));
  }
  if (study.kind == ChartKind::workingSet) {
    return fmt::format("The working set is the different pages in the last {}. ",
                       counted(result.window, "reference"));
  }
  if (study.threeCs) {
    return "Cold misses are first uses. At a conflict miss, the same policy with one set hits. The "
           "rest are capacity misses. ";
  }
  if (study.kind == ChartKind::causes) {
    const bool sets = std::ranges::any_of(
        study.policies, [](const PolicySpec& spec) { return spec.ways().has_value(); });
    return fmt::format(
        "Cold misses are first uses. Capacity misses are the other misses of {}, the best possible "
        "policy. The rest are avoidable{}. ",
        optimalPolicy().title(), sets ? ", conflicts within a set among them" : "");
  }
  if (study.kind == ChartKind::resident) return "For a fixed cache, the size is its frames. ";
  if (study.kind == ChartKind::map && result.map) return mapCaption(result);
  return study.kind == ChartKind::reuse && result.distances ? reuseCaption(result) : "";
}

}  // namespace

Cell cellOf(const Metric& metric, const Counters& counters) {
  if (metric.kind == MetricKind::meanTime) return meanTimeCell(counters.time, counters.references);
  const std::uint64_t count = metric.count(counters);
  return metric.isRatio ? ratioCell(count, counters.references) : numberCell(count);
}

Cell cellOf(const Metric& metric, const TimePoint& point) {
  return metric.isRatio ? ratioCell(point.count, point.outOf) : numberCell(point.count);
}

std::optional<std::uint32_t> oneSizeOf(const Study& study) {
  if (study.info().role == PolicyRole::none || study.kind == ChartKind::resident) return {};
  if (study.kind == ChartKind::size || study.sizes.size() > 1) return {};
  const auto unlimited = [&](const PolicySpec& spec) { return study.unlimited(spec); };
  if (std::ranges::all_of(study.policies, unlimited)) return {};
  return study.sizes.empty() ? study.frames : study.sizes.front();
}

std::string titleOf(const StudyResult& result, const Presentation& presentation) {
  if (!presentation.title.empty()) return presentation.title;
  const Study& study = result.study;
  const std::string_view metric = study.metric().title;
  const auto frames = result.planned ? oneSizeOf(study) : std::nullopt;
  const std::string size = frames ? " with " + study.hierarchy().sizeText(*frames) : "";
  switch (study.kind) {
    case ChartKind::size:
      return fmt::format("{} against cache size", metric);
    case ChartKind::time:
      return fmt::format("{} along the trace", metric);
    case ChartKind::bars:
      return fmt::format("{}{}", metric, size);
    case ChartKind::map:
      return "Map of misses" + size;
    case ChartKind::reuse:
      return "References by stack distance";
    case ChartKind::workingSet:
      return "The working set along the trace";
    case ChartKind::causes:
      return "Causes of misses" + size;
    case ChartKind::resident:
      break;
  }
  return fmt::format("{} against mean resident size", metric);
}

std::string captionOf(const StudyResult& result) {
  const Study& study = result.study;
  std::string caption;
  for (const NamedTrace& input : study.traces) caption += describe(input, study.hierarchy()) + " ";
  if (showsOnlyLevels(study)) {
    caption += fmt::format("Policy: {}. ", study.policies.front().info().title);
  }
  if (const auto frames = oneSizeOf(study))
    caption += "Cache of " + study.hierarchy().sizeText(*frames) + ". ";
  if (const std::string around = hierarchyText(study.hierarchy()); !around.empty())
    caption += around + " ";
  for (const StudyResult::Run* run : shownRuns(result)) {
    if (result.policyOf(*run).info().variableSize) caption += variableSizeCaption(result, *run);
  }
  caption += kindCaption(result);
  caption.pop_back();
  return caption;
}

std::string fileNameOf(const Study& study) {
  return fmt::format("{}{}", study.info().has(ChartKindInfo::metric) ? study.metric().name : "",
                     study.info().fileName);
}

std::string nameOf(const NamedTrace& trace) {
  return trace.name.empty() ? "Typed references" : trace.name;
}

std::string nameOf(const StudyResult& result, const StudyResult::Run& run) {
  const Study& study = result.study;
  const PolicySpec& spec = result.policyOf(run);
  if (study.varies(spec)) return std::string(spec.info().title);
  return spec.title() + (study.traces.size() > 1 ? ", " + nameOf(study.traces[run.trace]) : "");
}

std::string nameOf(const StudyResult& result, const StudyResult::Run& run, Level level,
                   bool withTrace) {
  constexpr const char* ratios[] = {": HR", ": HR1", ": HR2"};
  constexpr const char* levels[] = {"Both levels: HR", "Level 1: HR1", "Level 2: HR2"};
  const PolicySpec& spec = result.policyOf(run);
  std::string name = withTrace ? nameOf(result, run) : spec.title();
  if (levelsOf(spec, result.study).size() == 1) return name;
  if (const Hierarchy& hierarchy = spec.hierarchy(); hierarchy.hasChain()) {
    return name + ": " +
           (level == Level::whole ? hierarchy.placeName()
            : hierarchy.tlb       ? "TLB"
                                  : hierarchy.storeName());
  }
  if (showsOnlyLevels(result.study)) return levels[static_cast<int>(level)];
  return name + ratios[static_cast<int>(level)];
}

std::string_view stepNoun(const Study& study) {
  const auto hasOnlyReferences = [](const NamedTrace& input) {
    return input.trace->referenceCount() == input.trace->length();
  };
  return std::ranges::all_of(study.traces, hasOnlyReferences) ? "reference" : "step";
}

std::string rangeText(const std::string& first, const std::string& last) {
  return first == last ? first : first + " to " + last;
}

std::optional<std::string> tooManyBars(const Study& study) {
  constexpr std::size_t mostStacks = 40;
  const std::size_t stacks = study.policies.size() * study.sizes.size();
  if (study.kind != ChartKind::causes || stacks <= mostStacks) return std::nullopt;
  return fmt::format("The picture has room for {} bars, but these policies and sizes make {}.",
                     mostStacks, grouped(stacks));
}

std::vector<const StudyResult::Run*> shownRuns(const StudyResult& result) {
  std::vector<const StudyResult::Run*> runs;
  for (const StudyResult::Run& run : result.runs) {
    if (!run.leftOut) runs.push_back(&run);
  }
  return runs;
}

std::vector<std::string> problemsOf(const StudyResult& result) {
  std::vector<std::string> problems;
  for (const StudyResult::Run& run : result.runs) {
    if (!run.problem.empty()) problems.push_back(problemOf(result, run));
  }
  return problems;
}

std::vector<FoundAnomaly> anomaliesOf(const StudyResult& result) {
  std::vector<FoundAnomaly> found;
  if (result.study.kind != ChartKind::size) return found;
  for (std::size_t run = 0; run < result.runs.size(); ++run) {
    // Another number of sets puts other pages together, so a rise there is no anomaly.
    if (result.policyOf(result.runs[run]).ways()) continue;
    for (const Anomaly& anomaly : anomaliesOf(result.runs[run].bySize)) {
      found.push_back(
          {run, anomaly,
           fmt::format("{} has {} with {} but {} with {}", nameOf(result, result.runs[run]),
                       counted(anomaly.missesOfSmaller, "miss", "misses"),
                       counted(anomaly.smaller, "frame"), grouped(anomaly.missesOfLarger),
                       grouped(anomaly.larger))});
    }
  }
  std::ranges::stable_sort(found, std::greater{},
                           [](const FoundAnomaly& one) { return one.anomaly.extraMisses(); });
  return found;
}

std::vector<std::size_t> notableAnomalies(const std::vector<FoundAnomaly>& all) {
  std::vector<std::size_t> notable;
  std::set<std::size_t> runs;
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (runs.insert(all[index].run).second || all.size() <= fewAnomalies) notable.push_back(index);
  }
  return notable;
}

std::string anomalyCaption(const std::vector<FoundAnomaly>& all,
                           const std::vector<std::size_t>& circled, bool greatestIsVisible) {
  if (all.empty()) return {};
  // It gives no count, since a size between two points may hold a further case.
  const std::string_view lead = all.size() == 1 ? ":" : ". For example,";
  if (circled.empty()) {
    return fmt::format(" Belady’s anomaly occurs{}{} {}.",
                       greatestIsVisible ? "" : ", but is too small to see", lead,
                       all.front().text);
  }
  std::string text = fmt::format(" Circled: Belady’s anomaly{} {}.",
                                 all.size() == 1 ? ", where" : lead, all[circled.front()].text);
  if (circled.size() == all.size()) return text;
  if (all.size() > fewAnomalies) return text + " Not every case is circled.";
  std::size_t hidden = 0;
  while (contains(circled, hidden)) ++hidden;
  return text + fmt::format(" Too small to see: {}.", all[hidden].text);
}

}  // namespace clockhand
