// LRU's list, as a log of the frames in the order of their uses. Hits and misses then do the same:
// each strikes out one entry, and writes its frame at the end. For a hit that is the page's own
// entry, and for a miss the first that is left. So there is no branch to mispredict.
//
// While the log runs, a page's slot holds the place of its last entry.

#include "core/policy/parts/use_log.h"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include "core/trace/syntax/eight_bytes.h"

namespace clockhand {
namespace {

// To start and to end a log takes as long as the rule takes for this many references.
constexpr std::size_t costOfLog = 100;
constexpr std::size_t costOfFrame = 8;
// With fewer, most hits strike an entry that the next step reads, and the processor must wait.
constexpr Frame leastFrames = 4;

using Place = std::uint32_t;

class UseLog {
 public:
  // Takes the frames out of `order`.
  UseLog(Pool& pool, std::span<Slot> slots, IndexList& order, std::span<const Reference> steps)
      : pool_(pool),
        slots_(slots),
        steps_(steps),
        entries_(pool.held + steps.size()),
        isLive_(entries_.size() + sizeof(std::uint64_t), 1) {
    for (Place place = 0; !order.empty(); ++place) {
      const Frame frame = order.back();
      order.remove(frame);
      entries_[place] = 2 * frame + (pool.dirty.test(frame) ? 1 : 0);
      slots_[pool.pages[frame]] = place;
    }
  }

  template <bool withOutcomes>
  void run(Counters& counters, Outcome* outcomes) {
    Slot* const slots = slots_.data();
    Entry* const entries = entries_.data();
    char* const isLive = isLive_.data();
    Place first = 0;  // No entry before it is live.
    Place end = pool_.held;
    std::uint32_t misses = 0;
    std::uint32_t writeBacks = 0;
    for (const Reference step : steps_) {
      while (loadEight(isLive + first) == 0) first += 8;
      const Place dead = static_cast<Place>(std::countr_zero(loadEight(isLive + first))) / 8;
      const Place own = std::exchange(slots[step.page()], end);
      const std::uint32_t miss =
          0 - std::uint32_t{own - first >= end - first};  // Every bit, or none.
      const Place struck = (own & ~miss) | ((first + dead) & miss);
      first += (dead + 1) & miss;
      const std::uint32_t written = entries[struck] & miss & 1;
      entries[end++] = (entries[struck] ^ written) | std::uint32_t{step.isWrite()};
      isLive[struck] = 0;
      misses -= miss;
      writeBacks += written;
      if constexpr (withOutcomes) *outcomes++ = Outcome::inFullCache(miss & 1, written);
    }

    counters.references += steps_.size();
    counters.hits += steps_.size() - misses;
    counters.evictions += misses;
    counters.writeBacks += writeBacks;
  }

  // Puts the frames back into `order`, and gives the pages their slots again.
  void finish(Contents& contents, IndexList& order) {
    for (const PageId page : pool_.pages) slots_[page] = noSlot;
    for (const Reference step : steps_) {
      slots_[step.page()] = noSlot;
      if (step.page() < contents.pagesSeen) [[likely]]
        continue;
      ++contents.counters.coldMisses;
      contents.pagesSeen = step.page() + 1;
    }
    for (std::size_t place = entries_.size(); order.size() < pool_.held;) {
      if (isLive_[--place] == 0) continue;
      const Frame frame = entries_[place] / 2;
      if (place >= pool_.held) pool_.pages[frame] = steps_[place - pool_.held].page();
      const bool isDirty = entries_[place] % 2 == 1;
      pool_.dirty.set(frame, isDirty);
      contents.hadDirtyPage |= isDirty;
      slots_[pool_.pages[frame]] = frame;
      order.insert(frame, IndexList::none);
    }
  }

 private:
  using Entry = std::uint32_t;  // Twice the frame, and its dirty bit.

  Pool& pool_;
  std::span<Slot> slots_;
  std::span<const Reference> steps_;
  std::vector<Entry> entries_;
  std::vector<char> isLive_;  // By place.
};

}  // namespace

std::size_t runOnUseLog(Contents& contents, std::span<Slot> slots, IndexList& order,
                        std::span<const Reference> steps, std::span<Outcome> outcomes) {
  Pool& pool = contents.pools.front();
  const std::size_t least = costOfLog + costOfFrame * pool.held;
  if (pool.held < leastFrames || pool.held < contents.poolFrames || steps.size() < least) return 0;
  steps = {steps.begin(),
           std::ranges::find_if(steps, [](Reference step) { return !step.hasPage(); })};
  if (steps.size() < least) return 0;
  UseLog log(pool, slots, order, steps);
  outcomes.empty() ? log.run<false>(contents.counters, nullptr)
                   : log.run<true>(contents.counters, outcomes.data());
  log.finish(contents, order);
  contents.now += static_cast<Position>(steps.size());
  contents.noteWrites(steps);
  return steps.size();
}

}  // namespace clockhand
