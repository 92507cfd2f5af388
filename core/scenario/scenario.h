#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/event.h"
#include "core/labs/disk/disk_settings.h"
#include "core/scenario/chart_settings.h"
#include "core/scenario/pane.h"
#include "core/trace/read_trace.h"

namespace clockhand {

inline constexpr std::string_view scenarioEnding = ".clockhand";
// The newest format. A scenario is written in the oldest one that can hold it.
inline constexpr std::uint64_t scenarioVersion = 2;

// The file behind a trace.
struct TraceFile {
  std::filesystem::path path;
  ReadOptions options;
  bool usesNotation = false;  // As in Reading.
};

// A trace and the way to look at it: what the window shows, saves and opens.
struct Scenario {
  std::string title;
  std::string note;  // What to watch.
  std::vector<Pane> panes;
  TracePtr trace;
  // References or a starting table; may be null. withPreload() joins it to the trace.
  TracePtr preload;
  Position position = 0;
  std::optional<TraceFile> file;
  DiskSettings disk;
  ChartSettings chart;
  Frame firstFrame = 1;  // The number that people see on the first frame.
};

struct OpenedInput {
  Scenario scenario;
  Reading reading;
};

// Opens a scenario file or any trace. A plain trace has no title, and no panes unless its lab
// header names one. Throws an Error.
OpenedInput openInput(const Source& source, const ReadOptions& options, Progress& progress);

// The content of a scenario file that will be saved at `path`. A large trace that has a file is
// named by its relative path; any other is written out.
std::string scenarioText(const Scenario& scenario, const std::filesystem::path& path);

}  // namespace clockhand
