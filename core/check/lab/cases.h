#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/check/slips/slips.h"

namespace clockhand {

// One input in the OS lab's protocol.
struct LabCase {
  std::uint32_t frames = 0;
  int algorithm = 0;
  std::vector<std::uint64_t> pages;

  std::string input() const;  // Laid out as the lab's files are.
  Problem problem() const;
  bool hasPageZero() const;

  bool operator==(const LabCase&) const = default;
};

// Edge cases, a short input that tells each known slip from the rule, and seeded traces; the
// shortest first. All are small enough for a naive program in a slow language.
std::vector<LabCase> labCases(int algorithm);

LabCase sizeZeroCase(int algorithm);
// A million references.
LabCase timedCase(int algorithm);

}  // namespace clockhand
