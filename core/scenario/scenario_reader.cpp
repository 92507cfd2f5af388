#include "core/scenario/scenario_reader.h"

#include <algorithm>
#include <climits>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/scenario/chart_json.h"
#include "core/scenario/disk_json.h"
#include "core/scenario/json_field.h"
#include "core/scenario/pane_json.h"
#include "core/scenario/scenario_json.h"
#include "core/scenario/start_json.h"
#include "core/system/platform.h"
#include "core/trace/formats/readers.h"
#include "core/trace/list_writer.h"

namespace clockhand {
namespace {

namespace fs = std::filesystem;

class ScenarioReader {
 public:
  ScenarioReader(Input& input, std::optional<fs::path> folder, const ReadOptions& options,
                 Progress& progress)
      : input_(input),
        folder_(std::move(folder)),
        options_(options),
        progress_(progress),
        json_(input, options.maxReferences) {}

  OpenedInput read() {
    const JsonField root(json_.root(), "The scenario", input_);
    version_ = root.at("version").number(1, UINT64_MAX);
    if (version_ > scenarioVersion) {
      input_.fail(
          fmt::format("The scenario has format version {}, but this Clockhand reads only "
                      "versions up to {}. Open it with a newer Clockhand.",
                      version_, scenarioVersion));
    }
    root.allowOnly({"version", "title", "note", "panes", "page", "first-frame", "preload", "start",
                    "position", "disk", "chart", "exercise", "practice", "references",
                    "hexadecimal", "file", "typed"});
    scenario_.title = root.textOr("title", "");
    scenario_.note = root.textOr("note", "");
    scenario_.panes = root.each("panes", readPane);
    scenario_.rounds = root.each("practice", readRound);
    if (const auto number = root.find("exercise")) scenario_.exercise = number->number(1, INT_MAX);
    if (const auto page = root.find("page")) {
      scenario_.page =
          static_cast<WindowPage>(page->choice({windowPageNames.begin(), windowPageNames.end()}));
    }
    if (root.find("preload"))
      scenario_.preload = readSteps(root, "preload", false, Notation::wholeNames);
    if (scenario_.preload && scenario_.preload->length() == 0) scenario_.preload = nullptr;
    if (const auto first = root.find("first-frame")) {
      scenario_.firstFrame = static_cast<Frame>(first->number(0, 1));
    }
    if (const auto start = root.find("start")) readStart(*start);
    readTraceOf(root);
    if (const auto position = root.find("position")) readPosition(*position);
    if (const auto disk = root.find("disk")) scenario_.disk = readDiskSettings(*disk);
    if (const auto chart = root.find("chart")) {
      scenario_.chart = readChartSettings(
          *chart, [&](const JsonField& path) { return locate(path).lexically_normal(); });
    }
    if (options_ != ReadOptions{.maxReferences = options_.maxReferences}) {
      input_.note("A scenario says how its trace is read, so the reading options have no effect.");
    }
    return {.scenario = scenario_,
            .reading = {.trace = scenario_.trace, .format = "scenario", .notes = input_.notes()},
            .typedReading = typedReading_};
  }

 private:
  void readStart(const JsonField& start) {
    if (scenario_.preload) {
      input_.fail("The scenario has both 'preload' and 'start'. Remove one of them.");
    }
    StartTable table = readStartRows(start);
    try {
      scenario_.preload = preloadOf(table);
      // In version 2 a ring lies in the order of the rows, which now takes numbered frames.
      if (version_ < 3 && scenario_.preload && scenario_.preload->start()->hasOnlyLoadOrder()) {
        for (Frame frame = scenario_.firstFrame; StartRow & row : table) {
          row.frame = std::to_string(frame++);
        }
        scenario_.preload = preloadOf(table);
      }
    } catch (const Error& error) {
      input_.fail(error.what());
    }
  }

  void readTraceOf(const JsonField& root) {
    if (const auto file = root.find("file")) {
      if (root.find("references")) {
        input_.fail("The scenario has both 'references' and 'file'. Remove one of them.");
      }
      return readFile(*file);
    }
    const auto typed = root.find("typed");
    if (root.find("references") || !typed) {
      const bool hexadecimal = root.flagOr("hexadecimal", false);
      scenario_.trace = readSteps(root, "references", hexadecimal, Notation::exam);
      if (scenario_.trace->referenceCount() == 0) {
        input_.fail("The scenario's 'references' is empty: it names no page.");
      }
    }
    if (typed) readTyped(*typed);
  }

  // Steps that are listed too have the last word: a text that no longer gives them is dropped.
  void readTyped(const JsonField& field) {
    const TraceText typed{field.at("text").text(), readOptions(field, "text")};
    try {
      Reading reading = readTrace(Source::text(typed.text), typed.options, progress_);
      if (scenario_.trace && !sameSteps(*scenario_.trace, *reading.trace)) return;
      if (!scenario_.trace) noteOtherLength(field, *reading.trace);
      scenario_.trace = reading.trace;
      scenario_.typed = typed;
      typedReading_ = std::move(reading);
    } catch (const Error& error) {
      if (!scenario_.trace) input_.fail(fmt::format("In 'typed': {}", error.what()));
    }
  }

  // `own` is the key that says what to read.
  ReadOptions readOptions(const JsonField& source, const std::string& own) const {
    source.allowOnly({own, "format", "page-size", "column", "fields", "lines", "encoding",
                      "notation", "max-references", "length"});
    ReadOptions options{.format = source.textOr("format", ""),
                        .column = source.textOr("column", ""),
                        .maxReferences = options_.maxReferences,
                        .fields = source.textOr("fields", ""),
                        .encoding = source.textOr("encoding", "")};
    if (const auto size = source.find("page-size")) options.pageSize = size->number(1, UINT64_MAX);
    if (version_ < 2 || !source.flagOr("notation", true)) options.notation = Notation::none;
    if (const auto most = source.find("max-references");
        most && options_.maxReferences == defaultMaxReferences) {
      options.maxReferences = most->number(1, highestMaxReferences);
    }
    try {
      options.lines = parseLineRange(source.textOr("lines", "1.."));
    } catch (const UsageError&) {
      source.at("lines").fail("a range of lines, such as \"6..\" or \"2..15\"");
    }
    return options;
  }

  void noteOtherLength(const JsonField& source, const Trace& trace) {
    const auto length = source.find("length");
    if (!length || length->number(0, UINT64_MAX) == trace.length()) return;
    input_.note(fmt::format("The trace has changed: it had {} when saved, and now has {}.",
                            counted(length->number(0, UINT64_MAX), "step"),
                            grouped(trace.length())));
  }

  TracePtr readSteps(const JsonField& root, const std::string& key, bool hexadecimal,
                     Notation notation) {
    const JsonField steps = root.at(key);
    if (steps.json().is_string())
      return readListText(steps, hexadecimal, version_ < 2 ? Notation::none : notation);
    if (!steps.json().is_array()) steps.fail("text such as \"7 0 W1\", or a list of steps");
    return json_.steps(key);
  }

  TracePtr readListText(const JsonField& steps, bool hexadecimal, Notation notation) {
    const Source source = Source::text(steps.text());
    const ReadOptions options{
        .format = "list", .maxReferences = options_.maxReferences, .notation = notation};
    try {
      Input text(source, progress_);
      ReadJob job(text, options);
      job.requireText();
      if (hexadecimal) job.builder.showPagesInHexadecimal();
      readList(job);
      return adopt(job.finish());
    } catch (const Error& error) {
      input_.fail(fmt::format("In {}: {}", steps.name(), error.what()));
    }
  }

  // Files that were sent or downloaded together have lost their folders.
  fs::path locate(const JsonField& field) {
    if (!folder_)
      input_.fail("A link cannot name a file. Ask for the scenario and its trace as files.");
    fs::path path = fs::absolute("." / *folder_ / field.text());
    fs::path beside = fs::absolute("." / *folder_ / path.filename());
    std::error_code ignored;
    if (fs::exists(path, ignored) || !fs::is_regular_file(beside, ignored)) return path;
    input_.note(
        fmt::format("There is no file {}, so the file of that name beside the scenario was read.",
                    inQuotes(field.text())));
    return beside;
  }

  void readFile(const JsonField& file) {
    TraceFile trace{locate(file.at("path")), readOptions(file, "path")};
    std::error_code ignored;
    if (!fs::is_regular_file(trace.path, ignored)) {
      input_.fail(
          fmt::format("The scenario's trace {} is missing{}", inQuotes(file.at("path").text()),
                      onDesktop ? ": there is no file " + trace.path.lexically_normal().string() +
                                      ". Put it there, or correct 'path'."
                                : ". Open that trace first, and then the scenario again."));
    }
    trace.path = fs::canonical(trace.path.parent_path()) / trace.path.filename();
    try {
      scenario_.trace = adopt(readTraceFile(trace, file.find("length")));
    } catch (const Error& error) {
      input_.fail(fmt::format("In the scenario's trace: {}", error.what()));
    }
    scenario_.file = trace;
    noteOtherLength(file, *scenario_.trace);
  }

  // Version 1 read rows of no known format as a list or a text, where detection now asks.
  Reading readTraceFile(TraceFile& trace, const std::optional<JsonField>& length) {
    const Source source = Source::file(trace.path);
    try {
      return readTrace(source, trace.options, progress_);
    } catch (const ReadError& problem) {
      if (version_ > 1 || !problem.lost() || !trace.options.format.empty()) throw;
      for (const char* format : {"list", "words"}) {
        ReadOptions options = trace.options;
        options.format = format;
        try {
          Reading reading = readTrace(source, options, progress_);
          if (length && length->json() != reading.trace->length()) continue;
          reading.notes.emplace_back(
              "Each item of the scenario's trace was read as a page, as format version 1 does. The "
              "file looks like rows of fields: open it by itself to say what each field holds.");
          trace.options = options;
          return reading;
        } catch (const Error&) {
          if (!length) break;
        }
      }
      throw;
    }
  }

  void readPosition(const JsonField& field) {
    const std::uint64_t position = field.number(0, UINT64_MAX);
    const Position length = scenario_.trace->length();
    scenario_.position = static_cast<Position>(std::min<std::uint64_t>(position, length));
    if (position > length) {
      input_.note(fmt::format("The position {} is outside the trace, 0 to {}; the end was taken.",
                              position, length));
    }
  }

  TracePtr adopt(const Reading& reading) {
    for (const std::string& note : reading.notes) input_.note(note);
    for (const Doubt& doubt : reading.doubts) input_.note(doubt.reason);
    return reading.trace;
  }

  Input& input_;
  std::optional<fs::path> folder_;
  const ReadOptions& options_;
  Progress& progress_;
  ScenarioJson json_;
  std::uint64_t version_ = 0;
  Scenario scenario_;
  std::optional<Reading> typedReading_;
};

}  // namespace

bool isScenario(Input& input) {
  constexpr std::size_t headBytes = 64 * 1024;
  std::string_view head = trimmed(input.buffer().peek(headBytes).substr(0, headBytes));
  while (head.starts_with("//") || head.starts_with("```")) {
    head = trimmed(head.substr(std::min(head.find_first_of("\r\n"), head.size())));
  }
  if (!input.isText() || !head.starts_with('{')) return false;
  return std::ranges::any_of(std::array{"\"version\"", "\"panes\""}, [&](std::string_view key) {
    const std::size_t at = head.find(key);
    return at != std::string_view::npos && trimmed(head.substr(at + key.size())).starts_with(':');
  });
}

OpenedInput readScenario(Input& input, const std::optional<fs::path>& folder,
                         const ReadOptions& options, Progress& progress) {
  return ScenarioReader(input, folder, options, progress).read();
}

}  // namespace clockhand
