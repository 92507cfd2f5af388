#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "core/check/slips/slips.h"

namespace clockhand {

// A count over 1, or a ratio.
struct Fraction {
  std::uint64_t part = 0;
  std::uint64_t whole = 1;
};

// Something that a student may be asked to report.
struct Quantity {
  enum class Scope { everyCache, levels, operations, disk, tlb, time };

  std::string_view name;   // "hit-ratio"
  std::string_view label;  // "hit ratio"
  Scope scope = Scope::everyCache;
  std::uint64_t ReportedCounts::* part = nullptr;
  std::uint64_t ReportedCounts::* whole = nullptr;  // Null for a count.
  std::string_view otherName;                       // "faults"; may be empty.
  std::uint64_t ReportedCounts::* less = nullptr;   // Is taken from the part, if it is set.

  bool isRatio() const { return whole != nullptr && scope != Scope::time; }
  bool needsWrites() const { return scope == Scope::operations || scope == Scope::disk; }
  // What the cache lacks to have it: "one level", "no TLB" or "no times". Empty if it has it.
  std::string_view lackIn(const PolicySpec& spec) const;
  bool isKnownIn(const ReportedCounts& counts) const {
    return scope != Scope::disk || counts.knowsDisk;
  }
  // It must be known. A ratio over no references has the whole 0.
  Fraction of(const ReportedCounts& counts) const;
  // "14", "28.57% (2/7)"
  std::string text(Fraction value) const;
};

std::span<const Quantity> quantities();
// There must be one of that name.
const Quantity& quantityNamed(std::string_view name);

// A number as a student wrote it. A ratio is only as exact as its digits.
class StudentAnswer {
 public:
  // A count is "1234" or "1,234". A ratio is "28.57%", "28.57", "0.2857", "5.0E-4" or "2/7". A time
  // is "210" or "1.5 ms". Throws a UsageError.
  StudentAnswer(const Quantity& quantity, std::string_view typed);

  const Quantity& quantity() const { return *quantity_; }
  const std::string& typed() const { return typed_; }

  // Whether `value` rounds to this answer. On an exact tie, both neighbours count as nearest.
  bool fits(Fraction value, Rounding rounding = Rounding::nearest) const;
  // Whether it has too few digits to tell `value` from its neighbours.
  bool tooCoarseFor(Fraction value) const;
  bool isBelow(Fraction value) const { return excessOver(value) < 0; }

  // "0.5" is a half, but may also mean 0.5%.
  std::optional<StudentAnswer> asPercentage() const;

 private:
  bool readRatio(std::string_view text);
  bool readTime(std::string_view text);
  long double excessOver(Fraction value) const;

  const Quantity* quantity_;
  std::string typed_;
  long double value_ = 0;
  long double unit_ = 0;  // Of the last digit; 0 if the answer is exact.
  bool bare_ = false;     // At most 1 and without a % sign, so it may be meant as a percentage.
};

}  // namespace clockhand
