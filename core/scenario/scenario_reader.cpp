#include "core/scenario/scenario_reader.h"

#include <algorithm>
#include <climits>
#include <functional>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/scenario/chart_json.h"
#include "core/scenario/disk_json.h"
#include "core/scenario/hierarchy_json.h"
#include "core/scenario/json_field.h"
#include "core/scenario/migration.h"
#include "core/scenario/pane_json.h"
#include "core/scenario/plan_json.h"
#include "core/scenario/scenario_json.h"
#include "core/scenario/start_json.h"
#include "core/system/platform.h"
#include "core/trace/detect/complete_plan.h"
#include "core/trace/list_writer.h"
#include "core/trace/read/read_job.h"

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
                    "hexadecimal", "page-size", "file", "typed", "hierarchy"});
    scenario_.title = root.textOr("title", "");
    scenario_.note = root.textOr("note", "");
    scenario_.panes = root.each("panes", readPane);
    scenario_.rounds = root.each("practice", readRound);
    if (const auto number = root.find("exercise")) scenario_.exercise = number->number(1, INT_MAX);
    if (const auto page = root.find("page")) {
      scenario_.page =
          static_cast<WindowPage>(page->choice({windowPageNames.begin(), windowPageNames.end()}));
    }
    if (root.find("preload")) scenario_.preload = stepsAt(root, "preload");
    if (scenario_.preload && scenario_.preload->length() == 0) scenario_.preload = nullptr;
    if (const auto first = root.find("first-frame")) {
      scenario_.firstFrame = static_cast<Frame>(first->number(0, 1));
    }
    if (const auto start = root.find("start")) readStart(*start);
    if (const auto hierarchy = root.find("hierarchy"))
      scenario_.hierarchy = readHierarchy(*hierarchy);
    readTraceOf(root);
    if (const auto position = root.find("position")) readPosition(*position);
    if (const auto disk = root.find("disk")) scenario_.disk = readDiskSettings(*disk);
    if (const auto chart = root.find("chart")) {
      scenario_.chart = readChartSettings(
          *chart, [&](const JsonField& path) { return locate(path).lexically_normal(); });
    }
    if (options_ != options_.limits()) {
      input_.note("A scenario says how its trace is read, so the reading options have no effect.");
    }
    return {.scenario = scenario_,
            .reading = {.trace = scenario_.trace, .format = "scenario", .notes = input_.notes()},
            .sourceReading = sourceReading_};
  }

 private:
  void readStart(const JsonField& start) {
    if (scenario_.preload) {
      input_.fail("The scenario has both 'preload' and 'start'. Remove one of them.");
    }
    const StartTable table = readStartRows(start);
    try {
      scenario_.preload =
          preloadOf(version_ < 3 ? migratedStart(table, scenario_.firstFrame) : table);
    } catch (const Error& error) {
      input_.fail(error.what());
    }
  }

  // Steps that are listed have the last word: a text or a file that no longer gives them is
  // dropped.
  void readTraceOf(const JsonField& root) {
    const auto file = root.find("file");
    const auto typed = root.find("typed");
    if (root.find("references") || (!file && !typed)) {
      scenario_.trace = stepsAt(root, "references");
      if (scenario_.trace->referenceCount() == 0) {
        input_.fail("The scenario's 'references' is empty: it names no page.");
      }
    }
    if (file && scenario_.trace && !file->find("digest")) {
      input_.fail("The scenario has both 'references' and 'file'. Remove one of them.");
    }
    if (file) return readFile(*file);
    if (typed) readTyped(*typed);
  }

  void readTyped(const JsonField& field) {
    const TraceText typed{field.at("text").text(), readOptions(field, "text")};
    if (adopt(field, "In 'typed'",
              [&] { return readTrace(Source::text(typed.text), typed.options, progress_); }))
      scenario_.typed = typed;
  }

  void readFile(const JsonField& file) {
    fs::path path = locate(file.at("path"));
    std::error_code ignored;
    if (!fs::is_regular_file(path, ignored)) {
      if (scenario_.trace) return;
      input_.fail(fmt::format("The scenario's trace {} is missing{}",
                              inQuotes(file.at("path").text()),
                              onDesktop ? ": there is no file " + path.lexically_normal().string() +
                                              ". Put it there, or correct 'path'."
                                        : ". Open that trace first, and then the scenario again."));
    }
    path = fs::canonical(path.parent_path()) / path.filename();
    const Source source = Source::file(path);
    ReadOptions options = readOptions(file, "path");
    const ReadOptions limits = options.limits();
    const auto saved = file.find("plan");
    if (saved && options != limits) {
      input_.fail(
          "The scenario's 'file' has both a 'plan' and other keys that say how to read. Remove one "
          "or the other.");
    }
    const std::optional<ReadPlan> plan = saved ? std::optional(readPlan(*saved)) : std::nullopt;
    const bool adopted = adopt(file, "In the scenario's trace", [&] {
      if (version_ < 3)
        return migratedReading(source, options, lengthAt(file),
                               file.flagOr("notation", true) ? version_ : 1, progress_);
      if (plan && (scenario_.trace || !options_.acceptsChange)) {
        if (scenario_.trace) options.maxReferences = scenario_.trace->length();
        return readTrace(source, *plan, options, progress_);
      }
      // In a file that has changed, the title and the delimiter may have changed too.
      if (plan) options = plan->options();
      options.maxReferences = limits.maxReferences;
      options.keepsAddresses = limits.keepsAddresses;
      return readTrace(source, options, progress_);
    });
    if (!adopted) {
      return input_.note(fmt::format(
          "The file {} has changed. The scenario keeps the references that it was saved with.",
          inQuotes(file.at("path").text())));
    }
    if (!sourceReading_->plan) return sourceReading_.reset();
    scenario_.file = {path, sourceReading_->plan->options(), *sourceReading_->plan};
    scenario_.file->options.maxReferences = limits.maxReferences;
  }

  // Takes what `read` gives for the trace, if that is the one that was saved. False if it is not,
  // and the steps are listed too.
  bool adopt(const JsonField& source, std::string_view where,
             const std::function<Reading()>& read) {
    const bool isListed = scenario_.trace != nullptr;
    try {
      sourceReading_ = read();
    } catch (const Error& error) {
      if (isListed) return false;
      if (source.find("plan") && !options_.acceptsChange)
        failAsChanged(source, fmt::format("it can no longer be read as it was. {}", error.what()));
      input_.fail(fmt::format("{}: {}", where, error.what()));
    }
    const Trace& trace = *sourceReading_->trace;
    if (isListed && !sameSteps(*scenario_.trace, trace)) {
      sourceReading_.reset();
      return false;
    }
    if (!isListed) {
      checkUnchanged(source, trace);
      for (const Note& note : sourceReading_->notes) input_.note(note.text, note.kind);
      for (const Doubt& doubt : sourceReading_->doubts) input_.note(doubt.reason);
    }
    scenario_.trace = sourceReading_->trace;
    return true;
  }

  void checkUnchanged(const JsonField& source, const Trace& trace) {
    const std::uint64_t length = lengthAt(source).value_or(trace.length());
    const auto digest = source.find("digest");
    const auto offsets = trace.keepsAddresses() ? source.find("offsets-digest") : std::nullopt;
    if (length == trace.length() && (!digest || digest->text() == digestText(trace)) &&
        (!offsets || offsets->number(0, UINT32_MAX) == trace.offsetDigest()))
      return;
    const std::string change = length == trace.length()
                                   ? "it has the same length, but its references differ."
                                   : fmt::format("it had {}, and now has {}.",
                                                 counted(length, "step"), grouped(trace.length()));
    if (!options_.acceptsChange) failAsChanged(source, change);
    input_.note("The trace has changed since the scenario was saved: " + change);
    scenario_.rounds.clear();
  }

  [[noreturn]] void failAsChanged(const JsonField& source, const std::string& change) const {
    ReadOptions accepting = options_;
    accepting.acceptsChange = true;
    const std::string name = source.find("path") ? " " + inQuotes(source.at("path").text()) : "";
    const std::string reason =
        input_.located(fmt::format("The trace{} has changed since the scenario was saved: {} So "
                                   "the scenario cannot give the numbers that it gave.",
                                   name, change));
    throw ReadError(
        reason + " Put the old file back, or open the trace file in place of the scenario.",
        {reason, {{"Use the trace as it is now", accepting}}}, false);
  }

  static std::optional<std::uint64_t> lengthAt(const JsonField& source) {
    const auto length = source.find("length");
    return length ? std::optional(length->number(0, UINT64_MAX)) : std::nullopt;
  }

  // `own` is the key that says what to read.
  ReadOptions readOptions(const JsonField& source, const std::string& own) const {
    std::vector<std::string> keys{own, "length", "digest", "offsets-digest"};
    keys.insert(keys.begin() + 1, optionKeys.begin(), optionKeys.end());
    if (own == "path") keys.emplace_back(version_ < 3 ? "notation" : "plan");
    source.allowOnly(keys);
    ReadOptions options = readOptionKeys(source);
    options.keepsAddresses = options_.keepsAddresses;
    if (options_.maxReferences != defaultMaxReferences)
      options.maxReferences = options_.maxReferences;
    return options;
  }

  // For "references" or "preload".
  TracePtr stepsAt(const JsonField& root, const std::string& key) {
    const JsonField steps = root.at(key);
    const auto pageSize = key == "references" ? root.find("page-size") : std::nullopt;
    if (pageSize && !steps.json().is_string())
      steps.fail("text such as \"0x10 W0x24\", since there is a 'page-size'");
    if (steps.json().is_array()) return json_.steps(key);
    if (!steps.json().is_string()) steps.fail("text such as \"7 0 W1\", or a list of steps");
    const Source source =
        Source::text(version_ < 3 ? migratedSteps(steps.text(), version_) : steps.text());
    ReadOptions options{.format = "list", .wholeNames = key == "preload" || version_ == 1};
    if (pageSize) options.pageSize = pageSize->number(1, UINT64_MAX);
    const bool hexadecimal = key == "references" && root.flagOr("hexadecimal", false);
    try {
      Input text(source, progress_);
      ReadJob job(text, completePlan(Sample(text, options), options), options_);
      if (hexadecimal) job.builder.showPagesInHexadecimal();
      job.read();
      for (const Note& note : text.notes()) input_.note(note.text, note.kind);
      return job.finish().trace;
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

  void readPosition(const JsonField& field) {
    const std::uint64_t position = field.number(0, UINT64_MAX);
    const Position length = scenario_.trace->length();
    scenario_.position = static_cast<Position>(std::min<std::uint64_t>(position, length));
    if (position > length) {
      input_.note(fmt::format("The position {} is outside the trace, 0 to {}; the end was taken.",
                              position, length));
    }
  }

  Input& input_;
  std::optional<fs::path> folder_;
  const ReadOptions& options_;
  Progress& progress_;
  ScenarioJson json_;
  std::uint64_t version_ = 0;
  Scenario scenario_;
  std::optional<Reading> sourceReading_;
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
