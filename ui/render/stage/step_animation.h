#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/report/narration.h"

namespace clockhand {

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

// The stage at one instant.
struct Shot {
  Picture picture;
  Marks marks;
};

// One beat: the stage moves from one shot to the other.
struct Scene {
  Shot from;
  Shot to;
  std::span<const Event> events;
};

// A TLB or a level as it is shown in small.
struct LevelGlance {
  const Timeline* timeline = nullptr;
  std::optional<Picture> picture;  // If it has few frames.
  std::optional<bool> hit;         // Of its latest request in this step.
};

// One step of one cache, cut into beats, with its journey through a TLB or further levels.
// Immutable.
class StepAnimation {
 public:
  // The step at `index`; the playhead ends just after it. Another `noun` is said in place of
  // "page", and then no journey is told.
  StepAnimation(const TimelinePtr& timeline, Playhead& playhead, Position index,
                const std::string& noun = "page");
  // No step: the cache as it stands at the playhead.
  StepAnimation(const TimelinePtr& timeline, const Playhead& playhead,
                const std::string& noun = "page");
  // One visit of the journey of `sender`.
  StepAnimation(const StepAnimation& sender, Replay visit);

  // A beat of this animation, or of one that it visits.
  struct AtWork {
    const StepAnimation& animation;
    int beat = 0;
  };

  const Timeline& timeline() const { return *timeline_; }
  const PageNames& names() const { return timeline_->trace().names(); }
  const Replay& replay() const { return replay_; }
  const std::vector<Beat>& beats() const { return beats_; }
  int length() const { return static_cast<int>(beats_.size()); }
  const std::string& headline() const { return headline_; }
  const std::vector<Passage>& passages() const { return passages_; }
  const std::string& summary() const { return summary_; }

  // Beats count from 1. Beat 0 is the still before the step; those past the end are the last.
  Scene scene(int beat) const;
  AtWork atWork(int beat) const;
  bool showsAddress() const { return tellsJourney_ && timeline_->trace().keepsAddresses(); }
  // From the TLB down. Empty if no other cache runs beside this one.
  std::vector<LevelGlance> levelsAfter(int beat) const;
  // Of a page that the TLB holds at some time in this step: the number of its physical frame.
  std::string physicalFrameOf(PageId page) const;
  Counters countersAfter(int beat) const;
  const ChainCounters& chainAfter(int beat) const {
    return beat < length() ? chainBefore_ : chainAfter_;
  }
  std::string countsAfter(int beat) const;        // "2 hits, 5 misses"
  const std::string& sentenceAt(int beat) const;  // Empty for a still.

 private:
  void glanceAtLevels(Playhead& playhead);
  void noteTranslations(Playhead& playhead);
  void planJourney(const Narrator& narrator);

  TimelinePtr timeline_;
  bool tellsJourney_ = true;
  Replay replay_;
  std::vector<Beat> beats_;
  std::string headline_;
  std::vector<Passage> passages_;
  std::string summary_;
  Counters before_;
  Counters after_;
  ChainCounters chainBefore_;
  ChainCounters chainAfter_;
  std::vector<std::shared_ptr<const StepAnimation>> visits_;
  std::vector<LevelGlance> levels_;  // Before the step.
  std::map<PageId, std::string> translations_;
};

using StepAnimationPtr = std::shared_ptr<const StepAnimation>;
using Animations = std::vector<StepAnimationPtr>;  // By pane.

// For each timeline, the step that ends at `position`, or if `still` only the cache there. Each has
// its playhead in `playheads`.
Animations animationsAt(std::span<const TimelinePtr> timelines, std::span<Playhead> playheads,
                        Position position, bool still, const std::string& noun = "page");
int beatsOfLongest(const Animations& animations);

}  // namespace clockhand
