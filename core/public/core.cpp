#include "core/public/clockhand/core.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/report/narration/address_words.h"
#include "core/report/narration/narrator.h"
#include "core/report/narration/step_words.h"
#include "core/scenario/scenario.h"
#include "core/trace/list_writer.h"
#include "core/trace/start_table.h"

namespace clockhand::v1 {
namespace {

Counters published(const clockhand::Counters& counters) {
  return {counters.references, counters.hits,       counters.misses(),  counters.coldMisses,
          counters.evictions,  counters.writeBacks, counters.level1Hits};
}

Access published(const std::vector<StepFact>& facts) {
  const auto number = [&](std::string_view key) {
    const StepFact* fact = findBy(facts, key, &StepFact::key);
    return fact ? parseUnsigned(fact->cell.value()) : std::nullopt;
  };
  Access access{number("address"), number("tag"), number("set"), number("offset"),
                number("physical")};
  if (const auto hit = number("tlb_hit")) access.tlbHit = *hit == 1;
  return access;
}

}  // namespace

struct Trace::Data {
  Data(Source from, const ReadOptions& given)
      : source(std::move(from)),
        options{.format = given.format,
                .column = given.column,
                .fields = given.fields,
                .encoding = given.encoding} {
    options.keepsAddresses = false;
    if (!given.pageSize.empty()) options.pageSize = parsePageSize(given.pageSize);
    if (!given.lines.empty()) options.lines = parseLineRange(given.lines);
    Progress progress;
    const OpenedInput input = openInput(source, options, progress);
    steps = input.scenario.trace;
    preload = input.scenario.preload;
    settings = input.scenario.hierarchy;
    trace = startedTrace(steps, preload, settings);
    if (!steps->addresses()) source = {};
    notes = input.reading.remarks(options);
    notes.insert(notes.begin(), input.reading.summary());
  }

  // Throws a UsageError if it does not suit one of the sizes.
  PolicySpec specFor(const std::string& policy, std::span<const std::uint32_t> sizes) const {
    static_assert(noFrameLimit == unlimitedFrames);
    HierarchySettings own = settings;
    const PolicySpec fromZero = parsePolicy(policy, 0);
    own.translate =
        own.translate || (tableIsNew && own.suggestsTranslation(preload, {&fromZero, 1}));
    const PolicySpec spec =
        (own.translates() ? fromZero : parsePolicy(policy)).within(hierarchyOf(own, *trace));
    for (const std::uint32_t frames : sizes) {
      if (frames > maxFrames && (frames != unlimitedFrames || !spec.info().variableSize)) {
        throw UsageError(fmt::format("{} frames are over the limit of {}.", frames, maxFrames));
      }
      if (const auto problem = spec.whyInvalid(frames, *trace)) throw UsageError(*problem);
    }
    return spec;
  }

  // Only stepping needs the addresses, so they are read again for it, if they are still there.
  TracePtr withAddresses() const {
    if (!steps->addresses()) return trace;
    clockhand::ReadOptions keeping = options;
    keeping.keepsAddresses = true;
    try {
      Progress progress;
      std::error_code ignored;
      if (source.kind == Source::Kind::file &&
          !std::filesystem::is_regular_file(source.path(), ignored))
        return trace;
      const TracePtr again = openInput(source, keeping, progress).scenario.trace;
      return sameSteps(*again, *steps) ? startedTrace(again, preload, settings) : trace;
    } catch (const Error&) {
      return trace;
    }
  }

  Source source;
  clockhand::ReadOptions options;
  TracePtr steps;
  TracePtr preload;
  bool tableIsNew = false;  // It comes from withStart(), and not from a scenario.
  std::vector<std::string> absent;
  HierarchySettings settings;
  TracePtr trace;  // With its start.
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
  data->preload = preloadOf(reading.table);
  data->tableIsNew = true;
  data->absent = reading.absent;
  data->trace = startedTrace(data->steps, data->preload, data->settings, data->absent);
  data->notes.insert(data->notes.end(), reading.notes.begin(), reading.notes.end());
  return Trace(std::move(data));
}

Trace Trace::withHierarchy(const Hierarchy& hierarchy) const {
  auto data = std::make_shared<Data>(*data_);
  data->settings = {.levels = transformed(hierarchy.nextLevels, parseLevel),
                    .translate = hierarchy.translate,
                    .freeFrames = hierarchy.freeFrames,
                    .times = hierarchy.times};
  if (!hierarchy.tlb.empty()) data->settings.tlb = parseLevel(hierarchy.tlb);
  if (!hierarchy.tlbStart.empty())
    data->settings.tlbStart = readStartTable(Source::text(hierarchy.tlbStart)).table;
  data->trace = startedTrace(data->steps, data->preload, data->settings, data->absent);
  return Trace(std::move(data));
}

std::uint32_t Trace::framesOf(const std::string& size) const {
  return parseSize(size, data_->trace->pageSize());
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
  const PolicySpec spec = data_->specFor(policy, sizes);
  Progress progress;
  return transformed(clockhand::sweep(*data_->trace, {&spec, 1}, sizes, progress).rows,
                     [](const SweepRow& row) { return published(row.counters); });
}

LevelResults Trace::runByLevel(const std::string& policy, std::uint32_t frames) const {
  const PolicySpec spec = data_->specFor(policy, {&frames, 1});
  const ChainResult chain = runChain(*data_->trace, spec, frames, true, Progress());
  LevelResults results;
  if (chain.counters.tlb) results.levels.push_back({"tlb", published(*chain.counters.tlb)});
  for (int number = 1; const clockhand::Counters& level : chain.counters.levels)
    results.levels.push_back({std::to_string(number++), published(level)});
  for (auto detail = chain.details.begin(); LevelCounters & level : results.levels) {
    level = {level.level, level.counters, detail->writes, detail->writeMisses,
             detail->conflictMisses};
    ++detail;
  }
  if (const auto& times = spec.hierarchy().times)
    results.time = totalTime(*times, chain.counters).value();
  return results;
}

double Trace::meanResident(const std::string& policy, std::uint32_t frames) const {
  const PolicySpec spec = data_->specFor(policy, {&frames, 1});
  const clockhand::Trace& trace = *data_->trace;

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
  Access access;
};

Stepper::Stepper(const Trace& trace, const std::string& policy, std::uint32_t frames) {
  const PolicySpec spec = trace.data_->specFor(policy, {&frames, 1});
  Progress progress;
  state_ = std::make_unique<State>(
      std::make_shared<const Timeline>(trace.data_->withAddresses(), spec, frames, progress));
}

Stepper::Stepper(Stepper&& other) noexcept = default;
Stepper& Stepper::operator=(Stepper&& other) noexcept = default;
Stepper::~Stepper() = default;

std::optional<Step> Stepper::next() {
  Playhead& playhead = state_->playhead;
  state_->evicted.clear();
  state_->access = {};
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
  const Timeline& timeline = playhead.timeline();
  const Frame frame = replay.step.hasPage() ? playhead.cache().frameOf(replay.step.page()) : noSlot;
  state_->access = published(factsOfStep(timeline, replay.index, frame, replay.time));
  if (const Event* choice = findEvent(replay.events, Event::Kind::pickSet))
    state_->access.set = choice->set;
  if (const int level = levelOfHit(timeline, replay.index); level > 0)
    state_->access.hitLevel = level;
  if (timeline.spec().hierarchy().times) state_->access.time = sumOf(replay.time).value();
  return step;
}

void Stepper::seek(std::uint64_t position) {
  const Position length = state_->playhead.timeline().length();
  if (position > length) {
    throw UsageError(fmt::format("Position {} is outside the trace: 0 to {}.", position, length));
  }
  state_->evicted.clear();
  state_->access = {};
  state_->playhead.seek(static_cast<Position>(position));
}

std::vector<std::string> Stepper::evictedAll() const {
  return state_->evicted;
}

Access Stepper::access() const {
  return state_->access;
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
