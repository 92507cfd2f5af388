// Like the views, these know no policy: they reason from the picture and the step's events.

#include "core/practice/mistakes.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/lists.h"
#include "core/report/narration/miss_explanation.h"
#include "core/report/narration/narrator.h"

namespace clockhand {
namespace {

using Kind = Event::Kind;

// The student's choice beside the true victim, as they stood before the step.
class VictimComparison {
 public:
  VictimComparison(const Timeline& timeline, const Replay& replay, Frame frame)
      : timeline_(timeline),
        terms_(timeline.spec().terms()),
        replay_(replay),
        before_(replay.before),
        victim_(*findEvent(replay.events, Kind::victim)),
        frame_(frame),
        chosenName_(nameOf(frame)),
        victimName_(nameOf(victim_.slot)) {}

  std::string text() const {
    if (frame_ / before_.ways() != victim_.set) {
      return terms_.format("<Page> {} is in set {}, but the new <page> can only go into set {}.",
                           chosenName_, frame_ / before_.ways(), victim_.set);
    }
    if (before_.handOf(victim_.set) != noSlot) return byTheHand();
    if (const Event* spared = firstActionOn(frame_);
        spared && !before_.listsOf(victim_.set).empty()) {
      return Narrator(timeline_.trace(), timeline_.spec()).sentenceOf(replay_, *spared);
    }
    const std::string place = byTheLists();
    const std::string state = byTheState();
    if (place.empty() && state.empty()) return terms_.format("<Page> {} stays.", chosenName_);
    return place.empty() || state.empty() ? place + state : state + " " + place;
  }

 private:
  std::string nameOf(Frame frame) const {
    return spokenName(timeline_.trace().names(), before_.entries[frame].page);
  }

  // "R = 1 and D = 0", "count 2"; empty if the policy keeps nothing for a page.
  std::string stateOf(Frame frame) const {
    const Picture::Entry& entry = before_.entries[frame];
    std::vector<std::string> parts;
    if (before_.noteStyle == Picture::NoteStyle::nextUse) {
      parts.push_back(entry.note == never ? "no next use"
                                          : "its next use at " + before_.noteText(entry.note));
    } else if (before_.noteStyle != Picture::NoteStyle::none) {
      parts.push_back(fmt::format("{} = {}", before_.noteName, before_.noteText(entry.note)));
    }
    if (!before_.bitLetter.empty())
      parts.push_back(fmt::format("{} = {:d}", before_.bitLetter, entry.referenced));
    if (before_.dirtyBitMatters) parts.push_back(fmt::format("D = {:d}", entry.dirty));
    return fmt::format("{}", fmt::join(parts, " and "));
  }

  // During the search for the victim.
  const Event* firstActionOn(Frame frame) const {
    const std::span search(replay_.events.data(), &victim_);
    const auto found = std::ranges::find_if(
        search, [&](const Event& event) { return event.startsAction && event.slot == frame; });
    return found == search.end() ? nullptr : &*found;
  }

  std::string byTheHand() const {
    if (!firstActionOn(frame_)) {
      const Frame start = before_.handOf(victim_.set);
      const std::string way = start == victim_.slot
                                  ? "and stops there"
                                  : terms_.format("and stops at <page> {}", victimName_);
      return terms_.format("The hand starts at <page> {} {}, so it does not reach <page> {}.",
                           nameOf(start), way, chosenName_);
    }
    std::string passed =
        terms_.format("<Page> {} has {}, so the hand passes it.", chosenName_, stateOf(frame_));
    if (!firstActionOn(victim_.slot)) return passed;
    return terms_.format(
        "{} The hand passes <page> {} too, but on a later lap it stops there first.", passed,
        victimName_);
  }

  std::string byTheLists() const {
    const std::vector<Picture::List>& lists = before_.listsOf(victim_.set);
    const auto holding = [&](Slot slot) {
      return std::find_if(lists.rbegin(), lists.rend(),
                          [&](const Picture::List& list) { return contains(list.slots, slot); });
    };
    const auto own = holding(frame_);
    const auto victims = holding(victim_.slot);
    if (own == lists.rend() || victims == lists.rend()) return {};
    if (own != victims) {
      return terms_.format("<Page> {} is in the list “{}”, but the victim is in “{}”.", chosenName_,
                           own->title, victims->title);
    }
    const bool nearerFront = positionOf(own->slots, frame_) < positionOf(own->slots, victim_.slot);
    return terms_.format(
        "<Page> {} is closer than <page> {} to the “{}” end of the list, so it stays.", chosenName_,
        victimName_, nearerFront ? own->frontLabel : own->backLabel);
  }

  std::string byTheState() const {
    const std::string own = stateOf(frame_);
    if (own.empty()) return {};
    if (own == stateOf(victim_.slot)) {
      return terms_.format("<Page>s {} and {} both have {}, so the rule for a tie decides.",
                           chosenName_, victimName_, own);
    }
    return terms_.format("<Page> {} has {}, while <page> {} has {}.", chosenName_, own, victimName_,
                         stateOf(victim_.slot));
  }

  const Timeline& timeline_;
  const Terms& terms_;
  const Replay& replay_;
  const Picture& before_;
  const Event& victim_;
  Frame frame_;
  std::string chosenName_;
  std::string victimName_;
};

}  // namespace

std::string whyNotThatOutcome(Playhead& playhead, Position index) {
  const Timeline& timeline = playhead.timeline();
  const PageId page = timeline.trace().steps()[index].page();
  const std::string name = spokenName(timeline.trace().names(), page);
  playhead.seek(index);
  if (const Frame frame = playhead.cache().frameOf(page); frame != noSlot) {
    return timeline.spec().terms().format(
        "<Page> {} is already in <frame> {}, so nothing has to be loaded.", name,
        timeline.spec().frameText(frame));
  }
  const bool ghost = contains(playhead.cache().picture().entries, page, &Picture::Entry::page);
  return whyAbsent(playhead, index).text() +
         (ghost ? " Its ghost is only a name, so it cannot give a hit." : "");
}

std::string whyNotThatVictim(const Timeline& timeline, const Replay& replay, Frame frame) {
  return VictimComparison(timeline, replay, frame).text();
}

}  // namespace clockhand
