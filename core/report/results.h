#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/sweep.h"
#include "core/engine/timeline.h"
#include "core/report/tables/table.h"

namespace clockhand {

struct ArrayCounts {
  std::string name;
  Timeline::Tally tally;
};

// For each array of the trace's program, if it has one.
std::vector<ArrayCounts> arrayCountsOf(const Timeline& timeline, Position position);
// "a has 3 hits, 5 misses; b has 8 hits, 0 misses."
std::string arrayCountsText(std::span<const ArrayCounts> arrays);

// One policy's run at one size.
struct Result {
  std::string_view trace;  // Its name, which must outlive the result.
  PolicySpec policy;
  std::uint32_t frames = 0;  // May be unlimitedFrames.
  Counters counters;
  std::shared_ptr<const ChainResult> chain;  // As in a SweepRow.
  std::vector<ArrayCounts> arrays;
};

// `policies` are those that the sweep was given.
void addResults(std::vector<Result>& results, std::string_view trace,
                std::span<const PolicySpec> policies, const Sweep& sweep);

// The results must outlive these tables.

// A row for each result, with every counter. A `trace` column leads if there are several traces
// or `nameTraces`. The levels' columns follow if a policy has two, and `mean_resident` if one
// varies in size, and the time if there are times. It has no title or caption.
LongTable resultsTable(std::span<const Result> results, bool nameTraces = false);

// A row for each result and level. The results need their chains, with details.
LongTable levelsTable(std::span<const Result> results, bool nameTraces = false);

// A row for each result and array. The results need their arrays.
LongTable arraysTable(std::span<const Result> results, bool nameTraces = false);

// Hit ratios alone: a column for each policy, and a row for each trace and size.
LongTable hitRatioTable(std::span<const Result> results, bool nameTraces = false);

// Its title, and in CSV and JSON its text.
Cell policyCell(const PolicySpec& spec);

// Empty for unlimitedFrames. People see the bytes too, if the hierarchy has them.
Cell framesCell(std::uint32_t frames, const Hierarchy& hierarchy = {});

// "140.00", and 140.000000 in CSV and JSON.
Cell meanTimeCell(Duration time, std::uint64_t references);

// "3.25", and 3.250000 in CSV and JSON.
Cell meanResidentCell(const Counters& counters);

// "7 references to 4 pages"
std::string referencesText(const Trace& trace, const Terms& terms);
// The same, and the size of a starting table.
std::string traceSizeText(const Trace& trace, const Terms& terms = {});
// The same after a `name`, which may be empty, and with what was preloaded.
std::string traceCaption(std::string_view name, const Trace& trace, const Hierarchy& hierarchy);

}  // namespace clockhand
