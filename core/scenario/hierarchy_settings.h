#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/engine/hierarchy.h"

namespace clockhand {

// A TLB or a further level, as a user gives it.
struct LevelSettings {
  PolicySpec spec;
  std::string size;  // "16" or "8KB"

  std::string text() const;  // "lru:ways=4:size=8KB"
  bool operator==(const LevelSettings&) const = default;
};

// The inverse of LevelSettings::text(). A size alone has the policy lru. Throws a UsageError.
LevelSettings parseLevel(std::string_view text);

bool suitsTlb(const PolicyInfo& policy);

// "D,E,F" or "13..15". Throws a UsageError.
NumberColumn parseFreeFrames(std::string_view text);

// What stands around each cache of a scenario or a command, as a user gives it.
struct HierarchySettings {
  std::vector<LevelSettings> levels;
  std::optional<LevelSettings> tlb;
  StartTable tlbStart;
  bool translate = false;  // A TLB and free frames turn translation on too.
  std::string freeFrames;
  std::string times;
  std::optional<int> addressBits;
  bool saysBlocks = false;
  bool showsBytes = false;  // Any other setting turns this on too.

  bool translates() const { return translate || tlb || !freeFrames.empty(); }
  // Whether `preload` is a table with a column of frames, and these policies can all run main
  // memory.
  bool suggestsTranslation(const TracePtr& preload, std::span<const PolicySpec> policies) const;
  // Without what describes the start.
  HierarchySettings forAnotherTrace() const;

  bool operator==(const HierarchySettings&) const = default;
};

// The trace with its start, which gains the pages that only the TLB's table has. `absent` are the
// pages that the page table marks as not in memory. Throws an Error if the two tables disagree.
TracePtr startedTrace(const TracePtr& trace, const TracePtr& preload,
                      const HierarchySettings& settings, std::span<const std::string> absent = {});

// For a trace from startedTrace(); null for the default settings. Throws a UsageError.
HierarchyPtr hierarchyOf(const HierarchySettings& settings, const Trace& trace);

// The frames of the starting table and the free ones. `hierarchy` may be null.
std::uint32_t namedFrames(const Trace& trace, const Hierarchy* hierarchy);

}  // namespace clockhand
