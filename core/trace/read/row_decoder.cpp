#include "core/trace/read/row_decoder.h"

#include <algorithm>
#include <cassert>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/formats.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/tokenizer.h"

namespace clockhand {
namespace {

[[noreturn]] void reject(std::string_view text, std::string_view predicate) {
  throw RowProblem(fmt::format("{} {}", inQuotes(text), predicate));
}

bool isRounded(std::string_view cell) {
  return startsWithDigit(cell) && consistsOf(cell, "0123456789.,eE+") && contains(cell, '+');
}

std::optional<std::uint64_t> numberIn(Base base, std::string_view text) {
  if (base == Base::hexadecimal) return parseAddress(text);
  if (base != Base::binary) return hasHexPrefix(text) ? parseAddress(text) : parseUnsigned(text);
  if (text.starts_with("0b")) text.remove_prefix(2);
  return parseInBase(text, 2);
}

std::string rangeIn(Base base) {
  if (base == Base::hexadecimal)
    return fmt::format("a hexadecimal number (digits 0 to 9 and a to f, at most {:x})", UINT64_MAX);
  if (base == Base::binary) return "a number of at most 64 binary digits";
  return fmt::format("a whole number from 0 to the limit of {}", UINT64_MAX);
}

}  // namespace

RowDecoder::RowDecoder(const ReadPlan& plan)
    : layout_(*plan.rows()),
      unitsPerPage_(plan.pageSize.value_or(1)),
      shape_(traceFormat(plan.format).row.shape),
      reference_(referenceField(layout_.fields)),
      op_(fieldWith(layout_.fields, FieldRole::op)),
      extent_(
          fieldWith(layout_.fields, layout_.hasAddresses() ? FieldRole::size : FieldRole::count)) {
  assert(reference_ < layout_.fields.size() && layout_.fields[reference_].base != Base::detected);
}

bool RowDecoder::isNoData(const Record& record) const {
  if (header_ && record.cells == header_->cells) return true;
  if (startsWithName() && header_) return false;
  const std::string_view first = record.cells.front();
  if (!startsComment(first)) return header_ && isTotal(first);
  // In a full row of a table, #5 may be a cell's text.
  return first.starts_with("# ") || !layout_.hasHeader || !header_ ||
         record.cells.size() < header_->cells.size();
}

void RowDecoder::rejectAsUnlike(const Record& record) const {
  reject(record.text, fmt::format("is not {}. Correct or remove it.",
                                  shape_.empty() ? "a row like the others" : shape_));
}

Row RowDecoder::decode(const Record& record) {
  if (!record.closed) {
    reject(record.text, "opens a quote that is not closed within the 1 MiB limit.");
  }
  Row row{.meaning = meaningOf(record)};
  row.readsFirst = row.meaning == Meaning::modify;
  if (row.readsFirst) row.meaning = Meaning::write;
  if (!row.hasPages()) return row;
  const bool isTooWide = layout_.mostFields > 0 && record.width() > layout_.mostFields;
  if (isTooWide && layout_.hasHeader) {
    reject(record.text, fmt::format("has {} cells, but the table has {}. Put a cell that holds the "
                                    "delimiter in double quotes.",
                                    record.width(), counted(layout_.mostFields, "column")));
  }
  if (isTooWide || record.cells.size() < layout_.leastFields) rejectAsUnlike(record);
  decodePage(record, row);
  if (!row.hasPages()) return row;
  if (extent_) {
    row.count = number(record, *extent_, layout_.hasAddresses() ? "size" : "count");
    if (row.page.kind != PageKey::Kind::number) reject(record.text, "starts below page 0.");
  }
  row.address = row.page.magnitude;
  if (!toPages(row, unitsPerPage_)) {
    reject(record.text, fmt::format("runs past the limit for {}, {}.",
                                    layout_.hasAddresses() ? "an address" : "a page", UINT64_MAX));
  }
  owner_.clear();
  for (std::size_t field = 0; field < layout_.fields.size(); ++field) {
    if (layout_.fields[field].role != FieldRole::process) continue;
    const std::string& process = cell(record, field, "process");
    const auto value = parseUnsigned(plainCell(process));
    owner_ += value ? std::to_string(*value) : process;
    owner_ += '/';
  }
  row.owner = owner_;
  return row;
}

Meaning RowDecoder::meaningOf(const Record& record) const {
  if (record.width() == 1 && layout_.fields.size() > 1 && op_ != 0) {
    const auto alone = usualMeaning(record.cells.front());
    if (alone > Meaning::write && !startsWithName()) return *alone;
  }
  if (!op_) return Meaning::read;
  const std::string word = plainCell(record.cell(*op_));
  if (const auto meaning = layout_.fields[*op_].meaningOf(word)) return *meaning;
  if (word.empty() && layout_.hasHeader) return Meaning::read;
  if (word.empty()) reject(record.text, fmt::format("has no operation in {}.", place(*op_)));
  if (!shape_.empty()) rejectAsUnlike(record);
  reject(record.cell(*op_),
         fmt::format("is not an operation, such as R, W, load, store, sync or flush. Correct {}, "
                     "or give the word a meaning.",
                     place(*op_)));
}

void RowDecoder::decodePage(const Record& record, Row& row) {
  const Base base = layout_.fields[reference_].base;
  const std::string_view what = layout_.hasAddresses() ? "address" : "page";
  const std::string& text = cell(record, reference_, what);
  if (base == Base::decimal && contains(plainCell(text), ',') && consistsOf(text, "0123456789,")) {
    reject(text, "has commas between its digits. Save the column without them.");
  }
  if (isRounded(plainCell(text))) {
    reject(text, "has been rounded by a spreadsheet. Save the column with all its digits.");
  }
  if (base == Base::name) {
    const Item item = parseItem(hasHexSuffix(text) ? text : plainCell(text));
    const bool isNumber = item.kind == Item::Kind::number && !item.marked;
    row.page = isNumber ? item.key : nameKey(text);
    return;
  }
  const std::string plain = plainCell(text);
  const Item item = base == Base::hexadecimal ? parseAddressItem(plain) : parseItem(plain);
  if (item.kind == Item::Kind::command) {
    row.meaning = static_cast<Meaning>(item.op);
    return;
  }
  if (item.marked && item.kind == Item::Kind::number && base != Base::binary &&
      (item.key.kind == PageKey::Kind::number || !layout_.hasAddresses())) {
    if (!op_ || record.cell(*op_).empty()) row.meaning = static_cast<Meaning>(item.op);
    row.page = item.key;
    return;
  }
  if (base != Base::decimal || layout_.hasAddresses()) {
    row.page.magnitude = number(record, reference_, what);
    return;
  }
  if (item.kind == Item::Kind::tooLarge) throw RowProblem(outOfRangeText(text));
  if (item.kind != Item::Kind::number) {
    reject(text, fmt::format("is not a whole number like the other pages in {}. Correct or "
                             "remove it.",
                             place(reference_)));
  }
  row.page = item.key;
}

std::uint64_t RowDecoder::number(const Record& record, std::size_t field,
                                 std::string_view what) const {
  const std::string& text = cell(record, field, what);
  const Base base = layout_.fields[field].base;
  if (const auto value = numberIn(base, plainCell(text))) return *value;
  reject(text,
         fmt::format("is not {}, as the {} in {} must be.", rangeIn(base), what, place(field)));
}

const std::string& RowDecoder::cell(const Record& record, std::size_t field,
                                    std::string_view what) const {
  if (record.cell(field).empty()) {
    reject(record.text,
           fmt::format("has no {} in {}. Fill it in, or remove the row.", what, place(field)));
  }
  if (record.cells[field].size() > maxNameBytes) throw RowProblem(tooLongText(record.cells[field]));
  return record.cells[field];
}

std::string RowDecoder::place(std::size_t field) const {
  const bool named = layout_.hasHeader && header_ && !header_->cell(field).empty();
  return named ? "column " + inQuotes(header_->cell(field)) : fmt::format("field {}", field + 1);
}

}  // namespace clockhand
