#include "core/trace/detect/address_evidence.h"

#include <algorithm>
#include <set>

#include "core/trace/detect/thresholds.h"
#include "core/trace/input/utf8.h"
#include "core/trace/read_options.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// People choose multiples of this.
constexpr std::uint64_t roundNumber = 10;
// An address space is sparse: a program uses at most one in this many pages below its highest.
constexpr std::uint64_t leastPagesForOneUsed = 10;
// Alignment is evidence itself, so aligned numbers need to share their pages less often.
constexpr double mostPagesPerAlignedAddress = 0.75;

}  // namespace

void AddressEvidence::add(std::string_view field) {
  ++fields_;
  const auto address = parseAddress(field);
  if (!address) return;
  if (hasBinaryPrefix(field)) ++binary_;
  if (isWord(field)) {
    if (field.size() >= leastAddressDigits) ++longWords_;
    return;
  }
  ++hexadecimal_;
  if (hasHexPrefix(field)) {
    ++prefixed_;
    ++long_;
    return;
  }
  const bool decimal = std::ranges::all_of(field, isDigit);
  if (field.size() >= leastAddressDigits) ++long_;
  if (field.size() >= leastAddressDigits && !decimal) ++lettered_;
  if (decimal && *address > 0) ++bareDecimal_;
  leastWidth_ = std::min(leastWidth_, field.size());
  if (field.starts_with('0')) paddedWidth_ = std::max(paddedWidth_, field.size());
}

bool AddressEvidence::holds(bool labelled) const {
  if (labelled && longWords_ > 0 && longWords_ + long_ == fields_) return true;
  // A few broken fields are for the reader to report.
  if (!atLeastHalf(hexadecimal_, fields_) || hexadecimal_ == 0 || mostOf(binary_, fields_))
    return false;
  const bool mostlyLong = atLeastHalf(long_, fields_);
  // One 12a4 among many decimal numbers is a typo.
  const bool stray =
      lettered_ == 1 && bareDecimal_ >= leastRowsForVariety && paddedWidth_ < leastAddressDigits;
  if (lettered_ > 0 && (labelled || (mostlyLong && !stray))) return true;
  // 0x7 beside 7 is one page written in two ways.
  const bool fewDecimals = hardlyAny(bareDecimal_, fields_);
  if (atLeastHalf(prefixed_, fields_) && (fewDecimals || (labelled && long_ == hexadecimal_)))
    return true;
  return paddedWidth_ >= leastPaddedDigits && paddedWidth_ == leastWidth_ &&
         (labelled || fields_ > 1);
}

double oddsOfAddresses(std::span<const std::uint64_t> numbers) {
  const std::set<std::uint64_t> distinct(numbers.begin(), numbers.end());
  const std::size_t count = distinct.size();
  if (count < leastRowsForRuns) return 0;
  const auto share = [&](const auto& test) { return countIf(distinct, test); };
  const std::uint64_t median = *std::next(distinct.begin(), static_cast<std::ptrdiff_t>(count / 2));
  // Pages are numbered without gaps, and a program's words are aligned. People type round numbers.
  const std::size_t neighbours =
      share([&](std::uint64_t number) { return distinct.contains(number + 1); });
  const std::size_t aligned = share([](std::uint64_t number) { return number % wordBytes == 0; });
  const std::size_t round = share([](std::uint64_t number) { return number % roundNumber == 0; });
  if (median < defaultPageSize || atLeastHalf(neighbours, count) || nearlyAll(round, count))
    return 0;

  std::set<std::uint64_t> pages;
  for (const std::uint64_t number : distinct) pages.insert(number / defaultPageSize);
  // Addresses cluster in a few pages, and leave most lower pages unused.
  const bool areAligned = nearlyAll(aligned, count);
  const bool mostlyApart =
      static_cast<double>(pages.size()) > mostPagesPerAlignedAddress * static_cast<double>(count);
  const bool crowd = pages.size() > 1 && pages.size() <= *pages.rbegin() / leastPagesForOneUsed &&
                     !(areAligned ? mostlyApart : mostOf(pages.size(), count));
  const bool hardlyRepeat = isTheRule(count, numbers.size());
  if (!areAligned && !hardlyRepeat && !hardlyAny(neighbours, count)) return 0;
  const std::size_t large =
      countIf(numbers, [](std::uint64_t number) { return number > highestExerciseAddress; });
  if (crowd && nearlyAll(large, numbers.size())) return odds::likely;
  return crowd || areAligned || (hardlyRepeat && count >= leastRowsForVariety) ? odds::plausible
                                                                               : 0;
}

bool looksLikePageNumbers(std::span<const std::uint64_t> numbers) {
  constexpr std::uint64_t pagesOf32Bits = 1 << 20;
  const std::set<std::uint64_t> distinct(numbers.begin(), numbers.end());
  return numbers.size() >= leastRowsForVariety && distinct.size() * farMore <= numbers.size() &&
         holdsForMost(numbers, [](std::uint64_t number) { return number < pagesOf32Bits; }) &&
         std::ranges::any_of(distinct,
                             [&](std::uint64_t number) { return distinct.contains(number + 1); });
}

}  // namespace clockhand
