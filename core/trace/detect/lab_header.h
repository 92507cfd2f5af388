#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/trace/detect/head.h"
#include "core/trace/read_plan.h"

namespace clockhand {

// How well the first numbers of an input fit the header of an OS lab file, whose last number N
// announces how many pages follow.
struct LabFit {
  // `total` counts all the numbers of the input, if that is known.
  LabFit(const Head& head, std::size_t numbers, std::optional<std::uint64_t> total);

  bool isExact() const { return isValid && found == announced; }
  bool isEvident() const;
  std::uint64_t countDifference() const;

  std::span<const Token> header;  // Empty if its last number is no count.
  bool isValid = false;           // The size and the algorithm are in range.
  // The header has lines of its own, each shorter than the first line of pages.
  bool standsApart = false;
  std::uint64_t announced = 0;
  std::optional<std::uint64_t> found;
};

// The better of the short and the full header. An exact N decides first, then the line breaks, then
// the nearer N. Without a `total`, the tokens of a complete head are counted.
LabFit likeliestLabFit(const Head& head, std::optional<std::uint64_t> total = {});

// For an input that is said to be the lab's. Where only the count of all the pages can tell the
// header's length, the plan is a list of numbers, and the checks settle it.
void planLab(ReadPlan& plan, const Head& head);

}  // namespace clockhand
