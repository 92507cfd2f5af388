#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/analysis/study.h"
#include "core/report/tables/table.h"

// The names, titles and captions that a study's chart and its table share.
namespace clockhand {

// What changes a chart's look, and nothing that is measured.
struct Presentation {
  std::string title;    // Left empty, it says what is shown. A space is no title.
  bool circles = true;  // Whether to circle each Belady's anomaly.
};

Cell cellOf(const Metric& metric, const Counters& counters);
Cell cellOf(const Metric& metric, const TimePoint& point);

// The size of the study's caches, if it has one size and that applies to something that it shows.
std::optional<std::uint32_t> oneSizeOf(const Study& study);
std::string titleOf(const StudyResult& result, const Presentation& presentation);
// The traces and their lengths, how to read the chart, and every option that is not at its default.
std::string captionOf(const StudyResult& result);

// For its files, such as "hit-ratio-bars". "-chart" or "-table" follows.
std::string fileNameOf(const Study& study);

std::string nameOf(const NamedTrace& trace);
// "FIFO", or with several traces "FIFO, 1.in".
std::string nameOf(const StudyResult& result, const StudyResult::Run& run);
// Adds HR, HR1 or HR2 where the policy has a line for each level. Such a policy by itself has
// "Level 1: HR1".
std::string nameOf(const StudyResult& result, const StudyResult::Run& run, Level level,
                   bool withTrace = true);
// "reference", or "step" if syncs and flushes are among them.
std::string_view stepNoun(const Study& study);
// "7", or "3 to 9".
std::string rangeText(const std::string& first, const std::string& last);

// Why a picture has no room for the study's bars; nothing if it has.
std::optional<std::string> tooManyBars(const Study& study);
// The runs that are not left out.
std::vector<const StudyResult::Run*> shownRuns(const StudyResult& result);
// One sentence for each policy that could not be run at some or all sizes.
std::vector<std::string> problemsOf(const StudyResult& result);

struct FoundAnomaly {
  std::size_t run = 0;
  Anomaly anomaly;
  std::string text;  // "FIFO has 9 misses with 3 frames but 10 with 4"
};

// The greatest first. Only a chart against size has any.
std::vector<FoundAnomaly> anomaliesOf(const StudyResult& result);
// Those worth pointing out, as indices into `all`: each of a few, else each line's greatest.
std::vector<std::size_t> notableAnomalies(const std::vector<FoundAnomaly>& all);
// For the caption: of `all`, these are circled, and the greatest is too small to see or is not.
std::string anomalyCaption(const std::vector<FoundAnomaly>& all,
                           const std::vector<std::size_t>& circled, bool greatestIsVisible);

}  // namespace clockhand
