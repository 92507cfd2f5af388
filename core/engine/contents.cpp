#include "core/engine/contents.h"

#include <algorithm>
#include <utility>

#include "core/base/lists.h"

namespace clockhand {
namespace {

bool listsWrites(const Contents& contents) {
  const std::size_t wordsOfDirtyBits = contents.pools.size() * (contents.pools[0].room / 64 + 1);
  return contents.stepsSinceSync <= wordsOfDirtyBits;
}

}  // namespace

void Contents::noteInUse(Pool& pool) {
  if (!std::exchange(pool.inUse, true))
    poolsInUse.push_back(static_cast<std::uint32_t>(&pool - pools.data()));
}

void Contents::noteWrites(std::span<const Reference> steps) {
  stepsSinceSync += steps.size();
  if (!listsWrites(*this)) return;
  for (const Reference step : steps) {
    if (step.isWrite()) recentWrites.push_back(step.page());
  }
}

std::vector<PoolFrame> Contents::takeDirtyFrames(const Slot* slots,
                                                 std::span<const std::uint32_t> poolOf) {
  std::vector<PoolFrame> found;
  if (listsWrites(*this)) {
    for (const PageId page : recentWrites) {
      const PoolFrame at{poolOf.empty() ? 0 : poolOf[page], slots[page]};
      if (at.frame < pools[at.pool].room && pools[at.pool].dirty.test(at.frame))
        found.push_back(at);
    }
    std::ranges::sort(found);
    found.erase(std::ranges::unique(found).begin(), found.end());
  } else {
    for (std::uint32_t pool = 0; pool < pools.size(); ++pool) {
      const Frame end = pools[pool].empty.extent();
      const auto word = [&](BitSet::Index index) { return pools[pool].dirty.word(index); };
      for (Frame frame = 0; (frame = firstSetBit(frame, end, word)) < end; ++frame) {
        found.push_back({pool, frame});
      }
    }
  }
  recentWrites.clear();
  stepsSinceSync = 0;
  return found;
}

bool Contents::holds(PageId page) const {
  return std::ranges::any_of(pools, [&](const Pool& pool) {
    return contains(std::span(pool.pages).first(pool.empty.extent()), page);
  });
}

}  // namespace clockhand
