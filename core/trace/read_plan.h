#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

#include "core/trace/fields.h"
#include "core/trace/read_options.h"
#include "core/trace/syntax/access_scan.h"
#include "core/trace/syntax/records.h"

namespace clockhand {

// Items with any separators between them: "7, 0, W1".
struct ListPlan {
  enum class Items : std::uint8_t {
    names,
    shortNames,   // Such as A or a1. A word among them is an error.
    mixed,        // Names and numbers. A mark such as / among them is an error.
    numbers,      // Anything else is an error.
    hexadecimal,  // Addresses.
    characters,   // One item, with a page for each character.
  };

  Items items = Items::names;
  Pairs pairs = Pairs::none;
  bool writesWithW = false;    // "aw" is a write to a.
  std::size_t titleBytes = 0;  // Skipped.

  bool operator==(const ListPlan&) const = default;
};

// A reference in each row.
struct RowsPlan {
  Fields fields;  // None has Base::detected.
  char delimiter = anySeparator;
  LineNumber firstLine = 0;  // What is above it is a title, whose last line may come again.
  bool hasHeader = false;    // That line is a header, and a row may leave out its operation.
  // A row may have no more fields, and one with a reference no fewer.
  std::size_t leastFields = 0;
  std::size_t mostFields = 0;  // 0 for any number.
  bool amidOutput = false;     // As in Valgrind's log: a line that is not like a row is skipped.

  bool hasAddresses() const { return fieldWith(fields, FieldRole::address).has_value(); }
  bool operator==(const RowsPlan&) const = default;
};

// Each word is a page, as it is written.
struct WordsPlan {
  bool operator==(const WordsPlan&) const = default;
};

// The OS lab's numbers: N, or size, algorithm and N; then N pages.
struct LabPlan {
  std::size_t headerNumbers = 1;
  std::size_t titleBytes = 0;

  bool operator==(const LabPlan&) const = default;
};

// Records of one length, with an unsigned number in each. The format's name settles all of it.
struct BinaryPlan {
  std::size_t recordBytes = 0;
  std::size_t offset = 0;
  std::size_t width = 0;  // 4 or 8
  bool bigEndian = false;

  bool operator==(const BinaryPlan&) const = default;
};

// A few lines of C, whose references are the elements of arrays that it uses.
struct ProgramPlan {
  bool operator==(const ProgramPlan&) const = default;
};

// A plan says exactly how to parse an input, such as "rows of process and page, from line 2".
// Detection makes it, a reader follows it without guessing, and a scenario saves it.
struct ReadPlan {
  std::string format;
  std::variant<ListPlan, RowsPlan, WordsPlan, LabPlan, BinaryPlan, ProgramPlan> layout;
  std::optional<std::uint64_t> pageSize;  // Set if the numbers are addresses.
  LineRange lines;
  std::string encoding;  // Empty for UTF-8, and where a byte-order mark names it.

  // Null unless it reads rows.
  const RowsPlan* rows() const { return std::get_if<RowsPlan>(&layout); }
  bool showsHexadecimal() const;
  // The options that ask for this plan.
  ReadOptions options() const;
  // It follows "read as": "rows of process and page".
  std::string description() const;

  bool operator==(const ReadPlan&) const = default;
};

}  // namespace clockhand
