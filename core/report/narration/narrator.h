#pragma once

#include <string>
#include <vector>

#include "core/engine/timeline.h"

namespace clockhand {

// A substep is the part of a step that is shown and said at one time. It is one action of the
// policy, such as clearing a bit, or a long run of like actions.
struct Substep {
  // Substeps of any part but `cache` are added by an AccessPath, and have no events.
  enum class Part : std::uint8_t { cache, address, visit, physical, time };

  std::size_t begin = 0;  // Into the step's events.
  std::size_t end = 0;
  Line line = noLine;
  std::string sentence;
  Part part = Part::cache;
  std::size_t visit = 0;  // Into the access path's visits.
  int substepThere = 0;   // Of that visit, from 1.

  std::span<const Event> eventsIn(const Replay& replay) const {
    return std::span(replay.events).first(end).subspan(begin);
  }
};

// A line of the list that narrates a step: one substep, or several that change nothing.
struct NarrationLine {
  int firstSubstep = 0;  // From 1.
  int lastSubstep = 0;
  std::string sentence;
};

// Puts steps into plain sentences, from the policy's rule and the events alone.
class Narrator {
 public:
  // `trace` must outlive the narrator.
  Narrator(const Trace& trace, const PolicySpec& spec);
  // `noun` is said in place of "page", and summary() leaves out the access path.
  Narrator(const PageNames& names, const PolicySpec& spec, std::string noun);

  // The substeps cover all of the step's events, in order.
  std::vector<Substep> substeps(const Replay& replay) const;
  // These cover all of `substeps`, in order.
  std::vector<NarrationLine> lines(const Replay& replay, std::span<const Substep> substeps) const;
  // The outcome in a few words: "Miss: page 6 is evicted and written back".
  std::string headline(const Replay& replay) const;
  // The whole step, with its access path, as one short paragraph.
  std::string summary(const Replay& replay) const;
  // The sentence of the action that holds `event`, which is one of the replay's.
  std::string sentenceOf(const Replay& replay, const Event& event) const;

 private:
  std::vector<Substep> substepsOf(const Replay& replay, std::size_t longestUnmerged) const;
  std::string pattern(std::span<const Action> run, const Replay& replay) const;
  // Also applies the run to `picture`.
  std::string fill(std::string_view pattern, std::span<const Action> run, Picture& picture,
                   const Replay& replay) const;
  // `found` is the subject's entry just before the run.
  std::string field(std::string_view name, std::span<const Action> run, const Picture::Entry& found,
                    const Picture& after, const Replay& replay) const;
  std::string pagesAre(std::span<const PageId> pages, const Replay& replay) const;
  std::string handAtStart(const Replay& replay) const;

  const PageNames* names_;
  const Start* start_ = nullptr;
  bool ringByLoad_ = false;
  Rule rule_;
  PolicySpec spec_;
  bool tellsAccessPath_ = false;
  Terms terms_;
  std::string stepNoun_ = "step";
};

// A page's name as it stands in a sentence: words are quoted, and long ones cut short.
std::string spokenName(const PageNames& names, PageId page);

}  // namespace clockhand
