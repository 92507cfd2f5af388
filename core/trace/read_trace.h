#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/base/progress.h"
#include "core/trace/limits.h"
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
};

inline constexpr std::uint64_t defaultPageSize = 4096;

// What the user says about the input. Whatever is left out is detected.
struct ReadOptions {
  std::string format;
  std::optional<std::uint64_t> pageSize;
  std::string column;
  std::uint64_t maxReferences = defaultMaxReferences;

  bool operator==(const ReadOptions&) const = default;
};

// The size and algorithm number in front of an OS lab file.
struct LabHeader {
  std::uint32_t size = 0;
  int algorithm = 0;
};

// A trace, and how it was read.
struct Reading {
  TracePtr trace;
  std::string format;
  // Whole sentences on what was skipped or could be read otherwise.
  std::vector<std::string> notes;
  std::optional<LabHeader> labHeader;
  std::optional<std::uint64_t> pageSize;  // Set if the pages come from addresses.
  std::string column;                     // A table's page column.
  // For each of the first steps, the line that it came from.
  std::vector<std::uint64_t> firstStepLines;

  // "10,000 references to 1,024 pages, read as lab"
  std::string summary() const;
};

// Throws an Error that gives the file, the line, the offending text and the way out.
// The trace has at least one reference.
Reading readTrace(const Source& source, const ReadOptions& options, Progress& progress);

// The same in two steps, for a caller that looks at the input in between.
class Input;
std::unique_ptr<Input> openSource(const Source& source, const ReadOptions& options,
                                  Progress& progress);
Reading readTrace(Input& input, const ReadOptions& options);

}  // namespace clockhand
