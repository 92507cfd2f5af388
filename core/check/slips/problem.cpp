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
    rereader.inPagesOf = [source, plan = *reading.plan, options](std::uint64_t pageSize,
                                                                 Progress& later) {
      ReadPlan other = plan;
      other.pageSize = pageSize;
      return readTrace(source, other, options, later).trace;
    };
  }
  const auto op = reading.plan && reading.plan->rows()
                      ? fieldWith(reading.plan->rows()->fields, FieldRole::op)
                      : std::nullopt;
  const auto meaning = op ? reading.plan->rows()->fields[*op].meaningOf("M") : std::nullopt;
  if (meaning == Meaning::write || meaning == Meaning::modify) {
    ReadPlan other = *reading.plan;
    std::vector<OperationWord>& words = std::get<RowsPlan>(other.layout).fields[*op].words;
    rereader.modifyCountsTwice = meaning == Meaning::modify;
    words.insert(words.begin(),
                 {"m", rereader.modifyCountsTwice ? Meaning::write : Meaning::modify});
    rereader.withOtherModify = [source, other, options](Progress& later) {
      return readTrace(source, other, options, later).trace;
    };
  }
  return rereader;
}

}  // namespace clockhand
