#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/check/output/labelled_numbers.h"
#include "core/check/program/judge.h"

// A program may print a label in several places. One output seldom tells a line of a log from a
// summary, but the outputs for short and long inputs together do.

namespace clockhand {

// Two or more numbers in one output, of which any may be the answer.
struct LabelDoubt {
  std::size_t answer = 0;
  Trial example;
  std::vector<LabelledNumber> places;
};

// The places in the output that may hold answer number `index`. The last one is judged.
std::vector<LabelledNumber> placesOf(const Assignment& assignment, std::size_t index,
                                     const Trial& trial);

// Keeps each answer to the wordings that match its label best, and judges the trials again.
// Returns why no verdict can be given, if that is so.
std::optional<LabelDoubt> chooseWordings(Assignment& assignment, std::span<Trial> trials);

}  // namespace clockhand
