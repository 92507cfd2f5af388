#include "core/analysis/trace_shape.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <span>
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

// Gaps are counted by their remainder first. Few traces have one gap for most of their uses, and
// only those need a second pass.
constexpr Position remainders = 4096;

void findUsualGap(TraceShape& shape, std::span<const std::uint32_t> byRemainder, const Trace& trace,
                  const Progress& progress) {
  const auto isMajority = [&](std::uint64_t count) {
    return 2 * count > shape.references - shape.pages;
  };
  const auto remainder =
      static_cast<Position>(std::ranges::find_if(byRemainder, isMajority) - byRemainder.begin());
  if (remainder == remainders) return;
  std::vector<std::uint32_t> byQuotient(trace.length() / remainders + 1);
  forEachUse(trace, progress, [&](PageId, Position now, Position last) {
    byQuotient[(now - last) / remainders] +=
        last != 0 && (now - last) % remainders == remainder ? 1 : 0;
  });
  const auto usual = std::ranges::find_if(byQuotient, isMajority);
  if (usual == byQuotient.end()) return;
  shape.usualGap = static_cast<Position>(usual - byQuotient.begin()) * remainders + remainder;
  shape.atUsualGap = *usual;
}

}  // namespace

TraceShape shapeOf(const Trace& trace, const Progress& progress) {
  TraceShape shape{.references = trace.referenceCount()};
  std::vector<std::uint32_t> uses(trace.pageCount());
  std::vector<PageId> cameAfter(trace.pageCount());
  std::vector<std::uint32_t> gaps(remainders);
  std::vector<std::uint32_t> inPart;
  std::uint64_t partStart = 0;
  std::uint64_t partEnd = 0;
  std::uint64_t inSameOrder = 0;
  PageId previous = noPage;
  forEachUse(trace, progress, [&](PageId page, Position now, Position last) {
    ++uses[page];
    while (now > partEnd) [[unlikely]] {
      inPart.push_back(0);
      partStart = std::exchange(partEnd, shape.references * inPart.size() / TraceShape::parts);
    }
    // No branch here could be predicted, so it is all arithmetic.
    const unsigned isReuse = last != 0;
    inPart.back() += unsigned{last <= partStart};
    gaps[(now - last) % remainders] += isReuse;
    inSameOrder += isReuse & unsigned{std::exchange(cameAfter[page], previous) == previous} &
                   unsigned{previous != page};
    previous = page;
  });
  if (inPart.empty()) return shape;
  shape.inSameOrder = inSameOrder;
  shape.fewestInPart = std::ranges::min(inPart);
  shape.mostInPart = std::ranges::max(inPart);
  countHotPages(shape, std::move(uses));
  findUsualGap(shape, gaps, trace, progress);
  return shape;
}

}  // namespace clockhand
