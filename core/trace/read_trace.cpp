#include "core/trace/read_trace.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/system/files.h"
#include "core/trace/formats.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/formats/readers.h"
#include "core/trace/rows/field_words.h"

namespace clockhand {
namespace {

// Null if nothing speaks against a list.
const FormatInfo* chooseFormat(const ReadJob& job) {
  if (!job.options.fields.empty()) return &traceFormat("fields");
  if (!job.options.format.empty()) return &traceFormat(job.options.format);
  for (const FormatInfo& format : traceFormats()) {
    if (format.fits && format.binary != job.input.isText() && format.fits(job)) return &format;
  }
  return nullptr;
}

// A reader knows only what is wrong with one line. The head may show that the line is a setting,
// or that the input is rows.
[[noreturn]] void failWithLayoutAdvice(const ReadJob& job, const Error& error) {
  const HeadColumns& columns = job.columns();
  const bool readAsItems = job.reading.fields.empty() && job.reading.format != "lackey";
  Alternatives advice;
  if (columns.guess.findsRows() && job.detects() && (readAsItems || columns.hasSettings)) {
    advice = fieldAdvice(job, columns.guess.isSure());
  }
  const bool needsRoles = !advice.empty();
  if (advice.empty()) advice = lineAdvice(job);
  if (advice.empty() && columns.guess.findsRows() && columns.hasSettings)
    advice = fieldAdvice(job, true);
  if (advice.empty()) throw error;
  if (needsRoles || columns.hasSettings || job.head.lines.size() > 2)
    failAsLost(job, error.what(), advice);
  failWithAdvice(job, error.what(), advice);
}

void readWith(void (*reader)(ReadJob&), ReadJob& job) {
  try {
    reader(job);
  } catch (const TooManyReferences&) {
    throw;
  } catch (const UsageError&) {
    throw;
  } catch (const ReadError&) {
    throw;
  } catch (const Error& error) {
    if (job.isTrial || !job.input.isText()) throw;
    failWithLayoutAdvice(job, error);
  }
}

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

}  // namespace

std::filesystem::path Source::path() const {
  if (kind == Kind::standardInput) return standardInputPath();
  return kind == Kind::file ? value : "";
}

Reading readInput(ReadJob& job) {
  const FormatInfo* format = chooseFormat(job);
  if (!format || !format->binary) job.requireText();
  job.reading.format = format ? format->name : "list";
  Reading reading;
  try {
    readWith(format ? format->read : readListOrLab, job);
    reading = job.finish();
  } catch (const TooManyReferences& problem) {
    if (problem.located()) throw;
    job.input.fail(problem.what());
  }
  if (reading.trace->referenceCount() > 0) return reading;
  if (trimmed(job.head.text).empty()) {
    job.input.fail(fmt::format("The input is empty: it has no {}.",
                               reading.format == "words" ? "words" : "references"));
  }
  job.input.fail(fmt::format("Read as {}, the input is empty: it has no references to pages.",
                             traceFormat(reading.format).description));
}

std::string Reading::summary() const {
  return fmt::format("{}, read as {}", countsText(*trace), format);
}

std::string Reading::plainSummary() const {
  const std::string counts = countsText(*trace);
  if (format == "scenario") return counts + ", from a scenario";
  const std::string what = format == "fields" ? "rows of " + rolesInWords(parseFields(fields))
                           : format == "list" && pageSize
                               ? "a list of addresses"
                               : std::string(traceFormat(format).description);
  return fmt::format("{}, read as {}{}", counts, what,
                     pageSize ? ", in pages of " + counted(*pageSize, "byte") : "");
}

std::vector<std::string> Reading::remarks(const ReadOptions& given) const {
  std::vector<std::string> all = notes;
  if (format == "fields") {
    all.insert(all.begin(),
               fmt::format("The rows were read as with {}.", flagsText({.fields = fields})));
  }
  const auto isOnColumns = [](const std::string& note) {
    return note.starts_with("The pages are from column");
  };
  if (const auto found = std::ranges::find_if(all, isOnColumns);
      found != all.end() && given.column.empty()) {
    *found += " --column picks another.";
  }
  for (const Doubt& doubt : doubts) all.push_back(doubt.withFlags(given));
  return all;
}

std::unique_ptr<Input> openSource(const Source& source, const ReadOptions& options,
                                  Progress& progress) {
  checkOptions(options);
  const bool binary = !options.format.empty() && traceFormat(options.format).binary;
  return std::make_unique<Input>(
      source, progress, binary ? Input::Content::binary : Input::Content::detect, options.encoding);
}

Reading readTrace(Input& input, const ReadOptions& options) {
  input.keepLines(options.lines);
  ReadJob job(input, options);
  return readInput(job);
}

Reading readTrace(const Source& source, const ReadOptions& options, Progress& progress) {
  return readTrace(*openSource(source, options, progress), options);
}

}  // namespace clockhand
