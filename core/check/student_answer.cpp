#include "core/check/student_answer.h"

#include <algorithm>
#include <cassert>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/engine/hierarchy.h"

namespace clockhand {
namespace {

// The rounding error of a ratio held in a double.
constexpr long double slack = 1e-15L;
// The relative error of a float after a division and a multiplication by 100.
constexpr long double floatError = 2e-7L;

std::optional<std::uint64_t> parseCount(std::string_view text) {
  std::string digits(trimmed(text));
  std::erase(digits, ',');
  const auto count = parseUnsigned(digits);
  return count && (digits == trimmed(text) || grouped(*count) == trimmed(text)) ? count
                                                                                : std::nullopt;
}

struct Decimal {
  long double value = 0;
  long double unit = 0;
};

// With a point or a comma, and perhaps an exponent.
std::optional<Decimal> parseDecimal(std::string_view text) {
  std::string digits = lowercase(trimmed(text));
  int exponent = 0;
  if (const std::size_t mark = digits.find('e'); mark != std::string::npos) {
    const char* end = digits.data() + digits.size();
    const auto [stop, problem] = std::from_chars(digits.data() + mark + 1, end, exponent);
    if (problem != std::errc() || stop != end || exponent < -99 || exponent > 99) return {};
    digits.resize(mark);
  }
  if (const std::size_t point = digits.find_first_of(".,"); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<int>(digits.size() - point);
  }
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) return {};
  long double value = 0;
  for (const char digit : digits) value = value * 10 + (digit - '0');
  const long double unit = std::pow(10.0L, exponent);
  return Decimal{value * unit, unit};
}

}  // namespace

std::span<const Quantity> quantities() {
  using enum Quantity::Scope;
  static constexpr Quantity all[] = {
      {"misses", "miss count", everyCache, &ReportedCounts::misses, nullptr, "faults"},
      {"hits", "hit count", everyCache, &ReportedCounts::hits},
      {"hit-ratio", "hit ratio", everyCache, &ReportedCounts::hits, &ReportedCounts::references},
      {"reference-count", "count of references", everyCache, &ReportedCounts::references},
      {"evictions", "count of evictions", everyCache, &ReportedCounts::evictions},
      {"l1-hits", "level-1 hit count", levels, &ReportedCounts::level1Hits},
      {"l2-hits", "level-2 hit count", levels, &ReportedCounts::level2Hits},
      {"l2-references", "count of level-2 references", levels, &ReportedCounts::level2References},
      {"l1-hit-ratio", "level-1 hit ratio", levels, &ReportedCounts::level1Hits,
       &ReportedCounts::references},
      {"l2-hit-ratio", "level-2 hit ratio", levels, &ReportedCounts::level2Hits,
       &ReportedCounts::level2References},
      {"read-hits", "count of read hits", operations, &ReportedCounts::readHits},
      {"read-misses", "count of read misses", operations, &ReportedCounts::readMisses},
      {"write-hits", "count of write hits", operations, &ReportedCounts::writeHits},
      {"write-misses", "count of write misses", operations, &ReportedCounts::writeMisses},
      {"disk-reads", "count of disk reads", disk, &ReportedCounts::diskReads},
      {"disk-writes", "count of disk writes", disk, &ReportedCounts::diskWrites, nullptr,
       "memory-writes"},
      {"write-backs", "count of write-backs", disk, &ReportedCounts::diskWrites, nullptr, "",
       &ReportedCounts::directWrites},
      {"tlb-hits", "TLB hit count", tlb, &ReportedCounts::tlbHits},
      {"tlb-misses", "TLB miss count", tlb, &ReportedCounts::tlbMisses},
      {"tlb-hit-ratio", "TLB hit ratio", tlb, &ReportedCounts::tlbHits,
       &ReportedCounts::references},
      {"time", "total time", Quantity::Scope::time, &ReportedCounts::time,
       &ReportedCounts::timeUnit},
      {"mean-time", "mean time", Quantity::Scope::time, &ReportedCounts::time,
       &ReportedCounts::timedReferences},
  };
  return all;
}

const Quantity& quantityNamed(std::string_view name) {
  return *std::ranges::find(quantities(), name, &Quantity::name);
}

Fraction Quantity::of(const ReportedCounts& counts) const {
  assert(isKnownIn(counts));
  return {counts.*part - std::min(counts.*part, less ? counts.*less : 0),
          whole ? counts.*whole : 1};
}

std::string_view Quantity::lackIn(const PolicySpec& spec) const {
  if (scope == Scope::levels && spec.levelCount() == 1) return "one level";
  if (scope == Scope::tlb && !spec.hierarchy().tlb) return "no TLB";
  return scope == Scope::time && !spec.hierarchy().times ? "no times" : "";
}

std::string Quantity::text(Fraction value) const {
  if (scope == Scope::time)
    return value.part % value.whole == 0 ? grouped(value.part / value.whole)
                                         : twoDecimals(value.part, value.whole);
  if (!isRatio()) return grouped(value.part);
  return fmt::format("{}% ({}/{})", percentText(value.part, value.whole), grouped(value.part),
                     grouped(value.whole));
}

StudentAnswer::StudentAnswer(const Quantity& quantity, std::string_view typed)
    : quantity_(&quantity), typed_(trimmed(typed)) {
  if (quantity.scope == Quantity::Scope::time) {
    if (readTime(typed_)) return;
    throw UsageError(
        fmt::format("Write the {} as 210, 12.5 or 1.5 ms; not '{}'.", quantity.label, typed_));
  }
  if (quantity.isRatio()) {
    if (readRatio(typed_) && value_ <= 1 + slack) return;
    throw UsageError(fmt::format("Write the {} as 28.57%, 0.2857 or 2/7, from 0 to 100%; not '{}'.",
                                 quantity.label, typed_));
  }
  const auto count = parseCount(typed_);
  if (!count) {
    throw UsageError(
        fmt::format("The {} must be a whole number, not '{}'.", quantity.label, typed_));
  }
  value_ = static_cast<long double>(*count);
}

bool StudentAnswer::readRatio(std::string_view text) {
  if (const auto sides = split(text, '/'); sides.size() == 2) {
    const auto part = parseCount(sides[0]);
    const auto whole = parseCount(sides[1]);
    if (!part || !whole || *whole == 0) return false;
    value_ = static_cast<long double>(*part) / static_cast<long double>(*whole);
    return true;
  }
  const bool percent = text.ends_with('%');
  const auto decimal = parseDecimal(text.substr(0, text.size() - (percent ? 1 : 0)));
  if (!decimal) return false;
  bare_ = !percent && decimal->value <= 1 + slack;
  const long double scale = bare_ ? 1 : 0.01L;
  value_ = decimal->value * scale;
  unit_ = std::min(decimal->unit * scale, 0.01L);  // Nobody rounds 25% to 0.3.
  return true;
}

bool StudentAnswer::readTime(std::string_view text) {
  const std::size_t end = std::min(text.find_first_not_of("0123456789.,"), text.size());
  const auto count = parseCount(text.substr(0, end));
  const auto decimal =
      count ? Decimal{static_cast<long double>(*count), 1} : parseDecimal(text.substr(0, end));
  if (!decimal) return false;
  const long double scale = parseTimes(fmt::format("hit=1{}", text.substr(end))).hit.value();
  value_ = decimal->value * scale;
  unit_ = decimal->unit * scale;
  return true;
}

long double StudentAnswer::excessOver(Fraction value) const {
  return value_ - static_cast<long double>(value.part) / static_cast<long double>(value.whole);
}

bool StudentAnswer::fits(Fraction value, Rounding rounding) const {
  const long double excess = excessOver(value);
  if (rounding == Rounding::nearest) {
    const bool mayBeFloat = quantity_->isRatio() && unit_ > 0 && unit_ < 10 * floatError * value_;
    return std::abs(excess) <= unit_ / 2 + slack + (mayBeFloat ? floatError * value_ : 0);
  }
  if (rounding == Rounding::zero) return quantity_->isRatio() && value_ == 0;
  if (rounding == Rounding::wholePercent)
    return quantity_->isRatio() && fits({value.part * 100 / value.whole, 100}) && unit_ < 1e-3L;
  return std::abs(excess) < unit_ - slack && (excess > 0) == (rounding == Rounding::up);
}

bool StudentAnswer::tooCoarseFor(Fraction value) const {
  return quantity_->isRatio() && unit_ > 2e-4L &&
         unit_ * static_cast<long double>(value.whole) > 1 && std::abs(excessOver(value)) > slack;
}

std::optional<StudentAnswer> StudentAnswer::asPercentage() const {
  return bare_ ? std::optional(StudentAnswer(*quantity_, typed_ + "%")) : std::nullopt;
}

}  // namespace clockhand
