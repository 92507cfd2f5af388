#include "core/analysis/trace_shape.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

namespace clockhand {
namespace {

// Calls `see(page, now, last)` for each reference. Times count references from 1, and `last` is 0
// for a page's first use.
void forEachUse(const Trace& trace, const Progress& progress, const auto& see) {
  std::vector<Position> lastUse(trace.pageCount());
  Position now = 0;
  for (const Reference step : trace.steps()) {
    if (!step.hasPage()) continue;
    if (++now % 65'536 == 0) progress.stopIfCancelled();
    see(step.page(), now, std::exchange(lastUse[step.page()], now));
  }
}

void countHotPages(TraceShape& shape, std::vector<std::uint32_t> uses) {
  std::erase(uses, 0);
  shape.pages = static_cast<std::uint32_t>(uses.size());
  shape.pagesUsedOnce = static_cast<std::uint32_t>(std::ranges::count(uses, 1));
  shape.hotPages = (shape.pages + 9) / 10;
  const auto end = uses.begin() + shape.hotPages;
  std::ranges::nth_element(uses, end, std::greater{});
  shape.toHotPages = std::accumulate(uses.begin(), end, std::uint64_t{0});
}

}  // namespace

TraceShape shapeOf(const Trace& trace, const Progress& progress) {
  TraceShape shape{.references = trace.referenceCount()};
  std::vector<std::uint32_t> uses(trace.pageCount());
  std::vector<std::uint32_t> inPart;
  std::uint64_t partStart = 0;
  std::uint64_t partEnd = 0;
  // Boyer and Moore's vote: only the gap that leads at the end can have a majority.
  std::uint32_t gap = 0;
  std::int64_t lead = 0;
  forEachUse(trace, progress, [&](PageId page, Position now, Position last) {
    ++uses[page];
    while (now > partEnd) {
      inPart.push_back(0);
      partStart = std::exchange(partEnd, shape.references * inPart.size() / TraceShape::parts);
    }
    inPart.back() += last <= partStart ? 1 : 0;
    if (last == 0) return;
    gap = lead == 0 ? now - last : gap;
    lead += now - last == gap ? 1 : -1;
  });
  if (inPart.empty()) return shape;
  shape.fewestInPart = std::ranges::min(inPart);
  shape.mostInPart = std::ranges::max(inPart);
  countHotPages(shape, std::move(uses));

  std::uint64_t atGap = 0;
  std::vector<PageId> cameAfter(trace.pageCount());
  PageId previous = noPage;
  forEachUse(trace, progress, [&](PageId page, Position now, Position last) {
    const bool same = std::exchange(cameAfter[page], previous) == previous;
    shape.inSameOrder += last != 0 && same && previous != page ? 1 : 0;
    previous = page;
    atGap += last != 0 && now - last == gap ? 1 : 0;
  });
  if (2 * atGap > shape.references - shape.pages) {
    shape.usualGap = gap;
    shape.atUsualGap = atGap;
  }
  return shape;
}

}  // namespace clockhand
