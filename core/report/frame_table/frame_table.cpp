#include "core/report/frame_table/frame_table.h"

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/frame_table/frame_rows.h"
#include "core/report/results.h"
#include "core/report/tables/blocks.h"
#include "core/report/tables/writers.h"

namespace clockhand {
namespace {

StepWalkers walkersOf(std::span<const TimelinePtr> timelines, const FrameTableOptions& options) {
  StepWalkers walkers;
  for (const TimelinePtr& timeline : timelines) walkers.emplace_back(timeline, options);
  return walkers;
}

// A long name goes on in the cells below, so that it leaves room for the steps.
std::vector<Cell> spreadOverRows(const std::string& name, std::size_t rows) {
  constexpr std::size_t width = 16;
  std::vector<Cell> cells(1);
  for (const std::string_view word : split(name, ' ')) {
    const std::size_t length = cells.back().text.size();
    if (length > 0 && length + word.size() >= width && cells.size() < rows) cells.emplace_back();
    cells.back().text += fmt::format("{}{}", cells.back().text.empty() ? "" : " ", word);
  }
  cells.resize(rows);
  return cells;
}

// Makes the table of a range of steps in one part or several. Only the first has the title, and
// only the last the totals and the key.
class Tabulator {
 public:
  explicit Tabulator(StepWalkers& walkers)
      : first_(walkers.front()),
        options_(first_.options()),
        caches_(walkers.begin(), walkers.end()),
        namesSizes_(differInSize(walkers)) {}

  // With a row to spare for each cache.
  std::size_t rowCount() const {
    std::size_t rows = 0;
    for (const FrameRows& cache : caches_) rows += cache.count() + 1;
    return rows;
  }

  Table part(Position steps) {
    const bool first = std::exchange(atStart_, false);
    Table table{.shape = Table::Shape::grid,
                .labelColumns = compares() ? 2U : 1U,
                .blockColumns = options_.blockColumns};
    if (first) addHeading(table);
    const Captioning& words = options_.captioning;
    table = (first ? words : Captioning{.narrow = words.narrow}).appliedTo(std::move(table));
    if (compares()) {
      addColumn(table, {"policy", "Policy"}, [this](const FrameRows& cache) {
        return spreadOverRows(nameOf(cache), cache.count());
      });
    }
    addColumn(table, {"step", "Step"}, std::mem_fn(&FrameRows::labels));
    if (first && showsStart())
      addColumn(table, {"start", "start"}, std::mem_fn(&FrameRows::startCells));

    std::vector<std::vector<std::string>> narration(caches_.size());
    // The start counts as a column, so that the blocks come out even.
    const bool last = steps >= first_.remaining();
    while (first_.remaining() > 0 && (last || table.columns.size() < steps + table.labelColumns)) {
      const std::string number = std::to_string(first_.end() - first_.remaining() + 1);
      addColumn(table, {number, number}, std::mem_fn(&FrameRows::nextCells));
      for (std::size_t i = 0; options_.explain && !options_.blank && i < caches_.size(); ++i) {
        narration[i].push_back(
            about(caches_[i], number + ". " + caches_[i].walker().current().explanation));
      }
    }
    if (first_.remaining() == 0) addClosingNotes(table);
    for (auto& lines : narration) std::ranges::move(lines, std::back_inserter(table.notes));
    return table;
  }

 private:
  bool compares() const { return caches_.size() > 1; }

  bool showsStart() const {
    const auto startsFilled = [](const FrameRows& cache) {
      return cache.walker().current().after.held() > 0;
    };
    return (options_.blank || first_.begin() == 0) && std::ranges::any_of(caches_, startsFilled);
  }

  std::string nameOf(const FrameRows& cache) const {
    const Timeline& timeline = cache.walker().timeline();
    return timeline.spec().title() +
           (namesSizes_ ? ", " + timeline.spec().hierarchy().sizeText(timeline.frames()) : "");
  }

  std::string about(const FrameRows& cache, const std::string& note) const {
    return compares() ? nameOf(cache) + ": " + note : note;
  }

  // An empty row separates each cache from the next.
  void addColumn(Table& table, Column column, const auto& cellsOf) {
    table.columns.push_back(std::move(column));
    table.rows.resize(rowCount() - 1);
    auto row = table.rows.begin();
    for (FrameRows& cache : caches_) {
      if (row != table.rows.begin()) (row++)->emplace_back();
      for (Cell& cell : cellsOf(cache)) (row++)->push_back(std::move(cell));
    }
  }

  void addHeading(Table& table) const {
    const Timeline& timeline = first_.timeline();
    std::vector<std::string> titles;
    for (const FrameRows& cache : caches_)
      addOnce(titles, cache.walker().timeline().spec().title());
    table.title =
        listed(titles) +
        (namesSizes_ ? "" : ", " + timeline.spec().hierarchy().sizeText(timeline.frames()));
    table.caption = traceCaption(options_.traceName, timeline.trace(), timeline.spec().hierarchy());
    if (!options_.title.empty()) {
      table.caption =
          fmt::format("{}; {}", std::exchange(table.title, options_.title), table.caption);
    }
    if (first_.end() - first_.begin() < timeline.length()) {
      const std::string last = grouped(first_.end());
      table.caption += first_.begin() + 1 == first_.end()
                           ? "; step " + last
                           : fmt::format("; steps {} to {}", grouped(first_.begin() + 1), last);
    }
  }

  // What does not hold for every cache is said of each by name.
  void addKey(Table& table) const {
    std::vector<std::string> common = caches_.front().key();
    for (const FrameRows& cache : caches_) {
      const std::vector<std::string> own = cache.key();
      std::erase_if(common, [&](const std::string& said) { return !contains(own, said); });
    }
    const auto paragraph = [](const std::vector<std::string>& sentences) {
      return fmt::format("{}", fmt::join(sentences, " "));
    };
    table.notes.push_back(paragraph(common));
    for (const FrameRows& cache : caches_) {
      std::vector<std::string> own = cache.key();
      std::erase_if(own, [&](const std::string& said) { return contains(common, said); });
      if (!own.empty()) table.notes.push_back(about(cache, paragraph(own)));
    }
  }

  void addClosingNotes(Table& table) const {
    for (const FrameRows& cache : caches_) {
      if (!options_.blank) table.notes.push_back(about(cache, cache.totals()));
    }
    addKey(table);
    for (const FrameRows& cache : caches_) {
      if (const std::string note = cache.omission(); !note.empty())
        table.notes.push_back(about(cache, note));
    }
    table.notes.insert(table.notes.end(), options_.notes.begin(), options_.notes.end());
  }

  const StepWalker& first_;
  const FrameTableOptions& options_;
  std::vector<FrameRows> caches_;
  bool namesSizes_;
  bool atStart_ = true;
};

void writeInParts(StepWalkers& walkers, TableFormat format, const TextSink& sink) {
  Tabulator tabulator(walkers);
  // Fewer steps at a time keep the table of a very large cache within memory.
  std::size_t steps = tabulator.rowCount() > 10'000 ? 5 : evenColumnCount;
  if (const std::size_t block = walkers.front().options().blockColumns) {
    steps = std::max<std::size_t>(steps / block, 1) * block;
  }
  for (;;) {
    sink(tableText(tabulator.part(static_cast<Position>(steps)), format));
    if (walkers.front().remaining() == 0) return;
    sink("\n");
  }
}

}  // namespace

Table frameTable(std::span<const TimelinePtr> timelines, const FrameTableOptions& options) {
  StepWalkers walkers = walkersOf(timelines, options);
  Tabulator tabulator(walkers);
  const std::size_t otherColumns = timelines.size() > 1 ? 3 : 2;
  const std::size_t mostSteps =
      std::max(mostPictureCells / tabulator.rowCount(), otherColumns) - otherColumns;
  const Position steps = walkers.front().remaining();
  if (steps > mostSteps) {
    std::uint64_t frames = 0;
    for (const TimelinePtr& timeline : timelines) frames += timeline->frameCount();
    throw UsageError(fmt::format(
        "With {}, a picture, a workbook or a copy of the frame table holds at most {}, not {}. "
        "Choose fewer steps, or write it to a text file.",
        counted(frames, "frame"), counted(mostSteps, "step"), grouped(steps)));
  }
  return tabulator.part(steps);
}

void writeFrameTable(std::span<const TimelinePtr> timelines, const FrameTableOptions& options,
                     TableFormat format, const TextSink& sink, Progress& progress) {
  const bool asRecords = format == TableFormat::csv || format == TableFormat::json;
  // Records would give the answers away, and a workbook cannot be written in parts.
  if ((asRecords && options.blank) || format == TableFormat::workbook) {
    sink(tableText(frameTable(timelines, options), format));
    return;
  }
  StepWalkers walkers = walkersOf(timelines, options);
  writeBuffered(sink, [&](const TextSink& buffered) {
    const TextSink watched = [&](std::string_view piece) {
      double done = 0;
      for (const StepWalker& walker : walkers) done += walker.fractionDone();
      progress.report(done / static_cast<double>(walkers.size()));
      buffered(piece);
    };
    if (!asRecords) return writeInParts(walkers, format, watched);
    (format == TableFormat::csv ? writeStepsAsCsv : writeStepsAsJson)(walkers, watched);
  });
}

}  // namespace clockhand
