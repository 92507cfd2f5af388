#include "core/public/clockhand/core.h"

#include <utility>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/report/narration.h"
#include "core/scenario/scenario.h"

namespace clockhand::v1 {
namespace {

Counters published(const clockhand::Counters& counters) {
  return {counters.references, counters.hits,       counters.misses(),  counters.coldMisses,
          counters.evictions,  counters.writeBacks, counters.level1Hits};
}

void checkSize(const PolicySpec& spec, std::uint32_t frames) {
  if (frames > maxFrames) {
    throw UsageError(fmt::format("{} frames are over the limit of {}.", frames, maxFrames));
  }
  if (const auto problem = spec.misfit(frames)) throw UsageError(*problem);
}

}  // namespace

struct Trace::Data {
  Data(const Source& source, const std::string& format) {
    Progress progress;
    const OpenedInput input = openInput(source, {.format = format}, progress);
    trace = withPreload(input.scenario.trace, input.scenario.preload);
    notes = input.reading.notes;
    notes.insert(notes.begin(), input.reading.summary());
  }

  TracePtr trace;
  std::vector<std::string> notes;
};

Trace::Trace(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

Trace Trace::fromFile(const std::string& path, const std::string& format) {
  return Trace(std::make_shared<const Data>(Source::file(path), format));
}

Trace Trace::fromText(const std::string& text, const std::string& format) {
  return Trace(std::make_shared<const Data>(Source::text(text), format));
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
  for (const std::uint32_t frames : sizes) checkSize(spec, frames);
  Progress progress;
  std::vector<Counters> results;
  for (const SweepRow& row : clockhand::sweep(*data_->trace, {&spec, 1}, sizes, progress).rows) {
    results.push_back(published(row.counters));
  }
  return results;
}

struct Stepper::State {
  explicit State(const TimelinePtr& timeline)
      : playhead(timeline), narrator(timeline->trace(), timeline->spec()) {}

  std::string name(PageId page) const { return playhead.timeline().trace().names().text(page); }

  Playhead playhead;
  Narrator narrator;
};

Stepper::Stepper(const Trace& trace, const std::string& policy, std::uint32_t frames) {
  const PolicySpec spec = parsePolicy(policy);
  checkSize(spec, frames);
  Progress progress;
  state_ = std::make_unique<State>(
      std::make_shared<const Timeline>(trace.data_->trace, spec, frames, progress));
}

Stepper::Stepper(Stepper&& other) noexcept = default;
Stepper& Stepper::operator=(Stepper&& other) noexcept = default;
Stepper::~Stepper() = default;

std::optional<Step> Stepper::next() {
  Playhead& playhead = state_->playhead;
  if (playhead.position() == playhead.timeline().length()) return std::nullopt;
  const Replay replay = playhead.replay(playhead.position());
  Step step{.op = opName(replay.step.op()),
            .hit = findEvent(replay.events, Event::Kind::hit) != nullptr,
            .explanation = state_->narrator.summary(replay)};
  if (replay.step.hasPage()) step.page = state_->name(replay.step.page());
  if (const Event* eviction = findEvent(replay.events, Event::Kind::evict)) {
    step.evicted = state_->name(eviction->page);
  }
  return step;
}

void Stepper::seek(std::uint64_t position) {
  const Position length = state_->playhead.timeline().length();
  if (position > length) {
    throw UsageError(fmt::format("Position {} is outside the trace: 0 to {}.", position, length));
  }
  state_->playhead.seek(static_cast<Position>(position));
}

std::vector<std::string> Stepper::pages() const {
  const Picture picture = state_->playhead.cache().picture();
  std::vector<std::string> names;
  for (Frame frame = 0; !picture.frame(frame).empty(); ++frame) {
    names.push_back(state_->name(picture.frame(frame).page));
  }
  return names;
}

Counters Stepper::counters() const {
  return published(state_->playhead.cache().counters());
}

std::vector<std::string> policyNames() {
  std::vector<std::string> names;
  for (const PolicyInfo* policy : allPolicies()) names.emplace_back(policy->name);
  return names;
}

}  // namespace clockhand::v1
