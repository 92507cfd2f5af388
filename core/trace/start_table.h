#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/read_trace.h"

namespace clockhand {

// A starting table is a cache's initial state as an exam prints it: for each frame its page, its
// times of load and last use, and its bits. This is one row. Times are kept as they were written.
struct StartRow {
  enum class Column : std::uint8_t { page, loaded, used, referenced, dirty, frame };

  std::string page;    // Empty for an empty frame.
  std::string loaded;  // A number such as 120 or 2.5, a time of day such as 10:05, or empty.
  std::string used;
  bool referenced = false;
  bool dirty = false;
  std::string frame;  // The question's own number for the frame, or empty.

  std::string cell(Column column) const;
  // Throws an Error, and changes nothing, if the column cannot hold the text.
  void setCell(Column column, std::string_view text);

  bool operator==(const StartRow&) const = default;
};

// A row for each frame. They are in frame order, unless they give the numbers of their frames.
using StartTable = std::vector<StartRow>;
inline constexpr std::size_t mostStartRows = 10'000;

struct StartColumn {
  StartRow::Column column;
  std::string_view heading;  // "loaded"
  std::string_view meaning;  // "The time at which the page was loaded"

  bool holdsBits() const {
    return column == StartRow::Column::referenced || column == StartRow::Column::dirty;
  }
};

inline constexpr std::array<StartColumn, 6> startColumns{{
    {StartRow::Column::page, "page", "The page in the frame"},
    {StartRow::Column::loaded, "loaded", "The time at which the page was loaded"},
    {StartRow::Column::used, "used", "The time at which the page was last used"},
    {StartRow::Column::referenced, "R", "The reference bit"},
    {StartRow::Column::dirty, "M", "The dirty (modified) bit"},
    {StartRow::Column::frame, "frame", "The frame's number, if a hand must follow these numbers"},
}};

// A starting table as a trace carries it. (A cache's "start" is its preload or its starting table.)
// Its pages have the first ids, the least recently used first, and the trace's preload is one
// reference to each in that order.
struct Start {
  StartTable table;
  std::vector<std::uint32_t> rows;    // By page.
  std::vector<std::uint32_t> frames;  // By page.
  std::vector<PageId> loadOrder;      // From the page that was loaded longest ago.

  const StartRow& rowOf(PageId page) const { return table[rows[page]]; }
  // Whether the table has times but no frame numbers, so only the times can order the frames.
  bool hasOnlyLoadOrder() const {
    return rowOf(0).frame.empty() && !(rowOf(0).loaded.empty() && rowOf(0).used.empty());
  }
};

// A page table gives a dash for the frame of a page that is not in memory.
bool isNoFrame(std::string_view cell);

// Numbers that stand in one column or list. All are hexadecimal if any is: 09, 0E.
struct NumberColumn {
  std::vector<std::uint64_t> numbers;
  bool hexadecimal = false;

  bool operator==(const NumberColumn&) const = default;
};
// Nothing if a cell is no number.
std::optional<NumberColumn> numberColumnOf(std::span<const std::string> cells);

// The numbers of the table's frames, by row. A table that gives none has 0, 1, 2 and so on. Throws
// an Error if a row has none.
NumberColumn frameNumbersOf(const StartTable& table);

// Beside a trace of numbers, the pages A and 0E of a table are numbers too.
enum class TablePages : std::uint8_t { asTheyLook, numbers };

// The table as a preload for withPreload(); null if it has no page. Throws an Error if a page or a
// frame is in two rows, or if only some pages have a time or a frame.
TracePtr preloadOf(const StartTable& table, TablePages pages = TablePages::asTheyLook);

struct StartReading {
  StartTable table;
  std::vector<std::string> absent;  // The pages that it marks as not present.
  std::vector<std::string> notes;   // Whole sentences on what was left out.
};

// Reads a table that has a row of headings, from a file or from pasted text. Throws an Error.
StartReading readStartTable(const Source& source);

}  // namespace clockhand
