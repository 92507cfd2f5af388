#include "tests/core/policy/naive_cache.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "core/trace/start_table.h"

namespace clockhand::test {

using Cell = NaivePolicy::Cell;

NaiveCache::NaiveCache(PolicySpec spec, int frames, const Trace& trace)
    : spec_(std::move(spec)),
      frames_(frames),
      ways_(static_cast<int>(spec_.ways().value_or(std::max(frames, 1)))),
      trace_(trace) {
  restart();
  if (trace.start()) fillFromTable();
}

void NaiveCache::restart() {
  sets_.resize(frames_ / ways_);
  for (auto& set : sets_) {
    set = makeNaivePolicy(spec_, ways_);
    set->size = ways_;
    set->counters = &counters_;
  }
}

void NaiveCache::fillFromTable() {
  StartTable table = trace_.start()->table;
  const std::set<std::string_view> rings{"clock", "gclock", "enhanced-second-chance"};
  if (rings.contains(spec_.info().name) && spec_.value("hand").empty()) {
    std::ranges::sort(table, {}, [](const StartRow& row) { return std::stoi(row.loaded); });
  }
  NaivePolicy& policy = *sets_.front();
  std::map<int, int> byLoad;
  std::map<int, int> byUse;
  for (const StartRow& row : table) {
    byLoad[std::stoi(row.loaded)] = byUse[std::stoi(row.used)] =
        static_cast<int>(policy.cells.size());
    policy.cells.push_back({.page = *trace_.names().find(row.page),
                            .dirty = row.dirty && !spec_.writeRules().through,
                            .uses = 1});
    seen_.insert(policy.cells.back().page);
  }
  for (const auto& [time, frame] : byUse) policy.cells[frame].usedAt = ++policy.now;
  int loads = 0;
  for (const auto& [time, frame] : byLoad) {
    policy.cells[frame].loadedAt = ++loads;
    policy.missed(policy.cells[frame].page);
    policy.loaded(frame);
    policy.cells[frame].referenced = table[frame].referenced;
  }
  policy.started(byLoad.begin()->second);
}

Cell NaiveCache::cell(int frame) const {
  const std::vector<Cell>& cells = sets_[frame / ways_]->cells;
  return frame % ways_ < std::ssize(cells) ? cells[frame % ways_] : Cell{};
}

void NaiveCache::step(std::span<const Reference> steps) {
  const Reference step = steps.front();
  sent_.clear();
  if (step.hasPage()) {
    ++counters_.references;
    if (seen_.insert(step.page()).second) ++counters_.coldMisses;
    const WriteRules rules = spec_.writeRules();
    if (step.isWrite() && !rules.allocate && !holds(step.page())) {
      ++counters_.bypassingWrites;
      return writeOn(step);
    }
    if (!holds(step.page())) sent_.emplace_back(Op::read, step.page());
    if (frames_ == 0) return;
    NaivePolicy& set = *sets_[trace_.names().key(step.page()).magnitude % sets_.size()];
    set.future = steps.subspan(1);
    reference(set, rules.through ? Reference(Op::read, step.page()) : step);
    if (rules.through && step.isWrite()) writeOn(step);
    return;
  }
  for (const auto& set : sets_) {
    for (Cell& cell : set->cells) {
      if (!std::exchange(cell.dirty, false)) continue;
      ++counters_.writeBacks;
      sent_.emplace_back(Op::write, cell.page);
    }
  }
  sent_.push_back(step);
  if (step.op() == Op::flush) restart();
}

void NaiveCache::evict(Cell& cell) {
  ++counters_.evictions;
  if (cell.dirty) {
    ++counters_.writeBacks;
    sent_.insert(std::ranges::find(sent_, Op::read, &Reference::op),
                 Reference(Op::write, cell.page));
  }
  cell = {};
}

void NaiveCache::writeOn(Reference step) {
  ++counters_.directWrites;
  sent_.push_back(step);
}

bool NaiveCache::holds(PageId page) const {
  return std::ranges::any_of(sets_, [&](const auto& set) {
    return std::ranges::count(set->cells, page, &Cell::page) > 0;
  });
}

void NaiveCache::reference(NaivePolicy& set, Reference step) {
  std::vector<Cell>& cells = set.cells;
  const auto frameOf = [&](PageId page) {
    return static_cast<int>(std::ranges::find(cells, page, &Cell::page) - cells.begin());
  };
  ++set.now;
  int frame = frameOf(step.page());
  const bool hit = frame < std::ssize(cells);
  for (Cell& cell : cells) {
    if (cell.page != noPage && cell.page != step.page() && set.drops(cell, hit)) evict(cell);
  }
  if (!hit) {
    set.missed(step.page());
    frame = frameOf(noPage);
    if (frame == ways_) {
      frame = set.victim();
      evict(cells[frame]);
    }
    if (frame == std::ssize(cells)) cells.emplace_back();
    cells[frame] = {.page = step.page(), .loadedAt = set.now};
  }
  Cell& cell = cells[frame];
  cell.referenced = true;
  cell.dirty = cell.dirty || step.isWrite();
  cell.usedAt = set.now;
  ++cell.uses;
  if (hit) {
    ++counters_.hits;
    set.hit(frame);
  } else {
    set.loaded(frame);
  }
  set.afterReference();
  if (spec_.info().variableSize) {
    counters_.residentSum += cells.size() - std::ranges::count(cells, noPage, &Cell::page);
  }
}

}  // namespace clockhand::test
