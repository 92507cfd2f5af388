#pragma once

#include <string>
#include <vector>

#include "core/engine/timeline.h"

namespace clockhand {

// What is shown and said at one time: an action, or a long run of like actions in summary.
struct Beat {
  std::size_t begin = 0;  // Into the step's events.
  std::size_t end = 0;
  Line line = noLine;
  std::string sentence;
};

// Puts steps into plain sentences, from the policy's rule and the events alone.
class Narrator {
 public:
  // `trace` must outlive the narrator.
  Narrator(const Trace& trace, const PolicySpec& spec);
  // For a cache with no trace. `noun` is said in place of "page".
  Narrator(const PageNames& names, const PolicySpec& spec, std::string noun);

  // The beats cover all of the step's events, in order.
  std::vector<Beat> beats(const Replay& replay) const;
  // The whole step as one short paragraph.
  std::string summary(const Replay& replay) const;

  const Rule& rule() const { return rule_; }

 private:
  std::vector<Beat> tell(const Replay& replay, std::size_t longestUnmerged) const;
  std::string pattern(std::span<const Action> run, const Replay& replay) const;
  std::string fill(std::string_view pattern, std::span<const Action> run,
                   const Picture& after) const;

  const PageNames* names_;
  Rule rule_;
  std::string pageNoun_ = "page";
  std::string stepNoun_ = "step";
};

// "reference", or "step" in a trace where syncs or flushes are numbered too.
std::string stepNoun(const Trace& trace);

// A page's name as it stands in a sentence: words are quoted, and long ones cut short.
std::string spokenName(const PageNames& names, PageId page);

}  // namespace clockhand
