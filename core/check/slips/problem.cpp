#include "core/check/slips/problem.h"

#include <filesystem>

#include "core/trace/input/input.h"

namespace clockhand {

Rereader rereaderOf(const Source& source, const ReadOptions& options, const Reading& reading,
                    const std::optional<TraceFile>& file) {
  std::error_code ignored;
  if (source.kind != Source::Kind::text &&
      !std::filesystem::is_regular_file(source.value, ignored)) {
    return {};
  }
  const Source traceSource = file ? Source::file(file->path) : source;
  const ReadOptions traceOptions = file ? file->options : options;

  Rereader rereader{.pageSize = reading.pageSize.value_or(0)};
  if (reading.format == "words") {
    rereader.text = [=](Progress& later) {
      const std::unique_ptr<Input> input = openSource(traceSource, traceOptions, later);
      input->keepLines(traceOptions.lines);
      return restOf(input->buffer());
    };
  }
  if (reading.pageSize) {
    rereader.inPagesOf = [=](std::uint64_t pageSize, Progress& later) {
      ReadOptions other = traceOptions;
      other.pageSize = pageSize;
      return readTrace(traceSource, other, later).trace;
    };
  }
  return rereader;
}

}  // namespace clockhand
