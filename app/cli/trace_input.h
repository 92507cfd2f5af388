#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "app/cli/command.h"
#include "core/check/slips/problem.h"
#include "core/scenario/scenario.h"

namespace clockhand {

// --refs, --preload, --start and the reading options.
std::vector<Flag> traceFlags();
Flag linesFlag();
Flag encodingFlag();
Flag maxReferencesFlag();

ReadOptions readOptionsOf(const Arguments& arguments);
// "-" is standard input.
Source sourceOf(const std::string& operand);
// From the operands and --refs; may be empty.
std::vector<Source> sourcesOf(const Arguments& arguments);
// The table that a flag names, or holds.
StartReading tableOf(const Arguments& arguments, const std::string& flag);

// What --preload or --start say.
struct GivenStart {
  TracePtr preload;                 // Null without them.
  std::vector<std::string> absent;  // As in a StartReading.
};
GivenStart startOf(const Arguments& arguments);

struct LoadedTrace {
  std::string name;  // For captions and columns: the path as given, or what stands for it.
  TracePtr trace;    // With its preload.
  // What a scenario or a lab header asks for where -p and -n are left out; may be empty.
  std::vector<Pane> panes;
  std::uint32_t defaultFrames = 0;  // For when there are no panes either.
  Frame firstFrame = 1;             // As a scenario numbers them.
  DiskSettings disk;
  ChartSettings chart;
  Rereader rereader;
  HierarchySettings settings;
  TracePtr givenStart;  // From the flags; may be null.

  // Where these policies stand: null for no hierarchy. Throws a UsageError.
  HierarchyPtr hierarchyFor(std::span<const PolicySpec> policies) const;
  // The name without its folders.
  std::string fileName() const { return std::filesystem::path(name).filename().string(); }
};

// Reads each trace that the command line names, and notes how. Throws a UsageError if it names
// none. Only a command that shows steps needs the addresses. `follower` is used only if there is
// one trace.
std::vector<LoadedTrace> loadTraces(const Arguments& arguments, bool keepsAddresses = false,
                                    StepFollower* follower = nullptr);
// The same for a command that takes one trace, and only the first of a scenario's caches.
LoadedTrace loadTraceWithFirstPane(const Arguments& arguments, bool keepsAddresses);

}  // namespace clockhand
