#include "core/practice/round.h"

#include <algorithm>
#include <cassert>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sets.h"
#include "core/practice/mistakes.h"
#include "core/report/narration/narrator.h"
#include "core/report/narration/step_words.h"
#include "core/trace/syntax/item.h"

namespace clockhand {

Round::Round(const TimelinePtr& timeline, Position begin, Position end)
    : timeline_(timeline),
      playhead_(timeline),
      begin_(std::min(begin, timeline->length())),
      end_(std::clamp(end, begin_, timeline->length())),
      questionCount_(std::ranges::count_if(timeline->trace().steps().subspan(begin_, end_ - begin_),
                                           &Reference::hasPage)) {
  playhead_.seek(begin_);
  passSyncsAndFlushes();
}

std::string Round::question() const {
  const std::span<const Reference> steps = timeline_->trace().steps();
  const Reference step = steps[index()];
  const bool isAddress = timeline_->trace().keepsAddresses();
  const std::string noun = timeline_->trace().recording() ? "element"
                           : isAddress                    ? "address"
                                                          : timeline_->spec().terms().page;
  std::string text =
      fmt::format("{} {}: hit or miss?", step.isWrite() ? "A write to " + noun : capitalised(noun),
                  isAddress ? referenceText(timeline_->trace(), index()) : nameOf(step.page()));
  const Hierarchy& hierarchy = timeline_->spec().hierarchy();
  if (hierarchy.hasChain()) text.insert(text.size() - 1, " in " + hierarchy.placeName());
  if (index() == begin_ || steps[index() - 1].hasPage()) return text;
  return fmt::format("A {} has just run. {}", opName(steps[index() - 1].op()), text);
}

std::vector<StepFact> Round::askedFields() const {
  std::vector<StepFact> facts = factsOfStep(*timeline_, begin_, noSlot, {});
  std::erase_if(facts, [](const StepFact& fact) {
    return fact.key != "set" && fact.key != "tag" && fact.key != "physical";
  });
  for (StepFact& fact : facts) fact.cell = {};
  return facts;
}

// A number without a prefix may be in decimal, in bits, or in the base of the addresses.
void Round::markFields(Answer& answer) const {
  const Trace& trace = timeline_->trace();
  const Frame frame = playhead_.cache().frameOf(trace.steps()[answer.index].page());
  for (const StepFact& fact : factsOfStep(*timeline_, answer.index, frame, {})) {
    const auto typed = answer.given.fields.find(std::string(fact.key));
    if (typed == answer.given.fields.end()) continue;
    const std::uint64_t value = parseUnsigned(fact.cell.value()).value_or(0);
    const auto column = numberColumnOf({&typed->second, 1});
    const std::string_view digits =
        std::string_view(typed->second).substr(hasBinaryPrefix(typed->second) ? 2 : 0);
    const bool right =
        (column && column->numbers.front() == value) ||
        (digits.size() > 1 && parseInBase(digits, 2) == value) ||
        parseInBase(digits, hasBinaryPrefix(typed->second) ? 2 : trace.addresses()->base) == value;
    answer.right = answer.right && right;
    answer.verdict += fmt::format(" The {} is {}{}.", lowercase(fact.title), fact.cell.text,
                                  right ? "" : ", not " + typed->second);
  }
}

bool Round::needsVictim() const {
  const Outcome outcome = timeline_->outcomes()[index()];
  return outcome.has(Outcome::miss) && outcome.has(Outcome::eviction);
}

std::vector<PageId> Round::cachedPages() const {
  const Picture picture = playhead_.cache().picture();
  std::vector<PageId> pages;
  // Tags tell blocks apart only within a set.
  const PageKey wanted = timeline_->trace().names().key(timeline_->trace().steps()[index()].page());
  for (Frame frame = 0; frame < picture.room; ++frame) {
    if (hasTags(*timeline_) && frame / picture.ways() != setOf(wanted, picture.setCount()))
      continue;
    if (!picture.entries[frame].empty()) pages.push_back(picture.entries[frame].page);
  }
  return pages;
}

const Answer& Round::answer(const Prediction& prediction) {
  assert(!finished() && answers_.size() < questionCount_);
  Answer answer{index(), prediction};
  const bool hit = timeline_->outcomes()[index()].has(Outcome::hit);
  const Frame chosen =
      prediction.victim == noPage ? noSlot : playhead_.cache().frameOf(prediction.victim);
  const Replay replay = playhead_.replay(index());
  const std::vector<PageId> victims = pagesOf(replay.events, Event::Kind::evict);
  answer.right = prediction.hit == hit;
  if (!answer.right) {
    answer.verdict = hit ? "It is a hit, not a miss." : "It is a miss, not a hit.";
    answer.remark = whyNotThatOutcome(playhead_, answer.index);
    playhead_.seek(answer.index + 1);
  } else if (hit || victims.empty()) {
    answer.verdict = hit ? "It is a hit." : "It is a miss, with no victim.";
  } else if (victims.size() == 1) {
    markVictim(answer, replay);
  } else {
    markOneOfSeveral(answer, victims);
  }
  if (!answer.right && answer.remark.empty() && chosen != noSlot) {
    answer.remark = whyNotThatVictim(*timeline_, replay, chosen);
  }

  markFields(answer);
  passSyncsAndFlushes();
  return answers_.emplace_back(std::move(answer));
}

std::size_t Round::score() const {
  return std::ranges::count_if(answers_, &Answer::right);
}

void Round::passSyncsAndFlushes() {
  while (!finished() && !timeline_->trace().steps()[index()].hasPage()) playhead_.seek(index() + 1);
}

void Round::markVictim(Answer& answer, const Replay& replay) const {
  const PageId chosen = answer.given.victim;
  const Picture& before = replay.before;
  const Event& eviction = *findEvent(replay.events, Event::Kind::evict);
  const Picture::Entry victim = before.entries[eviction.slot];
  const auto frames = std::span(before.entries).first(before.room);
  const auto picked = std::ranges::find(frames, chosen, &Picture::Entry::page);
  const bool inItsSet = (picked - frames.begin()) / before.ways() == eviction.set;
  // Pages that are not used again are equally far away.
  const auto isTied = [&](const Picture::Entry& entry) {
    return inItsSet && before.noteStyle == Picture::NoteStyle::nextUse && entry.note == never;
  };

  const std::string name = nameOf(victim.page);
  answer.right = chosen == victim.page || (picked != frames.end() && isTied(*picked));
  if (chosen == victim.page || picked == frames.end()) {
    answer.verdict = timeline_->spec().terms().format("The victim is <page> {}.", name);
  } else if (answer.right) {
    answer.verdict =
        timeline_->spec().terms().format("<Page> {} is a valid victim.", nameOf(chosen));
    answer.remark = timeline_->spec().terms().format(
        "Neither <page> {0} nor <page> {1} is used again, so either may go, and the hits stay the "
        "same. This round evicts <page> {1} and goes on with <page> {0} still cached.",
        nameOf(chosen), name);
  } else {
    answer.verdict = timeline_->spec().terms().format("The victim is <page> {}, not <page> {}.",
                                                      name, nameOf(chosen));
  }
}

void Round::markOneOfSeveral(Answer& answer, std::span<const PageId> victims) const {
  constexpr std::size_t mostNamed = 8;
  const PageId chosen = answer.given.victim;
  std::vector<std::string> names = transformed(victims.first(std::min(victims.size(), mostNamed)),
                                               [&](PageId page) { return nameOf(page); });
  if (victims.size() > mostNamed) names.push_back(grouped(victims.size() - mostNamed) + " more");
  answer.right = contains(victims, chosen);
  answer.verdict = timeline_->spec().terms().format(
      "The victims are <page>s {}{}.", listed(names),
      answer.right || chosen == noPage
          ? ""
          : timeline_->spec().terms().format(", not <page> {}", nameOf(chosen)));
}

std::string Round::nameOf(PageId page) const {
  const std::string name = spokenName(timeline_->trace().names(), page);
  return hasTags(*timeline_) ? fmt::format("{} ({})", name, entryText(*timeline_, page)) : name;
}

}  // namespace clockhand
