#include "ui/charts/wording.h"

#include <algorithm>
#include <functional>
#include <ranges>

#include <fmt/core.h>

#include "core/base/text.h"
#include "core/trace/list_writer.h"

namespace clockhand {
namespace {

// A typed string up to this long is written out in the caption.
constexpr Position shortString = 24;

std::string describe(const NamedTrace& input) {
  const Trace& trace = *input.trace;
  std::string name = nameOf(input);
  if (input.name.empty() && trace.length() <= shortString) {
    const std::string steps = uncheckedListText(trace, false);
    if (steps.size() <= std::size_t{4} * shortString) name = "String " + steps;
  }
  std::string text = fmt::format("{}: {} to {}", name, counted(trace.referenceCount(), "reference"),
                                 counted(trace.pageCount(), "page"));
  if (!trace.preload().empty()) {
    text += ", after " + counted(trace.preload().size(), "preloaded reference");
  }
  const ReadOptions& options = input.options;
  if (!options.format.empty()) text += ", read as " + options.format;
  if (options.pageSize) text += fmt::format(", {}-byte pages", grouped(*options.pageSize));
  if (!options.column.empty()) text += ", column " + options.column;
  return text + ".";
}

// Its lines then go by their levels, and the caption names the policy.
bool onlyTwoLevels(const Study& study) {
  return study.traces.size() == 1 && study.policies.size() == 1 &&
         study.policies.front().info().twoLevels;
}

std::uint32_t leastFrames(const PolicySpec& spec) {
  return *std::ranges::partition_point(
      std::views::iota(std::uint32_t{0}, UINT32_MAX),
      [&](std::uint32_t frames) { return spec.misfit(frames).has_value(); });
}

std::string problemOf(const Findings& findings, const Findings::Run& run) {
  const PolicySpec& spec = findings.policyOf(run);
  const std::string name = nameOf(findings, run);
  const std::uint32_t least = leastFrames(spec);
  if (fitsNoSize(findings, run)) {
    return fmt::format("{} is left out: it needs at least {}.", name, counted(least, "frame"));
  }
  if (findings.study.kind == Study::Kind::size && findings.stops.front() < least) {
    return fmt::format("Sizes below {} are skipped for {}.", counted(least, "frame"), name);
  }
  return fmt::format("{} is left out{}: {}", name, run.empty() ? "" : " at some sizes",
                     run.problem);
}

}  // namespace

double Metric::value(const Counters& counters) const {
  const auto number = static_cast<double>(count(counters));
  return isRatio
             ? 100 * number / static_cast<double>(std::max<std::uint64_t>(counters.references, 1))
             : number;
}

Cell Metric::cell(const Counters& counters) const {
  return isRatio ? ratioCell(count(counters), counters.references) : numberCell(count(counters));
}

std::span<const Metric> metrics() {
  constexpr auto hits = [](const Counters& counters) { return counters.hits; };
  constexpr auto misses = [](const Counters& counters) { return counters.misses(); };
  constexpr auto writeBacks = [](const Counters& counters) { return counters.writeBacks; };
  static constexpr Metric all[] = {
      {"hit-ratio", "hit_ratio", "Hit ratio", "Hit ratio (%)", hits, true, true},
      {"miss-ratio", "miss_ratio", "Miss ratio", "Miss ratio (%)", misses, true},
      {"misses", "misses", "Misses", "Misses (page faults)", misses, false, true},
      {"write-backs", "write_backs", "Write-backs", "Write-backs (pages)", writeBacks}};
  return all;
}

std::vector<Level> levelsOf(const PolicySpec& spec, const Metric& metric) {
  return &metric == metrics().data() ? levelsOf(spec) : std::vector{Level::whole};
}

std::optional<Counters> countersOf(const Counters& counters, Level level) {
  if (level == Level::whole) return counters;
  const Counters part = level == Level::first
                            ? Counters{counters.references, counters.level1Hits}
                            : Counters{counters.level2References(), counters.level2Hits()};
  return part.references > 0 ? std::optional(part) : std::nullopt;
}

std::string titleOf(const Findings& findings, const Presentation& presentation) {
  if (!presentation.title.empty()) return presentation.title;
  const Study& study = findings.study;
  if (study.kind == Study::Kind::time) return "Hit ratio along the trace";
  const std::string_view metric = presentation.metric->title;
  if (study.kind == Study::Kind::size) return fmt::format("{} against cache size", metric);
  return fmt::format("{} with {}", metric, counted(study.frames.value_or(0), "frame"));
}

std::string captionOf(const Findings& findings) {
  const Study& study = findings.study;
  std::string caption;
  for (const NamedTrace& input : study.traces) caption += describe(input) + " ";
  if (onlyTwoLevels(study))
    caption += fmt::format("Policy: {}. ", study.policies.front().info().title);
  if (study.kind != Study::Kind::size) {
    caption += fmt::format("Cache of {}. ", counted(study.frames.value_or(0), "frame"));
  }
  if (study.kind == Study::Kind::time) {
    caption += fmt::format("The moving ratio covers the last {}. ",
                           counted(findings.window, stepNoun(study)));
  }
  std::vector<std::string> changed;
  for (const PolicySpec& spec : study.policies) {
    if (spec != PolicySpec(spec.info())) changed.push_back(spec.text());
  }
  if (!changed.empty()) caption += fmt::format("Options: {}. ", listed(changed));
  caption.pop_back();
  return caption;
}

std::string nameOf(const NamedTrace& trace) {
  return trace.name.empty() ? "Typed references" : trace.name;
}

std::string nameOf(const Findings& findings, const Findings::Run& run) {
  const std::vector<NamedTrace>& traces = findings.study.traces;
  return findings.policyOf(run).title() +
         (traces.size() > 1 ? ", " + nameOf(traces[run.trace]) : "");
}

std::string nameOf(const Findings& findings, const Findings::Run& run, Level level) {
  constexpr const char* ratios[] = {": HR", ": HR1", ": HR2"};
  constexpr const char* levels[] = {"Both levels: HR", "Level 1: HR1", "Level 2: HR2"};
  if (onlyTwoLevels(findings.study)) return levels[static_cast<int>(level)];
  return nameOf(findings, run) +
         (findings.policyOf(run).info().twoLevels ? ratios[static_cast<int>(level)] : "");
}

std::string nameOf(const Findings& findings, const Findings::Run& run, Level level,
                   const Metric& metric) {
  return levelsOf(findings.policyOf(run), metric).size() > 1 ? nameOf(findings, run, level)
                                                             : nameOf(findings, run);
}

std::string_view stepNoun(const Study& study) {
  const auto onlyReferences = [](const NamedTrace& input) {
    return input.trace->referenceCount() == input.trace->length();
  };
  return std::ranges::all_of(study.traces, onlyReferences) ? "reference" : "step";
}

bool fitsNoSize(const Findings& findings, const Findings::Run& run) {
  const bool bySize = findings.study.kind == Study::Kind::size;
  const std::uint32_t largest = bySize ? findings.stops.back() : findings.study.frames.value_or(0);
  return findings.policyOf(run).misfit(largest).has_value();
}

std::vector<std::string> problemsOf(const Findings& findings) {
  std::vector<std::string> problems;
  for (const Findings::Run& run : findings.runs) {
    if (!run.problem.empty()) problems.push_back(problemOf(findings, run));
  }
  return problems;
}

std::vector<FoundAnomaly> anomaliesOf(const Findings& findings) {
  std::vector<FoundAnomaly> found;
  for (std::size_t run = 0; run < findings.runs.size(); ++run) {
    for (const Anomaly& anomaly : anomaliesOf(findings.runs[run].bySize)) {
      found.push_back(
          {run, anomaly,
           fmt::format("{} has {} with {} but {} with {}", nameOf(findings, findings.runs[run]),
                       counted(anomaly.missesOfSmaller, "miss", "misses"),
                       counted(anomaly.smaller, "frame"), grouped(anomaly.missesOfLarger),
                       grouped(anomaly.larger))});
    }
  }
  std::ranges::stable_sort(found, std::greater{},
                           [](const FoundAnomaly& one) { return one.anomaly.extraMisses(); });
  return found;
}

}  // namespace clockhand
