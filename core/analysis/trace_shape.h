#pragma once

#include <cstdint>

#include "core/base/progress.h"
#include "core/trace/trace.h"

namespace clockhand {

// Counts that tell a scan, a loop, phases, a few hot pages and an even spread apart. They are of
// the references alone: syncs, flushes and the preload play no part.
struct TraceShape {
  static constexpr std::uint32_t parts = 10;

  std::uint64_t references = 0;
  std::uint32_t pages = 0;
  std::uint32_t pagesUsedOnce = 0;

  // If more than half of the repeated uses come the same number of references after the last use
  // of their page: that number, and how many do. Otherwise both are 0.
  std::uint32_t usualGap = 0;
  std::uint64_t atUsualGap = 0;

  // The repeated uses that come right after the same other page as the last use of their page did.
  std::uint64_t inSameOrder = 0;

  std::uint32_t hotPages = 0;  // The most used tenth of the pages, rounded up.
  std::uint64_t toHotPages = 0;

  // The different pages in each of `parts` stretches, which are as equal as they can be.
  std::uint32_t fewestInPart = 0;
  std::uint32_t mostInPart = 0;

  bool operator==(const TraceShape&) const = default;
};

TraceShape shapeOf(const Trace& trace, const Progress& progress);

}  // namespace clockhand
