#include "core/scenario/hierarchy_settings.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sizes.h"
#include "core/policy/registry.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

using Cells = std::vector<std::string>;

// As PageNames::find() takes them, so that two tables can be compared.
Cells inDecimal(const Cells& cells, bool areNumbers) {
  const auto column = areNumbers ? numberColumnOf(cells) : std::nullopt;
  return column ? transformed(column->numbers,
                              [](std::uint64_t number) { return std::to_string(number); })
                : cells;
}

StartTable rowsWithPages(StartTable table) {
  std::erase_if(table, [](const StartRow& row) { return row.page.empty(); });
  return table;
}

bool hasFrames(const StartTable& table) {
  return !std::ranges::all_of(table, &std::string::empty, &StartRow::frame);
}

// Its pages are written anew, in decimal, and all its rows get the numbers of their frames.
StartTable withTlbPages(StartTable table, const StartTable& tlb, Cells absent, bool areNumbers) {
  NumberColumn frames = frameNumbersOf(table);
  const NumberColumn tlbFrames = frameNumbersOf(tlb);
  const Cells tlbPages = inDecimal(transformed(tlb, &StartRow::page), areNumbers);
  Cells pages = transformed(rowsWithPages(table), &StartRow::page);
  pages.insert(pages.end(), absent.begin(), absent.end());
  pages = inDecimal(pages, areNumbers);
  auto next = pages.begin();
  for (StartRow& row : table) row.page = row.page.empty() ? "" : *next++;
  absent.assign(next, pages.end());
  const bool hasTimes = std::ranges::any_of(
      table, [](const StartRow& row) { return !row.loaded.empty() || !row.used.empty(); });

  for (std::size_t at = 0; at < tlb.size(); ++at) {
    const std::size_t row = positionOf(table, tlbPages[at], &StartRow::page);
    const std::string fact = fmt::format("The TLB has page {}", tlb[at].page);
    if (contains(absent, tlbPages[at]))
      throw Error(fact + ", but the page table says that it is not in memory.");
    if (row == table.size() && (hasTimes || !hasFrames(tlb))) {
      throw Error(fact + ", but the page table has not. Add it there, with its frame.");
    }
    const std::size_t holder =
        hasFrames(tlb) ? positionOf(frames.numbers, tlbFrames.numbers[at]) : row;
    if (holder != row) {
      throw Error(fmt::format("{} in frame {}, but the page table has {}.", fact, tlb[at].frame,
                              row < table.size() ? "it in another frame" : "another page there"));
    }
    if (row < table.size()) continue;
    table.push_back(
        {.page = tlbPages[at], .referenced = tlb[at].referenced, .dirty = tlb[at].dirty});
    frames.numbers.push_back(tlbFrames.numbers[at]);
  }
  for (std::size_t row = 0; row < table.size(); ++row) {
    table[row].frame =
        pageText({.magnitude = frames.numbers[row]}, frames.hexadecimal || tlbFrames.hexadecimal);
  }
  return table;
}

CacheLevel levelOf(const LevelSettings& level, std::string_view name,
                   std::optional<std::uint64_t> pageSize) {
  try {
    const std::uint32_t frames = parseSize(level.size, pageSize);
    if (frames == 0) throw UsageError("Its size must be at least 1.");
    if (!level.spec.info().canBeLevel() || level.spec.setsStart()) {
      throw UsageError("It needs a policy with one level and a fixed size, and it starts empty.");
    }
    if (const auto reason = level.spec.whyInvalid(frames)) throw UsageError(*reason);
    return {level.spec, frames};
  } catch (const UsageError& problem) {
    throw UsageError(fmt::format("{}: {}", name, problem.what()));
  }
}

void addTlb(Hierarchy& hierarchy, const HierarchySettings& settings, const Trace& trace) {
  const LevelSettings& tlb = *settings.tlb;
  if (!suitsTlb(tlb.spec.info()) || tlb.spec.writeRules() != WriteRules{} || hasBytes(tlb.size)) {
    throw UsageError(
        "A TLB has a number of entries, the policy lru, fifo or random, and perhaps ways.");
  }
  hierarchy.tlb = levelOf(tlb, "The TLB", {});
  const StartTable rows = rowsWithPages(settings.tlbStart);
  if (rows.empty()) return;
  if (rows.size() > hierarchy.tlb->frames) {
    throw UsageError(fmt::format("The TLB's table has {}, but the TLB has {}.",
                                 counted(rows.size(), "page"),
                                 counted(hierarchy.tlb->frames, "entry", "entries")));
  }
  const Cells pages = inDecimal(transformed(rows, &StartRow::page), trace.names().allNumbers());
  const TracePtr ordered = preloadOf(rows);
  const Start& start = *ordered->start();
  for (PageId page = 0; page < pages.size(); ++page) {
    hierarchy.tlbPages.push_back(
        pages[start.rows[tlb.spec.info().ordersByUse ? page : start.loadOrder[page]]]);
  }
}

}  // namespace

std::string LevelSettings::text() const {
  return fmt::format("{}:size={}", spec.text(), size);
}

LevelSettings parseLevel(std::string_view text) {
  std::string policy;
  std::string size;
  for (const std::string_view part : split(text, ':')) {
    const std::string_view item = trimmed(part);
    if (item.starts_with("size=") ||
        (!item.empty() && consistsOf(item.substr(0, 1), decimalDigits))) {
      size = trimmed(item.substr(item.find('=') + 1));
    } else {
      if (policy.empty() && contains(item, '=')) policy = defaultLevelPolicy().text();
      policy += fmt::format("{}{}", policy.empty() ? "" : ":", item);
    }
  }
  const PolicySpec spec = policy.empty() ? defaultLevelPolicy() : parsePolicy(policy);
  if (size.empty())
    throw UsageError(fmt::format("'{}' needs a size, as in {}:size=16.", text, spec.text()));
  return {spec, size};
}

bool suitsTlb(const PolicyInfo& policy) {
  return policy.name == "lru" || policy.name == "fifo" || policy.name == "random";
}

NumberColumn parseFreeFrames(std::string_view text) {
  std::string list(text);
  std::ranges::replace(list, ' ', ',');
  Cells ends;  // Two for each item.
  for (const std::string_view item : split(list, ',')) {
    const std::size_t dots = item.find("..");
    if (item.empty()) continue;
    ends.emplace_back(item.substr(0, dots));
    ends.emplace_back(dots == item.npos ? item : item.substr(dots + 2));
  }
  const auto column = numberColumnOf(ends);
  if (!column)
    throw UsageError(
        fmt::format("'{}' is not a list of frames, such as 5,6 or D,E,F or 13..15.", text));
  NumberColumn frames{.hexadecimal = column->hexadecimal};
  for (std::size_t at = 0; at < ends.size(); at += 2) {
    const std::uint64_t first = column->numbers[at];
    const std::uint64_t last = column->numbers[at + 1];
    if (last < first || last - first >= mostStartRows - frames.numbers.size()) {
      throw UsageError(fmt::format(
          "A range of free frames starts with the lower number, and there are at most {} of them.",
          grouped(mostStartRows)));
    }
    for (std::uint64_t more = 0; more <= last - first; ++more)
      frames.numbers.push_back(first + more);
  }
  return frames;
}

bool HierarchySettings::suggestsTranslation(const TracePtr& preload,
                                            std::span<const PolicySpec> policies) const {
  if (!preload || !preload->start() || !levels.empty() || saysBlocks) return false;
  const auto suits = [](const PolicySpec& spec) {
    return !spec.ways() && spec.writeRules().allocate && spec.info().canBeLevel();
  };
  return numberColumnOf(transformed(preload->start()->table, &StartRow::frame)) &&
         std::ranges::all_of(policies, suits);
}

HierarchySettings HierarchySettings::forAnotherTrace() const {
  return {.levels = levels, .tlb = tlb, .times = times, .saysBlocks = saysBlocks};
}

TracePtr startedTrace(const TracePtr& trace, const TracePtr& preload,
                      const HierarchySettings& settings, std::span<const std::string> absent) {
  const StartTable tlb = rowsWithPages(settings.tlbStart);
  if (tlb.empty() || !settings.tlb) return withPreload(trace, preload);
  if (preload && !preload->start())
    throw Error("With a table for the TLB, give the start of memory as a table too.");
  const StartTable table =
      withTlbPages(preload ? preload->start()->table : StartTable(), tlb,
                   {absent.begin(), absent.end()}, trace->names().allNumbers());
  return withPreload(trace, preloadOf(table));
}

HierarchyPtr hierarchyOf(const HierarchySettings& settings, const Trace& trace) {
  if (settings == HierarchySettings{}) return nullptr;
  if (settings.levels.size() > mostNextLevels)
    throw UsageError(fmt::format("There can be at most {} further levels.", mostNextLevels));
  if (settings.translates() && !settings.levels.empty()) {
    throw UsageError(
        "A cache behind a translation is not modelled. Use further levels, or a TLB and a page "
        "table, but not both.");
  }
  if (!settings.tlb && !settings.tlbStart.empty())
    throw UsageError("There is a table for the TLB, but no TLB. Give its size too.");
  Hierarchy hierarchy{.translates = settings.translates(),
                      .freeFrames = parseFreeFrames(settings.freeFrames),
                      .addressBits = settings.addressBits,
                      .saysBlocks = settings.saysBlocks && !settings.translates(),
                      .pageBytes = trace.pageSize()};
  for (const LevelSettings& level : settings.levels) {
    hierarchy.levels.push_back(
        levelOf(level, fmt::format("Level {}", hierarchy.levels.size() + 2), trace.pageSize()));
  }
  if (settings.tlb) addTlb(hierarchy, settings, trace);
  if (!settings.times.empty()) hierarchy.times = parseTimes(settings.times);
  return std::make_shared<Hierarchy>(std::move(hierarchy));
}

std::uint32_t namedFrames(const Trace& trace, const Hierarchy* hierarchy) {
  return trace.startRows() +
         static_cast<std::uint32_t>(hierarchy ? hierarchy->freeFrames.numbers.size() : 0);
}

}  // namespace clockhand
