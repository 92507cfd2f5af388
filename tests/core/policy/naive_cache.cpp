#include "tests/core/policy/naive_cache.h"

#include <algorithm>

namespace clockhand::test {

NaiveCache::NaiveCache(PolicySpec spec, int frames) : spec_(std::move(spec)), frames_(frames) {
  restart();
}

void NaiveCache::restart() {
  policy_ = makeNaivePolicy(spec_, frames_);
  policy_->size = frames_;
  policy_->counters = &counters_;
}

void NaiveCache::step(std::span<const Reference> steps) {
  policy_->future = steps.subspan(1);
  ++time_;
  if (steps.front().hasPage()) {
    reference(steps.front());
    return;
  }
  for (NaivePolicy::Cell& cell : policy_->cells) {
    if (cell.dirty) ++counters_.writeBacks;
    cell.dirty = false;
  }
  if (steps.front().op() == Op::flush) restart();
}

void NaiveCache::reference(Reference step) {
  std::vector<NaivePolicy::Cell>& cells = policy_->cells;
  ++counters_.references;
  if (seen_.insert(step.page()).second) ++counters_.coldMisses;
  if (frames_ == 0) return;

  auto frame = static_cast<int>(std::ranges::find(cells, step.page(), &NaivePolicy::Cell::page) -
                                cells.begin());
  const bool hit = frame < std::ssize(cells);
  if (!hit) {
    policy_->missed(step.page());
    if (std::ssize(cells) < frames_) {
      cells.emplace_back();
    } else {
      frame = policy_->victim();
      ++counters_.evictions;
      if (cells[frame].dirty) ++counters_.writeBacks;
    }
    cells[frame] = {.page = step.page(), .loadedAt = time_};
  }
  NaivePolicy::Cell& cell = cells[frame];
  cell.referenced = true;
  cell.dirty = cell.dirty || step.isWrite();
  cell.usedAt = time_;
  ++cell.uses;
  if (hit) {
    ++counters_.hits;
    policy_->hit(frame);
  } else {
    policy_->loaded(frame);
  }
  policy_->afterReference();
}

}  // namespace clockhand::test
