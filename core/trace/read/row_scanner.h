#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/read/row_decoder.h"
#include "core/trace/trace_builder.h"

namespace clockhand {

// The id of a page, whose name is prefixed with its process if there is an `owner` (see Row).
PageId ownedPage(TraceBuilder& builder, std::string_view owner, PageKey key, bool hexadecimal,
                 std::string& scratch);

// The fast way through rows: ASCII lines with plain numbers and known operations, read in place.
// It stops before any other line, which is then for a RecordReader and a RowDecoder. A test holds
// the two ways equal.
class RowScanner {
 public:
  struct Scanned {
    std::size_t bytes = 0;
    std::uint64_t lines = 0;
    std::uint64_t skipped = 0;  // Rows whose operation says so.
  };

  // The decoder must know the header before the first scan.
  RowScanner(const ReadPlan& plan, const RowDecoder& decoder, TraceBuilder& builder);

  // Takes whole lines from the start of `text`.
  Scanned scan(std::string_view text);

  // From now on, rows with this operation can be scanned.
  void learn(std::string_view word, Meaning meaning);

 private:
  // Those up to `colon` can be part of a cell.
  enum class Byte : std::uint8_t { text, colon, blank, separator, lineBreak, other };
  enum class Task : std::uint8_t {
    ignore,
    op,
    decimal,
    hexadecimal,
    binary,
    name,
    process,
    extent
  };
  static constexpr std::uint8_t unknownWord = 0xff;

  Byte kind(const char* at) const { return kinds_[static_cast<unsigned char>(*at)]; }
  // `known` are all the tasks_, or none.
  template <Task... known>
  [[gnu::flatten, gnu::noinline]] Scanned scanLines(std::string_view text);
  template <Task... known>
  bool scanRow(const char*& at, Row& row);
  bool scanField(Task task, const char*& at, Row& row);
  bool scanOperation(const char*& at, Row& row) const;
  bool scanName(const char*& at, Row& row) const;
  bool scanProcess(const char*& at, Row& row);
  bool scanRest(const char*& at, std::size_t fields) const;
  std::string_view scanCell(const char*& at) const;
  bool scanGap(const char*& at) const;
  void skipBlanks(const char*& at) const;
  bool add(Row& row);

  const RowsPlan& layout_;
  const std::optional<Record>& header_;
  TraceBuilder& builder_;
  std::array<Byte, 256> kinds_{};
  std::vector<Task> tasks_;
  bool blanksPart_;              // White space alone separates fields.
  bool startsWithText_ = false;  // So a total or the header could pass for a row.
  bool hexadecimal_;
  std::size_t mostFields_;
  std::uint64_t pageSize_;
  std::array<std::uint8_t, 256> letters_{};  // The meaning of each word of one byte.
  std::vector<OperationWord> words_;
  std::string owner_;
  std::string scratch_;

  // A small cache of page ids. Traces have locality, so it saves most of the hashing.
  struct Recent {
    std::uint64_t number = 0;
    PageId page = noPage;
  };
  static constexpr int recentBits = 15;
  std::vector<Recent> recent_;  // From the first scan on.
};

}  // namespace clockhand
