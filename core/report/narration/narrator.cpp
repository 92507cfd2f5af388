#include "core/report/narration/narrator.h"

#include <algorithm>
#include <cassert>
#include <cctype>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sets.h"
#include "core/report/narration/access_path.h"
#include "core/report/narration/address_words.h"
#include "core/report/narration/common_sentences.h"
#include "core/report/narration/step_words.h"
#include "core/trace/start_table.h"

namespace clockhand {
namespace {

using Kind = Event::Kind;

// A sweep of more frames than this is one substep, not one for each frame.
constexpr std::size_t longestPlayedRun = 12;
constexpr std::size_t longestEnumeration = 6;

// Of a reference: "Level-2 hit", "TLB miss, page fault".
std::string outcomeWords(const Replay& replay, const PolicySpec& spec) {
  const Event* hit = findEvent(replay.events, Kind::hit);
  const Outcome outcome = replay.timeline ? replay.timeline->outcomes()[replay.index] : Outcome();
  if (spec.hierarchy().tlb)
    return outcome.has(Outcome::tlbHit) ? "TLB hit"
           : hit                        ? "TLB miss, no fault"
                                        : "TLB miss, page fault";
  if (spec.levelCount() > 1 && outcome.hitLevel() > 0)
    return fmt::format("Level-{} hit", outcome.hitLevel());
  return hit ? "Hit" : spec.hierarchy().translates ? "Page fault" : "Miss";
}

bool knowsTheTime(std::string_view pattern, const TableTimes& times) {
  if (pattern.empty()) return false;
  return !(pattern.find("{loaded}") == pattern.npos ? times.used : times.loaded).empty();
}

// A set's victim is chosen among that set's pages alone, whatever the policy's words suggest.
std::string withinSet(std::string pattern, const Picture& picture) {
  if (picture.ways() == 1) return "Set {set} has only one <frame>, so {page} is the victim.";
  const std::size_t first = pattern.find_first_not_of("{<");
  const bool beginsWithWord = std::islower(static_cast<unsigned char>(pattern[first + 1])) != 0;
  if (beginsWithWord) pattern[first] = static_cast<char>(std::tolower(pattern[first]));
  return "In set {set}, " + pattern;
}

bool isTied(Slot slot, const Picture& picture) {
  const Frame first = slot / picture.ways() * picture.ways();
  for (Frame other = first; other < std::min(first + picture.ways(), picture.room); ++other) {
    const Picture::Entry& entry = picture.entries[other];
    if (other != slot && !entry.empty() && entry.note == picture.entries[slot].note) return true;
  }
  return false;
}

// "frames 2, 3 and 1", or "57 frames (2, 3, …, 58)".
std::string enumerate(std::string_view noun, std::string_view plural, const auto& run,
                      const auto& nameOf) {
  if (run.size() > longestEnumeration) {
    return fmt::format("{} ({}, {}, …, {})", counted(run.size(), noun, plural), nameOf(run[0]),
                       nameOf(run[1]), nameOf(run.back()));
  }
  return fmt::format("{} {}", run.size() == 1 ? noun : plural, listed(transformed(run, nameOf)));
}

bool onlyLooks(std::span<const Event> events) {
  return std::ranges::all_of(events, [](const Event& event) {
    return event.kind == Kind::inspect || event.kind == Kind::hand;
  });
}

// The picture before the step. A reference changes only its own set, so the others are left blank:
// copying thousands of them would be most of a jump's time.
Picture startOf(const Replay& replay) {
  const Picture& before = replay.before;
  const Event* choice = findEvent(replay.events, Kind::pickSet);
  if (!choice) return before;
  Picture picture{.shape = before.shape,
                  .frameCount = before.frameCount,
                  .room = before.room,
                  .entries = before.entries,
                  .sets = std::vector<Picture::Set>(before.sets.size()),
                  .tree = before.tree,
                  .noteStyle = before.noteStyle,
                  .preloadLength = before.preloadLength};
  picture.sets[choice->set] = before.sets[choice->set];
  return picture;
}

Picture::Entry entryOf(const Event& event, const Picture& picture) {
  return event.slot < picture.entries.size() ? picture.entries[event.slot] : Picture::Entry{};
}

bool differInBitOrNote(const Picture::Entry& one, const Picture::Entry& other) {
  return one.referenced != other.referenced || one.note != other.note;
}

}  // namespace

Narrator::Narrator(const Trace& trace, const PolicySpec& spec)
    : names_(&trace.names()),
      start_(trace.start().get()),
      ringByLoad_(start_ && spec.laysRingByLoad(*start_)),
      rule_(spec.rule()),
      spec_(spec),
      tellsAccessPath_(true),
      terms_(spec.terms()),
      stepNoun_(stepNoun(trace)) {}

Narrator::Narrator(const PageNames& names, const PolicySpec& spec, std::string noun)
    : names_(&names), rule_(spec.rule()), spec_(spec), terms_(spec.terms()) {
  terms_.page = std::move(noun);
}

std::vector<Substep> Narrator::substeps(const Replay& replay) const {
  return substepsOf(replay, longestPlayedRun);
}

std::vector<NarrationLine> Narrator::lines(const Replay& replay,
                                           std::span<const Substep> substeps) const {
  const auto eventsOf = [&](const Substep& first, const Substep& last) {
    return std::span(replay.events).subspan(first.begin, last.end - first.begin);
  };
  const auto startsWith = [&](const Substep& substep, Kind kind) {
    return substep.part == Substep::Part::cache && replay.events[substep.begin].kind == kind;
  };
  const auto beginsLap = [&](const Substep& substep) {
    return startsWith(substep, Kind::announce);
  };
  std::vector<NarrationLine> lines;
  for (auto first = substeps.begin(); first != substeps.end();) {
    const auto idle = [&](const Substep& substep) {
      return startsWith(substep, Kind::inspect) && onlyLooks(eventsOf(substep, substep));
    };
    auto end = std::find_if_not(first + 1, substeps.end(), idle);
    const bool many = end - first > 1;
    std::string sentence = first->sentence;
    if (many && beginsLap(*first) && end != substeps.end() && beginsLap(*end)) {
      sentence += " It finds none, and changes nothing.";
    } else if (many && idle(*first) && !rule_[first->line].saysOfMany.empty()) {
      Picture picture = startOf(replay);
      picture.apply(std::span(replay.events).first(first->begin));
      const std::vector<Action> run = actionsOf(eventsOf(*first, end[-1]));
      sentence = fill(rule_[first->line].saysOfMany, run, picture, replay);
    } else {
      end = first + 1;
    }
    lines.push_back({static_cast<int>(first - substeps.begin()) + 1,
                     static_cast<int>(end - substeps.begin()), std::move(sentence)});
    first = end;
  }
  return lines;
}

std::string Narrator::headline(const Replay& replay) const {
  const std::vector<PageId> evicted = pagesOf(replay.events, Kind::evict);
  const std::vector<PageId> written = pagesOf(replay.events, Kind::writeBack);
  const Event* hit = findEvent(replay.events, Kind::hit);
  const bool flush = replay.step.op() == Op::flush;
  const std::string outcome =
      !replay.step.hasPage() ? (flush ? "Flush" : "Sync") : outcomeWords(replay, spec_);
  std::vector<std::string> facts;
  if (hit) {
    facts.push_back(pagesAre({&hit->page, 1}, replay) +
                    (hit->value > 0 ? fmt::format(" in level {}", hit->value)
                                    : terms_.format(" in <frame> {}", spec_.frameText(hit->slot))));
  }
  if (!evicted.empty()) facts.push_back(pagesAre(evicted, replay) + " evicted");
  if (!written.empty() && written == evicted) {
    facts.back() += " and written back";
  } else if (!written.empty()) {
    facts.push_back(pagesAre(written, replay) + " written back");
  }
  if (flush) facts.emplace_back("the cache is emptied");
  if (const Event* load = findEvent(replay.events, Kind::load); load && evicted.empty()) {
    facts.push_back(pagesAre({&load->page, 1}, replay) +
                    terms_.fill(" loaded into an empty <frame>"));
  }
  if (facts.empty())
    facts.emplace_back(replay.step.hasPage() ? "nothing is loaded" : "nothing is dirty");
  return fmt::format("{}: {}", outcome, fmt::join(facts, ", and "));
}

std::string Narrator::sentenceOf(const Replay& replay, const Event& event) const {
  const std::vector<Action> actions = actionsOf(replay.events);
  const auto action =
      std::ranges::find_if(actions, [&](Action each) { return &each.back() >= &event; });
  assert(action != actions.end());
  Picture picture = startOf(replay);
  picture.apply(std::span(replay.events.data(), action->data()));
  const std::span<const Action> run(action, 1);
  return fill(pattern(run, replay), run, picture, replay);
}

std::string Narrator::summary(const Replay& replay) const {
  std::string paragraph;
  std::vector<Substep> substeps = substepsOf(replay, 1);
  if (tellsAccessPath_) substeps = accessPathOf(replay, std::move(substeps)).substeps;
  for (const Substep& substep : substeps) {
    // The victim was just named.
    if (substep.part == Substep::Part::cache && replay.events[substep.begin].kind == Kind::evict)
      continue;
    paragraph += (paragraph.empty() ? "" : " ") + substep.sentence;
  }
  return paragraph;
}

std::vector<Substep> Narrator::substepsOf(const Replay& replay, std::size_t longestUnmerged) const {
  const std::vector<Action> actions = actionsOf(replay.events);
  Picture picture = startOf(replay);
  std::vector<Substep> substeps;
  const auto add = [&](std::span<const Action> run) {
    const std::size_t begin = substeps.empty() ? 0 : substeps.back().end;
    std::size_t end = begin;
    for (const Action action : run) end += action.size();
    substeps.push_back(
        {begin, end, run[0][0].line, fill(pattern(run, replay), run, picture, replay)});
  };

  for (auto first = actions.begin(); first != actions.end();) {
    const auto last = std::find_if(first, actions.end(), [&](Action action) {
      return action[0].kind != (*first)[0].kind || action[0].line != (*first)[0].line;
    });
    const std::span<const Action> run(first, last);
    if (run.size() > longestUnmerged && !pattern(run, replay).empty()) {
      add(run);
    } else {
      for (std::size_t i = 0; i < run.size(); ++i) add(run.subspan(i, 1));
    }
    first = last;
  }
  const auto isMiss = [&](const Substep& substep) {
    return replay.events[substep.begin].kind == Kind::miss;
  };
  if (const auto miss = std::ranges::find_if(substeps, isMiss); miss != substeps.end()) {
    miss->sentence += handAtStart(replay);
  }
  return substeps;
}

std::string Narrator::pattern(std::span<const Action> run, const Replay& replay) const {
  const Action action = run.front();
  if (isCommon(action)) return commonPattern(action, run.size() > 1, replay, spec_.hierarchy());
  const RuleLine& line = rule_[action.front().line];
  if (run.size() > 1) return line.saysOfMany;
  std::string says =
      knowsTheTime(line.saysOfTable, replay.victimTimes) ? line.saysOfTable : line.says;
  if (findEvent(action, Kind::dirtyBit)) says += " The write sets its dirty bit.";
  const bool ofSet = !replay.before.sets.empty() && findEvent(action, Kind::victim);
  if (ofSet) says = withinSet(std::move(says), replay.before);
  if (ofSet && hasTags(replay)) says += " It has tag {tag}.";
  return says;
}

// A starting table does not show the hand, so the first search says where it is.
std::string Narrator::handAtStart(const Replay& replay) const {
  if (!start_ || replay.index > 0 || !findEvent(replay.events, Kind::victim)) return "";
  const PageId oldest = start_->loadOrder.front();
  const std::string& time = start_->rowOf(oldest).loaded;
  const Slot hand = replay.before.hand;
  if (time.empty() || hand == noSlot || replay.before.entries[hand].page != oldest) return "";
  return terms_.format(
      " The hand starts at <page> {}, which was loaded at {}, the earliest. {}",
      spokenName(*names_, oldest), time,
      terms_.fill(ringByLoad_ ? "The <page>s lie round the ring in the order of their load."
                              : "From there it goes through the <frames> in order."));
}

std::string Narrator::pagesAre(std::span<const PageId> pages, const Replay& replay) const {
  const auto nameOf = [&](PageId page) {
    return spokenName(*names_, page) +
           (hasTags(replay) ? " (" + entryText(*replay.timeline, page) + ")" : "");
  };
  return enumerate(terms_.page, terms_.page + "s", pages, nameOf) +
         (pages.size() == 1 ? " is" : " are");
}

std::string Narrator::field(std::string_view name, std::span<const Action> run,
                            const Picture::Entry& found, const Picture& after,
                            const Replay& replay) const {
  const Event& subject = run.front().front();
  const auto pageOf = [&](Action action) { return spokenName(*names_, action.front().page); };
  const auto frameOf = [&](Action action) { return spec_.frameText(action.front().slot); };
  if (name == "name") return pageOf(run.front());
  if (name == "page" || name == "pages")
    return enumerate(terms_.page, terms_.page + "s", run, pageOf);
  if (name == "frame" || name == "frames")
    return enumerate(terms_.frame, terms_.frames, run, frameOf);
  if (name == "tag") return tagText(*replay.timeline, subject.page);
  if (name == "note") return after.noteText(entryOf(subject, after).note);
  if (name == "next") {
    const auto step = after.noteValue(entryOf(subject, after).note);
    return step ? fmt::format("Its next use is {} {}.", stepNoun_, *step) : "It is not used again.";
  }
  if (name == "gauge") return after.gaugeOf(subject.set)->levelText();
  if (name == "loaded") return std::string(replay.victimTimes.loaded);
  if (name == "used") return std::string(replay.victimTimes.used);
  if (name == "set") return std::to_string(subject.set);
  if (name == "choice") return setChoiceText(*names_, subject.page, after.setCount());
  if (name == "value") return std::to_string(subject.value);
  if (name == "step") return stepNoun_;
  if (name == "bits") return fmt::format("(R {:d}, D {:d})", found.referenced, found.dirty);
  if (name == "now") return differInBitOrNote(entryOf(subject, replay.before), found) ? "now " : "";
  if (const std::size_t bar = name.find('|'); bar != name.npos) {
    return std::string(differInBitOrNote(found, entryOf(subject, after)) ? name.substr(0, bar)
                                                                         : name.substr(bar + 1));
  }
  throw std::logic_error(fmt::format("A rule's sentence has the unknown field {{{}}}", name));
}

std::string Narrator::fill(std::string_view pattern, std::span<const Action> run, Picture& picture,
                           const Replay& replay) const {
  const Picture::Entry found = entryOf(run.front().front(), picture);
  for (const Action action : run) picture.apply(action);
  std::string sentence;

  while (!pattern.empty()) {
    const std::string_view words = pattern.substr(0, pattern.find('{'));
    sentence += terms_.fill(words);
    pattern.remove_prefix(words.size());
    if (pattern.empty()) break;
    const std::size_t close = pattern.find('}');
    const std::string_view name = pattern.substr(1, close - 1);
    if (name == "Page" || name == "Frame") {
      sentence += capitalised(field(lowercase(name), run, found, picture, replay));
    } else if (constexpr std::string_view tied = "tied:"; !name.starts_with(tied)) {
      sentence += field(name, run, found, picture, replay);
    } else if (isTied(run.front().front().slot, picture)) {
      sentence += terms_.fill(name.substr(tied.size()));
    }
    pattern.remove_prefix(close + 1);
  }
  return sentence;
}

std::string spokenName(const PageNames& names, PageId page) {
  constexpr std::size_t longest = 32;
  std::string name = names.text(page);
  const bool plain = names.key(page).kind != PageKey::Kind::name ||
                     name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789") == name.npos;
  name = shortened(name, longest);
  for (char control = 0; control < ' '; ++control) {
    if (name.find(control) != name.npos)
      replaceAll(name, {&control, 1}, std::string{'^', static_cast<char>(control + '@')});
  }
  return plain ? name : fmt::format("“{}”", name);
}

}  // namespace clockhand
