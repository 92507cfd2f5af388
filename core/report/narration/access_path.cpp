#include "core/report/narration/access_path.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/narration/address_words.h"
#include "core/report/narration/step_words.h"

namespace clockhand {
namespace {

using Kind = Event::Kind;

class AccessPathPlanner {
 public:
  AccessPathPlanner(const Replay& replay, std::vector<Substep> own)
      : replay_(replay),
        timeline_(*replay.timeline),
        hierarchy_(timeline_.spec().hierarchy()),
        address_(timeline_.trace().address(replay.index)),
        own_(std::move(own)) {}

  AccessPath plan() && {
    if (address_) add(Substep::Part::address, splitLine, addressSentence());
    hierarchy_.tlb ? visitTlb() : visitLevel();
    playUpTo(own_.size());
    if (address_ && hierarchy_.translates)
      add(Substep::Part::physical, physicalLine, physicalSentence());
    if (hierarchy_.times) {
      const std::string names = listed(
          transformed(replay_.time, [](const TimePart& part) { return std::string(part.name); }));
      add(Substep::Part::time, timeLine,
          fmt::format("Time{}{}: {}.", names.empty() ? "" : " for ", names,
                      timeSumText(replay_.time, *hierarchy_.times)));
    }
    return std::move(accessPath_);
  }

 private:
  void add(Substep::Part part, Line line, std::string sentence) {
    const std::size_t at = played_ == 0 ? 0 : own_[played_ - 1].end;
    accessPath_.substeps.push_back({at, at, line, std::move(sentence), part});
  }

  void playUpTo(std::size_t end) {
    while (played_ < std::min(end, own_.size())) accessPath_.substeps.push_back(own_[played_++]);
  }

  // The index in own_ of the substep with this event, or own_.size() if there is none.
  std::size_t substepWith(Kind kind, PageId page) const {
    return positionWhere(own_, [&](const Substep& substep) {
      return std::ranges::any_of(substep.eventsIn(replay_), [&](const Event& event) {
        return event.kind == kind && event.page == page;
      });
    });
  }

  // Adds the substeps of one request. The first sentence starts with `lead`, and each later one
  // with the level's name, unless it comes from a deeper level, which names itself.
  void visit(const Replay& there, Line line, const std::string& lead) {
    const Timeline& other = *there.timeline;
    const AccessPath inner =
        accessPathOf(there, Narrator(other.trace(), other.spec()).substeps(there));
    const std::string place =
        hierarchy_.tlb ? "TLB: " : capitalised(other.spec().hierarchy().placeName()) + ": ";
    for (int number = 0; const Substep& substep : inner.substeps) {
      const std::string before = number == 0                            ? lead
                                 : substep.part == Substep::Part::visit ? ""
                                                                        : place;
      add(Substep::Part::visit, line, before + substep.sentence);
      accessPath_.substeps.back().visit = accessPath_.visits.size();
      accessPath_.substeps.back().substepThere = ++number;
    }
    accessPath_.visits.push_back(&there);
  }

  void visitLevel() {
    const bool writesOn = findEvent(replay_.events, Kind::directWrite) != nullptr;
    const std::string place = capitalised(hierarchy_.storeName());
    for (const Replay& sent : replay_.sent) {
      const Reference step = sent.step;
      if (!step.hasPage()) {
        playUpTo(own_.size());
        visit(sent, noLine, place + ": ");
      } else if (!step.isWrite()) {
        const std::size_t load = substepWith(Kind::load, step.page());
        playUpTo(load);
        visit(sent, readLine, fmt::format("The read goes down to {}. ", hierarchy_.storeName()));
        own_[load].sentence.insert(0, fmt::format("It comes up from {}. ", hierarchy_.storeName()));
      } else {
        const bool isDirect = writesOn && &sent == &replay_.sent.back();
        playUpTo(substepWith(isDirect ? Kind::directWrite : Kind::writeBack, step.page()) + 1);
        visit(sent, isDirect ? writeOnLine : writeBackLine, place + " gets the write. ");
      }
    }
  }

  // The TLB simulates its removals before the look-up. The narration puts the look-up first, since
  // the victim is not known until then.
  void visitTlb() {
    if (replay_.sent.empty()) return;
    Replay& lookUp = accessPath_.parts.emplace_back(replay_.sent.back());
    Replay& rest = accessPath_.parts.emplace_back(lookUp);
    if (lookUp.step.hasPage()) {
      const Event* miss = findEvent(rest.events, Kind::miss);
      const auto looked = miss ? miss - rest.events.data() + 1 : std::ssize(rest.events);
      lookUp.before = replay_.sent.front().before;
      lookUp.events.resize(static_cast<std::size_t>(looked));
      rest.events.erase(rest.events.begin(), rest.events.begin() + looked);
      visit(lookUp, tlbLookUpLine, "");
    }
    for (const Replay& removal : std::span(replay_.sent).first(replay_.sent.size() - 1)) {
      if (removal.events.empty()) continue;
      playUpTo(substepWith(Kind::evict, removal.step.removedPage()) + 1);
      visit(removal, tlbUpdateLine, "");
    }
    playUpTo(own_.size());
    if (!rest.events.empty()) visit(rest, tlbUpdateLine, "TLB: ");
  }

  std::string addressSentence() const {
    const std::vector<AddressField> fields = AddressFormat(timeline_).fields(*address_);
    const Trace& trace = timeline_.trace();

    const std::string use =
        trace.recording()
            ? fmt::format("The program {} {}. ", replay_.step.isWrite() ? "writes" : "reads",
                          referenceText(trace, replay_.index))
            : "";
    const std::string place =
        use + hierarchy_.terms().format("Address {} is in <page> {}", addressText(trace, *address_),
                                        trace.names().text(replay_.step.page()));
    if (!hasTags(timeline_)) return fmt::format("{}, at offset {}.", place, fields.back().text);
    return fmt::format("{}. It has tag {}, set {} and offset {}.", place, fields[0].text,
                       fields[1].text, fields[2].text);
  }

  std::string physicalSentence() const {
    const Frame frame = frameAfter(replay_);
    const AddressFormat format(timeline_);
    const std::vector<AddressField> fields = format.physicalFields(*address_, frame);
    const Trace& trace = timeline_.trace();
    return fmt::format(
        "The frame number joins the offset: {} × {} + {} = {}, the physical address.",
        addressText(trace, fields[0].value), addressText(trace, *trace.pageSize()),
        addressText(trace, fields[1].value), addressText(trace, format.physical(*address_, frame)));
  }

  const Replay& replay_;
  const Timeline& timeline_;
  const Hierarchy& hierarchy_;
  std::optional<std::uint64_t> address_;
  std::vector<Substep> own_;
  std::size_t played_ = 0;
  AccessPath accessPath_;
};

}  // namespace

AccessPath accessPathOf(const Replay& replay, std::vector<Substep> own) {
  for (Substep& substep : own) {
    if (replay.events[substep.begin].kind == Kind::directWrite) substep.line = writeOnLine;
  }
  return replay.timeline ? AccessPathPlanner(replay, std::move(own)).plan()
                         : AccessPath{std::move(own)};
}

Frame frameAfter(const Replay& replay) {
  const Event* load = findEvent(replay.events, Kind::load);
  return (load ? load : findEvent(replay.events, Kind::hit))->slot;
}

std::vector<ShownLine> shownRule(const Timeline& timeline) {
  const PolicySpec& spec = timeline.spec();
  const Hierarchy& hierarchy = spec.hierarchy();
  const bool hasAddresses = timeline.trace().keepsAddresses();
  const std::string store = hierarchy.storeName();
  std::vector<ShownLine> lines;
  const auto add = [&](bool wanted, Line line, const std::string& text) {
    if (wanted) lines.push_back({line, hierarchy.terms().fill(text)});
  };
  add(hasAddresses, splitLine,
      hasTags(timeline) ? "split the address: tag, set, offset"
                        : "split the address: <page>, offset");
  add(hierarchy.tlb.has_value(), tlbLookUpLine, "look for the page in the TLB");
  for (Line line = 0; const RuleLine& own : spec.rule()) lines.push_back({line++, own.text});
  add(!hierarchy.levels.empty() && timeline.trace().hasWrites() && !spec.writeRules().through,
      writeBackLine, "a dirty victim is written to " + store);
  add(!hierarchy.levels.empty(), readLine, "a new <page> is read from " + store);
  add(spec.writeRules() != WriteRules{}, writeOnLine,
      (spec.writeRules().through ? "every write goes on to " : "a write that misses goes to ") +
          store);
  add(hierarchy.tlb.has_value(), tlbUpdateLine, "the TLB loses a victim, and gains the page");
  add(hasAddresses && hierarchy.translates, physicalLine, "join the frame number and the offset");
  add(hierarchy.times.has_value(), timeLine, "add up the time");
  return lines;
}

}  // namespace clockhand
