#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/rows/fields.h"
#include "core/trace/rows/headings.h"
#include "core/trace/syntax/records.h"

// The first lines of an input seen as columns: what each holds, and how its values run.
namespace clockhand {

// Further ones are not looked at.
inline constexpr std::size_t mostColumns = 32;

struct FieldColumn {
  enum class Kind : std::uint8_t {
    operations,  // R and W, or words such as read-req. A few may be unknown.
    decimal,
    hexadecimal,
    binary,
    fractions,
    names,
    mixed,  // As in a list that is wrapped: W1, 7, a.
  };

  Kind kind = Kind::mixed;
  Heading heading = Heading::unknown;
  std::size_t cells = 0;
  std::size_t distinct = 0;
  std::size_t changes = 0;            // Cells that differ from the one above.
  std::vector<std::string> words;     // The first distinct cells.
  std::vector<std::uint64_t> values;  // Of the cells that are decimal, or else hexadecimal.

  bool holdsNumbers() const { return kind >= Kind::decimal && kind <= Kind::binary; }
  bool holdsBits() const;  // Only 0 and 1.
  bool holdsBothBits() const { return holdsBits() && distinct == 2; }
  bool neverFalls() const;
  bool alwaysRises() const { return neverFalls() && distinct == cells; }
  bool runsInStretches() const { return cells >= 8 && changes * 4 <= cells; }
  bool holdsSectorMultiples() const;
};

FieldColumn columnOf(std::span<const Record> rows, std::size_t index);

// Whether their numbers are spread more differently than those of a wrapped list could be.
bool differInDistribution(const FieldColumn& a, const FieldColumn& b);

// Many large numbers that hardly repeat, or that are all aligned.
bool looksLikeDecimalAddresses(std::span<const std::uint64_t> values);

struct RowSample {
  // `text` is whole lines, and may be the whole input.
  RowSample(std::string_view text, const Messages& messages, char chosenDelimiter);

  // Whether the body is most of the rows from its first to its last.
  bool isRegular() const;
  // The rows above the body, and below it.
  std::span<const Record> above() const;
  std::span<const Record> below() const;

  char delimiter;
  std::vector<Record> rows;          // Without comments, empty lines and lone syncs and flushes.
  bool tookAll;                      // Of the text.
  std::vector<Record> body;          // The rows that have the shape of most.
  std::vector<FieldColumn> columns;  // Those that nearly all rows of the body have.
  bool evenWidth = false;            // Hardly any has more.
};

// The first line up to line `end` that looks like a row among those after it; else 0.
LineNumber firstLineLikeRows(std::string_view text, const Messages& messages, LineNumber end);

// anySeparator, unless the cells of a spreadsheet's rows have spaces or decimal commas in them,
// or the rows need an extra separator.
char delimiterOf(std::string_view text, const Messages& messages);

}  // namespace clockhand
