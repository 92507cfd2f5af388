#pragma once

#include <memory>
#include <string>
#include <vector>

#include "core/report/narration.h"

namespace clockhand {

// What a step has done so far, as the stage marks it.
struct Marks {
  PageId wanted = noPage;  // Missed, and not loaded yet.
  PageId hit = noPage;
  PageId inspected = noPage;
  PageId victim = noPage;
  PageId evicted = noPage;
  PageId loaded = noPage;
  int writeBacks = 0;
  Frame focus = 0;  // Where the action is, for views that cannot show every frame.
  std::string banner;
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

// One step of one cache, cut into beats. Immutable.
class Story {
 public:
  // The step at `index`; the playhead ends just after it. `noun` is said in place of "page".
  Story(const TimelinePtr& timeline, Playhead& playhead, Position index,
        const std::string& noun = "page");
  // No step: the cache as it stands at the playhead.
  Story(const TimelinePtr& timeline, const Playhead& playhead);

  const Timeline& timeline() const { return *timeline_; }
  const PageNames& names() const { return timeline_->trace().names(); }
  const Replay& replay() const { return replay_; }
  const std::vector<Beat>& beats() const { return beats_; }
  int length() const { return static_cast<int>(beats_.size()); }
  const std::string& summary() const { return summary_; }

  // Beats count from 1. Beat 0 is the still before the step; those past the end are the last.
  Scene scene(int beat) const;
  Counters countersAfter(int beat) const;

 private:
  std::span<const Event> eventsOf(const Beat& beat) const;

  TimelinePtr timeline_;
  Replay replay_;
  std::vector<Beat> beats_;
  std::string summary_;
  Counters before_;
  Counters after_;
};

using StoryPtr = std::shared_ptr<const Story>;

}  // namespace clockhand
