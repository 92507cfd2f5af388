#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "core/trace/formats/head.h"
#include "core/trace/trace_builder.h"

namespace clockhand {

struct HeadColumns;

// What a format's reader works with.
class ReadJob {
 public:
  // A trial finds out whether some options can read a sample. It gives no advice of its own.
  enum class Purpose : std::uint8_t { reading, trial };

  ReadJob(Input& opened, const ReadOptions& given, Purpose purpose = Purpose::reading);
  ~ReadJob();

  // Adds a step that `line` of the input asks for.
  void add(LineNumber line, Op op, PageId page = 0) {
    if (tracksLines()) reading.firstStepLines.push_back(line);
    builder.add(op, page);
  }
  // While this holds, steps must come through add().
  bool tracksLines() const { return reading.firstStepLines.size() < trackedSteps; }

  // The head as rows of fields, worked out when first asked for.
  const HeadColumns& columns() const;

  // Whether the user has left the format to detection.
  bool detects() const {
    return options.format.empty() && options.fields.empty() && options.column.empty();
  }

  // Refuses a picture, a document or other binary data as what it is.
  void requireText() const;

  // For a line that asks for more references than the builder has left.
  [[noreturn]] void failAtLimit(LineNumber line, std::string_view text) const;

  // The input's tokens, after a title, which is skipped with a note.
  Tokenizer tokensAfterTitle();
  void noteTitle(std::string_view title);

  // The size that turns addresses into pages, which are then shown in hexadecimal.
  std::uint64_t usePageSize();

  // Ends the job.
  Reading finish();

  Input& input;
  const ReadOptions& options;
  const bool isTrial;
  const Head head;
  TraceBuilder builder;
  Reading reading;
  // The first of the head's tokens, which a list reader is to pass over as a likely header.
  std::size_t tokensSetAside = 0;
  // The line of a list's last item, if that stands alone on it; else 0.
  LineNumber lastItemLine = 0;

 private:
  static constexpr std::size_t trackedSteps = 1000;

  mutable std::unique_ptr<const HeadColumns> columns_;
};

// Counts what a reader passes over, for one note at the end.
class Skipped {
 public:
  void add(LineNumber line, std::uint64_t count = 1) {
    if (count_ == 0) firstLine_ = line;
    count_ += count;
  }
  bool any() const { return count_ > 0; }

  // "Skipped 2 checkpoints (*), the first on line 7."
  void note(Input& input, std::string_view singular, std::string_view detail) const;

 private:
  std::uint64_t count_ = 0;
  LineNumber firstLine_ = 0;
};

}  // namespace clockhand
