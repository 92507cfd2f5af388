#include "core/trace/read_trace.h"

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/trace/formats.h"
#include "core/trace/formats/readers.h"

namespace clockhand {
namespace {

// Null if nothing speaks against a list.
const FormatInfo* chooseFormat(const ReadJob& job) {
  if (!job.options.format.empty()) return &traceFormat(job.options.format);
  for (const FormatInfo& format : traceFormats()) {
    if (format.fits && format.binary != job.input.isText() && format.fits(job)) return &format;
  }
  return nullptr;
}

Reading readWith(void (*reader)(ReadJob&), ReadJob& job) {
  try {
    reader(job);
    return job.finish();
  } catch (const TooManyReferences& problem) {
    job.input.fail(problem.what());
  }
}

}  // namespace

std::string Reading::summary() const {
  return fmt::format("{} to {}, read as {}", counted(trace->referenceCount(), "reference"),
                     counted(trace->pageCount(), "page"), format);
}

std::unique_ptr<Input> openSource(const Source& source, const ReadOptions& options,
                                  Progress& progress) {
  if (options.pageSize == 0) throw UsageError("The page size must be at least 1, not '0'.");
  const bool binary = !options.format.empty() && traceFormat(options.format).binary;
  return std::make_unique<Input>(source, progress,
                                 binary ? Input::Content::binary : Input::Content::detect);
}

Reading readTrace(Input& input, const ReadOptions& options) {
  ReadJob job(input, options);
  const FormatInfo* format = chooseFormat(job);
  if (!format || !format->binary) job.requireText();
  job.reading.format = format ? format->name : "list";
  Reading reading = readWith(format ? format->read : readListOrLab, job);
  if (reading.trace->referenceCount() > 0) return reading;
  if (trimmed(job.head.text).empty()) {
    input.fail(fmt::format("The input is empty: it has no {}.",
                           reading.format == "words" ? "words" : "references"));
  }
  input.fail(fmt::format("Read as {}, the input is empty: it has no references to pages.",
                         reading.format));
}

Reading readTrace(const Source& source, const ReadOptions& options, Progress& progress) {
  return readTrace(*openSource(source, options, progress), options);
}

}  // namespace clockhand
