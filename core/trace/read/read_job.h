#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/trace/input/input.h"
#include "core/trace/read_plan.h"
#include "core/trace/syntax/tokenizer.h"
#include "core/trace/trace_builder.h"

namespace clockhand {

// A line that does not fit the plan.
class BadLine : public Error {
 public:
  BadLine(const std::string& message, LineNumber line, std::string_view text)
      : Error(message), line_(line), text_(std::make_shared<const std::string>(text)) {}

  LineNumber line() const { return line_; }
  // The row, or the item of a list.
  const std::string& text() const { return *text_; }

 private:
  LineNumber line_;
  std::shared_ptr<const std::string> text_;  // Copying an exception must not throw.
};

// The same for a program. Its text is the whole program, and its line counts within that.
class BadProgram : public BadLine {
 public:
  using BadLine::BadLine;
};

// Carries out a plan. The readers report what they skip and where they fail, and never guess.
class ReadJob {
 public:
  // Of the options, only their limits() count.
  ReadJob(Input& opened, ReadPlan chosen, const ReadOptions& options);

  // Takes all of the input. Throws an Error.
  void read();
  // Ends the job. The trace may be empty.
  Reading finish();

  // Adds a step that `line` of the input asks for.
  void add(LineNumber line, Op op, PageId page = 0) {
    if (tracksLines()) firstStepLines.push_back(line);
    builder.add(op, page);
  }
  // The fast way, for pages or addresses. Without `ops` all are reads. It changes `numbers`.
  void addNumbers(std::span<std::uint64_t> numbers, std::span<const Op> ops);
  // While this holds, steps must come through add().
  bool tracksLines() const { return firstStepLines.size() < trackedSteps; }

  // The input's tokens after a title, which is skipped with a note.
  Tokenizer tokensAfter(std::size_t titleBytes);
  void noteTitle(std::string_view title);
  // Throws a BadLine that quotes the token and goes on with `predicate`.
  [[noreturn]] void failAt(const Token& token, std::string_view predicate) const;
  // For a line that asks for more references than the builder has left.
  [[noreturn]] void failAtLimit(LineNumber line, std::string_view text) const;

  Input& input;
  ReadPlan plan;
  const std::uint64_t maxReferences;
  TraceBuilder builder;
  std::vector<LineNumber> firstStepLines;
  std::optional<LabHeader> labHeader;
  // The first tokens of a list, which its reader passes over until their count is checked.
  std::span<const Token> presumedHeader;
  // For a list: whether it held only plain numbers.
  bool bareNumbers = true;
  // The line of the last item or row if that is alone on its line; else 0.
  LineNumber lastItemLine = 0;

 private:
  static constexpr std::size_t trackedSteps = 1000;
};

// Counts what a reader passes over, for one note at the end.
class Skipped {
 public:
  void add(LineNumber line, std::uint64_t count = 1) {
    if (count_ == 0) firstLine_ = line;
    count_ += count;
  }
  // "Clockhand skipped 2 checkpoints (*), the first on line 7."
  void note(Input& input, std::string_view singular, std::string_view detail) const;

 private:
  std::uint64_t count_ = 0;
  LineNumber firstLine_ = 0;
};

}  // namespace clockhand
