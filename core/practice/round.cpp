#include "core/practice/round.h"

#include <algorithm>

#include <fmt/core.h>

namespace clockhand {

Round::Round(const TimelinePtr& timeline, Position begin, Position end)
    : timeline_(timeline),
      playhead_(timeline),
      narrator_(timeline->trace(), timeline->spec()),
      begin_(std::min(begin, timeline->length())),
      end_(std::clamp(end, begin_, timeline->length())),
      questionCount_(std::ranges::count_if(timeline->trace().steps().subspan(begin_, end_ - begin_),
                                           &Reference::hasPage)) {
  playhead_.seek(begin_);
  passCommands();
}

std::string Round::question() const {
  const std::span<const Reference> steps = timeline_->trace().steps();
  const Reference step = steps[index()];
  std::string text = fmt::format("{} {}: hit or miss?", step.isWrite() ? "A write to page" : "Page",
                                 nameOf(step.page()));
  if (index() == begin_ || steps[index() - 1].hasPage()) return text;
  return fmt::format("A {} has just run. {}", opName(steps[index() - 1].op()), text);
}

bool Round::needsVictim() const {
  return timeline_->outcomes()[index()].has(Outcome::eviction);
}

std::vector<PageId> Round::cachedPages() const {
  const Picture picture = playhead_.cache().picture();
  std::vector<PageId> pages;
  for (Frame frame = 0; frame < picture.room && !picture.entries[frame].empty(); ++frame) {
    pages.push_back(picture.entries[frame].page);
  }
  return pages;
}

const Answer& Round::answer(const Prediction& prediction) {
  Answer answer{index(), prediction};
  const Outcome outcome = timeline_->outcomes()[index()];
  const bool hit = outcome.has(Outcome::hit);
  const Replay replay = playhead_.replay(index());
  answer.right = prediction.hit == hit;
  answer.reason = narrator_.summary(replay);
  if (!answer.right) {
    answer.verdict = hit ? "It is a hit, not a miss." : "It is a miss, not a hit.";
  } else if (outcome.has(Outcome::eviction)) {
    markVictim(answer, replay, prediction.victim);
  } else {
    answer.verdict = hit ? "It is a hit." : "It is a miss, with no victim.";
  }
  passCommands();
  return answers_.emplace_back(std::move(answer));
}

std::size_t Round::score() const {
  return std::ranges::count_if(answers_, &Answer::right);
}

void Round::passCommands() {
  while (!finished() && !timeline_->trace().steps()[index()].hasPage()) playhead_.seek(index() + 1);
}

void Round::markVictim(Answer& answer, const Replay& replay, PageId chosen) const {
  const Picture& before = replay.before;
  const Picture::Entry victim = before.entries[findEvent(replay.events, Event::Kind::evict)->slot];
  const auto frames = std::span(before.entries).first(before.room);
  const auto picked = std::ranges::find(frames, chosen, &Picture::Entry::page);
  // Pages that are not used again are equally far away.
  const auto isTied = [&](const Picture::Entry& entry) {
    return before.noteStyle == Picture::NoteStyle::nextUse && entry.note == never;
  };

  const std::string name = nameOf(victim.page);
  answer.right = chosen == victim.page || (picked != frames.end() && isTied(*picked));
  if (chosen == victim.page || picked == frames.end()) {
    answer.verdict = fmt::format("The victim is page {}.", name);
  } else if (answer.right) {
    answer.verdict = fmt::format("Page {} is a valid victim.", nameOf(chosen));
    answer.reason = fmt::format(
        "Neither page {0} nor page {1} is used again, so either may go, and the hits stay the "
        "same. This round evicts page {1} and goes on with page {0} still cached.",
        nameOf(chosen), name);
  } else {
    answer.verdict = fmt::format("The victim is page {}, not page {}.", name, nameOf(chosen));
    if (before.noteStyle != Picture::NoteStyle::none) {
      answer.reason += fmt::format(" Page {} stays; its {} was {}.", nameOf(chosen),
                                   before.noteName, before.noteText(picked->note));
    }
  }
}

std::string Round::nameOf(PageId page) const {
  return spokenName(timeline_->trace().names(), page);
}

}  // namespace clockhand
