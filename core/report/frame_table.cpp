#include "core/report/frame_table.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/report/results.h"
#include "core/report/step_records.h"
#include "core/report/table_blocks.h"

namespace clockhand {
namespace {

// Makes the table of a range of steps in one part or several. Only the first has the title, and
// only the last the totals and the key.
class Tabulator {
 public:
  explicit Tabulator(StepWalker& walker)
      : walker_(walker),
        options_(walker.options()),
        byList_(options_.byList && !picture().lists.empty()) {
    if (!byList_) {
      for (Frame frame = 0; frame < walker.shownFrames(); ++frame) {
        places_.push_back({fmt::format("Frame {}", frame + 1), 0, frame});
      }
      return;
    }
    for (std::size_t list = 0; list < picture().lists.size(); ++list) addPlacesOf(list);
  }

  std::size_t rowCount() const { return places_.size() + 4; }

  Table part(Position steps) {
    const bool first = std::exchange(atStart_, false);
    Table table{.shape = Table::Shape::grid, .blockColumns = options_.blockColumns};
    if (first) addHeading(table);
    addColumn(table, {"step", "Step"}, labels());
    const bool startsFilled = !std::ranges::all_of(picture().entries, &Picture::Entry::empty);
    if (first && startsFilled && (options_.blank || walker_.begin() == 0)) {
      addColumn(table, {"start", "start"}, startCells());
    }
    std::vector<std::string> narration;
    // The start counts as a column, so that the blocks come out even.
    const bool last = steps >= walker_.remaining();
    while (walker_.remaining() > 0 && (last || table.columns.size() <= steps)) {
      const StepRecord& record = walker_.next();
      handSeen_ = handSeen_ || record.after.hand != noSlot;
      const std::string number = std::to_string(record.number);
      addColumn(table, {number, number}, stepCells(record));
      if (options_.explain && !options_.blank)
        narration.push_back(fmt::format("{}. {}", number, record.explanation));
    }
    if (walker_.remaining() == 0) addClosingNotes(table);
    std::ranges::move(narration, std::back_inserter(table.notes));
    return table;
  }

 private:
  // A row that shows a frame, or a place in a list.
  struct Place {
    std::string label;
    std::size_t list = 0;
    std::uint32_t index = 0;
  };

  const Picture& picture() const { return walker_.current().after; }

  void addPlacesOf(std::size_t index) {
    const Picture::List& list = picture().lists[index];
    const std::uint32_t count = std::min(list.capacity, walker_.shownFrames());
    const std::string title = picture().lists.size() > 1 ? fmt::format("{}:", list.title) : "Place";
    for (std::uint32_t place = 0; place < count; ++place) {
      std::string label = fmt::format("{} {}", title, place + 1);
      if (place == 0) label += fmt::format(" ({})", list.frontLabel);
      places_.push_back({label, index, place});
    }
  }

  static void addColumn(Table& table, Column column, std::vector<Cell> cells) {
    table.columns.push_back(std::move(column));
    table.rows.resize(cells.size());
    for (std::size_t row = 0; row < cells.size(); ++row) {
      table.rows[row].push_back(std::move(cells[row]));
    }
  }

  std::vector<Cell> labels() const {
    std::vector<Cell> cells{textCell("Page")};
    for (const Place& place : places_) cells.push_back(textCell(place.label));
    cells.push_back(textCell("Result"));
    cells.push_back(textCell("Victim"));
    if (walker_.hasWrites()) cells.push_back(textCell("Written"));
    return cells;
  }

  std::vector<Cell> startCells() const {
    std::vector<Cell> cells(1);
    for (const Place& place : places_) cells.push_back(placeCell(place));
    return padded(std::move(cells));
  }

  std::vector<Cell> padded(std::vector<Cell> cells) const {
    cells.resize(rowCount() - (walker_.hasWrites() ? 0 : 1));
    return cells;
  }

  std::vector<Cell> stepCells(const StepRecord& record) const {
    const Reference step = record.step;
    std::vector<Cell> cells{{.text = step.hasPage() ? walker_.name(step.page()) : opName(step.op()),
                             .detail = step.isWrite() ? "W" : ""}};
    if (options_.blank) return padded(std::move(cells));

    for (const Place& place : places_) cells.push_back(placeCell(place));
    cells.push_back(resultCell(record));
    cells.push_back(textCell(record.evicted == noPage ? "" : walker_.name(record.evicted)));
    if (walker_.hasWrites()) cells.push_back(writtenCell(record));
    return cells;
  }

  Cell placeCell(const Place& place) const {
    Slot slot = place.index;
    if (byList_) {
      const std::vector<Slot>& slots = picture().lists[place.list].slots;
      if (place.index >= slots.size()) return {};
      slot = slots[place.index];
    }
    const Picture::Entry entry = byList_ ? picture().entries[slot] : picture().frame(slot);
    Cell cell{.pointedAt = slot == picture().hand};
    if (entry.empty()) return cell;
    cell.text = walker_.name(entry.page);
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

  Cell resultCell(const StepRecord& record) const {
    if (!record.step.hasPage()) return {};
    if (!record.outcome.has(Outcome::hit)) return {.text = "miss", .tone = Cell::Tone::miss};
    const char* level = record.outcome.has(Outcome::level1Hit) ? "L1" : "L2";
    return {.text = "hit",
            .detail = walker_.timeline().spec().info().twoLevels ? level : "",
            .tone = Cell::Tone::hit};
  }

  Cell writtenCell(const StepRecord& record) const {
    constexpr std::size_t mostNamed = 3;
    std::size_t count = 0;
    std::string names;
    for (const Event& event : record.events) {
      if (event.kind != Event::Kind::writeBack || ++count > mostNamed) continue;
      names += (count > 1 ? ", " : "") + walker_.name(event.page);
    }
    return textCell(count > mostNamed ? counted(count, "page") : names);
  }

  void addHeading(Table& table) const {
    const Timeline& timeline = walker_.timeline();
    table.title =
        fmt::format("{}, {}", timeline.spec().title(), counted(timeline.frames(), "frame"));
    table.caption = traceCaption(options_.traceName, timeline.trace());
    if (!options_.title.empty()) {
      table.caption =
          fmt::format("{}; {}", std::exchange(table.title, options_.title), table.caption);
    }
    if (walker_.end() - walker_.begin() < timeline.length()) {
      const std::string last = grouped(walker_.end());
      table.caption += walker_.begin() + 1 == walker_.end()
                           ? "; step " + last
                           : fmt::format("; steps {} to {}", grouped(walker_.begin() + 1), last);
    }
  }

  std::string key() const {
    std::string text = "Each column shows the cache after its step.";
    if (handSeen_) text += " The arrow is the hand.";
    if (!picture().bitLetter.empty()) {
      text += fmt::format(" {} is the {}.", picture().bitLetter, picture().bitName);
    }
    if (picture().noteStyle != Picture::NoteStyle::none) {
      text += fmt::format(" The {} is in brackets.", picture().noteName);
    }
    if (walker_.hasWrites()) {
      text += " W marks a write and D a dirty page; the last row has the pages written back.";
    }
    return text;
  }

  void addClosingNotes(Table& table) const {
    const Timeline& timeline = walker_.timeline();
    if (!options_.blank) {
      const Timeline::Tally before = timeline.tallyAt(walker_.begin());
      const Timeline::Tally after = timeline.tallyAt(walker_.end());
      const std::uint64_t hits = after.hits - before.hits;
      const std::uint64_t misses = after.misses - before.misses;
      const bool whole = walker_.end() - walker_.begin() == timeline.length();
      table.notes.push_back(fmt::format(
          "{}{}, {}; hit ratio {}%.", whole ? "" : "In these steps: ", counted(hits, "hit"),
          counted(misses, "miss", "misses"), percentText(hits, hits + misses)));
    }
    table.notes.push_back(key());
    if (walker_.shownFrames() < timeline.frames()) {
      table.notes.push_back(
          fmt::format("The frames after frame {} stay empty.", grouped(walker_.shownFrames())));
    }
    table.notes.insert(table.notes.end(), options_.notes.begin(), options_.notes.end());
  }

  StepWalker& walker_;
  const FrameTableOptions& options_;
  bool byList_;
  bool atStart_ = true;
  bool handSeen_ = false;
  std::vector<Place> places_;
};

void writeInParts(StepWalker& walker, TableFormat format, const TextSink& sink) {
  Tabulator tabulator(walker);
  // Fewer steps at a time keep the table of a very large cache within memory.
  std::size_t steps = tabulator.rowCount() > 10'000 ? 5 : evenColumnCount;
  if (const std::size_t block = walker.options().blockColumns) {
    steps = std::max<std::size_t>(steps / block, 1) * block;
  }
  for (;;) {
    sink(tableText(tabulator.part(static_cast<Position>(steps)), format));
    if (walker.remaining() == 0) return;
    sink("\n");
  }
}

}  // namespace

Table frameTable(const TimelinePtr& timeline, const FrameTableOptions& options) {
  StepWalker walker(timeline, options);
  Tabulator tabulator(walker);
  const std::size_t mostSteps =
      std::max<std::size_t>(mostPictureCells / tabulator.rowCount(), 2) - 2;
  if (walker.remaining() > mostSteps) {
    throw UsageError(
        fmt::format("With {}, a picture or a copy of the frame table holds at most {}, not {}. "
                    "Choose fewer steps, or write it to a text file.",
                    counted(timeline->frames(), "frame"), counted(mostSteps, "step"),
                    grouped(walker.remaining())));
  }
  return tabulator.part(walker.remaining());
}

void writeFrameTable(const TimelinePtr& timeline, const FrameTableOptions& options,
                     TableFormat format, const TextSink& sink, Progress& progress) {
  constexpr std::size_t bufferSize = 1 << 16;
  StepWalker walker(timeline, options);
  std::string buffer;
  const TextSink buffered = [&](std::string_view piece) {
    progress.report(walker.fractionDone());
    buffer += piece;
    if (buffer.size() < bufferSize) return;
    sink(buffer);
    buffer.clear();
  };
  if (format != TableFormat::csv && format != TableFormat::json) {
    writeInParts(walker, format, buffered);
  } else if (options.blank) {
    // Records would give the answers away.
    buffer = tableText(frameTable(timeline, options), format);
  } else {
    (format == TableFormat::csv ? writeStepsAsCsv : writeStepsAsJson)(walker, buffered);
  }
  sink(buffer);
}

}  // namespace clockhand
