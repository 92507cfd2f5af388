#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

#include "core/trace/page_names.h"
#include "core/trace/read_plan.h"

namespace clockhand {

// What a row asks for. Its texts are valid until the next row is decoded.
struct Row {
  Meaning meaning = Meaning::read;
  PageKey page;
  std::uint64_t count = 1;  // Pages from that one on.
  std::uint64_t address = 0;
  bool readsFirst = false;  // A write that modifies.
  std::string_view owner;   // "3/" for a page of process 3.

  bool hasPages() const { return meaning <= Meaning::write; }
};

// Whole sentences on a row that does not fit the plan.
class RowProblem : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Turns a row's byte address and size into pages. False if it runs past 64 bits.
inline bool toPages(Row& row, std::uint64_t pageSize) {
  const std::uint64_t start = row.page.magnitude;
  if (row.count > 0 && row.count - 1 > UINT64_MAX - start) return false;
  const auto pageOf = [&](std::uint64_t address) {
    return pageSize == defaultPageSize ? address / defaultPageSize : address / pageSize;
  };
  row.page.magnitude = pageOf(start);
  if (row.count > 1) row.count = pageOf(start + (row.count - 1)) - row.page.magnitude + 1;
  return true;
}

// The rule for what a row means.
class RowDecoder {
 public:
  // `plan` must read rows, and outlive this.
  explicit RowDecoder(const ReadPlan& plan);

  // The last row above the first line.
  void setHeader(const Record& header) { header_ = header; }
  const std::optional<Record>& header() const { return header_; }

  // A comment, a total or the header again.
  bool isNoData(const Record& record) const;

  // Throws a RowProblem.
  Row decode(const Record& record);

 private:
  bool startsWithName() const { return layout_.fields.front().base == Base::name; }
  [[noreturn]] void rejectAsUnlike(const Record& record) const;
  Meaning meaningOf(const Record& record) const;
  void decodePage(const Record& record, Row& row);
  std::uint64_t number(const Record& record, std::size_t field, std::string_view what) const;
  const std::string& cell(const Record& record, std::size_t field, std::string_view what) const;
  std::string place(std::size_t field) const;

  const RowsPlan& layout_;
  std::uint64_t unitsPerPage_;
  std::string_view shape_;  // Of the rows of a fixed format, in words.
  std::optional<Record> header_;
  std::size_t reference_;
  std::optional<std::size_t> op_;
  std::optional<std::size_t> extent_;
  std::string owner_;
};

}  // namespace clockhand
