#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/trace/limits.h"

namespace clockhand {

inline constexpr std::uint64_t defaultPageSize = 4096;

// A line's number, from 1.
using LineNumber = std::uint64_t;

// Both ends are inclusive.
struct LineRange {
  static constexpr LineNumber toTheEnd = UINT64_MAX;

  LineNumber first = 1;
  LineNumber last = toTheEnd;

  bool isWhole() const { return *this == LineRange{}; }
  std::string text() const;  // "6.." or "2..15"
  bool operator==(const LineRange&) const = default;
};

// What the user says about the input. Whatever is left out is detected.
struct ReadOptions {
  std::string format;
  std::optional<std::uint64_t> pageSize;
  std::string column;
  std::uint64_t maxReferences = defaultMaxReferences;
  std::string fields;  // "op,address:hex"
  LineRange lines;
  std::string encoding;
  bool wholeNames = false;     // A lone run such as ABCAB is one page.
  bool keepsAddresses = true;  // Counting needs only the pages, and so less memory.
  bool acceptsChange = false;  // A scenario's trace may differ from the one that was saved.

  // A copy without the options that say how to parse the input.
  ReadOptions limits() const {
    return {.maxReferences = maxReferences,
            .keepsAddresses = keepsAddresses,
            .acceptsChange = acceptsChange};
  }
  // Whether the format has to be detected.
  bool detects() const { return format.empty() && fields.empty() && column.empty(); }

  bool operator==(const ReadOptions&) const = default;
};

// For the text of a preload, which names pages.
inline ReadOptions preloadOptions() {
  return {.format = "list", .wholeNames = true};
}

// These throw a UsageError that shows how to write the value.
LineRange parseLineRange(std::string_view text);     // "6..", "2..15", "..15", "7"
std::uint64_t parsePageSize(std::string_view text);  // "256", "1KB", "4K", "2 MiB"

// "--fields op,page --lines 6..", quoted for a shell. Leaves out what `given` already says.
std::string flagsText(const ReadOptions& options, const ReadOptions& given = {});

}  // namespace clockhand
