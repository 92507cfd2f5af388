#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/base/progress.h"
#include "core/trace/doubt.h"
#include "core/trace/note.h"
#include "core/trace/read_options.h"
#include "core/trace/read_plan.h"
#include "core/trace/step_follower.h"
#include "core/trace/trace.h"

namespace clockhand {

// Where a trace's bytes come from.
struct Source {
  enum class Kind { file, standardInput, text };

  static Source file(const std::filesystem::path& path) { return {Kind::file, path.string()}; }
  static Source standardInput() { return {Kind::standardInput, {}}; }
  static Source text(std::string typed) { return {Kind::text, std::move(typed)}; }

  Kind kind = Kind::text;
  std::string value;  // The path, or the text itself.

  // Of the file behind it; empty for text.
  std::filesystem::path path() const;

  bool operator==(const Source&) const = default;
};

// The size and algorithm number in front of an OS lab file.
struct LabHeader {
  std::uint32_t size = 0;
  int algorithm = 0;
};

// A reading is the result of parsing an input: the trace, and how it was read.
struct Reading {
  TracePtr trace;
  std::string format;
  std::optional<ReadPlan> plan;  // If it was read as a trace.
  std::vector<Note> notes;
  // Other readings that are plausible and give other numbers.
  std::vector<Doubt> doubts;
  std::optional<LabHeader> labHeader;
  // For each of the first steps, the line that it came from.
  std::vector<std::uint64_t> firstStepLines;

  // Set if the pages come from addresses.
  std::optional<std::uint64_t> pageSize() const { return plan ? plan->pageSize : std::nullopt; }
  // "10,000 references to 1,024 pages, read as lab"
  std::string summary() const;
  // The notes and the doubts for a user of flags, who has given these options.
  std::vector<std::string> remarks(const ReadOptions& given = {}) const;
};

// Throws an Error that gives the file, the line, the offending text and the way out: a ReadError
// if other options may help. The trace has at least one reference.
Reading readTrace(const Source& source, const ReadOptions& options, Progress& progress);

// The same with a given plan, so nothing is detected and there are no doubts.
Reading readTrace(const Source& source, const ReadPlan& plan, const ReadOptions& limits,
                  Progress& progress);

// A program has no page size of its own, so beside another trace it takes that one's. Any other
// trace stays as it is.
TracePtr programInPagesOf(const TracePtr& trace, std::optional<std::uint64_t> pageSize,
                          Progress& progress);

// readTrace() in two steps, for a caller that looks at the input in between.
class Input;
std::unique_ptr<Input> openSource(const Source& source, const ReadOptions& options,
                                  Progress& progress);
Reading readTrace(Input& input, const ReadOptions& options, StepFollower* follower = nullptr);
// As readTrace(Input&), but an empty trace is no error.
Reading readSteps(Input& input, const ReadOptions& options, StepFollower* follower = nullptr);

}  // namespace clockhand
