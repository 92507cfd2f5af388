#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/analysis/chart_kinds.h"
#include "core/trace/read_options.h"
#include "core/trace/trace.h"

namespace clockhand {

// What a scenario says about its chart. Whatever is left empty suits the trace. A setting that the
// kind lacks has no effect, and is kept for the kinds that have it. All text in it is valid.
struct ChartSettings {
  ChartKind kind = ChartKind::size;
  std::optional<MetricKind> quantity;  // Unset, it is the kind's usual one.
  std::string sizes;                   // As for -n: "1..2048".
  bool logarithmic = false;
  YAxis yAxis = YAxis::automatic;
  std::optional<bool> marked;  // Unset, the cache size is marked if somebody chose it.
  bool circles = true;
  bool threeCs = false;  // As in a Study.
  Position window = 0;
  std::string title;
  std::map<PolicyRole, std::string> policies;  // As for -p: "fifo,lru".
  std::vector<std::filesystem::path> traces;   // Further ones for bars; absolute paths.
  ReadOptions traceOptions;                    // How those are read.

  // Sizes that were typed for one kind do not go to another that takes sizes.
  void changeKind(ChartKind next) {
    const auto hasOwnSizes = [](ChartKind one) {
      return one != ChartKind::size && infoOf(one).has(ChartKindInfo::sizes);
    };
    if (next != kind && (hasOwnSizes(kind) || hasOwnSizes(next))) sizes.clear();
    kind = next;
  }

  // What still suits when another trace is opened: all but the numbers, the title and the further
  // traces.
  ChartSettings forAnotherTrace() const {
    return {.kind = kind,
            .quantity = quantity,
            .logarithmic = logarithmic,
            .yAxis = yAxis,
            .circles = circles,
            .threeCs = threeCs,
            .policies = policies};
  }

  bool operator==(const ChartSettings&) const = default;
};

}  // namespace clockhand
