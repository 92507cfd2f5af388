#pragma once

#include <cstdint>
#include <string_view>

#include "core/trace/formats/head.h"
#include "core/trace/trace_builder.h"

namespace clockhand {

// What a format's reader works with.
class ReadJob {
 public:
  ReadJob(Input& opened, const ReadOptions& given)
      : input(opened), options(given), head(opened), builder(given.maxReferences) {}

  // Adds a step that `line` of the input asks for.
  void add(LineNumber line, Op op, PageId page = 0) {
    if (tracksLines()) reading.firstStepLines.push_back(line);
    builder.add(op, page);
  }
  // While this holds, steps must come through add().
  bool tracksLines() const { return reading.firstStepLines.size() < trackedSteps; }

  // Refuses a picture, a document or other binary data as what it is.
  void requireText() const;

  // For a line that asks for more references than the builder has left.
  [[noreturn]] void failAtLimit(LineNumber line, std::string_view text) const;

  // The value of a field. These throw an Error that quotes it and gives the valid range.
  std::uint64_t address(LineNumber line, std::string_view text) const;
  std::uint64_t wholeNumber(LineNumber line, std::string_view what, std::string_view text) const;

  // The input's tokens, after a title, which is skipped with a note.
  Tokenizer tokensAfterTitle();
  void noteTitle(std::string_view title);

  // The size that turns addresses into pages, which are then shown in hexadecimal.
  std::uint64_t usePageSize();

  // Ends the job.
  Reading finish();

  Input& input;
  const ReadOptions& options;
  const Head head;
  TraceBuilder builder;
  Reading reading;
  // The first of the head's tokens, which a list reader is to pass over as a likely header.
  std::size_t tokensSetAside = 0;

 private:
  static constexpr std::size_t trackedSteps = 1000;
};

// Counts what a reader passes over, for one note at the end.
class Skipped {
 public:
  void add(LineNumber line) {
    if (count_++ == 0) firstLine_ = line;
  }

  // "Skipped 2 checkpoints (*), the first on line 7."
  void note(Input& input, std::string_view singular, std::string_view detail = {}) const;

 private:
  std::uint64_t count_ = 0;
  LineNumber firstLine_ = 0;
};

}  // namespace clockhand
