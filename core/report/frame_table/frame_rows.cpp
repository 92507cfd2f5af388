#include "core/report/frame_table/frame_rows.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "core/report/results.h"

namespace clockhand {
namespace {

bool standsBelow(const StepFact& fact) {
  return fact.key == "tlb_hit" || fact.key == "physical" || fact.key == "time";
}

Cell forPeople(const StepFact& fact) {
  return {.text = fact.cell.text, .detail = fact.cell.detail, .tone = fact.cell.tone};
}

}  // namespace

FrameRows::FrameRows(StepWalker& walker)
    : walker_(walker), byList_(walker.options().byList && !picture().listsOf(0).empty()) {
  for (Frame frame = 0; !byList_ && frame < walker.shownFrames(); ++frame) addPlaceOf(frame);
  for (std::uint32_t set = 0; byList_ && set < picture().setCount(); ++set) {
    if (set > 0 && set * picture().ways() >= walker.shownFrames()) break;
    for (std::size_t list = 0; list < picture().listsOf(set).size(); ++list) addPlacesOf(set, list);
  }
  count_ = labels().size();
}

void FrameRows::addPlaceOf(Frame frame) {
  const std::string set = hasSets() ? fmt::format("Set {}: ", frame / picture().ways()) : "";
  places_.push_back({capitalised(set + walker_.timeline().spec().frameLabel(frame)), 0, frame});
}

void FrameRows::addPlacesOf(std::uint32_t set, std::size_t index) {
  const std::vector<Picture::List>& lists = picture().listsOf(set);
  const Picture::List& list = lists[index];
  const std::uint32_t count = std::min(list.capacity, walker_.shownFrames());
  std::string title = lists.size() > 1 ? fmt::format("{}:", list.title) : "Place";
  if (hasSets()) title = fmt::format("Set {}{}", set, lists.size() > 1 ? ", " + title : ": place");
  for (std::uint32_t place = 0; place < count; ++place) {
    std::string label = fmt::format("{} {}", title, place + 1);
    if (place == 0) label += fmt::format(" ({})", list.frontLabel);
    places_.push_back({label, index, place, set});
  }
}

// The address and its fields stand above the frames, and the other facts below them.
std::vector<StepFact> FrameRows::factsAbove() const {
  const StepRecord& record = walker_.current();
  const Reference step = record.step;
  std::vector<StepFact> rows = record.facts;
  rows.erase(std::ranges::find_if(rows, standsBelow), rows.end());
  if (rows.empty())
    rows.push_back({"page", hierarchy().terms().fill("<Page>"),
                    textCell(step.hasPage() ? walker_.name(step.page()) : "")});
  if (hasSets() && rows.size() == 1)
    rows.push_back({"set", "Set", textCell(record.set ? std::to_string(*record.set) : "")});
  rows.front().cell = {.text = step.hasPage() ? rows.front().cell.text : opName(step.op()),
                       .detail = step.isWrite() ? "W" : ""};
  return rows;
}

std::vector<Cell> FrameRows::labels() const {
  std::vector<Cell> cells;
  for (const StepFact& fact : factsAbove()) cells.push_back(textCell(fact.title));
  for (const Place& place : places_) cells.push_back(textCell(place.label));
  if (walker_.variesInSize()) cells.push_back(textCell("Pages held"));
  cells.push_back(textCell("Result"));
  cells.push_back(textCell("Victim"));
  if (walker_.hasWrites()) cells.push_back(textCell("Written"));
  for (const StepFact& fact : walker_.current().facts) {
    if (standsBelow(fact)) cells.push_back(textCell(fact.title));
  }
  return cells;
}

std::vector<Cell> FrameRows::startCells() const {
  std::vector<Cell> cells(factsAbove().size());
  for (const Place& place : places_) cells.push_back(placeCell(place));
  cells.resize(count_);
  return cells;
}

std::vector<Cell> FrameRows::nextCells() {
  const StepRecord& record = walker_.next();
  handSeen_ = handSeen_ || record.after.handOf(record.set.value_or(0)) != noSlot;
  std::vector<Cell> cells = transformed(factsAbove(), forPeople);
  if (walker_.options().blank) {
    cells.resize(1);
    cells.resize(count_);
    return cells;
  }

  for (const Place& place : places_) cells.push_back(placeCell(place));
  if (walker_.variesInSize()) cells.push_back(textCell(grouped(picture().held())));
  cells.push_back(resultCell(record));
  const auto pagesCell = [&timeline = walker_.timeline()](const std::vector<PageId>& pages,
                                                          std::size_t most) {
    return textCell(pages.size() == 1 ? entryText(timeline, pages.front())
                                      : pagesText(timeline.trace().names(), pages, most));
  };
  cells.push_back(pagesCell(record.evicted, 6));
  if (walker_.hasWrites()) {
    cells.push_back(pagesCell(record.writtenBack, 3));
  }
  for (const StepFact& fact : record.facts) {
    if (standsBelow(fact)) cells.push_back(forPeople(fact));
  }
  return cells;
}

Cell FrameRows::placeCell(const Place& place) const {
  Slot slot = place.index;
  if (byList_) {
    const std::vector<Slot>& slots = picture().listsOf(place.set)[place.list].slots;
    if (place.index >= slots.size()) return {};
    slot = slots[place.index];
  }
  const Picture::Entry entry = byList_ ? picture().entries[slot] : picture().frame(slot);
  Cell cell{.pointedAt = picture().hasHandAt(slot)};
  if (entry.empty()) return cell;
  cell.text = entryText(walker_.timeline(), entry.page);
  if (slot >= picture().room) return cell;  // A ghost is only a name.

  const StepRecord& record = walker_.current();
  if (record.step.hasPage() && record.step.page() == entry.page) {
    cell.tone = record.outcome.has(Outcome::hit) ? Cell::Tone::hit : Cell::Tone::miss;
  }
  if (!picture().bitLetter.empty()) {
    cell.detail = fmt::format("{}{:d} ", picture().bitLetter, entry.referenced);
  }
  if (entry.dirty) cell.detail += "D ";
  if (picture().noteStyle != Picture::NoteStyle::none) {
    cell.detail += fmt::format("({}) ", picture().noteText(entry.note));
  }

  if (!cell.detail.empty()) cell.detail.pop_back();
  return cell;
}

Cell FrameRows::resultCell(const StepRecord& record) const {
  if (!record.step.hasPage()) return {};
  const int level = levelOfHit(walker_.timeline(), record.number - 1);
  const bool hit = record.outcome.has(Outcome::hit);
  return {.text = hit || level > 0 ? "hit" : "miss",
          .detail = level > 0 ? fmt::format("L{}", level) : "",
          .tone = hit ? Cell::Tone::hit : Cell::Tone::miss};
}

std::string FrameRows::totals() const {
  const Timeline& timeline = walker_.timeline();
  const Timeline::Tally before = timeline.tallyAt(walker_.begin());
  const Timeline::Tally after = timeline.tallyAt(walker_.end());
  const std::uint64_t hits = after.hits - before.hits;
  const std::uint64_t misses = after.misses - before.misses;
  const bool whole = walker_.end() - walker_.begin() == timeline.length();
  std::string text =
      fmt::format("{}{}{}; hit ratio {}%.", whole ? "" : "In these steps: ",
                  hierarchy().levels.empty() ? "" : "Level 1: ", countsText(hits, misses),
                  percentText(hits, hits + misses));
  if (whole && walker_.variesInSize()) {
    text +=
        fmt::format(" On average, {} pages are held.", meanResidentCell(timeline.totals()).text);
  }
  if (whole && timeline.trace().recording())
    text += " By array: " + arrayCountsText(arrayCountsOf(timeline, timeline.length()));
  for (const std::string& more : chainTexts(hierarchy(), timeline.chainTotals())) {
    if (whole) text += fmt::format(" {}.", capitalised(more));
  }
  return text;
}

std::vector<std::string> FrameRows::key() const {
  std::vector<std::string> sentences{"Each column shows the cache after its step."};
  if (hasSets()) {
    sentences.push_back(fmt::format("A <page>'s set is its number mod {}.", picture().setCount()));
  }
  if (handSeen_) sentences.emplace_back("The arrow is the hand.");
  if (!picture().bitLetter.empty()) {
    sentences.push_back(fmt::format("{} is the {}.", picture().bitLetter, picture().bitName));
  }
  if (picture().noteStyle != Picture::NoteStyle::none) {
    sentences.push_back(fmt::format("The {} is in brackets.", picture().noteName));
  }
  if (walker_.hasLevels()) {
    sentences.emplace_back("L1 is a hit in level 1; L2 is a miss there and a hit in level 2.");
  }
  if (walker_.hasWrites()) {
    sentences.push_back(
        fmt::format("W marks a write and D a dirty <page>; {} has the <page>s written back.",
                    walker_.current().facts.empty() ? "the last row" : "the row “Written”"));
  }
  for (std::string& sentence : sentences) sentence = hierarchy().terms().fill(sentence);
  if (const std::string around = hierarchyText(hierarchy()); !around.empty())
    sentences.push_back(around);
  return sentences;
}

std::string FrameRows::omission() const {
  const Timeline& timeline = walker_.timeline();
  if (walker_.shownFrames() == timeline.frameCount()) return {};
  const std::uint64_t last =
      walker_.shownFrames() == 0 ? 0 : timeline.spec().frameNumber(walker_.shownFrames() - 1);
  return hierarchy().terms().format("The <frames> after <frame> {} stay empty.", grouped(last));
}

}  // namespace clockhand
