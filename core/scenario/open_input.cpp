#include "core/policy/registry.h"
#include "core/scenario/link.h"
#include "core/scenario/scenario.h"
#include "core/scenario/scenario_reader.h"
#include "core/trace/input/input.h"
#include "core/trace/lab_input.h"

namespace clockhand {

OpenedInput openInput(const Source& source, const ReadOptions& options, Progress& progress,
                      StepFollower* follower) {
  const std::unique_ptr<Input> input = openSource(source, options, progress);
  if (options.format.empty() && input->isText()) {
    constexpr std::size_t headBytes = mostLinkCharacters + 1;
    const std::string_view head = input->buffer().peek(headBytes).substr(0, headBytes);
    if (isLink(head)) {
      OpenedInput opened = openLink(head, options, progress);
      opened.files = {source.path()};
      return opened;
    }
  }
  // A pipe can have a path too, but cannot be read again.
  std::error_code ignored;
  const bool isFile =
      source.kind == Source::Kind::file && std::filesystem::is_regular_file(source.value, ignored);
  const std::filesystem::path path = isFile ? std::filesystem::absolute(source.value) : "";
  if (input->hasEnding(scenarioEnding) || (options.format.empty() && isScenario(*input))) {
    const std::filesystem::path folder = std::filesystem::canonical(path, ignored).parent_path();
    OpenedInput opened = readScenario(*input, folder, options, progress);
    opened.files = filesOf(opened.scenario);
    opened.files.push_back(source.path());
    return opened;
  }

  OpenedInput opened{.reading = readTrace(*input, options, follower), .files = {source.path()}};
  opened.scenario.trace = opened.reading.trace;
  if (isFile) opened.scenario.file = TraceFile{path, options, *opened.reading.plan};
  // A longer text is not kept, only its steps: nobody will edit it.
  constexpr std::size_t mostTypedBytes = 1 << 20;
  if (source.kind == Source::Kind::text && source.value.size() <= mostTypedBytes) {
    opened.scenario.typed = TraceText{source.value, options};
  }
  if (const auto header = opened.reading.labHeader) {
    opened.scenario.panes = {{parsePolicy(labPolicyNames.at(header->algorithm)), header->size}};
  }
  return opened;
}

OpenedInput openFurtherTrace(const std::filesystem::path& path, const ReadOptions& options,
                             std::optional<std::uint64_t> pageSize, Progress& progress) {
  OpenedInput input = openInput(Source::file(path.string()), options, progress);
  Scenario& scenario = input.scenario;
  scenario.trace =
      withPreload(programInPagesOf(scenario.trace, pageSize, progress), scenario.preload);
  return input;
}

std::vector<std::filesystem::path> filesOf(const Scenario& scenario) {
  std::vector<std::filesystem::path> files = scenario.chart.traces;
  if (scenario.file) files.push_back(scenario.file->path);
  return files;
}

}  // namespace clockhand
