#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/labs/disk/disk_run.h"

namespace clockhand {

// A metric by which runs can be charted.
struct DiskMeasure {
  struct Value {
    double number = 0;
    std::string text;
    Milliseconds closingSync = 0;  // The part of `number` that is the closing sync's.
  };

  std::string_view name;   // For the command line.
  std::string_view title;  // With the unit.
  // Nothing for an average over no operations.
  std::optional<Value> (*of)(const DiskTotals&) = nullptr;
};

// The first is the usual one.
std::span<const DiskMeasure> diskMeasures();
// Throws a UsageError that lists the names.
const DiskMeasure& parseDiskMeasure(std::string_view name);

}  // namespace clockhand
