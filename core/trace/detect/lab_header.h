#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/trace/detect/head.h"
#include "core/trace/read_plan.h"

namespace clockhand {

// The first numbers of an input, seen as the header of the OS lab's file.
struct LabFit {
  // `total` counts all the numbers of the input, if that is known.
  LabFit(const Head& head, std::size_t numbers, std::optional<std::uint64_t> total);

  bool isExact() const { return isValid && found == announced; }
  bool isEvident() const;
  std::uint64_t misfit() const;

  std::span<const Token> header;  // Empty if its last number is no count.
  bool isValid = false;           // The size and the algorithm are in range.
  // It has lines of its own, and the pages' first line is longer than each of them.
  bool standsApart = false;
  std::uint64_t announced = 0;
  std::optional<std::uint64_t> found;
};

// An exact count decides first, then the line breaks, then the nearer count. Without a `total`,
// that of a complete head counts.
LabFit likeliestLabFit(const Head& head, std::optional<std::uint64_t> total = {});

// For an input that is said to be the lab's. Where only the count of all the pages can tell the
// header's length, the plan is a list of numbers, and the checks settle it.
void planLab(ReadPlan& plan, const Head& head);

}  // namespace clockhand
