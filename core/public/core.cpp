#include "core/public/clockhand/core.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/report/narration.h"
#include "core/scenario/scenario.h"
#include "core/trace/start_table.h"

namespace clockhand::v1 {
namespace {

Counters published(const clockhand::Counters& counters) {
  return {counters.references, counters.hits,       counters.misses(),  counters.coldMisses,
          counters.evictions,  counters.writeBacks, counters.level1Hits};
}

void checkSize(const PolicySpec& spec, std::uint32_t frames, const clockhand::Trace& trace) {
  static_assert(noFrameLimit == noCeiling);
  if (frames > maxFrames && (frames != noCeiling || !spec.info().variableSize)) {
    throw UsageError(fmt::format("{} frames are over the limit of {}.", frames, maxFrames));
  }
  if (const auto problem = spec.misfit(frames, trace)) throw UsageError(*problem);
}

}  // namespace

struct Trace::Data {
  Data(const Source& source, const ReadOptions& given) {
    clockhand::ReadOptions options{.format = given.format,
                                   .column = given.column,
                                   .fields = given.fields,
                                   .encoding = given.encoding};
    if (!given.pageSize.empty()) options.pageSize = parsePageSize(given.pageSize);
    if (!given.lines.empty()) options.lines = parseLineRange(given.lines);
    Progress progress;
    const OpenedInput input = openInput(source, options, progress);
    steps = input.scenario.trace;
    trace = withPreload(input.scenario.trace, input.scenario.preload);
    notes = input.reading.remarks(options);
    notes.insert(notes.begin(), input.reading.summary());
  }

  TracePtr steps;
  TracePtr trace;  // With its preload.
  std::vector<std::string> notes;
};

Trace::Trace(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Trace Trace::fromFile(const std::string& path, const std::string& format) {
  return readFile(path, {.format = format});
}

Trace Trace::fromText(const std::string& text, const std::string& format) {
  return readText(text, {.format = format});
}

Trace Trace::readFile(const std::string& path, const ReadOptions& options) {
  return Trace(std::make_shared<const Data>(Source::file(path), options));
}

Trace Trace::readText(const std::string& text, const ReadOptions& options) {
  return Trace(std::make_shared<const Data>(Source::text(text), options));
}

Trace Trace::withStart(const std::string& table) const {
  const StartReading reading = readStartTable(Source::text(table));
  auto data = std::make_shared<Data>(*data_);
  data->trace = withPreload(data->steps, preloadOf(reading.table));
  data->notes.insert(data->notes.end(), reading.notes.begin(), reading.notes.end());
  return Trace(std::move(data));
}

std::uint64_t Trace::length() const {
  return data_->trace->length();
}

const std::vector<std::string>& Trace::notes() const {
  return data_->notes;
}

Counters Trace::run(const std::string& policy, std::uint32_t frames) const {
  return sweep(policy, {frames}).front();
}

std::vector<Counters> Trace::sweep(const std::string& policy,
                                   const std::vector<std::uint32_t>& sizes) const {
  const PolicySpec spec = parsePolicy(policy);
  for (const std::uint32_t frames : sizes) checkSize(spec, frames, *data_->trace);
  Progress progress;
  return transformed(clockhand::sweep(*data_->trace, {&spec, 1}, sizes, progress).rows,
                     [](const SweepRow& row) { return published(row.counters); });
}

double Trace::meanResident(const std::string& policy, std::uint32_t frames) const {
  const PolicySpec spec = parsePolicy(policy);
  const clockhand::Trace& trace = *data_->trace;
  checkSize(spec, frames, trace);
  Progress progress;
  const std::uint64_t sum = spec.info().variableSize
                                ? runPolicy(trace, spec, frames, progress).residentSum
                                : residentSumOfFixedCache(trace, spec, frames);
  return static_cast<double>(sum) /
         static_cast<double>(std::max<std::uint64_t>(trace.referenceCount(), 1));
}

struct Stepper::State {
  explicit State(const TimelinePtr& timeline)
      : playhead(timeline), narrator(timeline->trace(), timeline->spec()) {}

  std::string name(PageId page) const { return playhead.timeline().trace().names().text(page); }

  Playhead playhead;
  Narrator narrator;
  std::vector<std::string> evicted;
};

Stepper::Stepper(const Trace& trace, const std::string& policy, std::uint32_t frames) {
  const PolicySpec spec = parsePolicy(policy);
  checkSize(spec, frames, *trace.data_->trace);
  Progress progress;
  state_ = std::make_unique<State>(
      std::make_shared<const Timeline>(trace.data_->trace, spec, frames, progress));
}

Stepper::Stepper(Stepper&& other) noexcept = default;
Stepper& Stepper::operator=(Stepper&& other) noexcept = default;
Stepper::~Stepper() = default;

std::optional<Step> Stepper::next() {
  Playhead& playhead = state_->playhead;
  state_->evicted.clear();
  if (playhead.position() == playhead.timeline().length()) return std::nullopt;
  const Replay replay = playhead.replay(playhead.position());
  Step step{.op = opName(replay.step.op()),
            .hit = findEvent(replay.events, Event::Kind::hit) != nullptr,
            .explanation = state_->narrator.summary(replay)};
  if (replay.step.hasPage()) step.page = state_->name(replay.step.page());
  for (const PageId page : pagesOf(replay.events, Event::Kind::evict)) {
    state_->evicted.push_back(state_->name(page));
  }
  if (!state_->evicted.empty()) step.evicted = state_->evicted.front();
  return step;
}

void Stepper::seek(std::uint64_t position) {
  const Position length = state_->playhead.timeline().length();
  if (position > length) {
    throw UsageError(fmt::format("Position {} is outside the trace: 0 to {}.", position, length));
  }
  state_->evicted.clear();
  state_->playhead.seek(static_cast<Position>(position));
}

std::vector<std::string> Stepper::evictedAll() const {
  return state_->evicted;
}

std::vector<std::string> Stepper::pages() const {
  std::vector<std::string> names;
  for (const std::optional<std::string>& page : frames()) {
    if (page) names.push_back(*page);
  }
  return names;
}

std::vector<std::optional<std::string>> Stepper::frames() const {
  const Picture picture = state_->playhead.cache().picture();
  std::vector<std::optional<std::string>> names;
  for (Frame frame = 0; frame < picture.room; ++frame) {
    if (picture.entries[frame].empty()) continue;
    names.resize(frame);
    names.emplace_back(state_->name(picture.entries[frame].page));
  }
  return names;
}

Counters Stepper::counters() const {
  return published(state_->playhead.cache().counters());
}

std::vector<std::string> policyNames() {
  return transformed(allPolicies(),
                     [](const PolicyInfo* policy) { return std::string(policy->name); });
}

}  // namespace clockhand::v1
