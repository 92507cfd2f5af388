#pragma once

#include <string>
#include <string_view>

#include "core/check/slips/problem.h"

namespace clockhand {

struct ReportComparison {
  bool acceptable = false;  // Every answer agrees, or differs as that of a right program does.
  std::string text;
};

// Compares the answers in what a student's program for the word lab has printed with the right
// ones, and explains the first that differs. Throws an Error if it finds no answer, a UsageError
// if an answer is given both rightly and wrongly, and Cancelled.
ReportComparison compareReport(const Problem& problem, std::string_view report, Progress& progress);

}  // namespace clockhand
