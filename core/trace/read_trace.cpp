#include "core/trace/read_trace.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/system/files.h"
#include "core/trace/detect/checks.h"
#include "core/trace/detect/chooser.h"
#include "core/trace/detect/encodings.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/formats.h"
#include "core/trace/program/machine.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

std::string countsText(const Trace& trace) {
  return counted(trace.referenceCount(), "reference") + " to " + counted(trace.pageCount(), "page");
}

void checkOptions(const ReadOptions& options) {
  if (options.pageSize == 0) throw UsageError("The page size must be at least 1, not '0'.");
  if (options.fields.empty()) return;
  parseFields(options.fields);
  const std::string format = lowercase(options.format);
  if (!options.column.empty() || (!format.empty() && format != "fields" && format != "csv")) {
    throw UsageError(
        "The fields already say how to read each row. Leave out the format and the column.");
  }
}

// Whether only a few lines are left after the one at which the job failed.
bool isNearEnd(ReadJob& job, LineNumber line) {
  const std::string_view rest = job.input.buffer().peek(sampleBytes);
  const std::uint64_t linesLeft = countLineBreaks(trimmed(rest));
  return job.builder.length() > 0 && rest.size() < sampleBytes && linesLeft < mostTitleLines &&
         linesLeft * farMore < line - job.input.firstLine();
}

// The builder, which finds that the limit is crossed, does not know the input's name.
Reading withinLimit(const Input& input, const auto& read) {
  try {
    return read();
  } catch (const TooManyReferences& problem) {
    if (problem.located()) throw;
    input.fail(problem.what());
  }
}

Reading requireReferences(Reading reading, const Input& input) {
  if (reading.trace->referenceCount() > 0) return reading;
  input.fail(fmt::format("The input is empty: it has no {}.",
                         reading.format == "words" ? "words" : "references to pages"));
}

}  // namespace

std::filesystem::path Source::path() const {
  if (kind == Kind::standardInput) return standardInputPath();
  return kind == Kind::file ? value : "";
}

std::string Reading::summary() const {
  return fmt::format("{}, read as {}", countsText(*trace), format);
}

std::vector<std::string> Reading::remarks(const ReadOptions& given) const {
  std::vector<std::string> all;

  for (const Note& note : notes) {
    all.push_back(note.text);
    if (note.kind == Note::Kind::columns && given.column.empty())
      all.back() += " --column picks another.";
    if (note.kind == Note::Kind::encoding) all.back() += " --encoding picks another.";
  }
  for (const Doubt& doubt : doubts) all.push_back(doubt.withFlags(given));
  if (format == "fields" || (plan && !doubts.empty() && given.detects())) {
    all.push_back("The flags for the reading that ran are " + flagsText(plan->options()));
  }
  return all;
}

std::unique_ptr<Input> openSource(const Source& source, const ReadOptions& options,
                                  Progress& progress) {
  checkOptions(options);
  const bool binary = !options.format.empty() && traceFormat(options.format).isBinary();
  auto input = std::make_unique<Input>(
      source, progress, binary ? Input::Content::binary : Input::Content::detect, options.encoding);
  try {
    input->buffer().peek(sampleBytes);
  } catch (const EncodingError& problem) {
    offerOtherEncodings(*input, options, problem.what());
    throw;
  }
  if (!binary && (!input->isText() || input->encodingIsGuessed())) {
    offerOtherEncodings(
        *input, options,
        input->located(input->isText() ? fmt::format("The text is not UTF-8, and makes little "
                                                     "sense in {}, which is the guess for it.",
                                                     input->encoding())
                                       : "This seems to be text that does not say its encoding."));
  }
  return input;
}

Reading readSteps(Input& input, const ReadOptions& options, StepFollower* follower) {
  input.keepLines(options.lines);
  const Sample sample(input, options);
  const Choice choice = choosePlan(sample);
  return withinLimit(input, [&] {
    ReadJob job(input, choice.plan, options);
    job.presumedHeader = presumedLabHeader(sample, choice.plan);
    job.builder.handStepsTo(follower);
    try {
      job.read();
    } catch (const BadProgram&) {
      throw;
    } catch (const BadLine& bad) {
      failWithOffers(sample, choice.plan, bad, isNearEnd(job, bad.line()));
    }
    std::vector<Doubt> doubts = checkReading(sample, job);
    // The count of a lab's pages settles what the sample left open.
    if (choice.doubt && job.plan.format == choice.plan.format)
      doubts.insert(doubts.begin(), *choice.doubt);
    Reading reading = job.finish();
    reading.doubts = std::move(doubts);
    return reading;
  });
}

Reading readTrace(Input& input, const ReadOptions& options, StepFollower* follower) {
  return requireReferences(readSteps(input, options, follower), input);
}

Reading readTrace(const Source& source, const ReadOptions& options, Progress& progress) {
  return readTrace(*openSource(source, options, progress), options);
}

TracePtr programInPagesOf(const TracePtr& trace, std::optional<std::uint64_t> pageSize,
                          Progress& progress) {
  if (!trace->recording() || !pageSize || pageSize == trace->pageSize()) return trace;
  return readTrace(Source::text(trace->recording()->program.text),
                   {.format = "c", .pageSize = pageSize, .keepsAddresses = trace->keepsAddresses()},
                   progress)
      .trace;
}

Reading readTrace(const Source& source, const ReadPlan& plan, const ReadOptions& limits,
                  Progress& progress) {
  const bool binary = std::holds_alternative<BinaryPlan>(plan.layout);
  Input input(source, progress, binary ? Input::Content::binary : Input::Content::detect,
              plan.encoding);
  if (!binary && !input.isText()) input.fail("This is binary data, not text.");
  input.keepLines(plan.lines);
  return requireReferences(withinLimit(input,
                                       [&] {
                                         ReadJob job(input, plan, limits);
                                         job.read();
                                         return job.finish();
                                       }),
                           input);
}

}  // namespace clockhand
