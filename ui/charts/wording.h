#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/analysis/study.h"
#include "core/report/table.h"

// The names, titles and captions that a study's chart and its table share.
namespace clockhand {

// What is plotted against size, or as bars.
struct Metric {
  std::string_view name;  // For --metric.
  std::string_view key;   // For CSV.
  std::string_view title;
  std::string_view axisTitle;
  std::uint64_t (*count)(const Counters&);
  bool isRatio = false;  // Of the count to the references.
  bool basic = false;    // Every report gives it.

  double value(const Counters& counters) const;  // Ratios are percentages.
  Cell cell(const Counters& counters) const;
};

// The hit ratio is the first.
std::span<const Metric> metrics();

// The lines of a policy against size: only the hit ratio has one for each level.
std::vector<Level> levelsOf(const PolicySpec& spec, const Metric& metric);
// The references that reach a level and its hits. Nothing for a level that none reach.
std::optional<Counters> countersOf(const Counters& counters, Level level);

struct Presentation {
  const Metric* metric = metrics().data();
  std::string title;  // Left empty, it says what is shown. A space is no title.
};

std::string titleOf(const Findings& findings, const Presentation& presentation);
// The traces and their lengths, and every option that is not at its default.
std::string captionOf(const Findings& findings);

std::string nameOf(const NamedTrace& trace);
// "FIFO", or with several traces "FIFO, 1.in".
std::string nameOf(const Findings& findings, const Findings::Run& run);
// Adds HR, HR1 or HR2 for two levels. Such a policy by itself has "Level 1: HR1".
std::string nameOf(const Findings& findings, const Findings::Run& run, Level level);
// The same, if the metric has a line for each level.
std::string nameOf(const Findings& findings, const Findings::Run& run, Level level,
                   const Metric& metric);
// "reference", or "step" if syncs and flushes are among them.
std::string_view stepNoun(const Study& study);

// Whether its options need more frames than any size of the study has.
bool fitsNoSize(const Findings& findings, const Findings::Run& run);
// One sentence for each policy that could not be run at some or all sizes.
std::vector<std::string> problemsOf(const Findings& findings);

struct FoundAnomaly {
  std::size_t run = 0;
  Anomaly anomaly;
  std::string text;  // "FIFO has 9 misses with 3 frames but 10 with 4"
};

// The greatest first.
std::vector<FoundAnomaly> anomaliesOf(const Findings& findings);

}  // namespace clockhand
