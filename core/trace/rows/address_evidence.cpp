#include "core/trace/rows/address_evidence.h"

#include <algorithm>

#include "core/trace/input/utf8.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

constexpr std::size_t longDigits = 4;
constexpr std::size_t paddedDigits = 7;
constexpr std::size_t manyNumbers = 20;

}  // namespace

void AddressEvidence::add(std::string_view field) {
  ++fields_;
  const auto address = parseAddress(field);
  if (!address) return;
  if (isWord(field)) {
    if (field.size() >= longDigits) ++longWords_;
    return;
  }
  ++hexadecimal_;
  if (hasHexPrefix(field)) {
    ++prefixed_;
    ++long_;
    return;
  }
  const bool decimal = std::ranges::all_of(field, isDigit);
  if (field.size() >= longDigits) ++long_;
  if (field.size() >= longDigits && !decimal) ++lettered_;
  if (decimal && *address > 0) ++bareDecimal_;
  leastWidth_ = std::min(leastWidth_, field.size());
  if (field.starts_with('0')) paddedWidth_ = std::max(paddedWidth_, field.size());
}

bool AddressEvidence::holds(bool labelled) const {
  if (labelled && longWords_ > 0 && longWords_ + long_ == fields_) return true;
  // A few broken fields are for the reader to report.
  if (hexadecimal_ * 2 < fields_ || hexadecimal_ == 0) return false;
  const bool mostlyLong = long_ * 2 >= fields_;
  // One 12a4 among many decimal numbers is a typo.
  const bool stray = lettered_ == 1 && bareDecimal_ >= manyNumbers && paddedWidth_ < longDigits;
  if (lettered_ > 0 && (labelled || (mostlyLong && !stray))) return true;
  // 0x7 beside 7 is one page written in two ways.
  const bool fewDecimals = bareDecimal_ * 10 <= fields_;
  if (prefixed_ * 2 >= fields_ && (fewDecimals || (labelled && long_ == hexadecimal_))) return true;
  return paddedWidth_ >= paddedDigits && paddedWidth_ == leastWidth_ && (labelled || fields_ > 1);
}

}  // namespace clockhand
