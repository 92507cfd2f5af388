#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/read_trace.h"

namespace clockhand {

inline constexpr std::string_view scenarioEnding = ".clockhand";
inline constexpr std::uint64_t scenarioVersion = 1;

// One cache that a scenario shows.
struct PaneSetting {
  std::string policy;  // As on the command line: "clock:load-bit=0".
  std::uint32_t frames = 0;

  bool operator==(const PaneSetting&) const = default;
};

// The file behind a trace.
struct TraceFile {
  std::filesystem::path path;
  ReadOptions options;
};

// A trace and the way to look at it: what the window shows, saves and opens.
struct Scenario {
  std::string title;
  std::string note;  // What to watch.
  std::vector<PaneSetting> panes;
  TracePtr trace;
  TracePtr preload;  // May be null. withPreload() joins it to the trace.
  Position position = 0;
  std::optional<TraceFile> file;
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
