#include "core/practice/exam.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/hierarchy.h"
#include "core/practice/conventions.h"
#include "core/practice/mistakes.h"
#include "core/report/narration/address_words.h"
#include "core/report/narration/narrator.h"
#include "core/report/narration/step_words.h"

namespace clockhand {
namespace {

using RowKind = Exam::Row::Kind;
using Entries = std::vector<Picture::Entry>;  // By frame.

constexpr std::string_view emptyFrame = "-";

Entries entriesOf(const Picture& picture) {
  Entries entries(picture.frameCount);
  for (Frame frame = 0; frame < picture.frameCount; ++frame) entries[frame] = picture.frame(frame);
  return entries;
}

std::string nameInFrame(const Timeline& timeline, PageId page) {
  if (page == noPage) return std::string(emptyFrame);
  return hasTags(timeline) ? tagText(timeline, page) : timeline.trace().names().text(page);
}

// Empty where nothing is asked: the bits of an empty frame.
std::string cellOf(const Timeline& timeline, const Exam::Row& row, const Entries& entries,
                   const Picture& picture) {
  if (row.kind == RowKind::result) return {};
  if (row.kind == RowKind::hand)
    return timeline.spec().frameText(picture.handOf(row.frame / picture.ways()));
  const Picture::Entry& entry = entries[row.frame];
  if (row.kind == RowKind::page) return nameInFrame(timeline, entry.page);
  if (entry.empty()) return {};
  return std::to_string(row.kind == RowKind::count ? entry.note
                        : row.kind == RowKind::bit ? entry.referenced
                                                   : entry.dirty);
}

bool sameAnswer(const std::string& typed, const std::string& expected) {
  const auto number = integerKey(expected);
  return typed == expected ||
         (number && (number == integerKey(typed) ||
                     (expected.starts_with("0x") && number == integerKey("0x" + typed))));
}

// "hit" or "miss" for the usual ways to write them; else the text itself.
std::string resultOf(const std::string& typed) {
  const std::string word = lowercase(typed);
  if (contains(std::array{"h", "hit"}, word)) return "hit";
  return contains(std::array{"m", "miss", "f", "fault", "pf"}, word) ? "miss" : typed;
}

// Marks one step after another.
class ExamMarker {
 public:
  ExamMarker(const TimelinePtr& timeline, Position begin, const std::vector<Exam::Row>& rows,
             Exam::Column start)
      : timeline_(*timeline),
        rows_(rows),
        playhead_(timeline),
        narrator_(timeline->trace(), timeline->spec()),
        given_(start),
        last_{.expected = std::move(start), .wrong = std::vector<bool>(rows.size())} {
    playhead_.seek(begin);
    held_ = entriesOf(playhead_.cache().picture());
  }

  Exam::Mark next(const Exam::Column& given) {
    replay_ = playhead_.replay(playhead_.position());
    const Picture after = playhead_.cache().picture();
    const Exam::Column before = std::exchange(given_, given);
    follow(after);
    Exam::Mark mark;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      mark.expected.push_back(row == 0 ? outcome() : cellOf(timeline_, rows_[row], held_, after));
      mark.wrong.push_back(!mark.expected[row].empty() &&
                           !sameAnswer(given[row], mark.expected[row]));
    }
    explain(mark, before);
    playhead_.seek(replay_.index + 1);
    return last_ = mark;
  }

 private:
  std::string outcome() const {
    if (!replay_.step.hasPage()) return {};
    return timeline_.outcomes()[replay_.index].has(Outcome::hit) ? "hit" : "miss";
  }

  // The frame of the same set in which the column has this page, or noSlot.
  Frame placeIn(const Exam::Column& column, PageId page, Frame near) const {
    const std::uint32_t ways = replay_.before.ways();
    for (std::size_t row = 0; row < rows_.size() && page != noPage; ++row) {
      if (rows_[row].kind == RowKind::page && rows_[row].frame / ways == near / ways &&
          sameAnswer(column[row], nameInFrame(timeline_, page)))
        return rows_[row].frame;
    }
    return noSlot;
  }

  // Brings held_ to after the step. It follows the student wherever the rule leaves a choice: in
  // the order of frames without a hand, and among victims that are not used again.
  void follow(const Picture& after) {
    Entries right = entriesOf(after);
    if (after.noteStyle == Picture::NoteStyle::nextUse) keepChosenPages(right);
    if (after.hasRings()) {
      held_ = right;
      return;
    }
    Entries arranged(right.size());
    const auto place = [&](const auto& frameFor) {
      for (Frame frame = 0; frame < right.size(); ++frame) {
        const Frame chosen = right[frame].empty() ? noSlot : frameFor(frame);
        if (chosen != noSlot && arranged[chosen].empty())
          arranged[chosen] = std::exchange(right[frame], {});
      }
    };
    place([&](Frame frame) { return placeIn(given_, right[frame].page, frame); });
    place([&](Frame frame) { return placeIn(last_.expected, right[frame].page, frame); });
    place([&](Frame frame) { return frame; });
    place([&](Frame frame) {
      for (frame -= frame % after.ways(); !arranged[frame].empty();) ++frame;
      return frame;
    });
    held_ = arranged;
  }

  // Of the pages that are not used again, each set has as many as the timeline's. They are those
  // that the student has kept.
  void keepChosenPages(Entries& right) const {
    const PageId wanted = replay_.step.hasPage() ? replay_.step.page() : noPage;
    const auto isSpent = [&](const Picture::Entry& entry) {
      return !entry.empty() && entry.note == never && entry.page != wanted;
    };
    const std::uint32_t ways = replay_.before.ways();
    for (Frame first = 0; first < right.size(); first += ways) {
      Entries spent;
      std::ranges::copy_if(std::span(held_).subspan(first, ways), std::back_inserter(spent),
                           isSpent);
      std::ranges::stable_sort(spent, {}, [&](const Picture::Entry& entry) {
        return std::pair(placeIn(given_, entry.page, first) == noSlot,
                         !contains(right, entry.page, &Picture::Entry::page));
      });
      for (auto kept = spent.begin();
           Picture::Entry & entry : std::span(right).subspan(first, ways)) {
        if (isSpent(entry) && kept != spent.end()) entry = *kept++;
      }
    }
  }

  void explain(Exam::Mark& mark, const Exam::Column& before) {
    using enum Exam::Mark::Verdict;
    const bool wasRight = !std::any_of(last_.wrong.begin() + 1, last_.wrong.end(), std::identity());
    if (wasRight) lastRight_ = replay_.index;
    if (!contains(mark.wrong, true)) return;
    if (mark.wrong[0] && given_[0].empty() &&
        std::equal(given_.begin() + 1, given_.end(), before.begin() + 1)) {
      mark.verdict = blank;
      mark.explanation = "You left this step out. " + narrator_.summary(replay_);
      return;
    }
    mark.verdict = wasRight || contradicts(before) ? slip : follows;
    std::vector<std::string> sentences;
    if (mark.verdict == follows)
      sentences.push_back(
          fmt::format("Your table differs since step {}, so this may follow from that.",
                      grouped(lastRight_ + 1)));
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const bool carried = row > 0 && last_.wrong[row] && given_[row] == before[row] &&
                           mark.expected[row] == last_.expected[row];
      if (mark.wrong[row] && !carried) addOnce(sentences, reasonFor(row, mark, before));
    }
    std::erase(sentences, "");
    mark.explanation = fmt::format("{}", fmt::join(sentences, " "));
  }

  // Whether the result is wrong even for the student's own frames.
  bool contradicts(const Exam::Column& before) const {
    if (!replay_.step.hasPage()) return false;
    const Event* pick = findEvent(replay_.events, Event::Kind::pickSet);
    const bool had = placeIn(before, replay_.step.page(),
                             pick ? pick->set * replay_.before.ways() : 0) != noSlot;
    return given_[0] != outcome() && given_[0] != (had ? "hit" : "miss");
  }

  std::string reasonFor(std::size_t index, const Exam::Mark& mark, const Exam::Column& before) {
    const Exam::Row& row = rows_[index];
    const std::string& right = mark.expected[index];
    const std::string instead = given_[index].empty() ? "" : ", not " + given_[index];
    if (row.kind == RowKind::result) {
      if (given_[0] != "hit" && given_[0] != "miss")
        return fmt::format("The result is a {}{}.", right, instead);
      return fmt::format("It is a {}, not a {}. {}", right, given_[0],
                         whyNotThatOutcome(playhead_, replay_.index));
    }
    if (row.kind == RowKind::page) return pageReason(row, mark, before, instead);
    if (row.kind == RowKind::hand) {
      const Event* load = findEvent(replay_.events, Event::Kind::load);
      const bool moves = load && load->set == row.frame / replay_.before.ways();
      return fmt::format("The hand ends at frame {}{}. {}", right, instead,
                         moves ? "It rests just after the page that was loaded."
                         : replay_.step.op() == Op::flush ? "A flush puts it back to the start."
                                                          : "It moves only when a page is loaded.");
    }
    const PageId page = held_[row.frame].page;
    // The wrong page is reported already.
    if (placeIn(given_, page, row.frame) != row.frame) return {};
    const Event::Kind change = row.kind == RowKind::bit     ? Event::Kind::referenceBit
                               : row.kind == RowKind::dirty ? Event::Kind::dirtyBit
                                                            : Event::Kind::note;
    const std::string_view name = row.kind == RowKind::bit     ? replay_.before.bitName
                                  : row.kind == RowKind::dirty ? "dirty bit"
                                                               : replay_.before.noteName;
    const bool isHit = outcome() == "hit" && page == replay_.step.page();
    return fmt::format(
        "The {} of page {} is {}{}. {}{}", name, nameInFrame(timeline_, page), right, instead,
        isHit ? "This step is a hit on it. " : "", lastChange([&](const Event& event) {
          return event.page == page &&
                 (event.kind == change || event.kind == Event::Kind::load ||
                  (event.kind == Event::Kind::writeBack && row.kind == RowKind::dirty));
        }));
  }

  std::string pageReason(const Exam::Row& row, const Exam::Mark& mark, const Exam::Column& before,
                         const std::string& instead) const {
    const std::vector<PageId> victims = pagesOf(replay_.events, Event::Kind::evict);
    const bool keptVictim = victims.size() == 1 &&
                            placeIn(given_, victims[0], row.frame) != noSlot &&
                            placeIn(mark.expected, victims[0], row.frame) == noSlot;
    for (Frame frame = 0; keptVictim && frame < replay_.before.room; ++frame) {
      const PageId page = replay_.before.entries[frame].page;
      if (placeIn(before, page, frame) == noSlot || placeIn(given_, page, frame) != noSlot ||
          page == victims[0])
        continue;
      return fmt::format("The victim is page {}, not page {}. {}",
                         nameInFrame(timeline_, victims[0]), nameInFrame(timeline_, page),
                         whyNotThatVictim(timeline_, replay_, frame));
    }
    const PageId page = held_[row.frame].page;
    if (page == noPage) return fmt::format("{} is empty.", row.label);
    return fmt::format("{} holds page {}{}. {}", row.label, nameInFrame(timeline_, page),
                       instead == ", not -" ? "" : instead,
                       page == replay_.step.page() ? narrator_.summary(replay_)
                                                   : "This step does not evict that page.");
  }

  std::string lastChange(const auto& concerns) const {
    const auto found = std::find_if(replay_.events.rbegin(), replay_.events.rend(), concerns);
    return found == replay_.events.rend() ? "This step does not change it."
                                          : narrator_.sentenceOf(replay_, *found);
  }

  const Timeline& timeline_;
  const std::vector<Exam::Row>& rows_;
  Playhead playhead_;
  Narrator narrator_;
  Replay replay_;  // replay_, given_ and held_ are of the step being marked.
  Exam::Column given_;
  Entries held_;
  Exam::Mark last_;
  Position lastRight_ = 0;  // The last step before which the student's cache was right.
};

}  // namespace

Exam::Exam(TimelinePtr timeline, Position begin, Position end)
    : timeline_(std::move(timeline)), begin_(begin), end_(end) {
  assert(timeline_->frameCount() <= mostFrames);
  Playhead playhead(timeline_);
  playhead.seek(begin);
  start_ = playhead.cache().picture();
  const PolicySpec& spec = timeline_->spec();
  rows_.push_back({RowKind::result, 0, "Hit or miss"});
  for (Frame frame = 0; frame < start_.frameCount; ++frame) {
    const std::string set =
        start_.sets.empty() ? "" : fmt::format(" in set {}", frame / start_.ways());
    rows_.push_back({RowKind::page, frame, capitalised(spec.frameLabel(frame)) + set});
    if (!start_.bitLetter.empty())
      rows_.push_back({RowKind::bit, frame, fmt::format("its {}", start_.bitName)});
    if (start_.dirtyBitMatters) rows_.push_back({RowKind::dirty, frame, "its dirty bit"});
    if (start_.noteStyle == Picture::NoteStyle::number)
      rows_.push_back({RowKind::count, frame, fmt::format("its {}", start_.noteName)});
    if (start_.hasRings() && (frame + 1) % start_.ways() == 0)
      rows_.push_back({RowKind::hand, frame + 1 - start_.ways(), "Hand at frame"});
  }
}

std::string Exam::heading(std::size_t column) const {
  return stepText(timeline_->trace(), begin_ + static_cast<Position>(column) - 1);
}

std::string Exam::question() const {
  std::string text = conventionsOf(timeline_);
  if (hasTags(*timeline_)) text += " Write the tag of each block.";
  for (std::uint32_t set = 0; set < start_.setCount(); ++set) {
    for (const Picture::List& list : start_.listsOf(set)) {
      if (list.slots.size() < 2) continue;
      const auto nameOf = [&](Slot slot) {
        return nameInFrame(*timeline_, start_.entries[slot].page);
      };
      text += fmt::format(" At the start, the order{}{} from {} to {} is {}.",
                          list.title.empty() ? "" : " of ", list.title, list.frontLabel,
                          list.backLabel, fmt::join(transformed(list.slots, nameOf), ", "));
    }
  }
  return text;
}

std::vector<Exam::Column> Exam::completed(const std::vector<Column>& typed) const {
  const Entries entries = entriesOf(start_);
  std::vector<Column> columns{
      transformed(rows_, [&](const Row& row) { return cellOf(*timeline_, row, entries, start_); })};
  for (std::size_t step = 0; step < stepCount(); ++step) {
    Column column = step < typed.size() ? typed[step] : Column();
    column.resize(rows_.size());
    column[0] = resultOf(column[0]);
    for (std::size_t row = 1; row < rows_.size(); ++row) {
      if (column[row].empty()) column[row] = columns.back()[row];
    }
    columns.push_back(std::move(column));
  }
  return columns;
}

std::vector<Exam::Mark> Exam::marked(const std::vector<Column>& typed) const {
  const std::vector<Column> columns = completed(typed);
  ExamMarker marker(timeline_, begin_, rows_, columns.front());
  return transformed(std::span(columns).subspan(1),
                     [&](const Column& column) { return marker.next(column); });
}

}  // namespace clockhand
