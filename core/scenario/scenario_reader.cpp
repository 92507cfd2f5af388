#include "core/scenario/scenario_reader.h"

#include <algorithm>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/trace/formats/readers.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

using Json = nlohmann::json;

// A JSON value, and what to call it when it is not what it should be.
class Field {
 public:
  Field(const Json& value, std::string name, const Messages& messages)
      : value_(value), name_(std::move(name)), messages_(messages) {}

  const Json& json() const { return value_; }
  const std::string& name() const { return name_; }

  [[noreturn]] void fail(std::string_view expected) const {
    std::string found = value_.is_array() ? "a list" : "an object";
    if (value_.is_string()) found = "the text " + inQuotes(value_.get_ref<const std::string&>());
    if (value_.is_primitive() && !value_.is_string()) found = value_.dump();
    messages_.fail(fmt::format("{} must be {}, not {}.", name_, expected, found));
  }

  std::optional<Field> find(const std::string& key) const {
    if (!value_.is_object()) fail("an object in braces");
    const auto found = value_.find(key);
    if (found == value_.end()) return std::nullopt;
    return Field(*found, inQuotes(key), messages_);
  }

  Field at(const std::string& key) const {
    auto field = find(key);
    if (!field) messages_.fail(fmt::format("{} lacks the key {}.", name_, inQuotes(key)));
    return std::move(*field);
  }

  void allowOnly(const std::vector<std::string>& keys) const {
    if (!value_.is_object()) fail("an object in braces");
    for (const auto& [key, value] : value_.items()) {
      if (std::ranges::find(keys, key) != keys.end()) continue;
      messages_.fail(fmt::format("{} has the unknown key {}.{} Its keys are {}.", name_,
                                 inQuotes(key), spellingHint(key, keys), listed(keys)));
    }
  }

  std::size_t size() const {
    if (!value_.is_array()) fail("a list in square brackets");
    return value_.size();
  }

  Field entry(std::size_t index) const {
    return {value_[index], fmt::format("Entry {} of {}", index + 1, name_), messages_};
  }

  std::string text() const {
    if (!value_.is_string()) fail("text in double quotes");
    return value_.get<std::string>();
  }

  bool flag() const {
    if (!value_.is_boolean()) fail("true or false");
    return value_.get<bool>();
  }

  std::uint64_t number(std::uint64_t least, std::uint64_t most) const {
    const std::uint64_t value = value_.is_number_unsigned() ? value_.get<std::uint64_t>() : 0;
    if (!value_.is_number_unsigned() || value < least || value > most) {
      fail(fmt::format("a whole number from {} to {}", least, most));
    }
    return value;
  }

 private:
  const Json& value_;
  std::string name_;
  const Messages& messages_;
};

Json parseJson(Input& input) {
  std::string text;
  for (std::string_view more; !(more = input.buffer().peek(1)).empty();) {
    text += more;
    input.buffer().skip(more.size());
  }
  if (trimmed(text).empty()) input.fail("The scenario is empty.");
  try {
    return Json::parse(text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);
  } catch (const Json::parse_error& problem) {
    const std::string_view before = std::string_view(text).substr(0, problem.byte - 1);
    const std::size_t start = before.find_last_of("\r\n") + 1;
    const std::string_view line = std::string_view(text).substr(start);
    input.fail(1 + countLineBreaks(before),
               fmt::format("The scenario is not valid JSON at {}. Check its quotes, commas and "
                           "brackets.",
                           problem.byte > text.size()
                               ? "its end"
                               : inQuotes(trimmed(line.substr(0, line.find_first_of("\r\n"))))));
  } catch (const Json::out_of_range&) {
    input.fail("The scenario holds a number that is too large for JSON.");
  }
}

PageId pageOf(const Field& field, TraceBuilder& builder) {
  const Json& value = field.json();
  if (value.is_number_integer()) return builder.page(*integerKey(value.dump()));
  if (!value.is_string()) field.fail("a page: a whole number of 64 bits, or a name in quotes");
  const std::string name = field.text();
  if (name.empty() || name.size() > maxNameBytes)
    field.fail("a name of 1 byte to the limit of 1 MiB");
  return builder.page(name);
}

// 7 and "a" are reads; {"write": 7} and {"op": "sync"} are the other steps.
void addStep(const Field& step, TraceBuilder& builder) {
  if (!step.json().is_object()) return builder.add(Op::read, pageOf(step, builder));
  step.allowOnly({"write", "op"});
  if (step.json().size() != 1) step.fail("an object with one key, 'write' or 'op'");
  if (const auto page = step.find("write")) return builder.add(Op::write, pageOf(*page, builder));
  const Field op = step.at("op");
  if (op.text() != "sync" && op.text() != "flush") op.fail("'sync' or 'flush'");
  builder.add(op.text() == "sync" ? Op::sync : Op::flush);
}

class ScenarioReader {
 public:
  ScenarioReader(Input& input, const ReadOptions& options, Progress& progress)
      : input_(input), options_(options), progress_(progress) {}

  OpenedInput read(const Field& root, const std::filesystem::path& folder) {
    const std::uint64_t version = root.at("version").number(1, UINT64_MAX);
    if (version > scenarioVersion) {
      input_.fail(
          fmt::format("The scenario has format version {}, but this Clockhand reads only "
                      "version {}. Open it with a newer Clockhand.",
                      version, scenarioVersion));
    }
    root.allowOnly({"version", "title", "note", "panes", "preload", "position", "references",
                    "hexadecimal", "file"});
    if (const auto title = root.find("title")) scenario_.title = title->text();
    if (const auto note = root.find("note")) scenario_.note = note->text();
    if (const auto panes = root.find("panes")) readPanes(*panes);
    if (const auto preload = root.find("preload")) scenario_.preload = readSteps(*preload, false);
    if (scenario_.preload && scenario_.preload->length() == 0) scenario_.preload = nullptr;
    readTraceOf(root, folder);
    if (const auto position = root.find("position")) readPosition(*position);
    if (!options_.format.empty() || options_.pageSize || !options_.column.empty()) {
      input_.note("A scenario says how its trace is read, so the reading options have no effect.");
    }
    return {scenario_, {.trace = scenario_.trace, .format = "scenario", .notes = input_.notes()}};
  }

 private:
  void readPanes(const Field& panes) {
    for (std::size_t index = 0; index < panes.size(); ++index) {
      const Field pane = panes.entry(index);
      pane.allowOnly({"policy", "frames"});
      const auto frames = static_cast<std::uint32_t>(pane.at("frames").number(0, maxFrames));
      scenario_.panes.push_back({pane.at("policy").text(), frames});
    }
  }

  void readTraceOf(const Field& root, const std::filesystem::path& folder) {
    if (const auto file = root.find("file")) {
      if (root.find("references")) {
        input_.fail("The scenario has both 'references' and 'file'. Remove one of them.");
      }
      return readFile(*file, folder);
    }
    const auto hexadecimal = root.find("hexadecimal");
    scenario_.trace = readSteps(root.at("references"), hexadecimal && hexadecimal->flag());
    if (scenario_.trace->referenceCount() == 0) {
      input_.fail("The scenario's 'references' is empty: it names no page.");
    }
  }

  TracePtr readSteps(const Field& steps, bool hexadecimal) {
    if (steps.json().is_string()) return readListText(steps, hexadecimal);
    if (!steps.json().is_array()) steps.fail("text such as \"7 0 W1\", or a list of steps");
    TraceBuilder builder(options_.maxReferences);
    if (hexadecimal) builder.showPagesInHexadecimal();
    for (std::size_t index = 0; index < steps.size(); ++index) {
      progress_.stopIfCancelled();
      addStep(steps.entry(index), builder);
    }
    return builder.finish();
  }

  TracePtr readListText(const Field& steps, bool hexadecimal) {
    const Source source = Source::text(steps.text());
    const ReadOptions options{.format = "list", .maxReferences = options_.maxReferences};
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

  void readFile(const Field& file, const std::filesystem::path& folder) {
    file.allowOnly({"path", "format", "page-size", "column", "max-references", "length"});
    TraceFile trace{std::filesystem::absolute("." / folder / file.at("path").text())};
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(trace.path, ignored)) {
      input_.fail(
          fmt::format("The scenario's trace {} is missing: there is no file {}. Put it "
                      "there, or correct 'path'.",
                      inQuotes(file.at("path").text()), trace.path.lexically_normal().string()));
    }
    trace.path = std::filesystem::canonical(trace.path.parent_path()) / trace.path.filename();
    if (const auto format = file.find("format")) trace.options.format = format->text();
    if (const auto size = file.find("page-size"))
      trace.options.pageSize = size->number(1, UINT64_MAX);
    if (const auto column = file.find("column")) trace.options.column = column->text();
    trace.options.maxReferences = options_.maxReferences;
    if (const auto most = file.find("max-references");
        most && options_.maxReferences == defaultMaxReferences) {
      trace.options.maxReferences = most->number(1, highestMaxReferences);
    }
    try {
      scenario_.trace = adopt(readTrace(Source::file(trace.path), trace.options, progress_));
    } catch (const Error& error) {
      input_.fail(fmt::format("In the scenario's trace: {}", error.what()));
    }
    scenario_.file = trace;
    const auto length = file.find("length");
    if (length && length->number(0, UINT64_MAX) != scenario_.trace->length()) {
      input_.note(fmt::format("The trace file has changed: it had {} when saved, and now has {}.",
                              counted(length->number(0, UINT64_MAX), "step"),
                              grouped(scenario_.trace->length())));
    }
  }

  void readPosition(const Field& field) {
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
    return reading.trace;
  }

  Input& input_;
  const ReadOptions& options_;
  Progress& progress_;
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
  const Json root = parseJson(input);
  return ScenarioReader(input, options, progress).read({root, "The scenario", input}, folder);
}

}  // namespace clockhand
