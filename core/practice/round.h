#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/engine/timeline.h"
#include "core/report/narration/address_words.h"

namespace clockhand {

struct Prediction {
  bool hit = false;
  PageId victim = noPage;
  std::map<std::string, std::string> fields;  // As typed, by the keys of Round::askedFields().
};

// A prediction, marked.
struct Answer {
  Position index = 0;  // Of the step.
  Prediction given;
  bool right = false;
  std::string verdict;  // "The victim is page 3, not page 2."
  std::string remark;   // Why the given answer is wrong, or only one of the right ones.
};

// A round is one quiz: a student predicts each reference in a range of a timeline. The cache always
// goes on as the timeline does, so one mistake does not spoil the later answers, and after a tie it
// holds what
// the views show.
// Invariant: each reference from begin() up to index() has an answer, and index() is a reference or
// end().
class Round {
 public:
  // The steps from `begin` up to `end`, which is cut to the trace's length.
  Round(const TimelinePtr& timeline, Position begin, Position end);

  const TimelinePtr& timeline() const { return timeline_; }
  Position begin() const { return begin_; }
  Position end() const { return end_; }
  std::size_t questionCount() const { return questionCount_; }

  bool finished() const { return index() == end_; }
  // The reference that is asked about. Syncs and flushes are passed over.
  Position index() const { return playhead_.position(); }
  // The cache just before it.
  const Playhead& playhead() const { return playhead_; }

  // These need a round that is not finished.
  std::string question() const;
  // What else can be answered: the set, the tag and the physical address, with empty cells.
  std::vector<StepFact> askedFields() const;
  // Whether a predicted miss must also name its victim.
  bool needsVictim() const;
  // In frame order. Where frames are told by tags, only those of the reference's set.
  std::vector<PageId> cachedPages() const;
  // Marks the prediction and moves on. Where the rule leaves a tie, every valid victim is right;
  // where a miss has several victims, any one of them is.
  const Answer& answer(const Prediction& prediction);

  std::span<const Answer> answers() const { return answers_; }
  std::size_t score() const;

 private:
  void passSyncsAndFlushes();
  void markVictim(Answer& answer, const Replay& replay) const;
  void markFields(Answer& answer) const;
  void markOneOfSeveral(Answer& answer, std::span<const PageId> victims) const;
  std::string nameOf(PageId page) const;

  TimelinePtr timeline_;
  Playhead playhead_;
  Position begin_;
  Position end_;
  std::size_t questionCount_;
  std::vector<Answer> answers_;
};

}  // namespace clockhand
