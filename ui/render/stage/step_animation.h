#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/report/narration/narrator.h"

namespace clockhand {

// The stage is the animated drawing of one cache: its frames or lists, its hand, and the pages that
// come and go. A still is an animation with no step, which only shows the cache.

// What a step has done so far, as the stage marks it.
struct Marks {
  PageId sought = noPage;  // Neither found nor missed yet.
  PageId wanted = noPage;  // Missed, and not loaded yet.
  PageId hit = noPage;
  PageId inspected = noPage;
  std::vector<PageId> victims;  // The first `evictions` of them have left.
  std::size_t evictions = 0;
  PageId loaded = noPage;
  int writeBacks = 0;
  // In a cache with levels: how many were searched in vain. A hit is in the next.
  int levelsMissed = 0;
  bool hitsALevel = false;
  bool tagsDiffer = false;           // The set has just been searched in vain.
  std::optional<std::uint32_t> set;  // Once the page has picked it.
  std::string setChoice;             // "29 mod 4 = 1"
  Frame focus = 0;                   // Where the action is, for views that cannot show every frame.
  std::string banner;

  std::span<const PageId> evicted() const { return std::span(victims).first(evictions); }
  // The next to leave, or noPage.
  PageId victim() const { return evictions < victims.size() ? victims[evictions] : noPage; }
};

// A snapshot is what the stage shows between two substeps.
struct Snapshot {
  Picture picture;
  Marks marks;
};

// One substep: the stage moves from one snapshot to the other.
struct StageChange {
  Snapshot from;
  Snapshot to;
  std::span<const Event> events;
};

// What the thumbnail of a TLB or a level shows.
struct LevelSummary {
  const Timeline* timeline = nullptr;
  std::optional<Picture> picture;  // If it has few frames.
  std::optional<bool> hit;         // Of its latest request in this step.
};

// One step of one cache, cut into substeps, with its access path through a TLB or further levels.
// Immutable.
class StepAnimation {
 public:
  // The step at `index`; the playhead ends just after it. Another `noun` is said in place of
  // "page", and then the access path is left out.
  StepAnimation(const TimelinePtr& timeline, Playhead& playhead, Position index,
                const std::string& noun = "page");
  // No step: the cache as it stands at the playhead.
  StepAnimation(const TimelinePtr& timeline, const Playhead& playhead,
                const std::string& noun = "page");
  // The animation of one request that `sender` makes to its TLB or its next level.
  StepAnimation(const StepAnimation& sender, Replay visit);

  // The cache at work is the one that a substep shows: this cache, or a TLB or a level that it
  // visits. This is its animation, and the substep there.
  struct ActiveCache {
    const StepAnimation& animation;
    int substep = 0;
  };

  const Timeline& timeline() const { return *timeline_; }
  const PageNames& names() const { return timeline_->trace().names(); }
  const Replay& replay() const { return replay_; }
  const std::vector<Substep>& substeps() const { return substeps_; }
  int length() const { return static_cast<int>(substeps_.size()); }
  const std::string& headline() const { return headline_; }
  const std::vector<NarrationLine>& lines() const { return lines_; }
  const std::string& summary() const { return summary_; }
  // The substep that says why the victim was chosen, or the last if there is none.
  int reason() const;

  // Substeps count from 1. Substep 0 is the state before the step, and any past the end is the
  // last.
  StageChange change(int substep) const;
  ActiveCache activeCache(int substep) const;
  bool showsAddress() const { return tellsAccessPath_ && timeline_->trace().keepsAddresses(); }
  // From the TLB down. Empty if no other cache runs beside this one.
  std::vector<LevelSummary> levelsAfter(int substep) const;
  // Of a page that the TLB holds at some time in this step: the number of its physical frame.
  std::string physicalFrameOf(PageId page) const;
  Counters countersAfter(int substep) const;
  const ChainCounters& chainAfter(int substep) const {
    return substep < length() ? chainBefore_ : chainAfter_;
  }
  std::string countsAfter(int substep) const;        // "2 hits, 5 misses"
  const std::string& sentenceAt(int substep) const;  // Empty for a still.

 private:
  void summariseLevels(Playhead& playhead);
  void noteTranslations(Playhead& playhead);
  void planAccessPath(const Narrator& narrator);

  TimelinePtr timeline_;
  bool tellsAccessPath_ = true;
  Replay replay_;
  std::vector<Substep> substeps_;
  std::string headline_;
  std::vector<NarrationLine> lines_;
  std::string summary_;
  Counters before_;
  Counters after_;
  ChainCounters chainBefore_;
  ChainCounters chainAfter_;
  std::vector<std::shared_ptr<const StepAnimation>> visits_;
  std::vector<LevelSummary> levels_;  // Before the step.
  std::map<PageId, std::string> translations_;
};

using StepAnimationPtr = std::shared_ptr<const StepAnimation>;
using Animations = std::vector<StepAnimationPtr>;  // By pane.

// For each timeline, the step that ends at `position`, or if `still` only the cache there. Each has
// its playhead in `playheads`.
Animations animationsAt(std::span<const TimelinePtr> timelines, std::span<Playhead> playheads,
                        Position position, bool still, const std::string& noun = "page");
int substepsOfLongest(const Animations& animations);

}  // namespace clockhand
