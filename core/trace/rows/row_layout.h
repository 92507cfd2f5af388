#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "core/trace/rows/fields.h"
#include "core/trace/syntax/records.h"

namespace clockhand {

// All that the reader of rows needs to know about an input.
struct RowLayout {
  Fields fields;
  char delimiter = anySeparator;
  // A row may have no more fields, and one with a reference no fewer.
  std::size_t leastFields = 0;
  std::size_t mostFields = SIZE_MAX;
  bool operationOptional = false;  // A row without one is a read.
  bool hasFixedWords = false;      // For its operations: any other is a broken row.
  bool isTable = false;            // It may have rows of totals.
  bool showsHexadecimal = false;
  std::uint64_t pageSize = defaultPageSize;
  std::string description;  // For messages: "a label from 0 to 4 and an address".

  std::optional<Record> header;  // Skipped if it comes again.
  std::string title;             // The text above the rows that a note is to name.
  LineNumber firstLine = 0;      // Of the rows.

  bool hasAddresses() const { return fieldWith(fields, FieldRole::address).has_value(); }
  // What the number in a row is divided by.
  std::uint64_t unitsPerPage() const { return hasAddresses() ? pageSize : 1; }
};

// Judges an open base by the first `rows` of the input.
void judgeBase(RowLayout& layout, std::span<const Record> rows);

// Finds the title and the header among them. The lines before `afterTitle` look like a title.
void findFirstRow(RowLayout& layout, std::span<const Record> rows, LineNumber afterTitle);

}  // namespace clockhand
