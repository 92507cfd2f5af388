#include "core/scenario/scenario_reader.h"

#include <algorithm>
#include <span>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/engine/policy_spec.h"
#include "core/policy/registry.h"
#include "core/scenario/chart_json.h"
#include "core/scenario/disk_json.h"
#include "core/scenario/json_field.h"
#include "core/scenario/scenario_json.h"
#include "core/scenario/start_json.h"
#include "core/trace/formats/readers.h"

namespace clockhand {
namespace {

class ScenarioReader {
 public:
  ScenarioReader(Input& input, const ReadOptions& options, Progress& progress)
      : input_(input),
        options_(options),
        progress_(progress),
        json_(input, options.maxReferences) {}

  OpenedInput read(const std::filesystem::path& folder) {
    const JsonField root(json_.root(), "The scenario", input_);
    version_ = root.at("version").number(1, UINT64_MAX);
    if (version_ > scenarioVersion) {
      input_.fail(
          fmt::format("The scenario has format version {}, but this Clockhand reads only "
                      "versions up to {}. Open it with a newer Clockhand.",
                      version_, scenarioVersion));
    }
    allowKeys(root,
              {"version", "title", "note", "panes", "preload", "position", "references",
               "hexadecimal", "file"},
              keysSinceVersion2);
    scenario_.title = root.textOr("title", "");
    scenario_.note = root.textOr("note", "");
    if (const auto panes = root.find("panes")) readPanes(*panes);
    if (root.find("preload"))
      scenario_.preload = readSteps(root, "preload", false, Notation::wholeNames);
    if (scenario_.preload && scenario_.preload->length() == 0) scenario_.preload = nullptr;
    if (const auto start = root.find("start")) readStart(*start);
    if (const auto first = root.find("first-frame")) {
      scenario_.firstFrame = static_cast<Frame>(first->number(0, 1));
    }
    readTraceOf(root, folder);
    if (const auto position = root.find("position")) readPosition(*position);
    if (const auto disk = root.find("disk")) scenario_.disk = readDiskSettings(*disk);
    if (const auto chart = root.find("chart")) scenario_.chart = readChartSettings(*chart, folder);
    if (options_ != ReadOptions{.maxReferences = options_.maxReferences}) {
      input_.note("A scenario says how its trace is read, so the reading options have no effect.");
    }
    return {scenario_, {.trace = scenario_.trace, .format = "scenario", .notes = input_.notes()}};
  }

 private:
  void allowKeys(const JsonField& object, std::vector<std::string> keys,
                 std::span<const char* const> sinceVersion2) const {
    for (const char* key : sinceVersion2) {
      if (version_ < 2 && object.find(key)) {
        input_.fail(fmt::format("The key {} needs format version 2. Change 'version' to 2.",
                                inQuotes(key)));
      }
      keys.emplace_back(key);
    }
    object.allowOnly(keys);
  }

  void readPanes(const JsonField& panes) {
    for (std::size_t index = 0; index < panes.size(); ++index) {
      const JsonField pane = panes.entry(index);
      pane.allowOnly({"policy", "frames"});
      const bool unlimited = version_ > 1 && !pane.find("frames");
      const auto frames = unlimited
                              ? noCeiling
                              : static_cast<std::uint32_t>(pane.at("frames").number(0, maxFrames));
      scenario_.panes.push_back({parsePolicy(pane.at("policy").text()), frames});
    }
  }

  void readStart(const JsonField& start) {
    if (scenario_.preload) {
      input_.fail("The scenario has both 'preload' and 'start'. Remove one of them.");
    }
    const StartTable table = readStartRows(start);
    try {
      scenario_.preload = preloadOf(table);
    } catch (const Error& error) {
      input_.fail(error.what());
    }
  }

  void readTraceOf(const JsonField& root, const std::filesystem::path& folder) {
    if (const auto file = root.find("file")) {
      if (root.find("references")) {
        input_.fail("The scenario has both 'references' and 'file'. Remove one of them.");
      }
      return readFile(*file, folder);
    }
    const bool hexadecimal = root.flagOr("hexadecimal", false);
    scenario_.trace = readSteps(root, "references", hexadecimal, Notation::exam);
    if (scenario_.trace->referenceCount() == 0) {
      input_.fail("The scenario's 'references' is empty: it names no page.");
    }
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

  void readFile(const JsonField& file, const std::filesystem::path& folder) {
    allowKeys(file, {"path", "format", "page-size", "column", "max-references", "length"},
              fileKeysSinceVersion2);
    TraceFile trace{std::filesystem::absolute("." / folder / file.at("path").text())};
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(trace.path, ignored)) {
      input_.fail(
          fmt::format("The scenario's trace {} is missing: there is no file {}. Put it "
                      "there, or correct 'path'.",
                      inQuotes(file.at("path").text()), trace.path.lexically_normal().string()));
    }
    trace.path = std::filesystem::canonical(trace.path.parent_path()) / trace.path.filename();
    trace.options.format = file.textOr("format", "");
    if (const auto size = file.find("page-size"))
      trace.options.pageSize = size->number(1, UINT64_MAX);
    trace.options.column = file.textOr("column", "");
    trace.options.fields = file.textOr("fields", "");
    trace.options.encoding = file.textOr("encoding", "");
    if (version_ < 2 || !file.flagOr("notation", true)) trace.options.notation = Notation::none;
    trace.options.maxReferences = options_.maxReferences;
    if (const auto most = file.find("max-references");
        most && options_.maxReferences == defaultMaxReferences) {
      trace.options.maxReferences = most->number(1, highestMaxReferences);
    }
    const auto length = file.find("length");
    const std::string range = file.textOr("lines", "1..");
    try {
      trace.options.lines = parseLineRange(range);
      const Reading reading = readTraceFile(trace, length);
      trace.usesNotation = reading.usesNotation;
      scenario_.trace = adopt(reading);
    } catch (const Error& error) {
      input_.fail(fmt::format("In the scenario's trace: {}", error.what()));
    }
    scenario_.file = trace;
    if (length && length->number(0, UINT64_MAX) != scenario_.trace->length()) {
      input_.note(fmt::format("The trace file has changed: it had {} when saved, and now has {}.",
                              counted(length->number(0, UINT64_MAX), "step"),
                              grouped(scenario_.trace->length())));
    }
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
  const ReadOptions& options_;
  Progress& progress_;
  ScenarioJson json_;
  std::uint64_t version_ = 0;
  Scenario scenario_;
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

OpenedInput readScenario(Input& input, const std::filesystem::path& folder,
                         const ReadOptions& options, Progress& progress) {
  return ScenarioReader(input, options, progress).read(folder);
}

}  // namespace clockhand
