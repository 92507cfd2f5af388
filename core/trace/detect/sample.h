#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/trace/detect/columns.h"
#include "core/trace/detect/head.h"
#include "core/trace/fields.h"

namespace clockhand {

// The start of an input, seen as rows of fields.
struct RowSample {
  RowSample(const Head& head, const Messages& messages, const ReadOptions& given);

  // Whether the body is most of the rows from its first to its last.
  bool isRegular() const;
  // The rows above the body, and below it.
  std::span<const Record> above() const;
  std::span<const Record> below() const;
  std::size_t countOf(FieldColumn::Kind kind) const;
  // The header's name for it, or else its number.
  std::string nameOfColumn(std::size_t at) const;

  char delimiter;
  std::vector<Record> rows;      // Without comments, empty lines and lone syncs and flushes.
  bool coversInput;              // No row follows them.
  std::optional<Record> header;  // Set if the input is a table.
  std::vector<Record> body;      // The rows under the header, or else those of the commonest shape.
  std::vector<FieldColumn> columns;       // Those that nearly all rows of the body have.
  std::optional<std::size_t> pageColumn;  // The one that the header or the user names.
  bool evenWidth = false;                 // Hardly any row has more cells.

 private:
  void findHeadings();
};

// The sample is the first part of an input, and all that detection looks at. The rest is read by
// the plan chosen for the sample, and a line that does not fit that plan is an error.
class Sample {
 public:
  // Takes nothing from `opened`, which must outlive it.
  Sample(Input& opened, ReadOptions options);
  // The part of `whole` that other options choose. `laterLine` follows it, if the input goes on.
  Sample(const Sample& whole, ReadOptions options, std::string_view laterLine = {});

  // Split when first asked for.
  const RowSample& rows() const;

  // The options that were given, with another layout.
  ReadOptions asFormat(std::string_view format) const;
  ReadOptions asFields(const Fields& fields) const;

 private:
  std::string ownText_;
  std::unique_ptr<Input> ownInput_;
  mutable std::optional<RowSample> rows_;

 public:
  const Input& input;
  const ReadOptions given;
  const Head head;
};

}  // namespace clockhand
