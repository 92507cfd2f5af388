#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/trace/detect/headings.h"
#include "core/trace/syntax/records.h"

namespace clockhand {

// What one field holds over the rows of a sample, and how its values run.
struct FieldColumn {
  enum class Kind : std::uint8_t {
    operations,  // R and W, or words such as read-req. Some may be unknown.
    decimal,
    hexadecimal,       // As addresses are written.
    shortHexadecimal,  // Such as 12, f and 1a.
    binary,
    fractions,
    names,
    mixed,  // As in a list that is wrapped: W1, 7, a.
  };

  Kind kind = Kind::mixed;
  Heading heading = Heading::unknown;
  std::size_t cells = 0;
  std::size_t names = 0;  // Cells that are no number.
  std::size_t distinct = 0;
  std::size_t changes = 0;            // Cells that differ from the one above.
  bool mayBeAddresses = false;        // In hexadecimal, even if they look binary too.
  std::vector<std::string> words;     // The first distinct cells.
  std::vector<std::uint64_t> values;  // In the base of its kind.

  bool isHexadecimal() const { return kind == Kind::hexadecimal || kind == Kind::shortHexadecimal; }
  bool holdsBothBits() const;  // 0 and 1, and nothing else.
  bool neverFalls() const;
  bool alwaysRises() const { return neverFalls() && distinct == cells; }
  // Whether equal values come in long runs.
  bool runsInStretches() const;
  bool holdsSectorMultiples() const;
};

FieldColumn columnOf(std::span<const Record> rows, std::size_t index);

// Whether their numbers are spread more differently than those of a wrapped list could be.
bool differInDistribution(const FieldColumn& a, const FieldColumn& b);

}  // namespace clockhand
