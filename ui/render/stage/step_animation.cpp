#include "ui/render/stage/step_animation.h"

#include <algorithm>
#include <utility>

#include "core/base/lists.h"
#include "core/engine/sets.h"
#include "core/report/narration/access_path.h"
#include "core/report/narration/step_words.h"

namespace clockhand {
namespace {

using Kind = Event::Kind;

void mark(Marks& marks, const Event& event, const Substep& substep, const Picture& picture,
          const PageNames& names) {
  if (event.startsAction) marks.inspected = noPage;
  marks.tagsDiffer = event.kind == Kind::miss && marks.set;
  // A write-back is marked only until the search turns to another page.
  if (event.kind == Kind::inspect || event.kind == Kind::victim) marks.writeBacks = 0;
  switch (event.kind) {
    case Kind::pickSet:
      marks.sought = event.page;
      marks.set = event.set;
      marks.setChoice = setChoiceText(names, event.page, picture.setCount());
      break;
    case Kind::levelMiss:
      marks.sought = event.page;
      marks.levelsMissed = static_cast<int>(event.value);
      break;
    case Kind::hit:
      marks.sought = noPage;
      marks.hit = event.page;
      marks.hitsALevel = event.value > 0;
      break;
    case Kind::miss:
      marks.sought = noPage;
      marks.wanted = event.page;
      marks.levelsMissed = static_cast<int>(event.value);
      break;
    case Kind::inspect:
      marks.inspected = event.page;
      break;
    case Kind::victim:
      marks.victims.push_back(event.page);
      break;
    case Kind::writeBack:
    case Kind::directWrite:
      ++marks.writeBacks;
      break;
    case Kind::announce:
      marks.banner = substep.sentence;
      break;
    case Kind::evict:
      ++marks.evictions;
      break;
    case Kind::load:
      marks.loaded = event.page;
      marks.wanted = noPage;
      marks.banner.clear();
      break;
    default:
      break;
  }
  const bool leads = event.kind == Kind::hand ? marks.loaded == noPage : event.startsAction;
  if (leads && event.slot < picture.frameCount) marks.focus = event.slot;
}

// Before the step begins, look where it will.
Frame firstFocus(const Replay& replay) {
  const auto first = std::ranges::find_if(
      replay.events, [&](const Event& event) { return event.slot < replay.before.room; });
  if (first != replay.events.end()) return first->slot;
  return replay.before.shape == Picture::Shape::ring ? replay.before.hand : 0;
}

}  // namespace

StepAnimation::StepAnimation(const TimelinePtr& timeline, Playhead& playhead, Position index,
                             const std::string& noun)
    : timeline_(timeline), tellsAccessPath_(noun == "page") {
  playhead.seek(index);
  before_ = playhead.cache().counters();
  chainBefore_ = playhead.chainCounters();
  summariseLevels(playhead);
  replay_ = playhead.replay(index);
  after_ = playhead.cache().counters();
  chainAfter_ = playhead.chainCounters();
  noteTranslations(playhead);
  const Narrator narrator = tellsAccessPath_ ? Narrator(timeline->trace(), timeline->spec())
                                             : Narrator(names(), timeline->spec(), noun);
  planAccessPath(narrator);
  headline_ = narrator.headline(replay_);
  lines_ = narrator.lines(replay_, substeps_);
  summary_ = narrator.summary(replay_);
}

StepAnimation::StepAnimation(const TimelinePtr& timeline, const Playhead& playhead,
                             const std::string& noun)
    : timeline_(timeline),
      tellsAccessPath_(noun == "page"),
      replay_{.before = playhead.cache().picture(), .index = playhead.position()},
      before_(playhead.cache().counters()),
      after_(before_),
      chainAfter_(countersByLevel(timeline->spec(), after_)) {
  if (!timeline->downstream()) return;
  Playhead own(timeline);
  own.seek(playhead.position());
  chainAfter_ = own.chainCounters();
  summariseLevels(own);
}

StepAnimation::StepAnimation(const StepAnimation& sender, Replay visit)
    : timeline_(sender.timeline_->downstream()),
      replay_(std::move(visit)),
      translations_(sender.translations_) {
  planAccessPath(Narrator(timeline_->trace(), timeline_->spec()));
}

void StepAnimation::summariseLevels(Playhead& playhead) {
  constexpr Frame mostDrawn = 16;
  if (!tellsAccessPath_ || !timeline_->downstream()) return;
  for (Playhead* level = &playhead; level; level = level->downstream()) {
    levels_.push_back({&level->timeline()});
    if (level->timeline().frameCount() <= mostDrawn)
      levels_.back().picture = level->cache().picture();
  }
  if (timeline_->spec().hierarchy().tlb) std::ranges::reverse(levels_);
  noteTranslations(playhead);
}

void StepAnimation::noteTranslations(Playhead& playhead) {
  if (!timeline_->spec().hierarchy().tlb) return;
  for (const Picture::Entry& entry : playhead.downstream()->cache().picture().entries) {
    if (!entry.empty())
      translations_[entry.page] = timeline_->spec().frameText(playhead.cache().frameOf(entry.page));
  }
}

void StepAnimation::planAccessPath(const Narrator& narrator) {
  substeps_ = narrator.substeps(replay_);
  if (!tellsAccessPath_) return;
  AccessPath accessPath = accessPathOf(replay_, std::move(substeps_));
  substeps_ = std::move(accessPath.substeps);
  for (const Replay* visit : accessPath.visits)
    visits_.push_back(std::make_shared<StepAnimation>(*this, *visit));
}

int StepAnimation::reason() const {
  const std::size_t index = positionWhere(substeps_, [&](const Substep& substep) {
    return findEvent(substep.eventsIn(replay_), Kind::victim) != nullptr;
  });
  return std::min(static_cast<int>(index) + 1, length());
}

StepAnimation::ActiveCache StepAnimation::activeCache(int substep) const {
  const int last = std::min(substep, length());
  if (last == 0 || substeps_[last - 1].part != Substep::Part::visit) return {*this, last};
  return visits_[substeps_[last - 1].visit]->activeCache(substeps_[last - 1].substepThere);
}

std::vector<LevelSummary> StepAnimation::levelsAfter(int substep) const {
  std::vector<LevelSummary> levels = levels_;
  for (int number = 1; !levels.empty() && number <= std::min(substep, length()); ++number) {
    const auto [there, substepThere] = activeCache(number);
    LevelSummary& level = levels[positionOf(levels, &there.timeline(), &LevelSummary::timeline)];
    for (const Event& event : there.substeps_[substepThere - 1].eventsIn(there.replay_)) {
      if (event.kind == Kind::hit || event.kind == Kind::miss) level.hit = event.kind == Kind::hit;
      const bool fillsOrEmpties = event.kind == Kind::load || event.kind == Kind::evict ||
                                  event.kind == Kind::invalidate || event.kind == Kind::flush;
      if (level.picture &&
          (fillsOrEmpties || event.kind == Kind::dirtyBit || event.kind == Kind::writeBack))
        level.picture->apply(event);
    }
  }
  return levels;
}

std::string StepAnimation::physicalFrameOf(PageId page) const {
  const auto found = translations_.find(page);
  return found == translations_.end() ? "" : found->second;
}

StageChange StepAnimation::change(int substep) const {
  StageChange change{.to = {replay_.before, {.focus = firstFocus(replay_)}}};
  const int last = std::min(substep, length());
  if (last == 0) change.from = change.to;
  for (int number = 1; number <= last; ++number) {
    if (number == last) change.from = change.to;
    change.events = substeps_[number - 1].eventsIn(replay_);
    if (change.events.empty()) change.to.marks.tagsDiffer = false;
    for (const Event& event : change.events) {
      mark(change.to.marks, event, substeps_[number - 1], change.to.picture, names());
      change.to.picture.apply(event);
    }
  }
  return change;
}

Counters StepAnimation::countersAfter(int substep) const {
  if (substep == 0) return before_;
  Counters counters = after_;
  for (int later = substep; later < length(); ++later) {
    for (const Event& event : substeps_[later].eventsIn(replay_)) {
      if (event.kind == Kind::hit || event.kind == Kind::miss) return before_;
      if (event.kind == Kind::evict) --counters.evictions;
      if (event.kind == Kind::writeBack) --counters.writeBacks;
    }
  }
  return counters;
}

std::string StepAnimation::countsAfter(int substep) const {
  const Counters counters = countersAfter(substep);
  return countsText(counters.hits, counters.misses());
}

const std::string& StepAnimation::sentenceAt(int substep) const {
  return substeps_.empty() ? summary_ : substeps_[std::clamp(substep, 1, length()) - 1].sentence;
}

Animations animationsAt(std::span<const TimelinePtr> timelines, std::span<Playhead> playheads,
                        Position position, bool still, const std::string& noun) {
  Animations animations;
  for (auto playhead = playheads.begin(); const TimelinePtr& timeline : timelines) {
    if (still) playhead->seek(position);
    animations.push_back(
        still ? std::make_shared<StepAnimation>(timeline, *playhead, noun)
              : std::make_shared<StepAnimation>(timeline, *playhead, position - 1, noun));
    ++playhead;
  }
  return animations;
}

int substepsOfLongest(const Animations& animations) {
  return std::ranges::max(animations, {}, &StepAnimation::length)->length();
}

}  // namespace clockhand
