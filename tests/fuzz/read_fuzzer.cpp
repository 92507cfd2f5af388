// Whatever the bytes are, reading gives a sound trace or an Error, and a saved scenario gives
// the same trace back. The input's length picks the options, so that any file can be a seed.

#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "core/base/error.h"
#include "core/scenario/scenario.h"
#include "core/trace/formats.h"
#include "core/trace/input/utf8.h"
#include "core/trace/input_grid.h"
#include "core/trace/known_layouts.h"
#include "core/trace/lab_input.h"
#include "core/trace/list_writer.h"

namespace clockhand {
namespace {

constexpr std::uint64_t fewReferences = 2000;

void require(bool holds, const char* rule) {
  if (holds) return;
  std::fprintf(stderr, "Broken rule: %s\n", rule);
  std::abort();
}

void requireUtf8(std::string_view text) {
  require(utf8Length(text) == text.size(), "names and messages are UTF-8");
}

void check(const Reading& reading) {
  const Trace& trace = *reading.trace;
  require(trace.referenceCount() <= fewReferences, "the limit holds");
  require(reading.firstStepLines.size() <= trace.length(), "only steps have lines");
  PageId seen = 0;
  for (const Reference step : trace.steps()) {
    if (!step.hasPage()) continue;
    require(step.page() <= seen, "ids follow the order of first mention");
    if (step.page() == seen) requireUtf8(trace.names().text(seen++));
  }
  require(seen == trace.pageCount(), "every page is mentioned");
  for (const std::string& note : reading.remarks()) requireUtf8(note);
}

template <class Read>
auto orNothing(Read read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const Error& error) {
    requireUtf8(error.what());
    return std::nullopt;
  }
}

void openAndSave(const Source& source, const ReadOptions& options) {
  Progress progress;
  const auto opened = orNothing([&] { return openInput(source, options, progress); });
  if (!opened) return;
  check(opened->reading);
  if (const auto& plan = opened->reading.plan) {
    const auto again = orNothing([&] { return readTrace(source, *plan, options, progress); });
    require(again && sameSteps(*again->trace, *opened->reading.trace),
            "the plan gives the same steps");
  }
  const Source saved = Source::text(scenarioText(opened->scenario, "saved.clockhand"));
  const Scenario again = openInput(saved, {}, progress).scenario;
  require(sameSteps(*again.trace, *opened->scenario.trace), "saving keeps the trace");
  require(scenarioText(again, "saved.clockhand") == saved.value, "saving again changes nothing");
}

void fuzzRows(const Source& source, ReadOptions options, std::size_t choice) {
  constexpr std::array layouts{"page",
                               "op,address",
                               "process,page:bin",
                               "address:hex,op",
                               "ignore,op:2=skip:c=sync,address:dec,size",
                               "page:name,op",
                               "page,count"};
  options.fields = layouts[choice % layouts.size()];
  if (choice % 3 == 0) options.lines = {2, choice % 2 == 0 ? 9 : LineRange::toTheEnd};
  if (choice % 5 == 0) options.encoding = choice % 2 == 0 ? "GBK" : "UTF-16";
  openAndSave(source, options);
  Progress progress;
  matchLayout(source, {{"rows 1 1", options}}, progress);
  const auto grid = orNothing([&] { return inputGridOf(source, options, progress); });
  if (!grid) return;
  for (const InputGrid::Line& line : grid->lines) {
    require(line.cells.size() <= grid->columnCount(), "each cell has a column");
    for (const std::string& cell : line.cells) requireUtf8(cell);
  }
}

void fuzz(std::string_view bytes) {
  // A scenario with this key would have the fuzzer read whatever file it names.
  if (bytes.find("\"path\"") != std::string_view::npos) return;
  const Source source = Source::text(std::string(bytes));
  ReadOptions options{.maxReferences = fewReferences};
  openAndSave(source, options);

  if (bytes.size() % 2 == 1) return fuzzRows(source, options, bytes.size() / 2);

  Progress progress;
  const std::span<const FormatInfo> formats = traceFormats();
  const std::size_t choice = bytes.size() / 2 % (formats.size() + 6);
  if (choice < formats.size()) {
    options.format = formats[choice].name;
    return openAndSave(source, options);
  }
  switch (const std::size_t other = choice - formats.size()) {
    case 0:
      options.pageSize = 100;
      return openAndSave(source, options);
    case 1:
    case 2:
      options.column = other == 1 ? "2" : "time";
      return openAndSave(source, options);
    case 3:
      orNothing([&] { return inputGridOf(source, options, progress); });
      return;
    default:
      if (const auto lab =
              orNothing([&] { return readLabInput(source, other == 4, options, progress); })) {
        check(*lab);
      }
  }
}

}  // namespace
}  // namespace clockhand

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  clockhand::fuzz({reinterpret_cast<const char*>(data), size});
  return 0;
}
