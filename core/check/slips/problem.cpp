#include "core/check/slips/problem.h"

#include <filesystem>

#include "core/trace/input/input.h"

namespace clockhand {

Rereader rereaderOf(const Source& source, const ReadOptions& options, const Reading& reading) {
  std::error_code ignored;
  if (source.kind != Source::Kind::text &&
      !std::filesystem::is_regular_file(source.value, ignored)) {
    return {};
  }
  Rereader rereader{.pageSize = reading.pageSize().value_or(0)};
  if (reading.format == "words") {
    rereader.text = [=](Progress& later) {
      const std::unique_ptr<Input> input = openSource(source, options, later);
      input->keepLines(options.lines);
      return restOf(input->buffer());
    };
  }
  if (reading.pageSize()) {
    rereader.inPagesOf = [source, plan = *reading.plan, limit = options.maxReferences](
                             std::uint64_t pageSize, Progress& later) {
      ReadPlan other = plan;
      other.pageSize = pageSize;
      return readTrace(source, other, limit, later).trace;
    };
  }
  return rereader;
}

}  // namespace clockhand
