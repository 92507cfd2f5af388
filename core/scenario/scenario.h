#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/engine/event.h"
#include "core/labs/disk/disk_settings.h"
#include "core/scenario/chart_settings.h"
#include "core/scenario/hierarchy_settings.h"
#include "core/scenario/pane.h"
#include "core/trace/read_trace.h"

namespace clockhand {

inline constexpr std::string_view scenarioEnding = ".clockhand";
// The format that is written. All older ones are read.
inline constexpr std::uint64_t scenarioVersion = 3;

// The file behind a trace.
struct TraceFile {
  std::filesystem::path path;
  ReadOptions options;  // The options that give `plan`.
  ReadPlan plan;
};

// The text behind a trace that was typed or pasted.
struct TraceText {
  std::string text;
  ReadOptions options;
};

// A student's answers on one cache, for the references from step `begin` on.
struct PracticeRound {
  struct Answer {
    bool hit = false;
    std::string victim;                         // A page's name, or empty.
    std::map<std::string, std::string> fields;  // As in a Prediction.

    bool operator==(const Answer&) const = default;
  };

  Pane pane;
  Position begin = 0;
  std::vector<Answer> answers;
  // The cells typed in exam mode, by step and then by row.
  std::vector<std::vector<std::string>> exam;
  bool handedIn = false;

  bool operator==(const PracticeRound&) const = default;
};

// The pages of the window, in the order of their tabs.
enum class WindowPage : std::uint8_t { step, charts, disk, practice };
inline constexpr std::array<std::string_view, 4> windowPageNames{"step", "charts", "disk",
                                                                 "practice"};

// A scenario is a trace with its caches and all other settings: what the window shows, saves and
// opens.
struct Scenario {
  std::string title;
  std::string note;  // What to watch.
  std::vector<Pane> panes;
  TracePtr trace;
  // References or a starting table; may be null. withPreload() joins it to the trace.
  TracePtr preload;
  Position position = 0;
  std::optional<TraceFile> file;
  std::optional<TraceText> typed;
  HierarchySettings hierarchy;
  DiskSettings disk;
  ChartSettings chart;
  Frame firstFrame = 1;  // The number that people see on the first frame.
  std::optional<WindowPage> page;
  std::optional<std::uint64_t> exercise;  // Its number, if the trace is one.
  std::vector<PracticeRound> rounds;      // At most one for each cache, the latest last.
};

struct OpenedInput {
  Scenario scenario;
  Reading reading;
  std::vector<std::filesystem::path> files;  // Its own, and those that a scenario names.
  std::optional<Reading> sourceReading;  // Of the file or the typed text behind a scenario's trace.
};

// Opens a scenario file, a link or any trace. A plain trace has no title, and no panes unless its
// lab header names one. Throws an Error: a ReadError if a scenario's trace is not the one that was
// saved, unless the options accept that.
OpenedInput openInput(const Source& source, const ReadOptions& options, Progress& progress,
                      StepFollower* follower = nullptr);

// A further trace of a chart, with its preload joined to it. A program gets pages of `pageSize`.
OpenedInput openFurtherTrace(const std::filesystem::path& path, const ReadOptions& options,
                             std::optional<std::uint64_t> pageSize, Progress& progress);

// The traces that it names.
std::vector<std::filesystem::path> filesOf(const Scenario& scenario);

// Whether scenarioText() lists every step. It does not for a long trace that has a file, which it
// names by its relative path, or that comes from a short text such as (1..1000)x30000.
bool listsSteps(const Scenario& scenario);
// The content of a scenario file that will be saved at `path`. With an empty path, it names its
// traces as if they lay beside it.
std::string scenarioText(const Scenario& scenario, const std::filesystem::path& path);

}  // namespace clockhand
