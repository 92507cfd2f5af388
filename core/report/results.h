#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/sweep.h"
#include "core/report/table.h"

namespace clockhand {

// One policy's run at one size.
struct Result {
  std::string trace;  // Its name.
  PolicySpec policy;
  std::uint32_t frames = 0;
  Counters counters;
};

// `policies` are those that the sweep was given.
std::vector<Result> resultsOf(const std::string& trace, std::span<const PolicySpec> policies,
                              const Sweep& sweep);

// A row for each result, with every counter. A `trace` column leads if there are several traces
// or `nameTraces`, and the levels' columns follow if a policy has two. It has no title or caption.
Table resultsTable(std::span<const Result> results, bool nameTraces = false);

// Hit ratios alone: a column for each policy, and a row for each trace and size.
Table hitRatioTable(std::span<const Result> results, bool nameTraces = false);

// "1.in: 10,000 references to 1,024 pages", and what was preloaded. `name` may be empty.
std::string traceCaption(std::string_view name, const Trace& trace);

}  // namespace clockhand
